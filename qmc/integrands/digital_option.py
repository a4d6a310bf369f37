"""An option on which the Brownian bridge does harm."""

import math
from dataclasses import fields
from functools import cached_property

import numpy as np
from scipy.special import ndtr

from qmc.core.arrays import Floats
from qmc.core.checks import one_of
from qmc.core.values import value
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import GaussianIntegrand, Variation
from qmc.integrands.brownian import PATHS


@value
class DigitalOption(GaussianIntegrand):
    """Pays at maturity the average over d dates of the price, counted only where it has just risen.

    On the standard path each jump lies along one axis. Any other path turns the jumps across the
    axes, so it is worse here (Owen's notes to chapter 17 mention such options). Its mean and
    variance are known.

    >>> round(qmc.integrands.DigitalOption(16).mean, 3)
    51.929
    """

    d: int = 16
    path: str = "standard"
    spot: float = 100
    rate: float = 0.05
    volatility: float = 0.3
    maturity: float = 1

    def __post_init__(self) -> None:
        one_of("path", self.path, PATHS)
        checked = self._stock
        self._store(**{each.name: getattr(checked, each.name) for each in fields(self)})

    @property
    def mean(self) -> float:
        step = self.maturity / self.d
        rises = ndtr((self.rate / self.volatility + self.volatility / 2) * math.sqrt(step))
        return float(self.spot * rises * np.exp(-self.rate * step * np.arange(self.d)).mean())

    @property
    def variance(self) -> float:
        """From the moments of one step's growth, over all steps and over those that rise."""
        step, d = self.maturity / self.d, self.d
        spread, drift = self.volatility * math.sqrt(step), self.rate * step
        rises, rises_squared = ndtr(drift / spread + spread * np.array([0.5, 1.5]))
        forwards = np.exp(-drift * np.arange(d)[::-1]) / d  # Discounted, for a spot of 1.
        later = forwards[::-1].cumsum()[::-1] - forwards
        with np.errstate(over="ignore"):
            squares = np.exp(spread**2 * np.arange(1, d + 1)) * forwards
            second = float(rises_squared * squares @ (forwards + 2 * rises * later))
        return max(second - (self.mean / self.spot) ** 2, 0) * self.spot * self.spot

    @cached_property
    def has_infinite_variance(self) -> bool:
        return False  # Even where it overflows.

    @property
    def variation(self) -> Variation:
        return Variation(math.inf, "it is unbounded")

    def of_normals(self, z: Floats) -> Floats:
        stock = self._stock
        logs = stock.log_prices(z)
        has_risen = np.diff(logs, axis=1, prepend=math.log(self.spot)) > 0
        return np.asarray(stock.discount * (np.exp(logs) * has_risen).mean(axis=1))

    @property
    def _stock(self) -> AsianOption:
        return AsianOption(**{each.name: getattr(self, each.name) for each in fields(self)})
