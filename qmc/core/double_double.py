"""About 32 digits from pairs of floats (high, low), for sums whose terms almost cancel."""

from fractions import Fraction

from qmc.core.compiled import kernel

_SPLITTER = 2.0**27 + 1


def split(value: Fraction) -> tuple[float, float]:
    return float(value), float(value - Fraction(float(value)))


@kernel
def add(a: float, a_low: float, b: float, b_low: float) -> tuple[float, float]:
    total = a + b
    part = total - a
    error = (a - (total - part)) + (b - part) + (a_low + b_low)
    high = total + error
    return high, error - (high - total)


@kernel
def multiply(a: float, a_low: float, b: float, b_low: float) -> tuple[float, float]:
    # Dekker's product: halves of 26 bits multiply without rounding.
    a_top, b_top = _SPLITTER * a - (_SPLITTER * a - a), _SPLITTER * b - (_SPLITTER * b - b)
    a_rest, b_rest, product = a - a_top, b - b_top, a * b
    error = ((a_top * b_top - product) + a_top * b_rest + a_rest * b_top) + a_rest * b_rest
    error += a * b_low + a_low * b
    high = product + error
    return high, error - (high - product)
