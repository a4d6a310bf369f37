"""Argument checks. Each returns the value in its plain Python or NumPy form."""

import math
from collections.abc import Collection, Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError


def whole(name: str, value: Any, low: int = 1, high: int | None = None) -> int:
    """A whole number from `low` to `high`. A float such as 1e6 will do if it is whole."""
    if type(value) is int and low <= value <= (value if high is None else high):
        return value  # A study can have thousands of sizes, and the checks below are slow.
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if is_whole and not isinstance(value, bool):
        number = int(value)
        if low <= number and (high is None or number <= high):
            return number
    span = f"of at least {low:,}" if high is None else f"from {low:,} to {high:,}"
    raise QMCError(f"{name} must be a whole number {span}, but is {value!r}.")


def real(name: str, value: Any, *, above: float = -math.inf, below: float = math.inf) -> float:
    """A finite number strictly between `above` and `below`."""
    if isinstance(value, Real) and not isinstance(value, bool) and above < float(value) < below:
        return float(value)
    bounds = [f" above {above:g}"] * math.isfinite(above) + [f" below {below:g}"] * math.isfinite(
        below
    )
    raise QMCError(f"{name} must be a finite number{' and'.join(bounds)}, but is {value!r}.")


def listed(name: str, values: Any) -> list[Any]:
    """The entries of a sequence that has at least one."""
    is_sequence = isinstance(values, Iterable) and not isinstance(values, str | bytes)
    entries = list(values) if is_sequence and getattr(values, "shape", None) != () else []
    if not entries:
        raise QMCError(f"{name} must be a list with at least one entry, but is {values!r}.")
    return entries


def one_of(name: str, value: Any, options: Collection[str]) -> str:
    if isinstance(value, str) and value in options:
        return value
    raise QMCError(f"{name} must be one of {', '.join(map(repr, options))}, but is {value!r}.")


def coordinates(dims: Iterable[int] | None, d: int, name: str = "dims") -> Ints:
    """The chosen coordinates of a d-dimensional point, or all of them."""
    if dims is None:
        return np.arange(d, dtype=np.int64)
    entry = f"Each entry of {name} (coordinates count from 0)"
    return np.array([whole(entry, j, 0, d - 1) for j in listed(name, dims)], dtype=np.int64)


def check_subset(u: Iterable[int], d: int) -> tuple[int, ...]:
    """The inputs, in the order given."""
    subset = tuple(coordinates(listed("A subset of inputs", u), d, "a subset").tolist())
    if len(set(subset)) < len(subset):
        raise QMCError(f"A subset names each input once, but this one is {subset}.")
    return subset


def unit_points(x: ArrayLike, name: str = "x") -> Floats:
    """An (n, d) array of points in the closed unit cube."""
    try:
        points = np.asarray(x, dtype=np.float64)
    except (TypeError, ValueError):
        raise QMCError(
            f"{name} must be an (n, d) array of numbers. "
            "To get one from a sampler, call its points(n)."
        ) from None
    if points.ndim != 2 or points.size == 0:
        raise QMCError(
            f"{name} must have one row a point and one column a coordinate, but has shape "
            f"{points.shape}. For points on a line, pass {name}[:, None]."
        )
    if not (points.min() >= 0 and points.max() <= 1):
        row, column = np.argwhere(~((points >= 0) & (points <= 1)))[0]
        raise QMCError(
            f"{name}[{row}, {column}] is {points[row, column]}, which is not in [0, 1]. "
            "Rescale the points to the unit cube, and drop any that are missing."
        )
    return points
