"""What a long computation tells whoever waits for it, without an argument on every function."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

Listener = Callable[[float], None]


class Watcher(NamedTuple):
    progress: Listener | None = None
    warning: Callable[[str], None] | None = None
    """Takes the place of Python's warnings, which one thread cannot catch for itself alone."""
    pulse: Callable[[], None] | None = None
    """Is called within a slow piece of work, and may stop it by raising."""


_NOBODY = Watcher()
_watcher = ContextVar("qmc_progress", default=_NOBODY)


def watcher() -> Watcher:
    return _watcher.get()


@contextmanager
def watched_by(new: Watcher) -> Iterator[None]:
    token = _watcher.set(new)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def on_progress(listener: Listener | None) -> Iterator[None]:
    """Within a `with` block, report the progress of long work.

    Parameters
    ----------
    listener : callable or None
        Is called with the fraction done, between pieces of work and on the calling thread. An
        exception that it raises stops the work. None reports to nobody.

    Returns
    -------
    context manager
        For the `with` statement.
    """
    with watched_by(watcher()._replace(progress=listener)):
        yield


def report(fraction: float) -> None:
    if (listener := watcher().progress) is not None:
        listener(fraction)


def pulse() -> None:
    if (listener := watcher().pulse) is not None:
        listener()


@contextmanager
def stage(index: int, costs: Sequence[float]) -> Iterator[None]:
    """Count the block as step `index` of a job whose steps have these relative costs."""
    outer = watcher().progress
    if outer is None:
        yield
        return
    before, total = sum(costs[:index]), sum(costs)
    with on_progress(lambda fraction: outer((before + fraction * costs[index]) / total)):
        yield
