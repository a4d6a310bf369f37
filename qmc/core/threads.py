"""One thread pool for all compiled work."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from itertools import islice
from typing import TypeVar

from qmc.core.progress import on_progress, report

Task = TypeVar("Task")
Result = TypeVar("Result")

_THREAD_PREFIX = "qmc-worker"
WORKERS = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool() -> ThreadPoolExecutor:
    return ThreadPoolExecutor(WORKERS, thread_name_prefix=_THREAD_PREFIX)


if hasattr(os, "register_at_fork"):  # A forked child inherits the pool but not its threads.
    os.register_at_fork(after_in_child=_pool.cache_clear)


def in_order(
    work: Callable[[Task], Result], tasks: Sequence[Task], *, threads: bool = True
) -> Iterator[Result]:
    """Yield `work(task)` for each task in turn, using every core and reporting progress.

    Only a few tasks are queued at a time. That bounds memory, lets callers share the pool fairly,
    and means that abandoned work stops at once.
    """
    # A worker that waited for its own pool could deadlock it.
    nested = threading.current_thread().name.startswith(_THREAD_PREFIX)
    if nested or not threads or WORKERS == 1 or len(tasks) < 2:
        for done, task in enumerate(tasks, 1):
            with on_progress(None):
                result = work(task)
            report(done / len(tasks))
            yield result
        return

    waiting = iter(tasks)
    queued: deque[Future[Result]] = deque()
    try:
        for done in range(1, len(tasks) + 1):
            room = 2 * WORKERS - len(queued)
            queued.extend(_pool().submit(work, task) for task in islice(waiting, room))
            result = queued.popleft().result()
            report(done / len(tasks))
            yield result
    finally:
        for future in queued:
            future.cancel()


def run_all(work: Callable[[Task], object], tasks: Sequence[Task]) -> None:
    """Run tasks that write their own output."""
    deque(in_order(work, tasks), maxlen=0)
