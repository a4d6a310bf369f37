"""The mean of an integrand over each replicate, at several sizes."""

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.progress import stage
from qmc.integrands.base import Integrand
from qmc.integration.chunks import over_chunks, values_by_replicate
from qmc.samplers.base import Sampler


def replicate_means(
    f: Integrand,
    s: Sampler,
    sizes: Sequence[int],
    replicates: int,
    key: int,
    executor: Executor | None = None,
) -> Floats:
    """Entry [r, k] is the mean of f over sizes[k] points of replicate r. Sizes must increase.

    A sequence is walked once, whatever the number of sizes. A deterministic rule has one row.
    """
    replicates = replicates if s.randomized else 1

    def prefix_means(ends: Ints) -> Floats:
        # Compensated sums: a high-order rule can be accurate to the last bits of a long total.
        totals, lost = np.zeros((2, replicates, len(ends)))
        work, n = partial(_stretch_sums, f, ends), int(ends[-1])
        chunks = over_chunks(work, s, n, replicates, key, threads=f.thread_safe, executor=executor)
        for own, (low, sums) in chunks:
            part = own, slice(low, low + sums.shape[1])
            added = totals[part] + sums
            lost[part] += sums - (added - totals[part])
            totals[part] = added
        return np.asarray((totals + lost).cumsum(axis=1) / ends)

    if s.extensible:
        return prefix_means(np.array(sizes))
    means = np.empty((replicates, len(sizes)))
    for k, n in enumerate(sizes):
        with stage(k, sizes):
            means[:, k] = prefix_means(np.array([n]))[:, 0]
    return means


def _stretch_sums(f: Integrand, ends: Ints, first: int, x: Floats) -> tuple[int, Floats]:
    """The sums of f between consecutive sizes, and the number of the first such stretch."""
    low, high = np.searchsorted(ends, [first, first + len(x) - 1], side="right")
    cuts = np.append(0, ends[low:high] - first)
    return int(low), np.add.reduceat(values_by_replicate(f, x), cuts, axis=1)
