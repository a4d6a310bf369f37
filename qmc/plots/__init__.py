"""Results in, Plotly figures out. The dashboard draws these, and so can a notebook.

Methods are named by the keys of a mapping: plain text, or a `Style` that also fixes the colour.
"""

from qmc.plots.audit import audit_figure
from qmc.plots.chains import walks_figure
from qmc.plots.collapses import collapse_figure
from qmc.plots.convergence import convergence_figure, running_mean_figure
from qmc.plots.cures import cures_figure, healing_figure
from qmc.plots.dimension import dimensions_figure, estimators_figure
from qmc.plots.discrepancy import local_discrepancy_figure
from qmc.plots.effects import decomposition_figure, interactions_figure, main_effects_figure
from qmc.plots.every_size import every_size_figure
from qmc.plots.growth import growth_figure
from qmc.plots.intervals import budget_figure, coverage_figure, replicates_figure, tolerance_figure
from qmc.plots.koksma_hlawka import area_figure, bound_figure, worst_functions_figure
from qmc.plots.lattices import cbc_figure, dual_figure, generators_figure
from qmc.plots.matrices import editor_figure, matrices_figure, worked_point_figure
from qmc.plots.measures import (
    crossover_figure,
    discrepancy_curve_figure,
    sawtooth_figure,
    weights_figure,
)
from qmc.plots.meeting import meeting_figure
from qmc.plots.nets import boxes_figure, waves_figure
from qmc.plots.options import price_figure, reductions_figure, skeleton_figure
from qmc.plots.periodizing import periodic_figure, spike_figure
from qmc.plots.points import points_figure
from qmc.plots.points_and_errors import points_and_errors_figure
from qmc.plots.projections import projections_figure, score_maps_figure
from qmc.plots.randomization import scorecard_figure, stages_figure
from qmc.plots.scatter_matrix import scatter_matrix_figure
from qmc.plots.sensitivity import indices_figure
from qmc.plots.shapes import shapes_figure
from qmc.plots.space import space_figure
from qmc.plots.style import RANDOM, Style
from qmc.plots.table import table_figure

__all__ = [
    "RANDOM",
    "Style",
    "area_figure",
    "audit_figure",
    "bound_figure",
    "boxes_figure",
    "budget_figure",
    "cbc_figure",
    "collapse_figure",
    "convergence_figure",
    "coverage_figure",
    "crossover_figure",
    "cures_figure",
    "decomposition_figure",
    "dimensions_figure",
    "discrepancy_curve_figure",
    "dual_figure",
    "editor_figure",
    "estimators_figure",
    "every_size_figure",
    "generators_figure",
    "growth_figure",
    "healing_figure",
    "indices_figure",
    "interactions_figure",
    "local_discrepancy_figure",
    "main_effects_figure",
    "matrices_figure",
    "meeting_figure",
    "periodic_figure",
    "points_and_errors_figure",
    "points_figure",
    "price_figure",
    "projections_figure",
    "reductions_figure",
    "replicates_figure",
    "running_mean_figure",
    "sawtooth_figure",
    "scatter_matrix_figure",
    "score_maps_figure",
    "scorecard_figure",
    "shapes_figure",
    "skeleton_figure",
    "space_figure",
    "spike_figure",
    "stages_figure",
    "table_figure",
    "tolerance_figure",
    "walks_figure",
    "waves_figure",
    "weights_figure",
    "worked_point_figure",
    "worst_functions_figure",
]
