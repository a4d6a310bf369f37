"""Replicates cut into chunks, so that memory does not grow with n and every core has work."""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from typing import Generic, TypeVar

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.executors import in_order_on
from qmc.core.keys import subkeys
from qmc.core.threads import WORKERS, in_order
from qmc.integrands.base import Integrand
from qmc.samplers.base import Sampler, rows_per_block
from qmc.samplers.replicates import Replicates, prepare_replicates

Result = TypeVar("Result")

_VALUES_WORTH_A_THREAD = 2**14


def over_chunks(
    work: Callable[[int, Floats], Result],
    s: Sampler,
    n: int,
    replicates: int,
    key: int,
    *,
    threads: bool,
    start: int = 0,
    executor: Executor | None = None,
) -> Iterator[tuple[slice, Result]]:
    """Yield (replicates, work(first, x)) for each chunk in order; x[i, r] is a point of the r-th.

    A chunk is a stretch of one long replicate, or the whole of several short ones. The cuts depend
    on the arguments alone, so every way of running gives the same sums. For an `executor`, `work`
    must pickle.
    """
    rows, points = rows_per_block(s.d), n - start
    fewest_groups = 2 if points * replicates * s.d >= _VALUES_WORTH_A_THREAD else 1
    together = max(1, min(rows // points, -(-replicates // fewest_groups)))
    chunks = _Chunks(work, s, n, replicates, key, range(start, n, rows), together)
    tasks = range(-(-replicates // together) * len(chunks.firsts))
    if executor:
        return in_order_on(executor, chunks, tasks)
    return in_order(chunks, tasks, threads=threads)


def values_by_replicate(f: Integrand, x: Floats) -> Floats:
    """f on a chunk, one row a replicate."""
    return by_replicate(f.finite_values(x.reshape(-1, x.shape[2])), x)


def by_replicate(values: Floats, x: Floats) -> Floats:
    """A value for each point of a chunk, as contiguous rows: NumPy adds those up accurately."""
    return np.ascontiguousarray(values.reshape(x.shape[:2]).T)


@dataclass(frozen=True)
class _Chunks(Generic[Result]):
    work: Callable[[int, Floats], Result]
    s: Sampler
    n: int
    replicates: int
    key: int
    firsts: range
    together: int

    def __call__(self, task: int) -> tuple[slice, Result]:
        group, stretch = divmod(task, len(self.firsts))
        first, low = self.firsts[stretch], group * self.together
        high = min(low + self.together, self.replicates)
        x = self._prepared(low, high)(first, min(self.firsts.step, self.n - first))
        return slice(low, high), self.work(first, x)

    @cached_property
    def _prepared(self) -> Callable[[int, int], Replicates]:
        return lru_cache(2 * WORKERS)(partial(_prepare, self.s, self.n, self.key))


def _prepare(s: Sampler, n: int, key: int, low: int, high: int) -> Replicates:
    return prepare_replicates(s, n, subkeys(key, np.arange(low, high)))
