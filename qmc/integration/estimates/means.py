"""The mean of an integrand over each replicate, at several sizes."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError
from qmc.core.progress import stage
from qmc.integrands.base import Integrand
from qmc.integration.estimates.chunks import over_chunks, values_by_replicate
from qmc.integration.estimates.tails import (
    NO_EXTREMES,
    Peak,
    extremes_of,
    has_unknown_tails,
    is_heavy,
    merged,
    peak_in,
)
from qmc.samplers.base import Sampler

_GLIMPSE = 32
_LARGEST_SUM = 1e307


@dataclass(frozen=True, eq=False)
class Means:
    table: Floats
    """Entry [r, k] is the mean of f over the k-th size's points of replicate r."""
    magnitude: float
    """The usual size of a value of f, which can be far more than that of its mean."""
    has_heavy_tail: bool
    """Whether the values at the largest size were seen to have a tail of infinite variance."""
    peak: Peak | None
    """The peak of f that dominates the error at the largest size, if one was found."""


def replicate_means(
    f: Integrand,
    s: Sampler,
    sizes: Sequence[int],
    replicates: int,
    key: int,
    executor: Executor | None = None,
    *,
    check_tails: bool = False,
) -> Means:
    """The mean of f over each replicate at each size. Sizes must increase.

    A sequence is walked once, whatever the number of sizes. A deterministic rule has one row.
    """
    replicates, magnitude = replicates if s.randomized else 1, 0.0
    check_tails, extremes = check_tails and replicates > 1 and f.variance is None, NO_EXTREMES

    def prefix_means(ends: Ints) -> Floats:
        nonlocal magnitude, extremes
        # Compensated sums: a high-order rule can be accurate to the last bits of a long total.
        totals, lost = np.zeros((2, replicates, len(ends)))
        n = int(ends[-1])
        work = partial(_stretch_sums, f, ends, check_tails and n == sizes[-1])
        chunks = over_chunks(work, s, n, replicates, key, threads=f.thread_safe, executor=executor)
        for own, (low, sums, size, farthest) in chunks:
            part = own, slice(low, low + sums.shape[1])
            added = totals[part] + sums
            lost[part] += sums - (added - totals[part])
            totals[part] = added
            magnitude = max(magnitude, size)
            if len(farthest):
                extremes = merged(extremes, farthest)
        return np.asarray((totals + lost).cumsum(axis=1) / ends)

    if s.extensible:
        means = prefix_means(np.array(sizes))
    else:
        means = np.empty((replicates, len(sizes)))
        for k, n in enumerate(sizes):
            with stage(k, sizes):
                means[:, k] = prefix_means(np.array([n]))[:, 0]
    if not check_tails:
        return Means(means, magnitude, False, None)
    has_heavy_tail = has_unknown_tails(f) and is_heavy(extremes, replicates * sizes[-1])
    return Means(means, magnitude, has_heavy_tail, peak_in(extremes, sizes[-1], means[:, -1]))


def _stretch_sums(
    f: Integrand, ends: Ints, check_tails: bool, first: int, x: Floats
) -> tuple[int, Floats, float, Floats]:
    """Sum f over a chunk, in stretches that are cut at the sizes `ends`.

    Returns the index of the first stretch, the sums, and f's magnitude and extremes.
    """
    low, high = np.searchsorted(ends, [first, first + len(x) - 1], side="right")
    cuts = np.append(0, ends[low:high] - first)
    values = values_by_replicate(f, x)
    magnitude = magnitude_of(values, int(ends[-1]))
    extremes = extremes_of(values) if check_tails else NO_EXTREMES
    return int(low), np.add.reduceat(values, cuts, axis=1), magnitude, extremes


def magnitude_of(values: Floats, n: int) -> float:
    """The usual size of these values, one row a replicate, of which n are to be added up."""
    glimpse = values[:_GLIMPSE, :_GLIMPSE]
    magnitude = float(np.abs(glimpse / glimpse.size).sum())
    if magnitude * max(n, _GLIMPSE) > _LARGEST_SUM:
        raise QMCError(
            f"The values of the integrand are about {magnitude:.1g}, too large to add up in "
            "floating point.",
            "Divide it by a constant, and multiply the result.",
            kind="precision",
        )
    return magnitude
