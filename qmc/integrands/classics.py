"""Small test functions, each with one lesson about interactions."""

import math
from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.values import value
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.factors import FACTORS, product_variation
from qmc.integrands.separable import Separable


@value
class SquaredSum(Integrand):
    """(Σ x_j)², in which no more than two inputs ever interact.

    Its whole ANOVA decomposition is known.

    >>> round(qmc.integrands.SquaredSum(6).mean, 12)
    9.5
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, 20))

    @property
    def anova(self) -> Separable:
        return _squared_sum_anova(self.d)

    @property
    def variation(self) -> Variation:
        return Variation(self.d * (2 * self.d - 1) + self.d * (self.d - 1))

    def evaluate(self, x: Floats) -> Floats:
        return np.asarray(x.sum(axis=1) ** 2)


@cache
def _squared_sum_anova(d: int) -> Separable:
    pairs = np.array(list(combinations_with_replacement(range(d), 2)))
    coefficients = np.where(pairs[:, 0] == pairs[:, 1], 1, 2).tolist()
    return Separable.of_smooth(coefficients, lambda j, x: x[:, None] ** (pairs == j).sum(axis=1), d)


@value
class Ishigami(Integrand):
    """sin t₁ + a sin² t₂ + b t₃⁴ sin t₁ on (-π, π)³. The third input matters only with the first.

    Its whole ANOVA decomposition is known.

    Parameters
    ----------
    a, b : float, optional
        The coefficients in the formula.

    Examples
    --------
    >>> qmc.Ishigami().indices.total.round(3).tolist()
    [0.558, 0.442, 0.244]
    """

    a: float = 7
    b: float = 0.1

    def __post_init__(self) -> None:
        self._store(a=real("a", self.a), b=real("b", self.b))

    @property
    def d(self) -> int:
        return 3

    @property
    def anova(self) -> Separable:
        def factors(j: int, x: Floats) -> Floats:
            t, one = self.own_units(j, x), np.ones(len(x))
            terms = [(np.sin(t), one), (one, np.sin(t) ** 2), (1 + self.b * t**4, one)]
            return np.column_stack(terms[j])

        return Separable.of_smooth([1, self.a], factors, 3)

    def own_units(self, j: int, x: Floats) -> Floats:
        return np.pi * (2 * x - 1)

    def evaluate(self, x: Floats) -> Floats:
        first, second, third = self.own_units(0, x).T
        return np.asarray(np.sin(first) * (1 + self.b * third**4) + self.a * np.sin(second) ** 2)


@value
class PureInteraction(Integrand):
    """∏ √12 (x_j - ½), with mean 0 and variance 1, all of it in the one d-way interaction.

    >>> qmc.integrands.PureInteraction(3).anova.by_order.tolist()
    [0.0, 0.0, 1.0]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, 32))

    @property
    def anova(self) -> Separable:
        ones = np.ones(self.d)
        return Separable.of_product(lambda j, x: FACTORS["linear"].values(x), 0 * ones, ones)

    @property
    def variation(self) -> Variation:
        at_one = np.full(self.d, math.sqrt(3))
        return Variation(product_variation(at_one, 2 * at_one))

    def evaluate(self, x: Floats) -> Floats:
        return np.asarray(FACTORS["linear"].values(x).prod(axis=1))
