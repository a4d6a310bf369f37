"""Quasi-Monte Carlo points, measures of their uniformity, and integration with them.

The names in `__all__` are the public interface; `qmc.plots` turns their results into figures.
"""

from qmc.core.errors import QMCError, QMCWarning
from qmc.core.progress import on_progress
from qmc.core.quantity import Quantity
from qmc.files.generators import read_sampler
from qmc.files.inputs import inputs_text, read_inputs
from qmc.files.points import Table, read_points, read_table
from qmc.files.report import audit_html
from qmc.files.writing import sampler_text, write_sampler
from qmc.integrands.asian_option import AsianOption, GeometricAsianOption
from qmc.integrands.base import ExactIndices, Integrand, Variation
from qmc.integrands.brownian import brownian_matrix
from qmc.integrands.chains import MarkovChain, Queue
from qmc.integrands.classics import Ishigami, PureInteraction, SquaredSum
from qmc.integrands.date_correction import DateCorrection
from qmc.integrands.digital_option import DigitalOption
from qmc.integrands.domains import to_ball, to_gaussian, to_simplex, to_sphere, to_triangle
from qmc.integrands.equivalents import (
    Antithetic,
    BoxMuller,
    Controlled,
    ImportanceSampled,
    PreIntegrated,
    Reordered,
    Rotated,
)
from qmc.integrands.exponential import Exponential
from qmc.integrands.formula.integrand import Formula
from qmc.integrands.function import Function
from qmc.integrands.gradients import active_subspace, importance_shift
from qmc.integrands.keister import Keister
from qmc.integrands.linear_gaussian import LinearGaussian
from qmc.integrands.mortgage import Mortgage
from qmc.integrands.periodized import Periodized
from qmc.integrands.product import ProductFunction
from qmc.integrands.quarter_disc import QuarterDisc
from qmc.integrands.rough import CornerSingularity, Jump, Kink, PointSingularity
from qmc.integrands.separable import Separable
from qmc.integrands.trap import Trap
from qmc.integrands.wing_weight import WingWeight
from qmc.integration.chains.array_rqmc import array_convergence, array_rqmc, array_steps
from qmc.integration.chains.hilbert import hilbert_order
from qmc.integration.chains.mcmc import Gibbs, Metropolis, mcmc, mcmc_moments
from qmc.integration.chains.particle_filter import Filtered, filter_convergence, particle_filter
from qmc.integration.estimates.estimate import Estimate, integrate, median_of_lattices
from qmc.integration.estimates.known_error import known_error
from qmc.integration.estimates.reference import Reference, reference_value
from qmc.integration.estimates.studies import (
    convergence,
    fitted_slope,
    monte_carlo_equivalent,
    root_mean_square,
    running_mean,
)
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
    coverage,
    resampled_coverage,
    split_budget,
    t_percentile,
)
from qmc.integration.experiments.periodized_error import periodized_error
from qmc.integration.experiments.product_rules import product_rule, product_rule_error
from qmc.integration.experiments.weighted import weighted_convergence
from qmc.integration.stopping.stopping_trials import StoppingTrials, stopping_trials
from qmc.integration.stopping.tolerance import Attempt, integrate_to_tolerance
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
    reduce_variance,
    reduction_gains,
)
from qmc.model.analysis import analyze_runs
from qmc.model.densities import describe_inputs, input_densities
from qmc.model.design import Design, make_design
from qmc.model.extending import extend_design, run_formula
from qmc.model.joining import read_runs
from qmc.model.matching import read_design
from qmc.model.reading import Runs
from qmc.model.report import analysis_html
from qmc.model.results import Analysis
from qmc.model.writing import write_design
from qmc.samplers.adapters.point_set import PointSet
from qmc.samplers.adapters.scipy_engine import FromScipy, to_scipy
from qmc.samplers.base import Sampler
from qmc.samplers.classical.grid import Grid, JitteredGrid
from qmc.samplers.classical.halton import Halton
from qmc.samplers.classical.hammersley import Hammersley
from qmc.samplers.classical.iid import IID
from qmc.samplers.classical.kakutani import kakutani
from qmc.samplers.classical.latin_hypercube import LatinHypercube
from qmc.samplers.classical.streams import Congruential, Stream
from qmc.samplers.lattices.fibonacci import FibonacciLattice
from qmc.samplers.lattices.korobov import Korobov
from qmc.samplers.lattices.kronecker import Kronecker
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.lattices.random_lattice import RandomLattice
from qmc.samplers.lattices.rank_two import RankTwoLattice
from qmc.samplers.nets.digital_net import DigitalNet
from qmc.samplers.nets.direction_numbers import DirectionNumbers
from qmc.samplers.nets.faure import Faure
from qmc.samplers.nets.interlaced import Interlaced
from qmc.samplers.nets.niederreiter import Niederreiter
from qmc.samplers.nets.polynomial_lattice import PolynomialKorobov, PolynomialLattice
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.nets.van_der_corput import VanDerCorput
from qmc.samplers.nets.worked_point import WorkedPoint, work_out_point
from qmc.samplers.randomizations.digital_shift import DigitalShift
from qmc.samplers.randomizations.linear_scramble import LinearScramble
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.samplers.randomizations.permutation_scramble import PermutationScramble
from qmc.samplers.randomizations.random_start import RandomStart
from qmc.samplers.randomizations.shift import Shift
from qmc.samplers.randomizations.stages import partly_randomized
from qmc.samplers.sizes import size_ladder
from qmc.samplers.timing import time_points
from qmc.samplers.wrappers.baker import Baker
from qmc.samplers.wrappers.hybrids import LatinSupercube, Padded, Reused
from qmc.samplers.wrappers.omissions import Leap, Lose, Skip
from qmc.search.any_size import tuned_kronecker, tuned_lattice_sequence
from qmc.search.cbc import CBCStep, cbc, cbc_bound, cbc_steps, embedded_cbc, plane_lattices
from qmc.search.found_net import FoundNet
from qmc.search.korobov import korobov_search
from qmc.search.least_star import optimize_star
from qmc.search.pair_net import SearchedNet, SearchStep, search_net, search_net_steps
from qmc.search.polynomial import polynomial_cbc
from qmc.search.sample_weights import optimal_weights
from qmc.sensitivity.components import ComponentShares, component_rmse, component_shares
from qmc.sensitivity.dimension import Dimension, Dimensions, dimensions
from qmc.sensitivity.effects import (
    AdditivePart,
    anchored_decomposition,
    anova_effect,
    component_errors,
    effect_on_grid,
    error_by_order,
    rule_errors,
)
from qmc.sensitivity.estimator_errors import error_at_cost, estimator_errors
from qmc.sensitivity.groups import GroupShares, group_shares
from qmc.sensitivity.importance import importance_order, pair_importance
from qmc.sensitivity.indices import (
    SobolIndices,
    SubsetIndices,
    interaction_indices,
    sobol_indices,
    subset_indices,
)
from qmc.sensitivity.shapley import shapley_values
from qmc.sensitivity.shares import effect_share, exposed_pairs, random_rule_errors
from qmc.sensitivity.slices import Slice, integrand_slice
from qmc.sensitivity.table import TableAnova, table_anova
from qmc.sensitivity.tailored_net import TailoredNet, tailored_net
from qmc.uniformity.audit import Audit, audit
from qmc.uniformity.discrepancies.any_size import expected_squared_discrepancy, weighted_esd
from qmc.uniformity.discrepancies.curves import (
    crossover_rates,
    graph_on_line,
    rms_discrepancy_curve,
    scaled_discrepancy,
    worst_case_by_dimension,
)
from qmc.uniformity.discrepancies.extensible import BoxReach, box_reach
from qmc.uniformity.discrepancies.extreme import ExtremeDiscrepancy, extreme_discrepancy
from qmc.uniformity.discrepancies.isotropic import HalfSpace, isotropic_lower_bound
from qmc.uniformity.discrepancies.kernels import decaying_weights
from qmc.uniformity.discrepancies.koksma_hlawka import (
    error_as_area,
    fooling_integrand,
    hardy_krause_variation,
    koksma_hlawka,
    sharpest_integrand,
)
from qmc.uniformity.discrepancies.local import (
    box_counts,
    count_in_box,
    discrepancy_surface,
    local_discrepancy,
)
from qmc.uniformity.discrepancies.lp_star import LpDiscrepancy, lp_star_discrepancy
from qmc.uniformity.discrepancies.measures import (
    discrepancy,
    discrepancy_by_dimension,
    discrepancy_curve,
    origin_dominates,
    random_discrepancy,
    relative_to_random,
)
from qmc.uniformity.discrepancies.star import StarDiscrepancy, star_discrepancy
from qmc.uniformity.discrepancies.stein import stein_discrepancy
from qmc.uniformity.discrepancies.worst_case import (
    crossover_digits,
    random_worst_case_error,
    worst_case_error,
    worst_case_integrand,
    worst_case_lower_bound,
)
from qmc.uniformity.lattices.dual import dual_vectors, shortest_dual_vector
from qmc.uniformity.lattices.lattice_merits import p_alpha, zaremba_index
from qmc.uniformity.nets.boxes import balanced_shapes, t_by_counting, telling_counts
from qmc.uniformity.nets.gains import exact_error, exact_variance, gain_coefficients
from qmc.uniformity.nets.t_values import t_value
from qmc.uniformity.nets.waves import coarse_waves, square_waves, wave_errors
from qmc.uniformity.projections.collapses import combination_values, find_collapses, is_collapse
from qmc.uniformity.projections.diagnosis import PairDiagnosis, diagnose_pair, score_curve
from qmc.uniformity.projections.healing_curve import HealingCurve, healing_curve
from qmc.uniformity.projections.pair_scores import pair_scores
from qmc.uniformity.projections.patterns import PairPattern, pair_pattern, scan_patterns
from qmc.uniformity.projections.scans import scan_projections, scan_triples
from qmc.uniformity.projections.selecting import selected_points
from qmc.uniformity.projections.spectrum import power_spectrum
from qmc.uniformity.projections.triple_scores import triple_score
from qmc.uniformity.recognition.identify import identify
from qmc.uniformity.recognition.identity import Identity, Planes
from qmc.uniformity.verdicts.verdict import Verdict, verdict

