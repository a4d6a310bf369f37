"""Sequences from algebraic curves with many points (Owen §15.7, Table 15.3).

A curve of genus g over GF(2) with d + 1 rational points gives a (g, d)-sequence. One point is where
functions are expanded in a series, and each of the others makes a coordinate: row j of its matrix
is the series of a function with a pole of order j there. Besides that, poles are allowed only on a
fixed divisor D of degree 2g - 1. The g functions with no others are used to clear g coefficients,
which are left out. If m - g rows were dependent in m columns, their sum would have more zeros than
poles, and no function has.

Both curves here are y² + y = r(x), whose points come in pairs (x, y) and (x, y + 1).
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.samplers.base import MAX_POINTS, check_dimension
from qmc.samplers.nets.digits import BITS
from qmc.samplers.nets.laurent import ONE, Z, coefficient, inverse, small_root, times, valuation
from qmc.samplers.nets.matrix_digits import index_length
from qmc.samplers.nets.net import Net
from qmc.samplers.nets.niederreiter import Niederreiter

MOST_D, _MOST_ON_A_LINE = 5, 3


@value
class NiederreiterXing(Net):
    """A (t, d)-sequence in base 2 with t = 0, 0, 1, 1, 2 for d = 1 … 5; Sobol's has 0, 0, 1, 3, 5.

    For d = 4 the curve is y² + y = x³ + x, and for d = 5 it is y² + y = (x² + x) / (x³ + x + 1). Up
    to d = 3 a line does as well, which gives `Niederreiter(d)`. The whole is better than Sobol's
    sequence, but its parts need not be: even one coordinate can have t above 0. For a larger d,
    `qmc.read_sampler` reads the matrices from a file.

    >>> [qmc.t_value(qmc.samplers.NiederreiterXing(d), 12) for d in (4, 5)]
    [1, 2]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))
        if self.d > MOST_D:
            raise QMCError(
                f"Niederreiter-Xing sequences are built for d up to {MOST_D}, but d is {self.d}.",
                "For more, read their generating matrices from a file with qmc.read_sampler.",
                kind="limit",
            )

    @property
    def base(self) -> int:
        return 2

    @property
    def genus(self) -> int:
        return max(0, self.d - _MOST_ON_A_LINE)

    def columns(self, m: int, dims: Ints) -> Ints:
        if not self.genus:
            return Niederreiter(self.d).columns(m, dims)
        return _columns(self.genus)[:m, dims]


@dataclass(frozen=True)
class _Curve:
    r: Callable[[int], int]
    x: int
    """As a series at the point of expansion, like `y` and `cleared`."""
    y: int
    cleared: tuple[int, ...]
    """The functions with poles on D alone, by rising valuation."""
    lowest: int
    """The least valuation that a row can have."""
    points: tuple[tuple[int | None, int], ...]
    """Those of the coordinates, as (x, y). None is x = ∞."""


_FINITE_POINTS = (0, 0), (1, 0), (0, 1), (1, 1)


def _elliptic_curve() -> _Curve:
    """Expanded at its one point at infinity, in z = x/y. That point is also D."""
    w, last = 0, None  # w = 1/y, and the curve is w = z³ + (z + 1) w².
    while w != last:
        w, last = times(times(Z, Z), Z) ^ times(Z ^ ONE, times(w, w)), w
    y = inverse(w)
    return _Curve(lambda x: times(times(x, x), x) ^ x, times(Z, y), y, (ONE,), -1, _FINITE_POINTS)


def _curve_of_genus_two() -> _Curve:
    """Expanded at (∞, 0), in z = 1/x. D is the pole of y, over x³ + x + 1 = 0."""

    def r(x: int) -> int:
        square = times(x, x)
        return times(square ^ x, inverse(times(square, x) ^ x ^ ONE))

    x = inverse(Z)
    y = small_root(r(x))
    return _Curve(r, x, y, (ONE, y), 0, (*_FINITE_POINTS, (None, 1)))


@cache
def _columns(genus: int) -> Ints:
    curve = _elliptic_curve() if genus == 1 else _curve_of_genus_two()
    gaps = [valuation(each) for each in curve.cleared]
    last = curve.lowest + index_length(MAX_POINTS, 2) + genus
    powers = [power for power in range(curve.lowest, last) if power not in gaps]
    words = np.zeros((len(powers), len(curve.points)), dtype=np.int64)
    for j, point in enumerate(curve.points):
        for row, function in enumerate(_with_rising_poles(curve, *point)):
            for gap, each in zip(gaps, curve.cleared, strict=True):
                function ^= each * coefficient(function, gap)
            words[:, j] |= np.array([coefficient(function, k) for k in powers]) << (BITS - 1 - row)
    return words


def _with_rising_poles(curve: _Curve, x: int | None, y: int) -> list[int]:
    """Functions with poles of order 1, 2, … at (x, y), and none at its twin (x, y + 1).

    With u = 0 at both, take from y the first j terms of its series in u at the twin, and divide by
    u^j. At the twin that cancels. At the point itself, y is larger by 1, which leaves 1/u^j.
    """
    if x is None:
        over_u, x_in_u = curve.x, inverse(Z)
    else:
        over_u, x_in_u = inverse(curve.x ^ x * ONE), Z ^ x * ONE
    at_twin, function, found = small_root(curve.r(x_in_u)) ^ (1 - y) * ONE, curve.y, []
    for j in range(BITS):
        function = times(function ^ coefficient(at_twin, j) * ONE, over_u)
        found.append(function)
    return found
