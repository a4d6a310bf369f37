"""The weight of an aircraft wing."""

from dataclasses import dataclass
from functools import cache
from typing import ClassVar, Literal

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import inlined_kernel, kernel
from qmc.core.floats import log
from qmc.core.values import value
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.factors import product_variation
from qmc.integrands.separable import Separable


@dataclass(frozen=True)
class Input:
    name: str
    meaning: str
    low: float
    high: float


INPUTS = (
    Input("Sw", "wing area (ft²)", 150, 200),
    Input("Wfw", "weight of fuel in the wing (lb)", 220, 300),
    Input("A", "aspect ratio", 6, 10),
    Input("Λ", "quarter-chord sweep (degrees)", -10, 10),
    Input("q", "dynamic pressure at cruise (lb/ft²)", 16, 45),
    Input("λ", "taper ratio", 0.5, 1),
    Input("tc", "aerofoil thickness to chord ratio", 0.08, 0.18),
    Input("Nz", "ultimate load factor", 2.5, 6),
    Input("Wdg", "flight design gross weight (lb)", 1700, 2500),
    Input("Wp", "paint weight (lb/ft²)", 0.025, 0.08),
)
_LOWS = np.array([each.low for each in INPUTS])
_SPANS = np.array([each.high - each.low for each in INPUTS])
_SWEEP = 3
# Of -log cos t, from t^14 down to t².
_LOG_COSINE = (10922 / 42567525, 691 / 935550, 31 / 14175, 17 / 2520, 1 / 45, 1 / 12, 1 / 2)

# The weight is structure + paint, each a constant times a product of powers of the inputs, with
# cos Λ in place of Λ.
_CONSTANTS = np.array([0.036 * 100**-0.3, 1])
_EXPONENTS = np.array(
    [
        [0.758, 0.0035, 0.6, -2 * 0.6 + 0.3, 0.006, 0.04, -0.3, 0.49, 0.49, 0],
        [1, 0, 0, 0, 0, 0, 0, 0, 0, 1],
    ]
)


@value
class WingWeight(Integrand):
    """The weight in pounds of an aircraft wing, over the ranges of ten inputs (Owen §15.6).

    It is a sum of two products, so its whole ANOVA decomposition is known.

    Examples
    --------
    >>> round(qmc.WingWeight().mean, 4)
    268.0752
    """

    layout: ClassVar[Literal["C", "F"]] = "F"

    @property
    def d(self) -> int:
        return len(INPUTS)

    @property
    def inputs(self) -> tuple[Input, ...]:
        """Each input's name, meaning and range."""
        return INPUTS

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(each.name for each in INPUTS)

    @property
    def anova(self) -> Separable:
        return _anova()

    def own_units(self, j: int, x: Floats) -> Floats:
        return np.asarray(_LOWS[j] + _SPANS[j] * x)

    @property
    def variation(self) -> Variation:
        # Each factor is monotone on either side of the middle, and the two products vary together
        # only along the wing area, in which both rise. So their variations add.
        samples = _factors(np.outer([0, 0.5, 1], np.ones(self.d)))
        total = sum(
            constant * product_variation(g[-1], np.abs(np.diff(g, axis=0)).sum(axis=0))
            for constant, g in zip(_CONSTANTS, samples ** _EXPONENTS[:, None, :], strict=True)
        )
        return Variation(float(total))

    def evaluate(self, x: Floats) -> Floats:
        columns = np.ascontiguousarray(x.T, dtype=np.float64)
        paint = self.own_units(0, columns[0]) * self.own_units(-1, columns[-1])
        return np.asarray(_CONSTANTS[0] * np.exp(_log_structure(columns)) + paint)


@kernel
def _log_structure(columns: Floats) -> Floats:
    logs = np.zeros(columns.shape[1])
    for j in range(len(_LOWS) - 1):
        low, span, power = _LOWS[j], _SPANS[j], _EXPONENTS[0, j]
        if j == _SWEEP:
            for i in range(len(logs)):
                logs[i] += power * _log_cosine((low + span * columns[j, i]) * (np.pi / 180))
        else:
            for i in range(len(logs)):
                logs[i] += power * log(low + span * columns[j, i])
    return logs


@inlined_kernel
def _log_cosine(angle: float) -> float:
    """By its series, which vectorizes, and is exact to rounding within ten degrees."""
    total = 0.0
    for term in _LOG_COSINE:
        total = (total - term) * (angle * angle)
    return total


def _factors(x: Floats) -> Floats:
    factors = np.array(x.T, dtype=np.float64, order="C")  # NumPy is quick along long rows.
    factors *= _SPANS[:, None]
    factors += _LOWS[:, None]
    factors[_SWEEP] = np.cos(factors[_SWEEP] * (np.pi / 180))
    return factors.T


@cache
def _anova() -> Separable:
    def powers(j: int, x: Floats) -> Floats:
        return np.asarray(_factors(np.outer(x, np.ones(len(INPUTS))))[:, [j]] ** _EXPONENTS[:, j])

    return Separable.of_smooth(_CONSTANTS.tolist(), powers, len(INPUTS))
