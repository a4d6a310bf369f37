"""Regions that avoid a singularity, and whether f can be extended from them (Owen §17.12)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, one_of, whole
from qmc.core.errors import QMCError

Cells = NDArray[np.bool_]

REGIONS: dict[str, Callable[[Floats, Floats], Cells]] = {
    "hyperbola": lambda x, y: x * y >= 0.1,
    "disc": lambda x, y: np.hypot(x - 0.5, y - 0.5) <= 0.4,
    "strip": lambda x, y: abs(x + y - 1) >= 0.1,
}


@dataclass(frozen=True, eq=False)
class BoxReach:
    """The part of a region that boxes from an anchor reach without leaving it."""

    inside: Cells
    """Entry [i, j] is for the cell that is i-th across and j-th up."""
    reached: Cells
    """The cells whose whole box with the anchor lies inside."""
    anchor: tuple[float, float]

    @property
    def share(self) -> float:
        """That of the region's cells which are reached. If it is 1, the region is extensible."""
        return float(self.reached.sum() / self.inside.sum())


def box_reach(region: str, anchor: ArrayLike, side: int = 200) -> BoxReach:
    """The points x of a plane region that hold the box between x and the anchor, on a grid.

    `region` is "hyperbola" (x₁x₂ ≥ 0.1), "disc" (of radius 0.4, about the centre) or "strip" (the
    square without |x₁ + x₂ - 1| < 0.1).

    >>> (
    ...     qmc.uniformity.box_reach("hyperbola", (1, 1)).share,
    ...     round(qmc.uniformity.box_reach("strip", (1, 1)).share, 2),
    ... )
    (1.0, 0.5)
    """
    holds, side = REGIONS[one_of("region", region, REGIONS)], whole("side", side, 8, 2048)
    point = float_array("anchor", anchor)
    if point.shape != (2,) or not ((point >= 0) & (point <= 1)).all():
        raise QMCError(f"anchor must be two numbers from 0 to 1, but is {anchor!r}.")
    centres = (np.arange(side) + 0.5) / side
    inside = holds(centres[:, None], centres)
    i, j = np.minimum(point * side, side - 1).astype(int)
    reached = np.zeros_like(inside)
    for across in slice(i, None), slice(i, None, -1):
        for up in slice(j, None), slice(j, None, -1):
            rows = np.logical_and.accumulate(inside[across, up], axis=0)
            reached[across, up] = np.logical_and.accumulate(rows, axis=1)
    return BoxReach(inside, reached, (float(point[0]), float(point[1])))
