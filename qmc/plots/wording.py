"""Quantities as text for sentences and labels, with only the digits that are known."""

import math
from collections.abc import Mapping
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from typing import TypeVar

from qmc.core.quantity import Quantity
from qmc.plots.labels import decimals, number, percent, rough_count, with_uncertainty

T = TypeVar("T")

_NARROW = 0.15  # Past this share of the value, an interval is too lopsided for ±.
_LOPSIDED = 1.1  # A ± that is this many times the half-width would hide what is known.
_MOST_DIGITS = 10
_NO_WIDTH = 1e-10  # In per cent: what rounding alone leaves of an interval.


def known(quantity: Quantity, digits: int = 2) -> str:
    """The digits that are known, and at most so many: 0.0034, about 0.003, at least 0.0033."""
    value = quantity.value
    match quantity.basis:
        case "exact":
            return number(
                value, next(k for k in range(1, digits + 1) if _ends_at(value, k, digits))
            )
        case "lower bound":
            return f"at least {number(_rounded(value, digits, ROUND_FLOOR), digits)}"
        case "upper bound":
            return f"at most {number(_rounded(value, digits, ROUND_CEILING), digits)}"
        case "doubtful":
            return f"seemingly {number(value, 1)}"
    if quantity.covers(0) and quantity.half_width:
        return f"under {number(_rounded(max(quantity.high, -quantity.low), 1, ROUND_CEILING), 1)}"
    return f"about {number(value, _known_digits(quantity, digits))}"


def with_interval(quantity: Quantity, digits: int = 3) -> str:
    """268.075 ± 0.002, or 1,500 (790 to 2,900). What is not an estimate has so many digits."""
    value, low, high = quantity.value, quantity.low, quantity.high
    if quantity.basis != "estimated" or not math.isfinite(quantity.half_width):
        return known(quantity, digits)
    reach = max(value - low, high - value)
    if reach <= _NARROW * abs(value) or math.isclose(value - low, high - value, rel_tol=1e-3):
        return with_uncertainty(value, reach)
    return f"{number(value, 2)} ({_span(quantity)})"


def share(quantity: Quantity) -> str:
    """A part of a whole: 40%, 40 ± 3%, or 15% (7 to 26%). An estimate is kept within the whole."""
    if quantity.basis == "exact" and 0.99 < quantity.value < 1:
        return percent(quantity.value)  # It keeps 99.9% from reading as 100%.
    if quantity.basis != "estimated":
        digits = _digits_apart(quantity.value, 1) if 0.99 < quantity.value < 1 else 2
        return f"{known(quantity * 100, digits)}%"
    low, high = (100 * min(max(end, 0), 1) for end in (quantity.low, quantity.high))
    value = 100 * quantity.value
    if high - low < _NO_WIDTH:
        return f"about {percent(low / 100)}"
    if low == 0 or not low <= value < 100:
        return f"{_span(Quantity.between(low, low, high))}%"
    reach, half_width = max(value - low, high - value), (high - low) / 2
    digits = _informative_digits(reach)
    room = 0.75 * min(value, 100 - value)  # Rounding must not carry a ± out of the whole.
    if high < 100 and reach <= min(_LOPSIDED * half_width, room):
        return f"{with_uncertainty(value, reach, digits)}%"
    # The place at which the estimate can be told from each end.
    gap = min(value - low, high - value, low)
    places = max(0, -_place(max(gap, half_width / 10) * (1 + 1e-9)))
    ends = (_to_place(low, places, ROUND_FLOOR), _to_place(high, places, ROUND_CEILING))
    return f"{value:.{places}f}% ({ends[0]} to {100 if high == 100 else ends[1]}%)"


def slope(quantity: Quantity | None) -> str:
    """Such as "slope −1.5 ± 0.2", and nothing where there is none to fit."""
    if quantity is None:
        return ""
    if quantity.half_width < 0.005:
        return f"slope {decimals(quantity.value)}"
    return f"slope {with_uncertainty(quantity.value, quantity.half_width, 1)}"


