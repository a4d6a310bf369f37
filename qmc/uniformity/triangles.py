"""Basu and Owen's points in a triangle, made with no map from the square, and their measure."""

import math

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from, subkey, uniforms
from qmc.samplers.base import Request, generate
from qmc.samplers.nets.digits import BITS
from qmc.samplers.nets.van_der_corput import VanDerCorput
from qmc.samplers.randomizations.nested_scramble import NestedScramble

EQUILATERAL = (0, 0), (1, 0), (0.5, 0.75**0.5)
_MOST_POINTS, _MOST_MEASURED = 2**22, 2**12
_ANGLE = 3 * math.pi / 8  # Its tangent, 1 + √2, is as badly approximable as a lattice needs.
_OUTSIDE = 1e-9


def triangle_van_der_corput(
    n: int, corners: ArrayLike = EQUILATERAL, *, randomized: bool = False, rng: Seed = None
) -> Floats:
    """The first n points of a sequence. The first 4^k are the centres of 4^k equal triangles.

    Each base-4 digit of the index, the lowest first, picks a quarter of what is left: 0 the middle
    one, and 1, 2, 3 those at the corners. If `randomized`, the bits get a nested scramble, which
    makes each point uniform and keeps one in each triangle.

    >>> (6 * qmc.uniformity.triangle_van_der_corput(3, [(0, 0), (1, 0), (0, 1)])).round().tolist()
    [[2.0, 2.0], [1.0, 1.0], [4.0, 1.0]]
    """
    n, triangle = whole("n", n, 1, _MOST_POINTS), _checked(corners)
    if randomized:
        line = generate(NestedScramble(VanDerCorput()), Request(n, key_from(rng), np.arange(1)))
        words, shifts = (line[:, 0] * 2**BITS).astype(np.int64), range(BITS - 2, -1, -2)
    else:
        words, shifts = np.arange(n), range(0, n.bit_length(), 2)
    # A quarter's centre is half way to its corner. The middle one is turned over.
    steps = np.vstack([np.zeros(3), np.eye(3) - 1 / 3])
    shares, scale = np.full((n, 3), 1 / 3), np.ones(n)
    for shift in shifts:
        digits, scale = words >> shift & 3, scale / 2
        shares += scale[:, None] * steps[digits]
        scale[digits == 0] *= -1
    return np.asarray(shares @ triangle)


def triangle_lattice(
    n: int, corners: ArrayLike = EQUILATERAL, *, randomized: bool = False, rng: Seed = None
) -> Floats:
    """About n points: those of a square grid, turned by 3π/8, that fall in a right triangle.

    A linear map takes them to the `corners`. Their discrepancy is O(log(n) / n), the best rate
    there is. If `randomized`, the grid is shifted, and a sum over the points divided by n, not by
    their number, is unbiased.

    >>> len(qmc.uniformity.triangle_lattice(1000))
    1001
    """
    n, triangle = whole("n", n, 1, _MOST_POINTS), _checked(corners)
    spacing = 1 / math.sqrt(2 * n)
    steps = np.arange(-math.ceil(1 / spacing) - 1, math.ceil(1 / spacing) + 1.0)
    key = np.array(subkey(key_from(rng), 0), np.uint64)
    shift = uniforms(key, np.arange(2)) if randomized else np.zeros(2)
    grid = np.add.outer(steps + shift[0], 1j * (steps + shift[1])).ravel()
    turned = grid * spacing * np.exp(1j * _ANGLE)
    shares = np.column_stack([1 - turned.real - turned.imag, turned.real, turned.imag])
    return np.asarray(shares[(shares >= 0).all(axis=1)] @ triangle)


def triangle_discrepancy(points: ArrayLike, corners: ArrayLike = EQUILATERAL) -> float:
    """The worst gap between share of points and share of area, over parallelograms at a corner.

    Their sides run along those of the triangle, and only the part inside it counts. It is exact.

    >>> round(9 * qmc.uniformity.triangle_discrepancy(qmc.uniformity.triangle_van_der_corput(1)), 9)
    7.0
    """
    shares, worst = _shares(points, _checked(corners)), 0.0
    for pair in (0, 1), (1, 2), (2, 0):
        (a, across), (b, up) = (np.unique(shares[:, j], return_inverse=True) for j in pair)
        entries = np.zeros((len(a) + 1, len(b) + 1))
        np.add.at(entries, (across + 1, up + 1), 1)
        held = entries.cumsum(axis=0).cumsum(axis=1) / len(shares)
        a, b = np.append(a, 1), np.append(b, 1)
        area = 2 * np.outer(a, b) - np.maximum(np.add.outer(a, b) - 1, 0) ** 2
        worst = max(worst, (area - held).max(), (held[1:, 1:] - area[:-1, :-1]).max())
    return float(worst)


def _checked(corners: ArrayLike) -> Floats:
    triangle = float_array("corners", corners, "three points")
    is_three = triangle.ndim == 2 and len(triangle) == 3 and np.isfinite(triangle).all()
    if not is_three or np.linalg.matrix_rank(triangle[1:] - triangle[0]) < 2:
        raise QMCError(f"corners must be three points not on one line, but is {corners!r}.")
    return triangle


def _shares(points: ArrayLike, triangle: Floats) -> Floats:
    """The weight of each corner in each point."""
    x = float_array("points", points, "an array with one row a point")
    if x.ndim != 2 or x.shape[1] != triangle.shape[1] or not 0 < len(x) <= _MOST_MEASURED:
        raise QMCError(
            f"points must have from 1 to {_MOST_MEASURED:,} rows and {triangle.shape[1]} columns, "
            f"like the corners, but has shape {x.shape}."
        )
    sides = triangle[1:] - triangle[0]
    along = (x - triangle[0]) @ np.linalg.pinv(sides)
    shares = np.column_stack([1 - along.sum(axis=1), along])
    is_in_plane = np.abs(shares @ triangle - x).max(axis=1) <= _OUTSIDE * np.abs(triangle).max()
    if not (is_inside := is_in_plane & (shares >= -_OUTSIDE).all(axis=1)).all():
        raise QMCError(
            f"Point {is_inside.argmin()} is not in the triangle.",
            "Pass the corners that it was made for.",
        )
    return np.asarray(shares.clip(0, 1))
