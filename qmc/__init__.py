"""Quasi-Monte Carlo points, measures of their uniformity, and integration with them.

The names in `__all__` are the public interface; `qmc.plots` turns their results into figures.
"""

from qmc.core.errors import QMCError, QMCWarning
from qmc.core.progress import on_progress
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import ExactIndices, Integrand
from qmc.integrands.brownian import brownian_matrix
from qmc.integrands.exponential import Exponential
from qmc.integrands.function import Function
from qmc.integrands.product import ProductFunction
from qmc.integrands.quarter_disc import QuarterDisc
from qmc.integrands.wing_weight import WingWeight
from qmc.integration.estimate import Estimate, integrate
from qmc.integration.reference import Reference, reference_value
from qmc.integration.studies import convergence, fitted_slope, monte_carlo_equivalent, running_mean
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
from qmc.samplers.permutation_scramble import PermutationScramble
from qmc.samplers.polynomial_lattice import PolynomialKorobov, PolynomialLattice
from qmc.samplers.random_start import RandomStart
from qmc.samplers.shift import Shift
from qmc.samplers.sizes import size_ladder
from qmc.samplers.sobol import Sobol
from qmc.samplers.stages import partly_randomized
from qmc.samplers.timing import time_points
from qmc.samplers.van_der_corput import VanDerCorput
from qmc.samplers.worked_point import WorkedPoint, work_out_point
from qmc.sensitivity.indices import SobolIndices, sobol_indices
from qmc.uniformity.boxes import balanced_shapes, t_by_counting, telling_counts
from qmc.uniformity.collapses import combination_values, find_collapses
from qmc.uniformity.diagnosis import PairDiagnosis, diagnose_pair, score_curve
from qmc.uniformity.dual import shortest_dual_vector
from qmc.uniformity.gains import exact_error, exact_variance, gain_coefficients
from qmc.uniformity.local import box_counts, count_in_box, discrepancy_surface, local_discrepancy
from qmc.uniformity.measures import (
    discrepancy,
    discrepancy_curve,
    random_discrepancy,
)
from qmc.uniformity.pair_scores import pair_scores
from qmc.uniformity.projections import scan_projections, scan_triples
from qmc.uniformity.star import StarDiscrepancy, star_discrepancy
from qmc.uniformity.t_values import t_value
from qmc.uniformity.triple_scores import triple_score
from qmc.uniformity.waves import square_waves, wave_errors

__version__ = "0.1.0"

__all__ = [
    "IID",
    "AsianOption",
    "Baker",
    "DigitalNet",
    "DigitalShift",
    "Estimate",
    "ExactIndices",
    "Exponential",
    "Faure",
    "FibonacciLattice",
    "Function",
    "Grid",
    "Halton",
    "Hammersley",
    "Integrand",
    "Interlaced",
    "JitteredGrid",
    "Korobov",
    "Kronecker",
    "LatinHypercube",
    "LatinSupercube",
    "Lattice",
    "LatticeSequence",
    "LinearScramble",
    "NestedScramble",
    "Niederreiter",
    "Padded",
    "PairDiagnosis",
    "PermutationScramble",
    "PolynomialKorobov",
    "PolynomialLattice",
    "ProductFunction",
    "QMCError",
    "QMCWarning",
    "QuarterDisc",
    "RandomStart",
    "Reference",
    "Reused",
    "Sampler",
    "Shift",
    "Sobol",
    "SobolIndices",
    "StarDiscrepancy",
    "VanDerCorput",
    "WingWeight",
    "WorkedPoint",
    "balanced_shapes",
    "box_counts",
    "brownian_matrix",
    "combination_values",
    "convergence",
    "count_in_box",
    "diagnose_pair",
    "discrepancy",
    "discrepancy_curve",
    "discrepancy_surface",
    "exact_error",
    "exact_variance",
    "find_collapses",
    "fitted_slope",
    "gain_coefficients",
    "integrate",
    "local_discrepancy",
    "monte_carlo_equivalent",
    "on_progress",
    "pair_scores",
    "partly_randomized",
    "random_discrepancy",
    "reference_value",
    "running_mean",
    "scan_projections",
    "scan_triples",
    "score_curve",
    "shortest_dual_vector",
    "size_ladder",
    "sobol_indices",
    "square_waves",
    "star_discrepancy",
    "t_by_counting",
    "t_value",
    "telling_counts",
    "time_points",
    "triple_score",
    "wave_errors",
    "work_out_point",
]
