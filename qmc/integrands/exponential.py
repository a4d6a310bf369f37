"""A product of exponentials: as smooth as an integrand can be."""

import math

import numpy as np

from qmc.core.arrays import Floats, row_sums
from qmc.core.checks import whole
from qmc.core.values import value
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.factors import product_variation
from qmc.integrands.separable import Separable

_FACTOR_VARIANCE = (math.e + 1) / (2 * (math.e - 1)) - 1


@value
class Exponential(Integrand):
    """f(x) = ∏ exp(x_j) / (e - 1), which has mean 1 and every derivative.

    Its whole ANOVA decomposition is known.

    >>> qmc.integrands.Exponential(2)([[0, 0]]).round(4).tolist()
    [0.3387]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, 1000))

    @property
    def mean(self) -> float:
        return 1.0

    @property
    def anova(self) -> Separable:
        return Separable.of_product(
            lambda j, x: np.exp(x) / (math.e - 1),
            np.ones(self.d),
            np.full(self.d, _FACTOR_VARIANCE),
        )

    @property
    def variation(self) -> Variation:
        return Variation(product_variation(np.full(self.d, math.e / (math.e - 1)), np.ones(self.d)))

    def evaluate(self, x: Floats) -> Floats:
        return np.asarray(np.exp(row_sums(x) - self.d * math.log(math.e - 1)))
