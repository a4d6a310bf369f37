"""Jumps, kinks and singularities, each with a known mean (Owen §17.11 and 17.12)."""

import math
from fractions import Fraction
from typing import ClassVar

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.values import value
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.separable import Separable

_MOST_INPUTS = 32
_CELLS, _NODES = 1024, 12
_CENTRE = math.sqrt(2) - 1  # No construction puts a point or a cell wall here.


@value
class _Edge(Integrand):
    """A power of the depth below a threshold: in each coordinate, or in their sum."""

    power: ClassVar[int]

    d: int = 2
    across: bool = False

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, _MOST_INPUTS), across=bool(self.across))

    @property
    def threshold(self) -> float:
        return self.d / 2 - math.sqrt(self.d) / 10 if self.across else _CENTRE ** (1 / self.d)

    @property
    def mean(self) -> float:
        return self._moment(self.power)

    @property
    def variance(self) -> float:
        return self._moment(2 * self.power) - self.mean**2

    @property
    def anova(self) -> Separable | None:
        if self.across:
            return None
        mean, square = (self._moment(k * self.power) ** (1 / self.d) for k in (1, 2))
        return Separable.of_product(
            lambda j, x: self.evaluate(x[:, None]),
            np.full(self.d, mean),
            np.full(self.d, square - mean**2),
        )

    @property
    def variation(self) -> Variation:
        if not self.across or self.d == 1:
            return Variation(self.threshold ** (self.d * self.power))
        if self.d <= self.power + 1:  # The mixed derivative is a line mass on the diagonal.
            return Variation(self.threshold)
        return Variation(math.inf, "its edge is not parallel to the axes")

    def evaluate(self, x: Floats) -> Floats:
        depths = self.threshold - (x.sum(axis=1, keepdims=True) if self.across else x)
        return np.asarray(((depths > 0) * depths**self.power).prod(axis=1))

    def _moment(self, k: int) -> float:
        if not self.across:
            return (self.threshold ** (k + 1) / (k + 1)) ** self.d
        # Inclusion and exclusion over the corners, in fractions because the terms cancel.
        d, t = self.d, Fraction(self.threshold)
        terms = [(-1) ** j * math.comb(d, j) * (t - j) ** (d + k) for j in range(math.ceil(t))]
        return float(sum(terms) * math.factorial(k) / math.factorial(d + k))


@value
class Jump(_Edge):
    """1 in a box at the origin, or with `across` below a diagonal plane, and 0 elsewhere.

    QMC copes far better with the box, whose faces lie along the axes. The box has a known ANOVA
    decomposition, and the plane a known mean and variance.

    >>> round(qmc.integrands.Jump(2).mean, 4), qmc.integrands.Jump(2, across=True).variation.value
    (0.4142, inf)
    """

    power: ClassVar[int] = 0


@value
class Kink(_Edge):
    """∏ max(t - x_j, 0), or with `across` max(t - Σ x_j, 0), where t is `threshold`.

    The product has a known ANOVA decomposition, and the other a known mean and variance.

    >>> round(qmc.integrands.Kink(1, across=True).mean, 6)
    0.08
    """

    power: ClassVar[int] = 1


@value
class _Singularity(Integrand):
    """A product of factors (1 - A) u^-A of independent uniform u, where A is `strength`."""

    d: int = 2
    strength: float = 0.3

    def __post_init__(self) -> None:
        self._store(
            d=whole("d", self.d, 1, _MOST_INPUTS),
            strength=real("strength", self.strength, above=0, below=1),
        )

    @property
    def mean(self) -> float:
        return 1.0

    @property
    def tail_shape(self) -> float:
        return self.strength

    @property
    def variation(self) -> Variation:
        return Variation(math.inf, "it is unbounded")

    def _factors(self, uniform: Floats) -> Floats:
        return np.asarray((1 - self.strength) * uniform**-self.strength)

    @property
    def _factor_variance(self) -> float:
        a = self.strength
        return a * a / (1 - 2 * a) if a < 0.5 else math.inf


@value
class CornerSingularity(_Singularity):
    """∏ (1 - A) x_j^-A, where A is `strength`. From A = ½ on, the variance is infinite.

    Below that, its whole ANOVA decomposition is known.

    >>> qmc.integrands.CornerSingularity(1, 0.25).variance
    0.125
    """

    @property
    def variance(self) -> float:
        return math.expm1(self.d * math.log1p(self._factor_variance))

    @property
    def anova(self) -> Separable | None:
        if math.isinf(self.variance):
            return None
        ones = np.ones(self.d)
        return Separable.of_product(
            lambda j, x: self._factors(x), ones, self._factor_variance * ones
        )

    def variances_within_cells(self, base: int, levels: int) -> Floats:
        """One factor's mean variance within base^r equal cells, for each r below `levels`."""
        a, (nodes, weights) = self.strength, np.polynomial.legendre.leggauss(_NODES)
        # A cell at any level is a scaled copy of some [k, k + 1]. The first has the singularity.
        values = self._factors(np.arange(1, _CELLS)[:, None] + (nodes + 1) / 2)
        centred = values - (values @ weights)[:, None] / 2
        sums = np.cumsum([self._factor_variance, *(centred**2 @ weights / 2)])
        cells = float(base) ** np.arange(levels)
        # In far cells a factor is nearly linear, and the sum of their variances is an integral.
        far = _CELLS ** (-1 - 2 * a) - np.maximum(cells, _CELLS) ** (-1 - 2 * a)
        far *= (a * (1 - a)) ** 2 / (12 * (1 + 2 * a))
        near = sums[np.minimum(cells, _CELLS).astype(int) - 1]
        return np.asarray((near + far) * cells ** (2 * a - 1))

    def evaluate(self, x: Floats) -> Floats:
        return np.asarray(self._factors(x).prod(axis=1))


@value
class PointSingularity(_Singularity):
    """(1 - A) (2r)^(-A d), where A is `strength`. From A = ½ on, the variance is infinite.

    r is the largest distance of a coordinate from √2 - 1, measured round the unit circle.
    The mean and variance are known.
    """

    @property
    def variance(self) -> float:
        return self._factor_variance

    def evaluate(self, x: Floats) -> Floats:
        gaps = np.abs(x - _CENTRE)
        return self._factors((2 * np.minimum(gaps, 1 - gaps).max(axis=1)) ** self.d)
