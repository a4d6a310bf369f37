"""A product of exponentials: as smooth as an integrand can be."""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.values import value
from qmc.integrands.base import ExactIndices, Integrand, Variation
from qmc.integrands.factors import product_variation
from qmc.integrands.product import ProductFunction

_FACTOR_VARIANCE = (math.e + 1) / (2 * (math.e - 1)) - 1


@value
class Exponential(Integrand):
    """f(x) = ∏ exp(x_j) / (e - 1), which has mean 1 and every derivative.

    >>> qmc.Exponential(2)([[0, 0]]).round(4).tolist()
    [0.3387]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, 1000))

    @property
    def mean(self) -> float:
        return 1.0

    @property
    def variance(self) -> float:
        return self._linear_twin.variance

    @property
    def indices(self) -> ExactIndices | None:
        return self._linear_twin.indices

    @property
    def variation(self) -> Variation:
        return Variation(product_variation(np.full(self.d, math.e / (math.e - 1)), np.ones(self.d)))

    def evaluate(self, x: Floats) -> Floats:
        return np.asarray(np.exp(x.sum(axis=1) - self.d * math.log(math.e - 1)))

    @property
    def _linear_twin(self) -> ProductFunction:
        """A product's variance components depend only on the variances of its factors."""
        return ProductFunction([math.sqrt(_FACTOR_VARIANCE)] * self.d)
