"""How much wider an interval must be to cover as it claims, if replicates have a given law."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, whole
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import report
from qmc.core.quantity import LEVEL, Quantity
from qmc.integration.estimates.intervals import check_level, intervals
from qmc.integration.estimates.summaries import likely_counts

_Draw = Callable[[np.random.Generator, tuple[int, int]], Floats]

LAWS: dict[str, tuple[_Draw, float]] = {
    "exponential": (lambda g, shape: g.standard_exponential(shape), 1),
    "normal": (lambda g, shape: g.standard_normal(shape), 0),
    "lognormal": (lambda g, shape: g.lognormal(size=shape), math.exp(0.5)),
    "mixture": (lambda g, shape: g.normal(np.where(g.random(shape) < 0.25, 3, -1)), 0),
    "student": (lambda g, shape: g.standard_t(4, shape), 0),
    "triangular": (lambda g, shape: g.triangular(0, 0, 1, shape), 1 / 3),
    "uniform": (lambda g, shape: g.random(shape), 1 / 2),
}
"""Those of Owen's Exercise 17.9, with their means."""

_SHARING_RESAMPLES = 50  # Experiments that share one set of resamples share its luck.


@dataclass(frozen=True, eq=False)
class Calibration:
    """How far each of many intervals would have to stretch to hold the true mean."""

    needed: Floats
    """For each experiment, the factor by which its interval would just reach the true mean.
    They are in increasing order."""
    level: float

    def coverage(self, factor: float = 1) -> Quantity:
        """The coverage of intervals stretched by this factor, with Wilson's interval."""
        count, share = len(self.needed), float((self.needed <= factor).mean())
        pull = ndtri((1 + LEVEL) / 2) ** 2 / count
        reach = math.sqrt(pull * share * (1 - share) + pull * pull / 4)
        low, high = ((share + pull / 2 + each) / (1 + pull) for each in (-reach, reach))
        return Quantity.between(share, low, high)

    @property
    def factor(self) -> Quantity:
        """The fudge factor, which makes the coverage equal to the level. Doubtful if there may be
        none, as when so many intervals are infinite that any factor will do.
        """
        count = len(self.needed)
        found = self.needed[math.ceil(self.level * count) - 1]
        fewest, most = likely_counts(count, self.level)
        if not found or not fewest or most >= count or math.isinf(self.needed[most]):
            return Quantity.doubtful(found)
        return Quantity.between(found, self.needed[fewest - 1], self.needed[most])


def calibrate(
    law: str,
    replicates: int,
    method: str = "t",
    level: float = 0.99,
    experiments: int = 10_000,
    rng: Seed = None,
) -> Calibration:
    """Try `Estimate.interval`'s `method` on replicates drawn from a known law.

    `law` is "exponential", "normal", "lognormal", "mixture" (¼ N(3, 1) + ¾ N(-1, 1)), "student"
    (4 degrees of freedom), "triangular" (density 2 - 2x) or "uniform".

    >>> qmc.integration.calibrate("normal", 6, rng=0).factor.covers(1)
    True
    """
    (draw, mean), level = LAWS[one_of("law", law, LAWS)], check_level(level)
    shape = whole("experiments", experiments, 1, 10**6), whole("replicates", replicates, 2, 100)
    key, needed = key_from(rng), []
    samples = draw(np.random.default_rng(key), shape)
    for first in range(0, shape[0], _SHARING_RESAMPLES):
        some = samples[first : first + _SHARING_RESAMPLES]
        low, high = intervals(some, level, method, subkey(key, first)).T
        estimates = some.mean(axis=1)
        reach = np.where(estimates < mean, high - estimates, estimates - low)
        with np.errstate(divide="ignore"):
            needed.append(abs(mean - estimates) / np.maximum(reach, 0))
        report((first + len(some)) / shape[0])
    return Calibration(np.sort(np.concatenate(needed)), level)
