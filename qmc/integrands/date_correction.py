"""What finer dates add to an Asian option: one level of a multilevel estimate."""

import math
from dataclasses import replace

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import GaussianIntegrand


def coarser_dates(d: int) -> int:
    """The most dates, fewer than d, that are evenly spread among the d. For one date, none."""
    step = next((k for k in range(2, math.isqrt(d) + 1) if d % k == 0), d)
    return d // step if d > 1 else 0


def check_option(option: object) -> AsianOption:
    if not isinstance(option, AsianOption):
        raise QMCError(f"option must be such as qmc.AsianOption(256), but is {option!r}.")
    return option


@value
class DateCorrection(GaussianIntegrand):
    """The option's payoff less that on coarser dates of the same path: every second, if d is even.

    With one date it is the payoff itself. So the corrections of d = 1, 2, 4, … add up to the price.

    >>> round(qmc.integrands.DateCorrection(qmc.integrands.GeometricAsianOption(16)).mean, 3)
    -0.399
    """

    option: AsianOption

    def __post_init__(self) -> None:
        check_option(self.option)

    @property
    def d(self) -> int:
        return self.option.d

    @property
    def mean(self) -> float | None:
        fine = self.option.mean
        if fine is None or self.d == 1:
            return fine
        coarse = replace(self.option, d=coarser_dates(self.d)).mean
        return None if coarse is None else fine - coarse

    def of_normals(self, z: Floats) -> Floats:
        if self.d == 1:
            return self.option.of_normals(z)
        log_prices, step = self.option.log_prices(z), self.d // coarser_dates(self.d)
        coarse = self.option.payoff(log_prices[:, step - 1 :: step].copy())
        return np.asarray(self.option.payoff(log_prices) - coarse)
