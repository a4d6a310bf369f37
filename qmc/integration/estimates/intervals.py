"""Confidence intervals from independent replicates (Owen §17.1 and the notes to chapter 17)."""

import math

import numpy as np
from scipy.special import chdtri, ndtri, stdtrit

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, real
from qmc.core.scaling import deviation

METHODS = ("t", "percentile", "bootstrap-t")
_RESAMPLES = 1999  # With these, the usual tail shares fall exactly on a resample.
_NO_SPREAD = 1e-12


def check_level(level: float) -> float:
    return real("level (0.99 for 99%)", level, above=0, below=1)


def student_quantile(level: float, replicates: int) -> float:
    """The number of standard errors on each side of a two-sided interval."""
    return float(stdtrit(replicates - 1, (1 + check_level(level)) / 2))


def student_factor(level: float, replicates: int) -> float:
    """The median length of Student's interval over that with σ known, for normal replicates."""
    freedom = replicates - 1
    spread = math.sqrt(chdtri(freedom, 0.5) / freedom)
    return student_quantile(level, replicates) * spread / float(ndtri((1 + level) / 2))


def intervals(replicates: Floats, level: float, method: str, key: int) -> Floats:
    """A (low, high) row for each row of replicates. `key` sets the resamples."""
    count, level = replicates.shape[1], check_level(level)
    means, spreads = replicates.mean(axis=1)[:, None], deviation(replicates, axis=1)[:, None]
    if one_of("method", method, METHODS) == "t":
        reach = student_quantile(level, count) / math.sqrt(count)
        return np.asarray(means + spreads * [-reach, reach])

    standard = (replicates - means) / np.where(spreads > 0, spreads, 1)
    shares = np.random.default_rng(key).multinomial(count, [1 / count] * count, _RESAMPLES) / count
    moves = standard @ shares.T
    if method == "bootstrap-t":
        variances = (standard**2 @ shares.T - moves**2) * count / (count - 1)
        with np.errstate(divide="ignore", invalid="ignore"):  # A resample may be all one value.
            ratios = -moves / np.sqrt(np.where(variances > _NO_SPREAD, variances, 0))
        moves = np.where(np.isnan(ratios), 0, ratios)
    rank = max(0, math.floor((_RESAMPLES + 1) * (1 - level) / 2 + 1e-9) - 1)
    return np.asarray(means + spreads * np.sort(moves, axis=1)[:, [rank, -1 - rank]])
