"""Failure codes such as -9999, found by their distance from the other outputs."""

from collections.abc import Sequence
from math import isfinite
from numbers import Real
from typing import Any, Literal, NamedTuple

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import Message, QMCError, quote
from qmc.core.scaling import unit_of

FailureCode = float | Sequence[float] | Literal["auto"] | None

_MOST_CODES, _FEWEST_CONTINUOUS, _FEWEST_NEIGHBOURS, _FEWEST_RUNS = 4, 10, 5, 12
# The least gaps, as multiples of the range of the other outputs.
_FAR_FOR_ZERO, _FAR_FOR_ANY, _FAR_FOR_LEVELS = 4, 10, 50


class Failures(NamedTuple):
    codes: tuple[float, ...] = ()
    """The values to leave out."""
    note: str | None = None
    finding: str | None = None
    """A message, if codes were found that the user did not name."""
    suspicion: str | None = None
    """A message about a value that may be a code, but is kept."""


class _Extreme(NamedTuple):
    value: float
    runs: int
    is_code: bool
    """Otherwise it is only suspect."""


def failures_in(y: Floats, named: FailureCode) -> Failures:
    """The codes that are `named`, or for "auto" those that the outputs show."""
    y = y[~np.isnan(y)]
    if not (isinstance(named, str) and named == "auto"):
        return _as_named(y, _checked(named))
    found, suspicion = list[_Extreme](), None
    while len(found) < _MOST_CODES and (extreme := _far_extreme(y)):
        if not extreme.is_code:
            suspicion = Message(
                f"The output is {extreme.value:.10g} in {extreme.runs:,} of the runs, far from all "
                "others, and is used as it stands.",
                "If that marks a failure, name it as the failure code; if not, set the code to "
                "none.",
                kind="guess",
            )
            break
        found.append(extreme)
        y = y[y != extreme.value]
    if not found:
        return Failures(suspicion=suspicion)
    where = " and ".join(f"{each.value:.10g} in {each.runs:,} runs" for each in found)
    finding = Message(
        f"The output is {where}, far from all others. That is taken to mark a failure, and those "
        "runs are left out.",
        "If they are true results, set the failure code to none.",
        kind="guess",
    )
    return Failures(tuple(each.value for each in found), None, finding, suspicion)


def parse_failure_code(text: str) -> FailureCode:
    """From a flag or a box: auto, none, or numbers parted by commas."""
    word = text.strip().lower().replace("−", "-")
    if word in {"", "auto", "none"}:
        return None if word == "none" else "auto"
    try:
        return _checked([float(part) for part in word.split(",")])
    except ValueError:
        raise QMCError(
            f"The failure code is {quote(text)}.",
            "Give a number, numbers parted by commas, none or auto.",
        ) from None


def _checked(named: Any) -> list[float]:
    is_list = isinstance(named, list | tuple) or (isinstance(named, np.ndarray) and named.ndim > 0)
    codes = [] if named is None else [*named] if is_list else [named]
    if not all(isinstance(c, Real) and not isinstance(c, bool) and isfinite(c) for c in codes):
        raise QMCError(
            'failure_code must be a finite number, a list of them, None or "auto", but is '
            f"{named!r}."
        )
    return [float(code) for code in codes]


def _as_named(y: Floats, codes: list[float]) -> Failures:
    if not codes:
        return Failures()
    # A code that passed through single precision has lost its last digits.
    is_code = np.any([np.abs(y - code) <= 1e-7 * abs(code) for code in codes], axis=0)
    shown = " or ".join(f"{code:.10g}" for code in codes)
    note = f"An output of {shown} marks a failure, in {is_code.sum():,} of the runs."
    return Failures(tuple(np.unique(y[is_code]).tolist()), note)


def _far_extreme(y: Floats) -> _Extreme | None:
    """The smallest or the largest output, if it stands apart from the others."""
    values, counts = np.unique(y, return_counts=True)
    if len(y) < _FEWEST_RUNS or len(values) < 3:
        return None
    ends = [_judged(values[::step], counts[::step]) for step in (1, -1)]
    return max(filter(None, ends), key=lambda end: end.is_code, default=None)


def _judged(values: Floats, counts: Ints) -> _Extreme | None:
    """Whether the first of the sorted, distinct `values` is a code, a suspect or neither."""
    code, runs, rest = float(values[0]), int(counts[0]), values[1:]
    if len(rest) > _FEWEST_CONTINUOUS and counts[-1] > 1:
        rest = rest[:-1]  # The other end may be a code as well.
    unit = unit_of(values)
    distances = np.abs(rest / unit - code / unit)
    gap, span = distances[0], distances[-1] - distances[0]
    has_own_sign = bool(code and (np.sign(rest) != np.sign(code)).all())
    if len(rest) < _FEWEST_CONTINUOUS:  # Indicators and classes have gaps by nature.
        is_far = gap > _FAR_FOR_LEVELS * span
        return _Extreme(code, runs, runs > 1 and has_own_sign and code < 0) if is_far else None

    near = max(_FEWEST_NEIGHBOURS, len(rest) // 10)
    edge = distances[near] - gap  # A long tail has wide gaps of its own.
    # Inert inputs and repeated rows repeat every output alike, and a true one is seldom whole.
    is_whole = code.is_integer()
    if runs == 1 or not (is_whole or runs > counts[1 : near + 1].max()):
        looks_typed = is_whole and (has_own_sign or (rest % 1).any())
        is_code, is_suspect = False, gap > span * (1 if looks_typed else _FAR_FOR_ANY)
    elif code == 0:  # Payoffs and losses are often truly nothing.
        is_code, is_suspect = gap > _FAR_FOR_ZERO * span, gap > _FAR_FOR_ZERO / 2 * span
    else:
        # A sign that no other output has is evidence too, so a smaller gap will do.
        is_apart = gap > 2.5 * (distances[_FEWEST_NEIGHBOURS] - gap)
        is_code = gap > max(span, 2 * edge) or (has_own_sign and is_apart)
        is_suspect = gap > min(span, 2 * edge) or (has_own_sign and is_whole and code < 0)
    return _Extreme(code, runs, bool(is_code)) if is_code or is_suspect else None