def count(quantity: Quantity) -> str:
    """A number of points or of runs: 8,192, or 20 to 80 million."""
    if quantity.basis == "exact":
        value = quantity.value
        return f"{round(value):,}" if value < 1e5 else rough_count(value)
    if quantity.basis == "upper bound" and quantity.value >= 100:
        return f"at most {rough_count(_rounded(quantity.value, 2, ROUND_CEILING))}"
    if quantity.basis != "estimated" or not math.isfinite(quantity.high):
        return known(quantity)
    low, high = (rough_count(end) for end in _ends(quantity))
    amount, _, unit = low.partition(" ")
    return f"{amount if unit.isalpha() and high.endswith(unit) else low} to {high}"


def rough(quantity: Quantity) -> str:
    """As `count`, where there is no room for a range: 8,192, or ≈ 40 million."""
    if quantity.basis != "estimated":
        return count(quantity).replace("at most", "≤")
    return f"≈ {rough_count(float(f'{quantity.value:.{_known_digits(quantity, 2)}g}'))}"


def times(ratio: Quantity, more: str, less: str, alike: str) -> str:
    """A ratio, from whichever side makes it over 1, or `alike` if it may be 1.

    >>> times(Quantity.between(0.1, 0.05, 0.2), "{} as long", "{} as short", "")
    '5.0 to 20 times as short'
    """
    if ratio.covers(1):
        return alike
    phrase, factor = (more, ratio) if ratio.value > 1 else (less, ratio**-1)
    is_range = factor.basis == "estimated" and math.isfinite(factor.high)
    span = count if factor.low >= 100 else _span
    size = span(factor) if is_range else known(factor, _digits_apart(factor.value, 1))
    return phrase.format(f"{size} times")


def multiple(ratio: Quantity) -> str:
    """A ratio as the label of a bar: ≈ 0.4×, or ≈ 2 million×."""
    if ratio.basis == "doubtful":
        return "not to be trusted"
    text = rough(ratio) if ratio.value >= 10 else known(ratio).replace("about", "≈")
    return f"{text}×"


def winner(entries: Mapping[T, Quantity], *, largest: bool = False) -> T | None:
    """The one that is least, or `largest`, beyond noise. None if it cannot be told."""
    leaders = contenders(entries, largest=largest)
    return leaders[0] if len(leaders) == 1 else None


def contenders(entries: Mapping[T, Quantity], *, largest: bool = False) -> list[T]:
    """Those that no other clearly beats, in their given order."""
    beats = Quantity.is_above if largest else Quantity.is_below
    return [
        key for key, each in entries.items() if not any(beats(q, each) for q in entries.values())
    ]


def _ends_at(value: float, digits: int, most: int) -> bool:
    """Whether further digits would only be zeros, as in 1.000000."""
    return digits == most or math.isclose(float(f"{value:.{digits}g}"), value, rel_tol=1e-12)


def _known_digits(quantity: Quantity, most: int) -> int:
    """Down to the place of the half-width's first digit."""
    if not quantity.half_width:
        return most
    return min(max(_place(quantity.value) - _place(quantity.half_width) + 1, 1), most)


def _span(quantity: Quantity) -> str:
    """With more than two digits where two would make the range far wider."""
    digits = _digits_apart(quantity.low, quantity.high) if quantity.low else 2
    low, high = _ends(quantity, digits)
    return f"{number(low, digits)} to {number(high, 3 if high == 100 else digits)}"


def _ends(quantity: Quantity, digits: int = 2) -> tuple[float, float]:
    """Rounded outwards, or they would claim too much."""
    low, high = quantity.low, quantity.high
    return _rounded(low, digits, ROUND_FLOOR), _rounded(high, digits, ROUND_CEILING)


def _digits_apart(value: float, other: float) -> int:
    """The digits of a value down to the first of its distance from another, and two at least."""
    if not value or value == other:
        return 2
    return min(max(_place(value) - _place(value - other) + 1, 2), _MOST_DIGITS)


def _informative_digits(half_width: float) -> int:
    """One, unless rounding up to it could add half as much again, or would hide the units."""
    return 2 if half_width >= 10 or half_width < 2 * 10.0 ** _place(half_width) else 1


def _to_place(value: float, places: int, way: str) -> str:
    return f"{Decimal(f'{value:.12g}').quantize(Decimal(1).scaleb(-places), way):f}"


def _rounded(value: float, digits: int, way: str) -> float:
    return float(Context(digits, way).create_decimal(f"{value:.12g}"))


def _place(value: float) -> int:
    return math.floor(math.log10(abs(value))) if math.isfinite(value) else 400
