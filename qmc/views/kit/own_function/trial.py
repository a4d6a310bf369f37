"""Trying the user's function, to learn how it wants its points and how long it takes."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import quote
from qmc.views.kit.own_function.calls import Call, FunctionFailed

_SEED = 2**41
_CLOSE = 1e-5  # Single precision may round a row differently among others.
_SECONDS_TO_TIME, _MOST_SECONDS_TO_TIME = 0.02, 2
_MOST_ROWS, _MOST_COORDINATES = 2**12, 2**18


class Manner(NamedTuple):
    call: Call
    is_noisy: bool = False
    """Whether it gave two different values for one point."""
    mixes_rows: bool = False
    """Whether a row's value depends on the other rows."""


class Timing(NamedTuple):
    seconds: float
    """For one value, to one digit."""
    rows: int
    """How many rows it takes for the cost of the call itself not to matter."""


def trial_points(n: int, d: int) -> Floats:
    """Always the same ones, and well inside the cube."""
    return np.random.default_rng(_SEED).uniform(0.001, 0.999, (n, d))


def find_manner(fn: Callable[[Floats], Any], name: str, d: int, vectorized: bool | None) -> Manner:
    """How to call it, unless `vectorized` says so. It raises if no way gives any number."""
    # With as many rows as columns, x[0] * x[1] would seem to give a value for each row.
    x = trial_points(4 if d == 3 else 3, d)
    by_rows, by_point = Call(fn, name, True), Call(fn, name, False)
    if vectorized is None:
        together, each = _tried(by_rows, x), _first_success(by_point, x)
        if isinstance(together, FunctionFailed):
            vectorized = isinstance(each, FunctionFailed)
            row = _first_success(by_rows, x)
            if isinstance(each, FunctionFailed) and isinstance(row, FunctionFailed):
                raise _fails_both_ways(name, d, together, each)
        else:
            manner = _manner(by_rows, x, together)
            # As (x - x.mean()) @ w does, which was written for one point.
            if not manner.mixes_rows or isinstance(each, FunctionFailed):
                return manner
            vectorized = False
    call = by_rows if vectorized else by_point
    found = _tried(call, x)
    return Manner(call) if isinstance(found, FunctionFailed) else _manner(call, x, found)


def _manner(call: Call, x: Floats, together: Floats) -> Manner:
    if _differ(together[:1], _tried(call, x if call.vectorized else x[:1])):
        return Manner(call, is_noisy=True)
    if not call.vectorized:
        return Manner(call)
    alone = (_tried(call, x[k : k + 1]) for k in range(len(x)))
    return Manner(call, mixes_rows=any(_differ(together[k:], a) for k, a in enumerate(alone)))


def _differ(one: Floats, other: Floats | FunctionFailed) -> bool:
    """Whether their first values do."""
    if isinstance(other, FunctionFailed):
        return False
    return not np.isclose(one[0], other[0], _CLOSE, _CLOSE * np.abs(one).max(), equal_nan=True)


def _tried(call: Call, x: Floats) -> Floats | FunctionFailed:
    try:
        return call.numbers(x)
    except FunctionFailed as failure:
        return failure


def _first_success(call: Call, x: Floats) -> Floats | FunctionFailed:
    """The value of the first row that has one when it is given alone, or else the last failure."""
    for row in x:
        if not isinstance(found := _tried(call, row[None]), FunctionFailed):
            break
    return found


def _fails_both_ways(
    name: str, d: int, together: FunctionFailed, each: FunctionFailed
) -> FunctionFailed:
    subject = f"{quote(name)} "
    return FunctionFailed(
        f"{subject}cannot be used. Given an (n, {d}) array, it "
        f"{together.cause.removeprefix(subject)} Given one point, it "
        f"{each.cause.removeprefix(subject)}",
        f"It must take one of these, and give a real number for each point. Check that d is {d}.",
        kind=together.kind,
        point=together.point,
    )


def find_timing(call: Call, d: int) -> Timing:
    """Time ever larger batches, until the time grows with their size."""
    most, rows, before = max(16, min(_MOST_ROWS, _MOST_COORDINATES // d)), 1, math.inf
    while True:
        x = trial_points(rows, d)
        elapsed = _time(call, x)
        grows = elapsed > 2 * before or not call.vectorized
        if rows >= most or elapsed > (_SECONDS_TO_TIME if grows else _MOST_SECONDS_TO_TIME):
            break
        rows, before = 4 * rows, elapsed
    if elapsed < 10 * _SECONDS_TO_TIME:  # Something else may have had the processor.
        elapsed = min(elapsed, _time(call, x), _time(call, x))
    return Timing(float(f"{max(elapsed / rows, 1e-9):.0e}"), rows)


def _time(call: Call, x: Floats) -> float:
    """A point at which it fails is for the page to report."""
    start = time.perf_counter()
    with suppress(FunctionFailed):
        call.numbers(x)
    return time.perf_counter() - start
