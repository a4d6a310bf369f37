"""Quasi-Monte Carlo points, measures of their uniformity, and integration with them.

The names here are those that most work needs. The others live by subject, in `qmc.samplers`,
`qmc.integrands`, `qmc.uniformity`, `qmc.search`, `qmc.integration`, `qmc.sensitivity`, `qmc.files`,
`qmc.advice` and `qmc.model`. `qmc.plots` turns results into figures, and `qmc.views` computes the
dashboard's views. "Owen" is A. B. Owen, *Practical quasi-Monte Carlo integration*.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING

from qmc import (
    advice,
    files,
    integrands,
    integration,
    model,
    samplers,
    search,
    sensitivity,
    uniformity,
)
from qmc.advice.comparison import compare_samplers
from qmc.core.errors import QMCError, QMCWarning
from qmc.core.progress import on_progress
from qmc.core.quantity import Quantity
from qmc.files.generators import read_sampler
from qmc.files.points import read_points
from qmc.files.writing import write_sampler
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import Integrand
from qmc.integrands.brownian import brownian_matrix
from qmc.integrands.classics import Ishigami
from qmc.integrands.domains import to_gaussian
from qmc.integrands.formula.integrand import Formula
from qmc.integrands.function import Function
from qmc.integrands.keister import Keister
from qmc.integrands.product import ProductFunction
from qmc.integrands.wing_weight import WingWeight
from qmc.integration.estimates.estimate import Estimate, integrate
from qmc.integration.estimates.reference import reference_value
from qmc.integration.estimates.studies import convergence, fitted_slope
from qmc.integration.experiments.coverage import coverage
from qmc.integration.stopping.tolerance import integrate_to_tolerance
from qmc.integration.variance.reduction import reduce_variance
from qmc.model.analysis import analyze_runs
from qmc.model.design import make_design
from qmc.model.extending import extend_design
from qmc.model.writing import write_design
from qmc.samplers.adapters.point_set import PointSet
from qmc.samplers.adapters.scipy_engine import FromScipy, to_scipy
from qmc.samplers.base import Sampler
from qmc.samplers.classical.grid import Grid
from qmc.samplers.classical.halton import Halton
from qmc.samplers.classical.hammersley import Hammersley
from qmc.samplers.classical.iid import IID
from qmc.samplers.classical.latin_hypercube import LatinHypercube
from qmc.samplers.lattices.korobov import Korobov
from qmc.samplers.lattices.kronecker import Kronecker
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.nets.digital_net import DigitalNet
from qmc.samplers.nets.faure import Faure
from qmc.samplers.nets.interlaced import Interlaced
from qmc.samplers.nets.niederreiter import Niederreiter
from qmc.samplers.nets.polynomial_lattice import PolynomialLattice
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.nets.van_der_corput import VanDerCorput
from qmc.samplers.randomizations.digital_shift import DigitalShift
from qmc.samplers.randomizations.linear_scramble import LinearScramble
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.samplers.randomizations.shift import Shift
from qmc.samplers.sizes import size_ladder
from qmc.samplers.wrappers.baker import Baker
from qmc.samplers.wrappers.hybrids import Padded
from qmc.search.cbc import cbc, embedded_cbc
from qmc.search.pair_net import search_net
from qmc.search.polynomial import polynomial_cbc
from qmc.sensitivity.dimension import dimensions
from qmc.sensitivity.indices import interaction_indices, sobol_indices, subset_indices
from qmc.sensitivity.shapley import shapley_values
from qmc.sensitivity.tailored_net import tailored_net
from qmc.ui.exploring import explore
from qmc.uniformity.audit import audit
from qmc.uniformity.discrepancies.kernels import decaying_weights
from qmc.uniformity.discrepancies.measures import discrepancy, discrepancy_curve, random_discrepancy
from qmc.uniformity.discrepancies.star import star_discrepancy
from qmc.uniformity.discrepancies.worst_case import worst_case_error
from qmc.uniformity.nets.t_values import t_value
from qmc.uniformity.projections.diagnosis import diagnose_pair
from qmc.uniformity.projections.pair_scores import pair_scores
from qmc.uniformity.projections.patterns import pair_pattern
from qmc.uniformity.projections.scans import scan_projections
from qmc.uniformity.projections.worst_pairs import worst_pairs
from qmc.uniformity.recognition.identify import identify
from qmc.uniformity.verdicts.verdict import verdict

__version__ = "0.1.0"

__all__ = [
    "IID",
    "AsianOption",
    "Baker",
    "DigitalNet",
    "DigitalShift",
    "Estimate",
    "Faure",
    "Formula",
    "FromScipy",
    "Function",
    "Grid",
    "Halton",
    "Hammersley",
    "Integrand",
    "Interlaced",
    "Ishigami",
    "Keister",
    "Korobov",
    "Kronecker",
    "LatinHypercube",
    "Lattice",
    "LatticeSequence",
    "LinearScramble",
    "NestedScramble",
    "Niederreiter",
    "Padded",
    "PointSet",
    "PolynomialLattice",
    "ProductFunction",
    "QMCError",
    "QMCWarning",
    "Quantity",
    "Sampler",
    "Shift",
    "Sobol",
    "VanDerCorput",
    "WingWeight",
    "analyze_runs",
    "audit",
    "brownian_matrix",
    "cbc",
    "compare_samplers",
    "convergence",
    "coverage",
    "decaying_weights",
    "diagnose_pair",
    "dimensions",
    "discrepancy",
    "discrepancy_curve",
    "embedded_cbc",
    "explore",
    "extend_design",
    "fitted_slope",
    "identify",
    "integrate",
    "integrate_to_tolerance",
    "interaction_indices",
    "make_design",
    "on_progress",
    "pair_pattern",
    "pair_scores",
    "polynomial_cbc",
    "random_discrepancy",
    "read_points",
    "read_sampler",
    "reduce_variance",
    "reference_value",
    "scan_projections",
    "search_net",
    "shapley_values",
    "size_ladder",
    "sobol_indices",
    "star_discrepancy",
    "subset_indices",
    "t_value",
    "tailored_net",
    "to_gaussian",
    "to_scipy",
    "verdict",
    "worst_case_error",
    "worst_pairs",
    "write_design",
    "write_sampler",
]

_SUBJECTS = (
    advice,
    files,
    integrands,
    integration,
    model,
    samplers,
    search,
    sensitivity,
    uniformity,
)
_SHOWN = [*__all__, *(each.__name__.removeprefix("qmc.") for each in _SUBJECTS), "__version__"]


def __dir__() -> list[str]:
    return _SHOWN


# Programs may also take a subject's names from here. Type checkers do not see that, so they hold
# this project's own code to the qualified names.
if not TYPE_CHECKING:
    _HOMES = {name: subject for subject in _SUBJECTS for name in subject.__all__}
    __all__ += _HOMES

    def __getattr__(name):
        if name in {"plots", "views"}:  # They load Plotly, and so wait until they are asked for.
            return _import_module(f"qmc.{name}")
        if name not in _HOMES:
            raise AttributeError(f"module 'qmc' has no attribute {name!r}")
        return getattr(_HOMES[name], name)
