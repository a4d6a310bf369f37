"""The star discrepancy and its worst box."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points, whole
from qmc.core.compiled import summing_kernel
from qmc.core.keys import Seed, key_from
from qmc.core.threads import in_order
from qmc.uniformity.discrepancies.critical_boxes import enumeration_work, worst_corners
from qmc.uniformity.discrepancies.threshold_accepting import bad_corners

STAR_BUDGET = 2**31
CURVE_BUDGET = 2**28  # For each of the many values along a curve.
_STEPS_PER_TASK = 2**24


@dataclass(frozen=True)
class StarDiscrepancy:
    """The largest imbalance of a box anchored at the origin, and that box."""

    value: float
    corner: tuple[float, ...]
    """The far corner of the worst box."""
    closed: bool
    """True if the box holds too many points, counting those on its far faces; else too few."""
    count: int
    """The number of points in the worst box."""
    exact: bool = True
    """False where the value is only a lower bound."""

    def __float__(self) -> float:
        return self.value


def star_discrepancy(x: ArrayLike, *, budget: int = STAR_BUDGET, rng: Seed = 0) -> StarDiscrepancy:
    """D* = sup |δ(a)| over all boxes [0, a) in the cube (Owen (15.2)), with its worst box.

    Boxes are half-open, so a point with a coordinate of 1 lies in none. A box with too many points
    attains the supremum only in the limit, as it shrinks onto the points on its far faces, so it is
    reported as closed.

    Parameters
    ----------
    x : array_like
        Points in the unit cube, with shape (n, d).
    budget : int, optional
        The result is exact for d ≤ 2, in O(n²) time, and beyond that while the binomial coefficient
        C(n + d, d) is within this: by default, up to n = 2342 for d = 3, 473 for d = 4 and 188 for
        d = 5. Past it, threshold accepting gives a lower bound.
    rng : int or Generator, optional
        The seed of that search.

    Returns
    -------
    StarDiscrepancy
        The `value`, whether it is `exact`, and the worst box's `corner`, `closed` and `count`.

    Examples
    --------
    >>> qmc.star_discrepancy(qmc.Hammersley(2).points(32)).value
    0.09765625
    """
    points, budget, key = unit_points(x), whole("budget", budget, 0), key_from(rng)
    n, d = points.shape
    points = points[(points < 1).all(axis=1)]  # No box [0, a) reaches a coordinate of 1.
    if d > 2:
        exact = enumeration_work(n, d) <= budget
        boxes = worst_corners(points, n) if exact else bad_corners(points, n, key)
        found = (
            _discrepancy_at_corner(points, n, corner, closed, exact) for corner, closed in boxes
        )
        return max(found, key=lambda box: box.value)
    if d == 1:
        return _worst_height(1.0, np.sort(points[:, 0]), np.sort(points[:, 0]), n, ())

    xs, ys = np.array(points[np.argsort(points[:, 0])].T, order="C")
    widths = np.append(np.unique(xs), 1.0)
    step = max(1, _STEPS_PER_TASK // n)

    def sweep(first: int) -> Floats:
        passed = int(np.searchsorted(xs, widths[first]))
        heights = np.concatenate([np.sort(ys[:passed]), ys[passed:]])
        return _sweep(xs, heights, passed, widths[first : first + step], n)

    worst = np.concatenate(list(in_order(sweep, range(0, len(widths), step))))
    width = float(widths[worst.argmax()])
    return _worst_height(width, np.sort(ys[xs < width]), np.sort(ys[xs <= width]), n, (width,))


def _discrepancy_at_corner(
    points: Floats, n: int, corner: Floats, closed: bool, exact: bool
) -> StarDiscrepancy:
    count = int((points <= corner if closed else points < corner).all(axis=1).sum())
    delta = count / n - float(corner.prod())
    return StarDiscrepancy(
        delta if closed else -delta, tuple(corner.tolist()), closed, count, exact
    )


def _worst_height(
    width: float, inside: Floats, touching: Floats, n: int, sides: tuple[float, ...]
) -> StarDiscrepancy:
    """The worst box of one width, from the sorted heights strictly within it and up to it."""
    tops = np.append(inside, 1.0)
    deficits = width * tops - np.arange(len(tops)) / n
    excesses = np.arange(1, len(touching) + 1) / n - width * touching
    if len(excesses) and excesses.max() >= deficits.max():
        k = int(excesses.argmax())
        return StarDiscrepancy(float(excesses[k]), (*sides, float(touching[k])), True, k + 1)
    k = int(deficits.argmax())
    return StarDiscrepancy(float(deficits[k]), (*sides, float(tops[k])), False, k)


@summing_kernel
def _sweep(xs: Floats, heights: Floats, passed: int, widths: Floats, n: int) -> Floats:
    """The worst |δ| for each width. The first `passed` heights are sorted, and stay so."""
    worst = np.empty(len(widths))
    shares = np.arange(len(xs) + 1) / n
    for w, width in enumerate(widths):
        largest = width - shares[passed]
        for k in range(passed):
            gap = width * heights[k] - shares[k]
            largest = gap if gap > largest else largest
        while passed < len(xs) and xs[passed] == width:
            height, k = heights[passed], passed
            while k > 0 and heights[k - 1] > height:
                heights[k] = heights[k - 1]
                k -= 1
            heights[k] = height
            passed += 1
        for k in range(passed):
            gap = shares[k + 1] - width * heights[k]
            largest = gap if gap > largest else largest
        worst[w] = largest
    return worst
