"""Sample means of an integrand, a chunk at a time, so that memory does not grow with n."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import TypeVar

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates
from qmc.core.keys import subkey
from qmc.core.progress import stage
from qmc.core.threads import WORKERS, in_order
from qmc.integrands.base import Integrand
from qmc.samplers.base import Fill, Request, Sampler, rows_per_block

Result = TypeVar("Result")

_VALUES_WORTH_A_THREAD = 2**13


def over_chunks(
    work: Callable[[int, Floats], Result],
    s: Sampler,
    n: int,
    replicates: int,
    key: int,
    *,
    threads: bool,
    start: int = 0,
) -> Iterator[tuple[int, Result]]:
    """Yield (replicate, work(first index, points)) for each chunk of each replicate, in order."""
    rows, dims = rows_per_block(s.d), coordinates(None, s.d)
    chunks = -(-(n - start) // rows)

    @lru_cache(maxsize=2 * WORKERS)
    def prepared(replicate: int) -> Fill:
        return s.prepare(Request(n, subkey(key, replicate), dims))

    def run(task: int) -> tuple[int, Result]:
        replicate, first = task // chunks, start + task % chunks * rows
        x = np.empty((min(rows, n - first), s.d))
        prepared(replicate)(first, x)
        return replicate, work(first, x)

    threads = threads and n * s.d >= _VALUES_WORTH_A_THREAD
    return in_order(run, range(replicates * chunks), threads=threads)


def replicate_means(
    f: Integrand, s: Sampler, sizes: Sequence[int], replicates: int, key: int
) -> Floats:
    """Entry [r, k] is the mean of f over sizes[k] points of replicate r. Sizes must increase.

    A sequence is walked once, whatever the number of sizes. A deterministic rule has one row.
    """
    replicates = replicates if s.randomized else 1
    if s.extensible:
        return _prefix_means(f, s, sizes, replicates, key)
    means = np.empty((replicates, len(sizes)))
    for k, n in enumerate(sizes):
        with stage(k, sizes):
            means[:, k] = _prefix_means(f, s, [n], replicates, key)[:, 0]
    return means


def _prefix_means(
    f: Integrand, s: Sampler, sizes: Sequence[int], replicates: int, key: int
) -> Floats:
    ends = np.array(sizes)

    def stretch_sums(first: int, x: Floats) -> tuple[int, Floats]:
        """The sums of f between consecutive sizes, and the number of the first such stretch."""
        low, high = np.searchsorted(ends, [first, first + len(x) - 1], side="right")
        return int(low), np.add.reduceat(f.finite_values(x), np.append(0, ends[low:high] - first))

    # Compensated sums: a high-order rule can be accurate to the last bits of a long total.
    totals, lost = np.zeros((2, replicates, len(ends)))
    chunks = over_chunks(stretch_sums, s, sizes[-1], replicates, key, threads=f.thread_safe)
    for replicate, (low, sums) in chunks:
        part = replicate, slice(low, low + len(sums))
        added = totals[part] + sums
        lost[part] += sums - (added - totals[part])
        totals[part] = added
    return np.asarray((totals + lost).cumsum(axis=1) / ends)
