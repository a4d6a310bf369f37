"""Keister's integral."""

import math

import numpy as np
from scipy.special import hyp1f1

from qmc.core.arrays import Floats, row_sums
from qmc.core.checks import whole
from qmc.core.values import value
from qmc.integrands.base import GaussianIntegrand, Variation


@value
class Keister(GaussianIntegrand):
    """∫cos|t| exp(-|t|²) dt over all of d-space, as π^(d/2) cos(|Φ⁻¹(x)| / √2) on the cube.

    Its mean and variance are known.

    Parameters
    ----------
    d : int
        The number of inputs, up to 360.

    Examples
    --------
    >>> round(qmc.Keister(1).mean, 6)
    1.380388
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, 360))

    @property
    def mean(self) -> float:
        return float(math.pi ** (self.d / 2) * hyp1f1(self.d / 2, 0.5, -0.25))

    @property
    def variance(self) -> float:
        return float(math.pi**self.d * (1 + hyp1f1(self.d / 2, 0.5, -1)) / 2 - self.mean**2)

    @property
    def variation(self) -> Variation:
        return Variation(math.inf, "it oscillates without end near the boundary")

    def of_normals(self, z: Floats) -> Floats:
        return np.asarray(math.pi ** (self.d / 2) * np.cos(np.sqrt(row_sums(z**2) / 2)))
