"""Quasi-Monte Carlo points, measures of their uniformity, and integration with them.

The names in `__all__` are the public interface; `qmc.plots` turns their results into figures.
"""

from qmc.core.errors import QMCError, QMCWarning
from qmc.core.progress import on_progress
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import ExactIndices, Integrand
from qmc.integrands.brownian import brownian_matrix
from qmc.integrands.function import Function
from qmc.integrands.product import ProductFunction
from qmc.integrands.quarter_disc import QuarterDisc
from qmc.integrands.wing_weight import WingWeight
from qmc.integration.estimate import Estimate, integrate
from qmc.integration.reference import Reference, reference_value
from qmc.integration.studies import convergence, fitted_slope, monte_carlo_equivalent, running_mean
from qmc.samplers.baker import Baker
from qmc.samplers.base import Sampler
from qmc.samplers.digital_shift import DigitalShift
from qmc.samplers.faure import Faure
from qmc.samplers.fibonacci import FibonacciLattice
from qmc.samplers.grid import Grid, JitteredGrid
from qmc.samplers.halton import Halton
from qmc.samplers.hammersley import Hammersley
from qmc.samplers.iid import IID
from qmc.samplers.korobov import Korobov
from qmc.samplers.kronecker import Kronecker
from qmc.samplers.latin_hypercube import LatinHypercube
from qmc.samplers.lattice import Lattice
from qmc.samplers.lattice_sequence import LatticeSequence
from qmc.samplers.linear_scramble import LinearScramble
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.permutation_scramble import PermutationScramble
from qmc.samplers.shift import Shift
from qmc.samplers.sizes import size_ladder
from qmc.samplers.sobol import Sobol
from qmc.samplers.van_der_corput import VanDerCorput
from qmc.sensitivity.indices import SobolIndices, sobol_indices
from qmc.uniformity.local import box_counts, count_in_box, discrepancy_surface, local_discrepancy
from qmc.uniformity.measures import (
    discrepancy,
    discrepancy_curve,
    random_discrepancy,
)
from qmc.uniformity.pair_scores import pair_scores
from qmc.uniformity.projections import scan_projections
from qmc.uniformity.star import StarDiscrepancy, star_discrepancy

__version__ = "0.1.0"

__all__ = [
    "IID",
    "AsianOption",
    "Baker",
    "DigitalShift",
    "Estimate",
    "ExactIndices",
    "Faure",
    "FibonacciLattice",
    "Function",
    "Grid",
    "Halton",
    "Hammersley",
    "Integrand",
    "JitteredGrid",
    "Korobov",
    "Kronecker",
    "LatinHypercube",
    "Lattice",
    "LatticeSequence",
    "LinearScramble",
    "NestedScramble",
    "PermutationScramble",
    "ProductFunction",
    "QMCError",
    "QMCWarning",
    "QuarterDisc",
    "Reference",
    "Sampler",
    "Shift",
    "Sobol",
    "SobolIndices",
    "StarDiscrepancy",
    "VanDerCorput",
    "WingWeight",
    "box_counts",
    "brownian_matrix",
    "convergence",
    "count_in_box",
    "discrepancy",
    "discrepancy_curve",
    "discrepancy_surface",
    "fitted_slope",
    "integrate",
    "local_discrepancy",
    "monte_carlo_equivalent",
    "on_progress",
    "pair_scores",
    "random_discrepancy",
    "reference_value",
    "running_mean",
    "scan_projections",
    "size_ladder",
    "sobol_indices",
    "star_discrepancy",
]
