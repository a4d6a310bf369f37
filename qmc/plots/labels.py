"""Numbers and coordinates as they read on screen, in figures and in sentences alike."""

import html
import math
from collections.abc import Iterable, Sequence

from qmc.core.arrays import Mask

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LARGE_NAMES = {6: "million", 9: "billion", 12: "trillion"}


def subscript(whole: int) -> str:
    return str(whole).translate(_SUBSCRIPTS)


def coordinate(j: int) -> str:
    """The name of coordinate j. The library counts from 0 and the screen from 1."""
    return "x" + subscript(j + 1)


def given_name(j: int, names: Sequence[str]) -> str:
    """What a file calls coordinate j, if that says more than its number."""
    name = names[j] if j < len(names) else ""
    return "" if name.lower() == f"x{j + 1}" else name


def axis_title(j: int, names: Sequence[str] = ()) -> str:
    """As `coordinate`, in the markup of figures, and with any name that it has been given."""
    return f"x<sub>{j + 1}</sub> {html.escape(given_name(j, names), quote=False)}".strip()


def selected_count(selected: Mask) -> str:
    return f"{selected.sum():,} of {len(selected):,} selected"


def capitalized(text: str) -> str:
    return text[:1].upper() + text[1:]


def number(value: float, digits: int = 3, *, sign: bool = False) -> str:
    """`value` to so many significant digits, with a power of ten if it is very small or large."""
    if value == 0 or not math.isfinite(value):
        return "0" if value == 0 else "∞"
    mantissa, power = f"{abs(value):.{digits - 1}e}".split("e")
    exponent = int(power)
    if -4 <= exponent < max(6, digits):
        text = f"{float(f'{mantissa}e{power}'):,.{max(0, digits - 1 - exponent)}f}"
    else:
        text = f"{mantissa} × 10{str(exponent).translate(_SUPERSCRIPTS)}"
    return ("−" if value < 0 else "+" if sign else "") + text


def distinct_numbers(values: Iterable[float]) -> list[str]:
    """Labels for ticks, each right to a hundredth of the range of them all, with no idle zeros."""
    ticks = list(values)
    span = max(ticks) - min(ticks) or 1.0

    def label(tick: float) -> str:
        if abs(tick) < span / 1000:
            return "0"
        digits = next(k for k in range(1, 18) if abs(float(f"{tick:.{k}g}") - tick) <= span / 100)
        return number(tick, digits)

    return [label(tick) for tick in ticks]


def rough_count(value: float) -> str:
    """A count to two digits, in words where that is easier to say aloud."""
    if value < 99.5:
        return str(max(1, round(value)))
    rounded = float(f"{value:.1e}")
    for power, name in _LARGE_NAMES.items():
        if 10**power <= rounded < 10 ** (power + 3):
            return f"{rounded / 10**power:g} {name}"
    return number(rounded, 2)


def decimals(value: float, places: int = 2) -> str:
    return f"{value:z.{places}f}".replace("-", "−")


def percent(share: float) -> str:
    """A percentage to two digits. Near 100%, with enough decimals to show the gap."""
    if min(abs(share), abs(1 - share)) < 1e-12:
        return f"{round(share):.0%}"
    if not 0.99 < share < 1:
        return f"{number(100 * share, 2)}%"
    return f"{share:.{min(8, -1 - math.floor(math.log10(1 - share) + 1e-9))}%}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def with_uncertainty(value: float, half_width: float, digits: int = 2) -> str:
    """`value ± half_width`, both to the place at which the half-width has so many digits."""
    if not 0 < half_width < math.inf:
        return f"{value:.7g}".replace("-", "−")
    power = math.floor(math.log10(max(abs(value), half_width)))
    if not -4 <= power < 9:
        scaled = with_uncertainty(value / 10.0**power, half_width / 10.0**power, digits)
        return f"({scaled}) × 10{str(power).translate(_SUPERSCRIPTS)}"
    places = min(14 - power, digits - 1 - math.floor(math.log10(half_width)))
    upward = math.ceil(half_width * 10.0**places - 0.05) / 10.0**places
    texts = [f"{round(each, places):z,.{max(places, 0)}f}" for each in (value, upward)]
    return "\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}".join(texts).replace("-", "−")


def coordinate_list(dims: Iterable[int]) -> str:
    return f"({', '.join(map(coordinate, dims))})"


def combination(dims: Iterable[int], coefficients: Iterable[int]) -> str:
    """Such as x₄ + 2x₆ − x₁₀."""
    terms = [
        f"{'−' if c < 0 else '+'} {abs(c) if abs(c) != 1 else ''}{coordinate(j)}"
        for j, c in zip(dims, coefficients, strict=True)
    ]
    return " ".join(terms).removeprefix("+ ")


def vector(entries: Iterable[int]) -> str:
    return f"({', '.join(map(str, entries))})".replace("-", "−")


def in_base(digits: Iterable[int], base: int) -> str:
    """Digits written out, in brackets where one may take two characters."""
    return "".join(f"[{digit}]" if base > 10 else str(digit) for digit in digits)
