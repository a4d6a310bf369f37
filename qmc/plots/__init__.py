"""Results in, Plotly figures out. The dashboard draws these, and so can a notebook.

Methods are named by the keys of a mapping: plain text, or a `Style` that also fixes the colour.
"""

from qmc.plots.convergence import convergence_figure, running_mean_figure
from qmc.plots.discrepancy import discrepancy_curve_figure, local_discrepancy_figure
from qmc.plots.growth import growth_figure
from qmc.plots.points import points_figure
from qmc.plots.projections import projections_figure
from qmc.plots.sensitivity import indices_figure
from qmc.plots.space import space_figure
from qmc.plots.style import RANDOM, Style

__all__ = [
    "RANDOM",
    "Style",
    "convergence_figure",
    "discrepancy_curve_figure",
    "growth_figure",
    "indices_figure",
    "local_discrepancy_figure",
    "points_figure",
    "projections_figure",
    "running_mean_figure",
    "space_figure",
]
