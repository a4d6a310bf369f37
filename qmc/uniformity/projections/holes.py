"""The grid on which a pair of coordinates leaves most boxes empty, and whether that is chance."""

import math
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qmc.core.arrays import Floats, Ints
from qmc.core.compiled import kernel
from qmc.samplers.sizes import powers
from qmc.uniformity.discrepancies.local import cell_numbers

_POINTS_TO_A_BOX = 3.5  # Just under 4, so that 1,000 points get the grids of 1,024.
_VISIBLE, _FALSE_ALARMS = 0.2, 0.003
_VISIBLE_IF_THIN = 0.4  # A net misses half of these boxes or none. A fair lattice misses some.

_THINNEST = 0.5  # Times the points' spacing, 1/√n. Thinner boxes fit between rows of even points.

Shape = tuple[int, int]


class Holes(NamedTuple):
    """One entry a pair."""

    grid: Ints
    empty: Floats
    are_marked: NDArray[np.bool_]
    is_full: NDArray[np.bool_]
    """Whether every box of every grid holds a point, even those too thin to see."""


class HoleFinder:
    """Looks at grids of about n/4 boxes: a square one, and those of elementary intervals."""

    def __init__(self, points: Floats) -> None:
        self._points, n = points, len(points)
        most = int(n / _POINTS_TO_A_BOX)
        self._grids: list[Shape] = [(max(1, math.isqrt(n // 4)),) * 2]
        self._coarser: list[Shape] = []
        for base in _bases(n):
            sides = powers(base, most)
            shapes = sorted(product(sides[1:], sides[1:]), key=sum)  # The squarest first.
            self._grids += [shape for shape in shapes if math.prod(shape) == sides[-1]]
            self._coarser += [shape for shape in shapes if math.prod(shape) < sides[-1]]
        self._boxes, chance = np.prod(self._grids, axis=1), _FALSE_ALARMS / len(self._grids)
        self._telling = [
            _telling_count(boxes, n, _VISIBLE_IF_THIN if k else _VISIBLE, chance)
            for k, boxes in enumerate(self._boxes.tolist())
        ]
        self._are_visible = np.max(self._grids, axis=1) * _THINNEST <= math.sqrt(n)
        self._sides = np.unique(self._grids)
        self._cells = np.empty((points.shape[1], len(self._sides), n), np.int32)
        for k, side in enumerate(self._sides):
            self._cells[:, k] = cell_numbers(points, side).T

    def emptiest(self, pairs: Ints) -> Holes:
        """Of the grids whose holes are marked or, if there are none, of all."""
        places = np.searchsorted(self._sides, self._grids)
        counts = _empty_boxes(self._cells, self._sides, places, pairs)
        is_full, counts = counts.sum(axis=1) == 0, counts * self._are_visible
        shares, are_marked = counts / self._boxes, counts >= self._telling
        best, each = (shares + are_marked).argmax(axis=1), np.arange(len(pairs))
        return Holes(
            np.array(self._grids)[best], shares[each, best], are_marked[each, best], is_full
        )

    def coarser(self, pair: Ints, empty: float) -> Shape | None:
        """The grid with the fewest boxes, of those coarser ones on which this share is empty."""
        for shape in sorted(self._coarser, key=math.prod):
            cells, boxes = cell_numbers(self._points[:, pair], np.array(shape)), math.prod(shape)
            filled = np.count_nonzero(np.bincount(cells[:, 0] * shape[1] + cells[:, 1]))
            if (boxes - filled) / boxes == empty:
                return shape
        return None


def _bases(n: int) -> list[int]:
    """2, and the odd prime of which n is a power, if there is one."""
    factor = next((p for p in range(2, math.isqrt(n) + 1) if n % p == 0), 2)
    return [2, factor] if factor > 2 and n in powers(factor, n) else [2]


def _telling_count(boxes: int, n: int, visible: float, chance: float) -> int:
    """The fewest empty boxes that are a visible share, and that random points seldom leave."""
    for empty in range(math.ceil(visible * boxes), boxes):
        # The chance is at most the sum, over each choice of so many boxes, that all miss them.
        choices = math.lgamma(boxes + 1) - math.lgamma(empty + 1) - math.lgamma(boxes - empty + 1)
        if choices + n * math.log(1 - empty / boxes) <= math.log(chance):
            return empty
    return boxes


@kernel
def _empty_boxes(cells: NDArray[np.int32], sides: Ints, grids: Ints, pairs: Ints) -> Ints:
    """A count for each pair and each grid, which is given by two places in `sides`."""
    counts = np.empty((len(pairs), len(grids)), np.int64)
    for pair in range(len(pairs)):
        for grid in range(len(grids)):
            across, up = grids[grid, 0], grids[grid, 1]
            xs, ys, height = cells[pairs[pair, 0], across], cells[pairs[pair, 1], up], sides[up]
            is_empty = np.ones(sides[across] * height, np.uint8)
            for a in range(len(xs)):
                is_empty[np.uint64(xs[a] * height + ys[a])] = 0
            counts[pair, grid] = is_empty.sum()
    return counts
