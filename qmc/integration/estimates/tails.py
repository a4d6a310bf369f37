"""Whether the most extreme values of an integrand point to an infinite variance, or to a peak."""

from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import kernel
from qmc.core.scaling import deviation
from qmc.integrands.base import Integrand

_KEPT = 64
_VALUES_FOR_EACH_KEPT, _FEWEST_KEPT = 16, 16
_CENTRE_SAMPLE = 31

# The variance is infinite from a shape of 1/2 on. The margin is for the noise of the estimate.
_HILL_LIMIT = 0.4
_MOMENT_NOISE = 1.2  # Over the root of the number kept: what chance gives an exponential tail.
_DEPTH_ALLOWANCE = 8  # Light tails look heavier, the larger the share of the values that is kept.
_TOP, _TOP_RATIO = 8, 1.3
_LEAST_PULL = 0.2  # Of the replicates' deviation: what one extreme value must add to a replicate.
_FAINTEST = 0.05

NO_EXTREMES: Floats = np.empty(0)


@dataclass(frozen=True)
class Peak:
    """Even points leave little error but that from the one nearest to a peak of the integrand.

    Replicates are then as skewed as single values, however large n is.
    """

    shape: float
    """The A for which the largest of n values grows like n^A."""
    share: float
    """About how much of a replicate's variance comes from its most extreme value."""


def has_unknown_tails(f: Integrand) -> bool:
    """Whether theory offers nothing better to hold an estimate against."""
    return f.mean is None and f.variance is None


def extremes_of(values: Floats) -> Floats:
    """The largest distances of these values from a typical one, in no order."""
    flat = values.reshape(-1)
    # An odd step keeps the sample from lining up with the strata of a net in base 2.
    sample = np.sort(flat[:: len(flat) // _CENTRE_SAMPLE | 1])
    return _largest_distances(flat, sample[len(sample) // 2])


def merged(extremes: Floats, more: Floats) -> Floats:
    """The largest of both, in decreasing order."""
    return np.sort(np.concatenate([extremes, more]))[::-1][:_KEPT]


def is_heavy(extremes: Floats, count: int) -> bool:
    """Whether the `merged` extremes of `count` values suggest an infinite variance."""
    top = _top(extremes, count)
    if len(top) < _FEWEST_KEPT or top[0] / _TOP_RATIO < top[_TOP - 1]:
        return False  # Too few to tell, or bounded, as behind a jump.
    # Hill's estimate is also large for a light tail that starts at 0, such as a rare payoff.
    # That from probability-weighted moments of the excesses is noisier, but has no such fault.
    excesses = (top[:-1] - top[-1]) / top[0]
    weighted = np.mean(excesses * np.linspace(0, 1, len(excesses)))
    by_moments = 2 - excesses.mean() / (excesses.mean() - 2 * weighted)
    limit = _HILL_LIMIT + _DEPTH_ALLOWANCE * len(top) / count
    return bool(_hill(top) > limit and by_moments > _MOMENT_NOISE / np.sqrt(len(top)))


def peak_in(extremes: Floats, n: int, replicates: Floats) -> Peak | None:
    """The peak, if there is one, that these `merged` extremes show in means of n values."""
    count = n * len(replicates)
    top, spread = _top(extremes, count), float(deviation(replicates))
    if len(top) < _FEWEST_KEPT or not spread:
        return None
    farthest = top[: len(replicates) + 1]  # About one for each replicate.
    pull = min(float((farthest[:-1] - farthest[-1]).mean()) / n / spread, 1.0)
    shape = _hill(top) - _DEPTH_ALLOWANCE * len(top) / count
    return Peak(shape, pull**2) if pull >= _LEAST_PULL and shape >= _FAINTEST else None


def _top(extremes: Floats, count: int) -> Floats:
    return np.asarray(extremes[extremes > 0][: count // _VALUES_FOR_EACH_KEPT])


def _hill(top: Floats) -> float:
    return float(np.log(top[:-1]).mean() - np.log(top[-1]))


@kernel
def _largest_distances(values: Floats, centre: float) -> Floats:
    heap, least = np.zeros(_KEPT), 0.0
    for k in range(len(values)):
        distance = abs(values[k] - centre)
        if distance > least:  # It replaces the root of the heap, and sinks to its place.
            place, child = 0, 1
            while child < _KEPT:
                if child + 1 < _KEPT and heap[child + 1] < heap[child]:
                    child += 1
                if heap[child] >= distance:
                    break
                heap[place], place, child = heap[child], child, 2 * child + 1
            heap[place] = distance
            least = heap[0]
    return heap
