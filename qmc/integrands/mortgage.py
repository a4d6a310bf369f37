"""A mortgage-backed security: 360 inputs, and nearly additive."""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, whole
from qmc.core.compiled import kernel
from qmc.core.values import value
from qmc.integrands.base import GaussianIntegrand, Integrand
from qmc.integrands.brownian import MAX_DATES, PATHS, unit_step_paths
from qmc.integrands.equivalents import Antithetic

_FIRST_RATE, _VOLATILITY = 0.007, 0.02


@value
class Mortgage(GaussianIntegrand):
    """The present value of d monthly payments of 1, some of which are paid off early.

    The monthly interest rate starts at 0.7% and takes lognormal steps. Each month a share
    0.01 - 0.005 arctan(10 · rate + 0.5) of the borrowers repays in full. This is Caflisch, Morokoff
    and Owen's model (see Owen §17.11).

    >>> qmc.integrands.Mortgage()(np.full((1, 360), 0.5)).round(1).tolist()
    [132.0]
    """

    d: int = 360
    path: str = "standard"

    def __post_init__(self) -> None:
        self._store(d=whole("d", self.d, 1, MAX_DATES), path=one_of("path", self.path, PATHS))

    def of_normals(self, z: Floats) -> Floats:
        months = np.arange(1, self.d + 1)
        drift = math.log(_FIRST_RATE) - _VOLATILITY**2 / 2 * months
        rates = np.exp(_VOLATILITY * unit_step_paths(z, self.path) + drift)
        still_owed = np.cumsum((1 + _FIRST_RATE) ** (1.0 - months))[::-1].copy()
        return _present_values(rates, 0.01 - 0.005 * np.arctan(10 * rates + 0.5), still_owed)

    def easier_equivalent(self) -> Integrand:
        return Antithetic(Mortgage(self.d, "bridge"))


@kernel
def _present_values(rates: Floats, repaying: Floats, still_owed: Floats) -> Floats:
    values = np.zeros(len(rates))
    for row in range(len(rates)):
        weight = 1 / (1 + _FIRST_RATE)  # The discount times the share of borrowers left.
        for k in range(len(still_owed)):
            share = repaying[row, k]
            values[row] += weight * (1 - share + share * still_owed[k])
            weight *= (1 - share) / (1 + rates[row, k])
    return values
