"""A lower bound on the isotropic discrepancy, the worst of all convex sets (Owen (15.7))."""

import math
from dataclasses import dataclass
from itertools import combinations, islice, product

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.core.threads import in_order
from qmc.uniformity.projections.collapses import find_collapses, is_searchable

_MOST_DIAGONALS = 200

Direction = tuple[tuple[int, ...], tuple[int, ...]]
"""Coordinates, and their coefficients."""


@dataclass(frozen=True)
class HalfSpace:
    """The part of the cube where normal · x is at most `offset`, or, if not `closed`, below it."""

    value: float
    """How far its share of the points is from its volume."""
    normal: tuple[int, ...]
    offset: float
    closed: bool


def isotropic_lower_bound(x: ArrayLike) -> HalfSpace:
    """The worst half-space found: along the axes and diagonals, and across the points' stripes.

    Its volume is exact, so the isotropic discrepancy is at least its `value`. Half-spaces are
    closed.

    >>> qmc.uniformity.isotropic_lower_bound([[0.25, 0.25], [0.75, 0.75]]).value
    0.5
    """
    points = unit_points(x)
    n, d = points.shape
    directions: list[Direction] = [((j,), (1,)) for j in range(d)]
    for size in (2, 3, 4):
        signs = [(1, *rest) for rest in product((1, -1), repeat=size - 1)]
        directions += islice(product(combinations(range(d), size), signs), _MOST_DIAGONALS)
    for terms, largest in [(2, max(2, min(48, round(1.2 * math.sqrt(n)), 200 // d))), (4, 1)]:
        if d >= terms and is_searchable(4 * d, terms, largest):
            found = find_collapses(points, terms=terms, largest=largest, count=8)
            directions += zip(found["dims"], found["coefficients"], strict=True)
    worst = in_order(
        lambda direction: _worst_along(points, *direction), directions, threads=n > 4096
    )
    return max(worst, key=lambda half_space: half_space.value)


def _worst_along(points: Floats, dims: tuple[int, ...], coefficients: tuple[int, ...]) -> HalfSpace:
    n, heights = len(points), np.sort(points[:, dims] @ np.array(coefficients))
    volumes = volume_below(coefficients, heights)
    gaps = np.array([volumes - np.arange(n) / n, np.arange(1, n + 1) / n - volumes])
    closed, k = np.unravel_index(gaps.argmax(), gaps.shape)
    terms = dict(zip(dims, coefficients, strict=True))
    normal = tuple(terms.get(j, 0) for j in range(points.shape[1]))
    return HalfSpace(float(gaps.max()), normal, float(heights[k]), bool(closed))


def volume_below(coefficients: tuple[int, ...], heights: Floats) -> Floats:
    """The volume of c · x ≤ height in the cube, by inclusion and exclusion over its corners."""
    sizes, k = np.abs(coefficients), len(coefficients)
    lifted = heights - sum(c for c in coefficients if c < 0)
    corners = np.array(list(product((0, 1), repeat=k)))
    pieces = np.maximum(lifted[:, None] - corners @ sizes, 0) ** k
    return np.asarray(pieces @ (-1.0) ** corners.sum(axis=1) / (math.factorial(k) * sizes.prod()))
