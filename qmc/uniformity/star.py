"""The star discrepancy and its worst box."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.core.compiled import summing_kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order

_STEPS_PER_TASK = 2**24


@dataclass(frozen=True)
class StarDiscrepancy:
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


def star_discrepancy(x: ArrayLike) -> StarDiscrepancy:
    """D* = sup |δ(a)| over all boxes [0, a) in the cube (Owen (15.2)), exactly, for d ≤ 2.

    A box with too many points attains the supremum only in the limit, as it shrinks onto the
    points on its far faces, so it is reported as closed. The plane takes O(n²) time.

    >>> qmc.star_discrepancy(qmc.Hammersley(2).points(32)).value
    0.09765625
    """
    points = unit_points(x)
    n, d = points.shape
    if d > 2:
        raise QMCError(
            f"The star discrepancy is computed for one or two coordinates, but x has {d}. "
            "Pass two columns, or use an L2 kind such as discrepancy(x, 'centered')."
        )
    points = points[(points < 1).all(axis=1)]  # No box [0, a) reaches a coordinate of 1.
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
