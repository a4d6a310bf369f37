"""Counts of points in boxes, and the local discrepancy (Owen §15.2)."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import float_array, listed, unit_points, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError

MAX_CELLS = 2**26


def count_in_box(x: ArrayLike, corner: ArrayLike) -> int:
    """The number of points in the half-open box [0, corner).

    >>> qmc.uniformity.count_in_box(qmc.Hammersley(2).points(32), [0.6, 0.7])
    15
    """
    points = unit_points(x)
    return int(_counts(points, _check_corners([corner], points.shape[1]))[0])


def local_discrepancy(x: ArrayLike, corners: ArrayLike) -> float | Floats:
    """δ(a): the share of the points in [0, a), less the volume of that box.

    One corner gives a float, and an (m, d) array of corners gives m values.

    >>> qmc.uniformity.local_discrepancy([[0.25, 0.25], [0.75, 0.75]], [0.5, 0.5])
    0.25
    """
    points = unit_points(x)
    single = float_array("corners", corners).ndim == 1
    boxes = _check_corners([corners] if single else corners, points.shape[1])
    deltas = _counts(points, boxes) / len(points) - boxes.prod(axis=1)
    return float(deltas[0]) if single else deltas


def discrepancy_surface(x: ArrayLike, resolution: int = 256) -> Floats:
    """δ of plane points at the centres of a square grid: entry [i, j] is δ((i + ½, j + ½) / r)."""
    points, resolution = unit_points(x), whole("resolution", resolution, 1, math.isqrt(MAX_CELLS))
    if points.shape[1] != 2:
        raise QMCError(
            f"The surface needs two coordinates, but x has {points.shape[1]}.", "Pass x[:, [i, j]]."
        )
    centres = (np.arange(resolution) + 0.5) / resolution
    entries = np.zeros((resolution + 1, resolution + 1))
    np.add.at(entries, tuple(np.searchsorted(centres, points.T, side="right")), 1)
    inside = entries.cumsum(axis=0).cumsum(axis=1)[:-1, :-1]
    return np.asarray(inside / len(points) - np.outer(centres, centres))


def box_counts(x: ArrayLike, shape: Sequence[int]) -> Ints:
    """The number of points in each cell of a grid with shape[j] equal parts along coordinate j.

    A coordinate of 1 is in the last cell.

    >>> qmc.uniformity.box_counts(qmc.Sobol(2).points(8), (2, 2)).tolist()
    [[2, 2], [2, 2]]
    """
    points = unit_points(x)
    sides = [whole("Each entry of shape", side) for side in listed("shape", shape)]
    if len(sides) != points.shape[1] or math.prod(sides) > MAX_CELLS:
        raise QMCError(
            f"shape must have one entry for each of the {points.shape[1]} coordinates and at most "
            f"{MAX_CELLS:,} cells in all, but is {tuple(sides)}."
        )
    cells = np.ravel_multi_index(tuple(cell_numbers(points, np.array(sides)).T), sides)
    return np.bincount(cells, minlength=math.prod(sides)).reshape(sides)


def cell_numbers(points: Floats, sides: Ints) -> Ints:
    """Which of sides[j] equal intervals holds each coordinate."""
    # The float nearest to k/b can lie just below it, yet belongs to the cell that starts there.
    # Powers of 2 are exact and need no such allowance.
    allowance = np.where(sides & (sides - 1), 1 + 2.0**-51, 1.0)
    return np.minimum((points * sides * allowance).astype(np.int64), sides - 1)


def _check_corners(corners: ArrayLike | list[ArrayLike], d: int) -> Floats:
    boxes = unit_points(corners, "corner")  # type: ignore[arg-type]
    if boxes.shape[1] != d:
        raise QMCError(
            f"The points have {d} coordinates, but a corner has {boxes.shape[1]}.", f"Give it {d}."
        )
    return boxes


def _counts(points: Floats, corners: Floats) -> Ints:
    counts = np.zeros(len(corners), dtype=np.int64)
    _count_below(np.array(points, order="C"), np.array(corners, order="C"), counts)
    return counts


@kernel
def _count_below(points: Floats, corners: Floats, counts: Ints) -> None:
    for box in range(len(corners)):
        for row in range(len(points)):
            inside = True
            for j in range(points.shape[1]):
                inside &= points[row, j] < corners[box, j]
            counts[box] += inside
