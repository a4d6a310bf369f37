"""Quasi-Monte Carlo points, measures of their uniformity, and integration with them.

The names in `__all__` are the public interface; `qmc.plots` turns their results into figures.
"""

from qmc.core.errors import QMCError, QMCWarning
from qmc.core.progress import on_progress
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import ExactIndices, Integrand, Variation
from qmc.integrands.brownian import brownian_matrix
from qmc.integrands.exponential import Exponential
from qmc.integrands.function import Function
from qmc.integrands.keister import Keister
from qmc.integrands.periodized import Periodized
from qmc.integrands.product import ProductFunction
from qmc.integrands.quarter_disc import QuarterDisc
from qmc.integrands.wing_weight import WingWeight
from qmc.integration.estimate import Estimate, integrate, median_of_lattices
from qmc.integration.reference import Reference, reference_value
from qmc.integration.studies import convergence, fitted_slope, monte_carlo_equivalent, running_mean
from qmc.integration.weighted import weighted_convergence
from qmc.samplers.baker import Baker
from qmc.samplers.base import Sampler
from qmc.samplers.digital_net import DigitalNet
from qmc.samplers.digital_shift import DigitalShift
from qmc.samplers.faure import Faure
from qmc.samplers.fibonacci import FibonacciLattice
from qmc.samplers.grid import Grid, JitteredGrid
from qmc.samplers.halton import Halton
from qmc.samplers.hammersley import Hammersley
from qmc.samplers.hybrids import LatinSupercube, Padded, Reused
from qmc.samplers.iid import IID
from qmc.samplers.interlaced import Interlaced
from qmc.samplers.korobov import Korobov
from qmc.samplers.kronecker import Kronecker
from qmc.samplers.latin_hypercube import LatinHypercube
from qmc.samplers.lattice import Lattice
from qmc.samplers.lattice_sequence import LatticeSequence
from qmc.samplers.linear_scramble import LinearScramble
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.niederreiter import Niederreiter
from qmc.samplers.omissions import Leap, Lose, Skip
from qmc.samplers.permutation_scramble import PermutationScramble
from qmc.samplers.polynomial_lattice import PolynomialKorobov, PolynomialLattice
from qmc.samplers.random_lattice import RandomLattice
from qmc.samplers.random_start import RandomStart
from qmc.samplers.rank_two import RankTwoLattice
from qmc.samplers.shift import Shift
from qmc.samplers.sizes import size_ladder
from qmc.samplers.sobol import Sobol
from qmc.samplers.stages import partly_randomized
from qmc.samplers.timing import time_points
from qmc.samplers.van_der_corput import VanDerCorput
from qmc.samplers.worked_point import WorkedPoint, work_out_point
from qmc.search.any_size import tuned_kronecker, tuned_lattice_sequence
from qmc.search.cbc import CBCStep, cbc, cbc_bound, cbc_steps, embedded_cbc, plane_lattices
from qmc.search.korobov import korobov_search
from qmc.search.polynomial import polynomial_cbc
from qmc.search.sample_weights import optimal_weights
from qmc.sensitivity.indices import SobolIndices, sobol_indices
from qmc.uniformity.any_size import expected_squared_discrepancy, weighted_esd
from qmc.uniformity.boxes import balanced_shapes, t_by_counting, telling_counts
from qmc.uniformity.collapses import combination_values, find_collapses
from qmc.uniformity.diagnosis import PairDiagnosis, diagnose_pair, score_curve
from qmc.uniformity.dual import dual_vectors, shortest_dual_vector
from qmc.uniformity.extreme import ExtremeDiscrepancy, extreme_discrepancy
from qmc.uniformity.gains import exact_error, exact_variance, gain_coefficients
from qmc.uniformity.isotropic import HalfSpace, isotropic_lower_bound
from qmc.uniformity.kernels import decaying_weights
from qmc.uniformity.koksma_hlawka import (
    error_as_area,
    fooling_integrand,
    hardy_krause_variation,
    koksma_hlawka,
    sharpest_integrand,
)
from qmc.uniformity.lattice_merits import p_alpha, zaremba_index
from qmc.uniformity.local import box_counts, count_in_box, discrepancy_surface, local_discrepancy
from qmc.uniformity.lp_star import LpDiscrepancy, lp_star_discrepancy
from qmc.uniformity.measures import (
    discrepancy,
    discrepancy_by_dimension,
    discrepancy_curve,
    random_discrepancy,
    relative_to_random,
)
from qmc.uniformity.pair_scores import pair_scores
from qmc.uniformity.projections import scan_projections, scan_triples
from qmc.uniformity.star import StarDiscrepancy, star_discrepancy
from qmc.uniformity.stein import stein_discrepancy
from qmc.uniformity.t_values import t_value
from qmc.uniformity.triple_scores import triple_score
from qmc.uniformity.waves import square_waves, wave_errors
from qmc.uniformity.worst_case import (
    crossover_digits,
    random_worst_case_error,
    worst_case_error,
    worst_case_integrand,
    worst_case_lower_bound,
)

