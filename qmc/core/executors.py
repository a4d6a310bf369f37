"""Work sent to a caller's own executor: processes, or a cluster."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future
from contextlib import closing
from pickle import PicklingError
from typing import Any, TypeVar

from qmc.core.errors import QMCError
from qmc.core.progress import report
from qmc.core.threads import serial_blas, submitted

Task = TypeVar("Task")
Result = TypeVar("Result")

_FEWEST_PARCELS, _LARGEST_PARCEL, _PARCELS_AHEAD = 64, 256, 1024


def check_executor(executor: Any) -> Executor | None:
    if executor is None or isinstance(executor, Executor):
        return executor
    remedy = "For Dask, pass client.get_executor()." if hasattr(executor, "get_executor") else ""
    raise QMCError(
        "executor must be a concurrent.futures.Executor, such as ProcessPoolExecutor(), or None, "
        f"but is a {type(executor).__name__}.",
        remedy,
    )


def in_order_on(
    executor: Executor, work: Callable[[Task], Result], tasks: Sequence[Task]
) -> Iterator[Result]:
    """As `threads.in_order`. Tasks travel in parcels, but each has its own result.

    So the caller adds up the same numbers in the same order as it would locally.
    """
    size = max(1, min(_LARGEST_PARCEL, len(tasks) // _FEWEST_PARCELS))
    starts = range(0, len(tasks), size)

    def submit(start: int) -> Future[list[Result]]:
        return executor.submit(_run_parcel, work, tasks[start : start + size])

    try:
        with closing(submitted(submit, starts, _PARCELS_AHEAD)) as parcels:
            for done, parcel in enumerate(parcels, 1):
                results = parcel.result()
                report(done / len(starts))
                yield from results
    except (PicklingError, AttributeError, TypeError) as problem:
        if not any(word in str(problem) for word in ("pickle", "serialize", "local object")):
            raise
        raise QMCError(
            f"The executor could not send the integrand or the sampler to its workers: {problem}.",
            "Define your function at the top level of a module, and not as a lambda.",
        ) from problem


def _run_parcel(work: Callable[[Task], Result], tasks: Sequence[Task]) -> list[Result]:
    with serial_blas:
        return [work(task) for task in tasks]
