"""The one thread on which a server runs the user's code, whichever visitor asks."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from queue import SimpleQueue
from typing import Any, TypeVar

from qmc.core.progress import pulse

T = TypeVar("T")

_SECONDS_BETWEEN_PULSES = 0.1
_alone = threading.RLock()
"""Held around all such code, since a notebook may render a view while its dashboard computes."""


class _Worker:
    """Unlike an executor's thread, it lets Python exit while a call hangs."""

    def __init__(self) -> None:
        self._jobs: SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = SimpleQueue()
        self._thread = threading.Thread(target=self._work, name="qmc-your-function", daemon=True)
        self._starting = threading.Lock()

    def submit(self, job: Callable[[], T]) -> Future[T]:
        with self._starting:
            if not self._thread.is_alive():
                self._thread.start()
        future = Future[T]()
        self._jobs.put((job, future))
        return future

    def _work(self) -> None:
        while True:
            job, future = self._jobs.get()
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(on_this_thread(job))
                except BaseException as problem:
                    future.set_exception(problem)


submit = _Worker().submit


def on_this_thread(job: Callable[[], T]) -> T:
    with _alone:
        return job()


def on_the_one_thread(job: Callable[[], T]) -> T:
    """The caller can be stopped while it waits, even if the job never ends."""
    future = submit(job)
    try:
        while not wait([future], _SECONDS_BETWEEN_PULSES).done:
            pulse()
    finally:
        future.cancel()
    return future.result()