__version__ = "0.1.0"

__all__ = [
    "IID",
    "AsianOption",
    "Baker",
    "CBCStep",
    "DigitalNet",
    "DigitalShift",
    "Estimate",
    "ExactIndices",
    "Exponential",
    "ExtremeDiscrepancy",
    "Faure",
    "FibonacciLattice",
    "Function",
    "Grid",
    "HalfSpace",
    "Halton",
    "Hammersley",
    "Integrand",
    "Interlaced",
    "JitteredGrid",
    "Keister",
    "Korobov",
    "Kronecker",
    "LatinHypercube",
    "LatinSupercube",
    "Lattice",
    "LatticeSequence",
    "Leap",
    "LinearScramble",
    "Lose",
    "LpDiscrepancy",
    "NestedScramble",
    "Niederreiter",
    "Padded",
    "PairDiagnosis",
    "Periodized",
    "PermutationScramble",
    "PolynomialKorobov",
    "PolynomialLattice",
    "ProductFunction",
    "QMCError",
    "QMCWarning",
    "QuarterDisc",
    "RandomLattice",
    "RandomStart",
    "RankTwoLattice",
    "Reference",
    "Reused",
    "Sampler",
    "Shift",
    "Skip",
    "Sobol",
    "SobolIndices",
    "StarDiscrepancy",
    "VanDerCorput",
    "Variation",
    "WingWeight",
    "WorkedPoint",
    "balanced_shapes",
    "box_counts",
    "brownian_matrix",
    "cbc",
    "cbc_bound",
    "cbc_steps",
    "combination_values",
    "convergence",
    "count_in_box",
    "crossover_digits",
    "decaying_weights",
    "diagnose_pair",
    "discrepancy",
    "discrepancy_by_dimension",
    "discrepancy_curve",
    "discrepancy_surface",
    "dual_vectors",
    "embedded_cbc",
    "error_as_area",
    "exact_error",
    "exact_variance",
    "expected_squared_discrepancy",
    "extreme_discrepancy",
    "find_collapses",
    "fitted_slope",
    "fooling_integrand",
    "gain_coefficients",
    "hardy_krause_variation",
    "integrate",
    "isotropic_lower_bound",
    "koksma_hlawka",
    "korobov_search",
    "local_discrepancy",
    "lp_star_discrepancy",
    "median_of_lattices",
    "monte_carlo_equivalent",
    "on_progress",
    "optimal_weights",
    "p_alpha",
    "pair_scores",
    "partly_randomized",
    "plane_lattices",
    "polynomial_cbc",
    "random_discrepancy",
    "random_worst_case_error",
    "reference_value",
    "relative_to_random",
    "running_mean",
    "scan_projections",
    "scan_triples",
    "score_curve",
    "sharpest_integrand",
    "shortest_dual_vector",
    "size_ladder",
    "sobol_indices",
    "square_waves",
    "star_discrepancy",
    "stein_discrepancy",
    "t_by_counting",
    "t_value",
    "telling_counts",
    "time_points",
    "triple_score",
    "tuned_kronecker",
    "tuned_lattice_sequence",
    "wave_errors",
    "weighted_convergence",
    "weighted_esd",
    "work_out_point",
    "worst_case_error",
    "worst_case_integrand",
    "worst_case_lower_bound",
    "zaremba_index",
]
