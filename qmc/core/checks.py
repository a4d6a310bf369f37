"""Argument checks. Each returns the value in its plain Python or NumPy form."""

import math
from collections.abc import Collection, Iterable, Mapping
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
    limits = {"above": above, "below": below}
    bounds = [f" {side} {limit:g}" for side, limit in limits.items() if math.isfinite(limit)]
    raise QMCError(f"{name} must be a finite number{' and'.join(bounds)}, but is {value!r}.")


def listed(name: str, values: Any) -> list[Any]:
    """The entries of a sequence that has at least one, where the place of a number matters."""
    refuse_masks(name, values)
    if isinstance(values, Mapping) or hasattr(values, "columns"):
        raise QMCError(
            f"{name} must be a list, but is a {type(values).__name__}, which would be read by its "
            "keys.",
            "Pass its values as a list, in the order that you mean.",
        )
    is_sequence = isinstance(values, Iterable) and not isinstance(values, str | bytes | bytearray)
    entries = list(values) if is_sequence and getattr(values, "shape", None) != () else []
    if not entries:
        raise QMCError(f"{name} must be a list with at least one entry, but is {values!r}.")
    if isinstance(values, set | frozenset) and isinstance(entries[0], Real):
        raise QMCError(
            f"{name} must be a list, but is a set, which has no order and merges equal numbers.",
            "Write it in square brackets.",
        )
    return entries


def members(name: str, values: Any) -> list[Any]:
    """As `listed`, where a set of numbers makes sense too. It is taken in increasing order."""
    if isinstance(values, set | frozenset) and all(isinstance(each, Real) for each in values):
        values = sorted(values)
    return listed(name, values)


def float_array(name: str, values: Any, wanted: str = "an array of numbers") -> Floats:
    """An array of any shape. What NumPy would drop on the way, such as a mask, is refused."""
    refuse_masks(name, values)
    try:
        given = np.asarray(values)
        if given.dtype.kind not in "cmM":  # Complex numbers, durations and dates.
            return given.astype(np.float64, copy=False)
        found = f"holds {given.dtype} values. Convert them to real numbers first"
    except (TypeError, ValueError):
        found = f"this {type(values).__name__} cannot be read as one"
        if hasattr(values, "points"):
            found += ". To get one from a sampler, call its points(n)"
        else:
            found += ". Pass a NumPy array, or lists of numbers that are equally long"
    raise QMCError(f"{name} must be {wanted}, but {found}.")


def refuse_masks(name: str, values: Any) -> None:
    if count := _masked_count(values):
        raise QMCError(
            f"{name} has masked entries ({count:,}), and the numbers under a mask would be used "
            "like any others.",
            "Drop them, as np.ma.compress_rows does for points, or fill them in.",
        )


def _masked_count(values: Any) -> int:
    if isinstance(values, list | tuple):
        return sum(_masked_count(each) for each in values if not isinstance(each, int | float))
    return int(np.count_nonzero(values.mask)) if isinstance(values, np.ma.MaskedArray) else 0


def one_of(name: str, value: Any, options: Collection[str]) -> str:
    if isinstance(value, str) and value in options:
        return value
    raise QMCError(f"{name} must be one of {', '.join(map(repr, options))}, but is {value!r}.")


def coordinates(dims: Iterable[int] | None, d: int, name: str = "dims") -> Ints:
    """The chosen coordinates of a d-dimensional point, or all of them."""
    if dims is None:
        return np.arange(d, dtype=np.int64)
    entry = f"Each entry of {name} (coordinates count from 0)"
    return np.array([whole(entry, j, 0, d - 1) for j in members(name, dims)], dtype=np.int64)


def check_subset(u: Iterable[int], d: int) -> tuple[int, ...]:
    """The inputs, in the order given."""
    subset = tuple(coordinates(members("A subset of inputs", u), d, "a subset").tolist())
    if len(set(subset)) < len(subset):
        raise QMCError(f"A subset names each input once, but this one is {subset}.")
    return subset


def unit_points(x: ArrayLike, name: str = "x") -> Floats:
    """An (n, d) array of points in the closed unit cube."""
    points = float_array(name, x, "an (n, d) array of numbers")
    if points.ndim != 2 or points.size == 0:
        raise QMCError(
            f"{name} must have one row a point and one column a coordinate, but has shape "
            f"{points.shape}.",
            f"For points on a line, pass {name}[:, None].",
        )
    if not (points.min() >= 0 and points.max() <= 1):
        row, column = np.argwhere(~((points >= 0) & (points <= 1)))[0]
        raise QMCError(
            f"{name}[{row}, {column}] is {points[row, column]}, which is not in [0, 1].",
            "Rescale the points to the unit cube, and drop any that are missing.",
        )
    return points
