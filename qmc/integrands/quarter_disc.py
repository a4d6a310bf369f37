"""The area of a quarter disc, by counting points."""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.values import value
from qmc.integrands.base import ExactIndices, Integrand, Variation


@value
class QuarterDisc(Integrand):
    """1 where x_1² + x_2² < 1 and 0 elsewhere, so that the mean is the area π/4.

    Its variance and Sobol' indices are known too.

    >>> qmc.integrands.QuarterDisc()([[0.5, 0.5], [0.9, 0.9]]).tolist()
    [1.0, 0.0]
    """

    @property
    def d(self) -> int:
        return 2

    @property
    def mean(self) -> float:
        return math.pi / 4

    @property
    def variance(self) -> float:
        return self.mean * (1 - self.mean)

    @property
    def indices(self) -> ExactIndices:
        first = (2 / 3 - self.mean**2) / self.variance  # E(f | x_1) = √(1 - x_1²).
        return ExactIndices(np.full(2, first), total=np.full(2, 1 - first))

    @property
    def variation(self) -> Variation:
        return Variation(math.inf, "it jumps along a curve that is not parallel to the axes")

    def evaluate(self, x: Floats) -> Floats:
        return (x[:, 0] ** 2 + x[:, 1] ** 2 < 1).astype(np.float64)
