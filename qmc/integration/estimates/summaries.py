"""The few numbers that sum up a set of intervals or a set of replicates."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import bdtr, betaincinv, ndtri

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, whole
from qmc.core.errors import QMCError
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.table_facts import fact
from qmc.integration.estimates.estimate import Estimate
from qmc.integration.estimates.intervals import check_level
from qmc.integration.estimates.studies import root_mean_square

_TAIL = (1 - LEVEL) / 2
_HEAVY = 2  # Past this excess kurtosis, a sample tends to understate it, and its noise too.
_WILD = 20  # Past this one, it may have missed most of the variance.
_SAME_VALUE = 1e-9  # In standard deviations.


@dataclass(frozen=True, eq=False)
class CoverageSummary:
    """How often some intervals hold the true mean, and how long they are."""

    table: pd.DataFrame
    """All the intervals, with the `share` of those so far that cover, and the `fewest` and `most`
    that chance allows if the level is right."""
    count: int
    covered: int
    coverage: Quantity
    """The chance that an interval covers, with its exact binomial interval."""
    half_width: Quantity
    """The median, from all the intervals."""
    is_judged: bool
    """Whether the true mean is known well enough to say which intervals cover."""
    is_rounding: bool
    """Whether most intervals have no width."""


def summarize_coverage(
    runs: pd.DataFrame, level: float, first: int | None = None
) -> CoverageSummary:
    """Sum up the `first` intervals of a result of `coverage`, or all of them."""
    checked_table(runs, "coverage", "low", "high", "covers")
    some, level = runs if first is None else runs.head(whole("first", first)), check_level(level)
    count, covered = len(some), int(some["covers"].sum())
    low = betaincinv(covered, count - covered + 1, _TAIL) if covered else 0
    high = betaincinv(covered + 1, count - covered, 1 - _TAIL) if covered < count else 1
    so_far = np.arange(1, len(runs) + 1)
    fewest, most = np.array([likely_counts(k, level) for k in so_far.tolist()]).T / so_far
    return CoverageSummary(
        runs.assign(share=runs["covers"].cumsum() / so_far, fewest=fewest, most=most),
        count,
        covered,
        Quantity.between(covered / count, float(low), float(high)),
        _median((runs["high"] - runs["low"]).to_numpy() / 2),
        bool(fact(runs, "is_judged", True)),
        bool(fact(runs, "is_rounding", False)),
    )


def likely_counts(trials: int, chance: float) -> tuple[int, int]:
    """The fewest and the most successes that are not in a 2.5% tail of the binomial law."""
    reach = 4 + 2 * math.isqrt(trials)  # Four standard deviations or more.
    centre = round(trials * chance)
    counts = np.arange(max(0, centre - reach), min(trials, centre + reach) + 1)
    low, high = counts[np.searchsorted(bdtr(counts, trials, chance), [_TAIL, 1 - _TAIL])]
    return int(low), int(high)


def _median(values: Floats) -> Quantity:
    """With the interval between two order statistics, which holds whatever their law."""
    ordered, middle = np.sort(values), float(np.median(values))
    rank = likely_counts(len(values), 0.5)[0]
    if not rank or math.isinf(ordered[-rank]):
        return Quantity.doubtful(middle)
    return Quantity.between(middle, ordered[rank - 1], ordered[-rank])


@dataclass(frozen=True, eq=False)
class ReplicateShape:
    """How far the distribution of some replicates is from normal."""

    standardized: Floats
    """The replicates in increasing order, in standard deviations from their mean."""
    deviation: Quantity
    """Doubtful where rare draws may hold most of it."""
    kurtosis: Quantity
    """The excess: 0 for normal replicates, below it for two humps, and above it for heavy tails,
    where only a lower bound can be had."""
    skewness: Quantity
    is_rounding: bool
    """Whether the replicates differ by rounding alone, so that their shape means nothing."""

    @property
    def distinct(self) -> int:
        """How many different values there are. Few are far from normal, whatever their moments."""
        return 1 + int((np.diff(self.standardized) > _SAME_VALUE).sum())


def replicate_shape(estimate: Estimate) -> ReplicateShape:
    """The intervals come from the delta method, and need hundreds of replicates."""
    if not isinstance(estimate, Estimate) or estimate.stderr is None:
        raise QMCError(
            "A shape needs a result of integrate with at least 2 replicates.", kind="unsupported"
        )
    count = len(estimate.replicates)
    z = np.sort(estimate.replicates - estimate.value) / (estimate.stderr * (count - 1) ** 0.5 or 1)
    deviation = root_mean_square(estimate.replicates, centred=True)
    third, fourth = float((z**3).mean()), max(float((z**4).mean()), 1)
    if estimate.is_rounding:
        unknown = Quantity.doubtful(fourth - 3), Quantity.doubtful(third)
        return ReplicateShape(z, Quantity.doubtful(deviation.value), *unknown, is_rounding=True)

    reach = ndtri(1 - _TAIL) / math.sqrt(count)
    skewness = Quantity.around(third, reach * np.std(z**3 - 3 * z - 1.5 * third * z**2))
    # The noise of a kurtosis grows with it, so its interval is made in logarithms.
    factor = math.exp(reach * np.std(z**4 - 2 * fourth * z**2 - 4 * third * z) / fourth)
    kurtosis = Quantity.between(fourth - 3, fourth / factor - 3, fourth * factor - 3)
    if estimate.doubt or kurtosis.is_above(_WILD):
        deviation = Quantity.doubtful(deviation.value)
    if kurtosis.value > _HEAVY:
        kurtosis = Quantity.at_least(kurtosis.low)
    return ReplicateShape(z, deviation, kurtosis, skewness, is_rounding=False)


def mcmc_error(moments: pd.DataFrame) -> Quantity:
    """The root mean square error in the mean of x₁, which is 0, from a result of `mcmc_moments`."""
    return root_mean_square(checked_table(moments, "mcmc_moments", "x1")["x1"])


def mean_offset(x: ArrayLike, centre: ArrayLike) -> float:
    """The distance of the mean of the rows of x from `centre`, which may be one number for all.

    >>> qmc.integration.mean_offset([[0, 0], [6, 8]], 0)
    5.0
    """
    points, middle = float_array("x", x), float_array("centre", centre)
    if points.ndim != 2 or not points.size or middle.shape not in {(), (1,), points.shape[1:]}:
        raise QMCError("x must be an (n, d) array, and centre one number or d of them.")
    return float(np.linalg.norm(points.mean(axis=0) - middle))


def checked_table(table: pd.DataFrame, source: str, *columns: str) -> pd.DataFrame:
    if not isinstance(table, pd.DataFrame) or table.empty or not set(columns) <= set(table):
        raise QMCError(f"This needs a table with {', '.join(columns)}, as {source} gives.")
    return table
