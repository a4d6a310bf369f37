"""Elementary intervals, by counting the points in them (Owen §15.7)."""

import math
from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import unit_points, whole
from qmc.core.errors import QMCError
from qmc.core.progress import report
from qmc.samplers.sizes import powers, recommend
from qmc.uniformity.discrepancies.local import box_counts, cell_numbers

MOST_COUNTING = 2**32
_LEAST_COST_OF_A_SHAPE = 2**11
_POINTS_TO_A_CELL = 8  # Enough that random points rarely leave a cell empty or doubly full.


def t_by_counting(x: ArrayLike, base: int = 2, *, budget: int = MOST_COUNTING) -> int:
    """The least t for which any base^m points are a (t, m, d)-net in this base.

    >>> qmc.uniformity.t_by_counting(qmc.Faure(3).points(27), 3)
    0
    """
    points, base = unit_points(x), whole("base", base, 2)
    n, d = points.shape
    m = _digits_of(n, base)
    finest = cell_numbers(points, np.array(n)).T
    work = 0
    for strength in range(1, m + 1):
        for cells in cells_of_every_shape(finest, base, m, strength):
            if np.bincount(cells).max() * base**strength != n:
                return m - strength + 1
            work += max(n, _LEAST_COST_OF_A_SHAPE)
            if work > budget:
                raise QMCError(
                    f"t is at most {m - strength + 1}, but {d:,} dimensions have too many shapes "
                    "of box to count any further.",
                    "Pass fewer columns, or use qmc.t_value on a net.",
                    kind="limit",
                )
        report(strength / m)
    return 0


def balanced_shapes(x: ArrayLike, base: int = 2) -> np.ndarray:
    """For base^m plane points: entry [k, l] says if all base^k × base^l boxes have equal counts.

    >>> qmc.uniformity.balanced_shapes(qmc.Sobol(2).points(2)).tolist()
    [[True, True], [True, False]]
    """
    points, base = plane_points(x), whole("base", base, 2)
    m = _digits_of(len(points), base)
    balanced = np.zeros((m + 1, m + 1), dtype=bool)
    for across in range(m + 1):
        for up in range(m + 1 - across):
            balanced[across, up] = np.ptp(box_counts(points, (base**across, base**up))) == 0
    return balanced


def telling_counts(x: ArrayLike, base: int | None = None) -> Ints:
    """The counts of plane points on the grid that best shows what is wrong with them.

    For base^m points those are the largest elementary intervals that are out of balance, as nearly
    square as may be. Otherwise, or if none is, they are squares that should hold about 8 points.

    >>> qmc.uniformity.telling_counts(
    ...     qmc.Sobol(40, "bratley-fox").points(1024, dims=(25, 30)), 2
    ... ).size
    8
    """
    points = plane_points(x)
    if base is not None and len(points) in powers(whole("base", base, 2), len(points)):
        balanced = balanced_shapes(points, base)
        shapes = [(k + j, abs(k - j), k, j) for k, j in np.argwhere(~balanced).tolist()]
        if shapes and min(shapes)[0] < len(balanced):
            return box_counts(points, [base**k for k in min(shapes)[2:]])
        most = max(1, len(points) // _POINTS_TO_A_CELL)
        return box_counts(points, [powers(base, math.isqrt(most))[-1]] * 2)
    return box_counts(points, [max(1, math.isqrt(len(points) // _POINTS_TO_A_CELL))] * 2)


def plane_points(x: ArrayLike) -> Floats:
    points = unit_points(x)
    if points.shape[1] != 2:
        raise QMCError(f"x must have two columns, but has {points.shape[1]}.", "Pass x[:, [i, j]].")
    return points


def _digits_of(n: int, base: int) -> int:
    sizes = powers(base, n * base)
    if n not in sizes:
        raise QMCError(
            f"A net in base {base} has a power of {base} points, not {n}.",
            recommend(n, sizes),
            kind="size",
        )
    return sizes.index(n)


def cells_of_every_shape(
    finest: Ints, base: int, m: int, digits: int, first: int = 0, cells: Ints | int = 0
) -> Iterator[Ints]:
    """Each point's cell number, for each way to spend `digits` on coordinates from `first` on."""
    for j in range(first, len(finest)):
        for k in range(1, digits + 1):
            if k < digits and j + 1 == len(finest):
                continue
            refined = cells * base**k + finest[j] // base ** (m - k)
            if k == digits:
                yield refined
            else:
                yield from cells_of_every_shape(finest, base, m, digits - k, j + 1, refined)
