"""Test functions on the unit cube, and what is known of them."""

from qmc.integrands.asian_option import GeometricAsianOption
from qmc.integrands.base import ExactIndices, Variation
from qmc.integrands.chains import MarkovChain, Queue
from qmc.integrands.classics import PureInteraction, SquaredSum
from qmc.integrands.date_correction import DateCorrection
from qmc.integrands.digital_option import DigitalOption
from qmc.integrands.domains import to_ball, to_simplex, to_sphere, to_triangle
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
from qmc.integrands.gradients import active_subspace, importance_shift
from qmc.integrands.linear_gaussian import LinearGaussian
from qmc.integrands.mortgage import Mortgage
from qmc.integrands.periodized import Periodized
from qmc.integrands.quarter_disc import QuarterDisc
from qmc.integrands.rough import CornerSingularity, Jump, Kink, PointSingularity
from qmc.integrands.separable import Separable
from qmc.integrands.trap import Trap

__all__ = [
    "Antithetic",
    "BoxMuller",
    "Controlled",
    "CornerSingularity",
    "DateCorrection",
    "DigitalOption",
    "ExactIndices",
    "Exponential",
    "GeometricAsianOption",
    "ImportanceSampled",
    "Jump",
    "Kink",
    "LinearGaussian",
    "MarkovChain",
    "Mortgage",
    "Periodized",
    "PointSingularity",
    "PreIntegrated",
    "PureInteraction",
    "QuarterDisc",
    "Queue",
    "Reordered",
    "Rotated",
    "Separable",
    "SquaredSum",
    "Trap",
    "Variation",
    "active_subspace",
    "importance_shift",
    "to_ball",
    "to_simplex",
    "to_sphere",
    "to_triangle",
]
