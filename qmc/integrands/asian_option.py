"""The Asian call option."""

import math
from dataclasses import replace

import numpy as np
from scipy.special import ndtr

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, real, whole
from qmc.core.values import value
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.brownian import MAX_DATES, PATHS, normals, unit_step_matrix


@value
class AsianOption(Integrand):
    """The discounted payoff of a call on the average price at d dates (Owen §17.8).

    The price is a geometric Brownian motion, averaged over t_j = j · maturity / d for j = 1 … d.
    `path` changes which inputs matter but not the mean: see `brownian_matrix`.

    >>> round(qmc.AsianOption(16).geometric_mean, 4)
    7.8921
    """

    d: int = 16
    path: str = "standard"
    spot: float = 100
    strike: float = 100
    rate: float = 0.05
    volatility: float = 0.3
    maturity: float = 1

    def __post_init__(self) -> None:
        self._store(
            d=whole("d", self.d, 1, MAX_DATES),
            path=one_of("path", self.path, PATHS),
            spot=real("spot", self.spot, above=0),
            strike=real("strike", self.strike, above=0),
            rate=real("rate", self.rate),
            volatility=real("volatility", self.volatility, above=0),
            maturity=real("maturity", self.maturity, above=0),
        )

    @property
    def mean(self) -> float | None:
        """Known only for one date, where it is Black and Scholes's price."""
        return self.geometric_mean if self.d == 1 else None

    @property
    def variation(self) -> Variation:
        return Variation(math.inf, "it is unbounded")

    @property
    def geometric_mean(self) -> float:
        """The exact price of the same call on the geometric average, which is lognormal."""
        d = self.d
        centre = math.log(self.spot) + self._drift * self.maturity * (d + 1) / (2 * d)
        spread = self.volatility * math.sqrt(self.maturity * (d + 1) * (2 * d + 1) / 6) / d
        depth = (centre - math.log(self.strike)) / spread
        forward = math.exp(centre + spread**2 / 2)
        return self._discount * float(forward * ndtr(depth + spread) - self.strike * ndtr(depth))

    def evaluate(self, x: Floats) -> Floats:
        log_prices = self.log_prices(x)
        return self.payoff(np.exp(log_prices, out=log_prices).mean(axis=1))

    def easier_equivalent(self) -> Integrand:
        return _GeometricControl(replace(self, path="pca"))

    def log_prices(self, x: Floats) -> Floats:
        """The logarithm of the price at each date, one path a row."""
        z, step = normals(x), self.maturity / self.d
        if self.path == "standard":
            paths = z.cumsum(axis=1, out=z)
        else:
            paths = z @ unit_step_matrix(self.d, self.path).T
        paths *= self.volatility * math.sqrt(step)
        paths += math.log(self.spot) + self._drift * step * np.arange(1, self.d + 1)
        return paths

    def payoff(self, averages: Floats) -> Floats:
        return self._discount * np.maximum(averages - self.strike, 0)

    @property
    def _drift(self) -> float:
        return self.rate - self.volatility**2 / 2

    @property
    def _discount(self) -> float:
        return math.exp(-self.rate * self.maturity)


@value
class _GeometricControl(Integrand):
    """The payoff, less that on the geometric average, plus the known price of the latter."""

    option: AsianOption

    @property
    def d(self) -> int:
        return self.option.d

    def evaluate(self, x: Floats) -> Floats:
        log_prices = self.option.log_prices(x)
        geometric = self.option.payoff(np.exp(log_prices.mean(axis=1)))
        arithmetic = self.option.payoff(np.exp(log_prices).mean(axis=1))
        return arithmetic - geometric + self.option.geometric_mean
