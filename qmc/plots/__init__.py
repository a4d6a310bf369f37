"""Results in, Plotly figures out. The dashboard draws these, and so can a notebook.

Methods are named by the keys of a mapping: plain text, or a `Style` that also fixes the colour.
"""

from qmc.plots.collapses import collapse_figure
from qmc.plots.convergence import convergence_figure, running_mean_figure
from qmc.plots.cures import cures_figure, healing_figure
from qmc.plots.discrepancy import discrepancy_curve_figure, local_discrepancy_figure
from qmc.plots.growth import growth_figure
from qmc.plots.interlacing import interlacing_figure
from qmc.plots.matrices import editor_figure, matrices_figure, worked_point_figure
from qmc.plots.nets import boxes_figure, waves_figure
from qmc.plots.points import points_figure
from qmc.plots.projections import projections_figure, score_maps_figure
from qmc.plots.randomization import scorecard_figure, stages_figure
from qmc.plots.scatter_matrix import scatter_matrix_figure
from qmc.plots.sensitivity import indices_figure
from qmc.plots.space import space_figure
from qmc.plots.style import RANDOM, Style

__all__ = [
    "RANDOM",
    "Style",
    "boxes_figure",
    "collapse_figure",
    "convergence_figure",
    "cures_figure",
    "discrepancy_curve_figure",
    "editor_figure",
    "growth_figure",
    "healing_figure",
    "indices_figure",
    "interlacing_figure",
    "local_discrepancy_figure",
    "matrices_figure",
    "points_figure",
    "projections_figure",
    "running_mean_figure",
    "scatter_matrix_figure",
    "score_maps_figure",
    "scorecard_figure",
    "space_figure",
    "stages_figure",
    "waves_figure",
    "worked_point_figure",
]
