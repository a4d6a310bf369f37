"""Progress reports from long computations, without an extra argument on every function."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

Listener = Callable[[float], None]

_listener: ContextVar[Listener | None] = ContextVar("qmc_progress", default=None)


@contextmanager
def on_progress(listener: Listener | None) -> Iterator[None]:
    """Within the block, call `listener` with the fraction done between pieces of work.

    It is called on the calling thread. An exception that it raises stops the work.
    """
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def report(fraction: float) -> None:
    listener = _listener.get()
    if listener is not None:
        listener(fraction)


@contextmanager
def stage(index: int, costs: Sequence[float]) -> Iterator[None]:
    """Count the block as step `index` of a job whose steps have these relative costs."""
    outer = _listener.get()
    if outer is None:
        yield
        return
    before, total = sum(costs[:index]), sum(costs)
    with on_progress(lambda fraction: outer((before + fraction * costs[index]) / total)):
        yield
