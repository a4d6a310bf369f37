"""A number that knows how well it is known, and how it was got."""

import math
from dataclasses import dataclass
from typing import Literal

from qmc.core.errors import QMCError

LEVEL = 0.95
Basis = Literal["exact", "estimated", "lower bound", "upper bound", "doubtful"]
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Quantity:
    """A number with its interval. Independent ones multiply and divide.

    `is_below` and `is_above` compare beyond noise.

    Parameters
    ----------
    value : float
        The number that was found.
    low, high : float
        The truth lies between these: for an estimate, about 95 times in 100.
    basis : {"exact", "estimated", "lower bound", "upper bound", "doubtful"}
        What the value rests on.

    Examples
    --------
    >>> gain = (qmc.Quantity.between(6, 5, 7) / qmc.Quantity.exact(2)) ** 2
    >>> round(gain.value), round(gain.low, 2), gain.basis, gain.is_above(1)
    (9, 6.25, 'estimated', True)
    """

    value: float
    low: float
    high: float
    basis: Basis

    @staticmethod
    def exact(value: float) -> "Quantity":
        """From a closed form or a complete computation: right up to rounding."""
        return Quantity(float(value), float(value), float(value), "exact")

    @staticmethod
    def between(value: float, low: float, high: float) -> "Quantity":
        return Quantity(float(value), float(min(low, value)), float(max(high, value)), "estimated")

    @staticmethod
    def around(value: float, half_width: float) -> "Quantity":
        return Quantity.between(value, value - half_width, value + half_width)

    @staticmethod
    def at_least(value: float) -> "Quantity":
        return Quantity(float(value), float(value), math.inf, "lower bound")

    @staticmethod
    def at_most(value: float) -> "Quantity":
        return Quantity(float(value), -math.inf, float(value), "upper bound")

    @staticmethod
    def doubtful(value: float) -> "Quantity":
        """What was seen, where there is a sign that the truth may be anywhere."""
        return Quantity(float(value), -math.inf, math.inf, "doubtful")

    @property
    def half_width(self) -> float:
        return (self.high - self.low) / 2

    def covers(self, truth: float) -> bool:
        return not (self.is_below(truth) or self.is_above(truth))

    def is_below(self, other: "Quantity | float") -> bool:
        """Beyond noise and rounding: the intervals do not even touch."""
        low = _quantity(other).low
        return self.high < low and not math.isclose(self.high, low, rel_tol=_ROUNDING)

    def is_above(self, other: "Quantity | float") -> bool:
        return _quantity(other).is_below(self)

    def __mul__(self, other: "Quantity | float") -> "Quantity":
        """Of independent quantities, neither negative. Their relative errors add in squares."""
        other = _quantity(other)
        value, bases = self.value * other.value, {self.basis, other.basis} - {"exact"}
        if not bases:
            return Quantity.exact(value)
        if len(bases) > 1 or "doubtful" in bases or not 0 < value < math.inf:
            return Quantity.doubtful(value)
        (down, up), (other_down, other_up) = self._reach_in_logs, other._reach_in_logs
        low = value * math.exp(-math.hypot(down, other_down))
        return Quantity(value, low, value * math.exp(math.hypot(up, other_up)), bases.pop())

    def __truediv__(self, other: "Quantity | float") -> "Quantity":
        return self * _quantity(other) ** -1

    def __pow__(self, power: float) -> "Quantity":
        if self.value < 0:
            raise QMCError(f"Powers and ratios are for sizes, but {self.value:g} is negative.")
        value, *ends = (_raised(each, power) for each in (self.value, self.low, self.high))
        if self.basis == "doubtful":
            return Quantity.doubtful(value)
        turned: dict[Basis, Basis] = {"lower bound": "upper bound", "upper bound": "lower bound"}
        basis = turned.get(self.basis, self.basis) if power < 0 else self.basis
        return Quantity(value, min(ends), max(ends), basis)

    @property
    def _reach_in_logs(self) -> tuple[float, float]:
        down = math.log(self.value / self.low) if self.low > 0 else math.inf
        return down, math.log(self.high / self.value)


def _quantity(given: "Quantity | float") -> Quantity:
    return given if isinstance(given, Quantity) else Quantity.exact(given)


def _raised(size: float, power: float) -> float:
    try:
        return float(max(size, 0.0) ** power)
    except (ZeroDivisionError, OverflowError):
        return math.inf
