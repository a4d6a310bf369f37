"""The extreme discrepancy: the worst of all boxes, anchored or not (Owen (15.3))."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order

MOST_PLANE_POINTS = 4096


@dataclass(frozen=True)
class ExtremeDiscrepancy:
    """The largest imbalance of any box, anchored or not, and that box."""

    value: float
    low: tuple[float, ...]
    high: tuple[float, ...]
    closed: bool
    """True if the box holds too many points, counting those on its faces; else too few inside."""


def extreme_discrepancy(x: ArrayLike) -> ExtremeDiscrepancy:
    """The exact value and its box, for d ≤ 2. The plane takes O(n³) time.

    Boxes are half-open, so a point with a coordinate of 1 lies in none.

    >>> qmc.uniformity.extreme_discrepancy(qmc.Grid(1).points(4)).value
    0.25
    """
    points = unit_points(x)
    n, d = points.shape
    if d > 2 or (d == 2 and n > MOST_PLANE_POINTS):
        raise QMCError(
            f"The extreme discrepancy is computed on a line, or for up to {MOST_PLANE_POINTS:,} "
            f"points in the plane, but x has shape {points.shape}.",
            "Use star_discrepancy: the extreme one is from 1 to 2^d times that.",
            kind="limit",
        )
    points = points[(points < 1).all(axis=1)]  # No box [a, b) reaches a coordinate of 1.
    xs, ys = np.array(points[np.argsort(points[:, -1])][:, [0, -1]].T, order="C")
    if d == 1:
        found = [(*_worst_stretch(ys, n, 1.0, closed), closed) for closed in (True, False)]
        value, low, high, closed = max(found)
        return ExtremeDiscrepancy(value, (low,), (high,), closed)
    edges = np.unique(np.append(xs, [0, 1]))
    value, left, bottom, right, top, closed = max(
        in_order(lambda k: _worst_from(xs, ys, edges[k:], n), range(len(edges)))
    )
    return ExtremeDiscrepancy(value, (left, bottom), (right, top), closed)


@kernel
def _worst_from(
    xs: Floats, ys: Floats, edges: Floats, n: int
) -> tuple[float, float, float, float, float, bool]:
    """The worst box whose left side is edges[0]. The points are in order of y."""
    left, best = edges[0], (-1.0, 0.0, 0.0, 0.0, 0.0, True)
    beyond_x, beyond_y, heights = xs[xs >= left], ys[xs >= left], np.empty(len(xs))
    for right in edges:
        for closed in (True, False):
            kept = 0
            for a in range(len(beyond_x)):
                heights[kept] = beyond_y[a]
                kept += beyond_x[a] <= right if closed else left < beyond_x[a] < right
            value, bottom, top = _worst_stretch(heights[:kept], n, right - left, closed)
            if value > best[0]:
                best = (value, left, bottom, right, top, closed)
    return best


@kernel
def _worst_stretch(
    heights: Floats, n: int, width: float, closed: bool
) -> tuple[float, float, float]:
    """The largest excess, or deficit, between two sorted heights: a largest-rise problem."""
    best = (-1.0, 0.0, 0.0)
    lowest, lowest_at = (np.inf, 0.0) if closed else (1 / n, 0.0)
    for k in range(len(heights) + (not closed)):
        height = heights[k] if k < len(heights) else 1.0
        level = k * (1 / n) - width * height if closed else width * height - k * (1 / n)
        if closed and level < lowest:
            lowest, lowest_at = level, height
        if level - lowest + 1 / n > best[0]:
            best = (level - lowest + 1 / n, lowest_at, height)
        if level < lowest:
            lowest, lowest_at = level, height
    return best