__version__ = "0.1.0"
from qmc.integration.experiments.medians import lattice_trials, typical_errors
from qmc.integration.variance.rejection import accepted, rejection_convergence
from qmc.samplers.nets.niederreiter_xing import NiederreiterXing
from qmc.samplers.wrappers.antithetic import AntitheticPairs, LocalAntithetic
from qmc.search.spectral import spectral_search
from qmc.search.tractability import points_needed
from qmc.uniformity.averages import coordinate_means, weyl_means
from qmc.uniformity.discrepancies.identities import HlawkaTerms, box_from_corners, hlawka_terms
from qmc.uniformity.discrepancies.pod_weights import PODWeights
from qmc.uniformity.discrepancies.roth import roth_bound
from qmc.uniformity.lattices.spectral import spectral_merit
from qmc.uniformity.nets.sequences import LambdaNet, lambda_net, sequence_t
from qmc.uniformity.triangles import triangle_discrepancy, triangle_lattice, triangle_van_der_corput

__all__ = [
    "IID",
    "AdditivePart",
    "Analysis",
    "Antithetic",
    "AntitheticPairs",
    "AsianOption",
    "Attempt",
    "Audit",
    "Baker",
    "BoxMuller",
    "BoxReach",
    "CBCStep",
    "Calibration",
    "ComponentShares",
    "Congruential",
    "Controlled",
    "CornerSingularity",
    "CoverageSummary",
    "DateCorrection",
    "Design",
    "DigitalNet",
    "DigitalOption",
    "DigitalShift",
    "Dimension",
    "Dimensions",
    "DirectionNumbers",
    "Estimate",
    "ExactIndices",
    "Exponential",
    "ExtremeDiscrepancy",
    "Faure",
    "FibonacciLattice",
    "Filtered",
    "Formula",
    "FoundNet",
    "FromScipy",
    "Function",
    "GeometricAsianOption",
    "Gibbs",
    "Grid",
    "GroupShares",
    "HalfSpace",
    "Halton",
    "Hammersley",
    "HealingCurve",
    "HlawkaTerms",
    "Identity",
    "ImportanceSampled",
    "Integrand",
    "Interlaced",
    "Ishigami",
    "JitteredGrid",
    "Jump",
    "Keister",
    "Kink",
    "Korobov",
    "Kronecker",
    "LambdaNet",
    "LatinHypercube",
    "LatinSupercube",
    "Lattice",
    "LatticeSequence",
    "Leap",
    "LevelCosts",
    "LinearGaussian",
    "LinearScramble",
    "LocalAntithetic",
    "Lose",
    "LpDiscrepancy",
    "MarkovChain",
    "Metropolis",
    "Mortgage",
    "MultilevelEstimate",
    "NestedScramble",
    "Niederreiter",
    "NiederreiterXing",
    "PODWeights",
    "Padded",
    "PairDiagnosis",
    "PairPattern",
    "Periodized",
    "PermutationScramble",
    "Planes",
    "PointSet",
    "PointSingularity",
    "PolynomialKorobov",
    "PolynomialLattice",
    "PreIntegrated",
    "ProductFunction",
    "PureInteraction",
    "QMCError",
    "QMCWarning",
    "Quantity",
    "QuarterDisc",
    "Queue",
    "RandomLattice",
    "RandomStart",
    "RankTwoLattice",
    "Reference",
    "Reordered",
    "ReplicateShape",
    "Reused",
    "Rotated",
    "Runs",
    "Sampler",
    "SearchStep",
    "SearchedNet",
    "Separable",
    "Shift",
    "Skip",
    "Slice",
    "Sobol",
    "SobolIndices",
    "SquaredSum",
    "StarDiscrepancy",
    "StoppingTrials",
    "Stream",
    "StudySummary",
    "SubsetIndices",
    "Table",
    "TableAnova",
    "TailoredNet",
    "Trap",
    "VanDerCorput",
    "Variation",
    "Verdict",
    "WingWeight",
    "WorkedPoint",
    "accepted",
    "active_subspace",
    "analysis_html",
    "analyze_runs",
    "anchored_decomposition",
    "anova_effect",
    "array_convergence",
    "array_rqmc",
    "array_steps",
    "attained_coverage",
    "audit",
    "audit_html",
    "balanced_shapes",
    "box_counts",
    "box_from_corners",
    "box_reach",
    "brownian_matrix",
    "calibrate",
    "cbc",
    "cbc_bound",
    "cbc_steps",
    "coarse_waves",
    "combination_values",
    "compare_reductions",
    "component_errors",
    "component_rmse",
    "component_shares",
    "control_coefficient",
    "convergence",
    "coordinate_means",
    "count_in_box",
    "coverage",
    "crossover_digits",
    "crossover_rates",
    "decaying_weights",
    "describe_inputs",
    "diagnose_pair",
    "dimensions",
    "discrepancy",
    "discrepancy_by_dimension",
    "discrepancy_curve",
    "discrepancy_surface",
    "dual_vectors",
    "effect_on_grid",
    "effect_share",
    "embedded_cbc",
    "error_as_area",
    "error_at_cost",
    "error_by_order",
    "estimator_errors",
    "exact_error",
    "exact_variance",
    "expected_squared_discrepancy",
    "exposed_pairs",
    "extend_design",
    "extreme_discrepancy",
    "filter_convergence",
    "find_collapses",
    "fitted_slope",
    "fooling_integrand",
    "gain_coefficients",
    "graph_on_line",
    "group_shares",
    "hardy_krause_variation",
    "healing_curve",
    "hilbert_order",
    "hlawka_terms",
    "identify",
    "importance_order",
    "importance_shift",
    "input_densities",
    "inputs_text",
    "integrand_slice",
    "integrate",
    "integrate_accepted",
    "integrate_to_tolerance",
    "interaction_indices",
    "is_collapse",
    "isotropic_lower_bound",
    "kakutani",
    "known_error",
    "koksma_hlawka",
    "korobov_search",
    "lambda_net",
    "lattice_trials",
    "local_discrepancy",
    "lp_star_discrepancy",
    "make_design",
    "mcmc",
    "mcmc_error",
    "mcmc_moments",
    "mean_offset",
    "median_of_lattices",
    "monte_carlo_equivalent",
    "multilevel",
    "multilevel_costs",
    "on_progress",
    "optimal_weights",
    "optimize_star",
    "origin_dominates",
    "p_alpha",
    "pair_importance",
    "pair_pattern",
    "pair_scores",
    "particle_filter",
    "partly_randomized",
    "periodized_error",
    "plane_lattices",
    "points_needed",
    "polynomial_cbc",
    "power_spectrum",
    "product_rule",
    "product_rule_error",
    "random_discrepancy",
    "random_rule_errors",
    "random_worst_case_error",
    "read_design",
    "read_inputs",
    "read_points",
    "read_runs",
    "read_sampler",
    "read_table",
    "reduce_variance",
    "reduction_gains",
    "reference_value",
    "rejection_convergence",
    "relative_to_random",
    "replicate_shape",
    "resampled_coverage",
    "rms_discrepancy_curve",
    "root_mean_square",
    "roth_bound",
    "rule_errors",
    "run_formula",
    "running_mean",
    "sampler_text",
    "scaled_discrepancy",
    "scan_patterns",
    "scan_projections",
    "scan_triples",
    "score_curve",
    "search_net",
    "search_net_steps",
    "selected_points",
    "sequence_t",
    "shapley_values",
    "sharpest_integrand",
    "shortest_dual_vector",
    "size_ladder",
    "sobol_indices",
    "spectral_merit",
    "spectral_search",
    "split_budget",
    "square_waves",
    "star_discrepancy",
    "stein_discrepancy",
    "stopping_trials",
    "subset_indices",
    "summarize_coverage",
    "summarize_study",
    "t_by_counting",
    "t_percentile",
    "t_value",
    "table_anova",
    "tailored_net",
    "telling_counts",
    "time_points",
    "to_ball",
    "to_gaussian",
    "to_scipy",
    "to_simplex",
    "to_sphere",
    "to_triangle",
    "triangle_discrepancy",
    "triangle_lattice",
    "triangle_van_der_corput",
    "triple_score",
    "tuned_kronecker",
    "tuned_lattice_sequence",
    "typical_errors",
    "verdict",
    "wave_errors",
    "weighted_convergence",
    "weighted_esd",
    "weyl_means",
    "work_out_point",
    "worst_case_by_dimension",
    "worst_case_error",
    "worst_case_integrand",
    "worst_case_lower_bound",
    "write_design",
    "write_sampler",
    "zaremba_index",
]
