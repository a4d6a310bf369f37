"""Estimates of integrals, their errors, and how those fall with n."""

from qmc.integration.chains.array_rqmc import array_convergence, array_rqmc, array_steps
from qmc.integration.chains.hilbert import hilbert_order
from qmc.integration.chains.mcmc import Gibbs, Metropolis, mcmc, mcmc_moments
from qmc.integration.chains.particle_filter import Filtered, filter_convergence, particle_filter
from qmc.integration.estimates.estimate import median_of_lattices
from qmc.integration.estimates.known_error import known_error
from qmc.integration.estimates.reference import Reference
from qmc.integration.estimates.studies import monte_carlo_equivalent, root_mean_square, running_mean
from qmc.integration.estimates.study_summary import StudySummary, summarize_study
from qmc.integration.estimates.summaries import (
    CoverageSummary,
    ReplicateShape,
    mcmc_error,
    mean_offset,
    replicate_shape,
    summarize_coverage,
)
from qmc.integration.experiments.calibration import Calibration, calibrate
from qmc.integration.experiments.coverage import (
    attained_coverage,
    resampled_coverage,
    split_budget,
    t_percentile,
)
from qmc.integration.experiments.lattice_medians import lattice_trials, typical_errors
from qmc.integration.experiments.optimal_weights import weighted_convergence
from qmc.integration.experiments.periodized_error import periodized_error
from qmc.integration.experiments.product_rules import product_rule, product_rule_error
from qmc.integration.stopping.stopping_trials import StoppingTrials, stopping_trials
from qmc.integration.stopping.tolerance import ToleranceResult
from qmc.integration.variance.multilevel import (
    LevelCosts,
    MultilevelEstimate,
    multilevel,
    multilevel_costs,
)
from qmc.integration.variance.reduction import (
    compare_reductions,
    control_coefficient,
    integrate_accepted,
    reduction_gains,
)
from qmc.integration.variance.rejection import accepted, rejection_convergence

Attempt = ToleranceResult  # Its released name.

__all__ = [
    "Attempt",
    "Calibration",
    "CoverageSummary",
    "Filtered",
    "Gibbs",
    "LevelCosts",
    "Metropolis",
    "MultilevelEstimate",
    "Reference",
    "ReplicateShape",
    "StoppingTrials",
    "StudySummary",
    "ToleranceResult",
    "accepted",
    "array_convergence",
    "array_rqmc",
    "array_steps",
    "attained_coverage",
    "calibrate",
    "compare_reductions",
    "control_coefficient",
    "filter_convergence",
    "hilbert_order",
    "integrate_accepted",
    "known_error",
    "lattice_trials",
    "mcmc",
    "mcmc_error",
    "mcmc_moments",
    "mean_offset",
    "median_of_lattices",
    "monte_carlo_equivalent",
    "multilevel",
    "multilevel_costs",
    "particle_filter",
    "periodized_error",
    "product_rule",
    "product_rule_error",
    "reduction_gains",
    "rejection_convergence",
    "replicate_shape",
    "resampled_coverage",
    "root_mean_square",
    "running_mean",
    "split_budget",
    "stopping_trials",
    "summarize_coverage",
    "summarize_study",
    "t_percentile",
    "typical_errors",
    "weighted_convergence",
]
