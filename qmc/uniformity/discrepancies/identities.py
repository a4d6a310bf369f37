"""The local discrepancy as the building block of other errors (Owen §15.2)."""

from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, unit_points
from qmc.core.errors import QMCError
from qmc.core.quantity import Quantity
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand
from qmc.uniformity.discrepancies.local import count_in_box

_MOST_CORNER_COORDINATES, _MOST_POINTS = 12, 1024
_CELLS, _SLIVER, _ROUNDING = 96, 1e-9, 2.0**-44


def box_from_corners(x: ArrayLike, low: ArrayLike, high: ArrayLike) -> pd.DataFrame:
    """The box [low, high) as a signed sum of the 2^d boxes from the origin to its corners.

    Columns `corner`, `sign`, `count`, `volume` and `delta`, from `high` down to `low`. With the
    signs, each of the last three adds up to its value for the box itself (Proposition 15.1).

    >>> parts = qmc.uniformity.box_from_corners([[0.1], [0.4], [0.6]], [0.25], [0.75])
    >>> int(parts["sign"] @ parts["count"])
    2
    """
    points = unit_points(x)
    (n, d), ends = points.shape, [float_array("A corner", each) for each in (high, low)]
    if d > _MOST_CORNER_COORDINATES:
        raise QMCError(
            f"This box has 2^{d} corners.",
            f"Use {_MOST_CORNER_COORDINATES} columns or fewer.",
            kind="limit",
        )
    if any(each.shape != (d,) for each in ends) or not (ends[1] <= ends[0]).all():
        raise QMCError(f"low and high must each have {d} entries, with low nowhere above high.")
    rows = []
    for lowered in product((0, 1), repeat=d):
        corner = np.choose(lowered, ends)
        count, volume = count_in_box(points, corner), float(corner.prod())
        rows.append(
            (tuple(corner.tolist()), (-1) ** sum(lowered), count, volume, count / n - volume)
        )
    return pd.DataFrame(rows, columns=["corner", "sign", "count", "volume", "delta"])


@dataclass(frozen=True, eq=False)
class HlawkaTerms:
    """The three terms, which are the integrals of three functions tabulated on cells."""

    terms: tuple[Quantity, Quantity, Quantity]
    """For x₁ along the top edge, for x₂ along the right edge, and for both over the square."""
    total: Quantity
    edges: tuple[Floats, Floats]
    """Those of the cells. Every point is at a corner of one."""
    top: Floats
    """-δ ∂f/∂x₁ at x₂ = 1."""
    right: Floats
    """-δ ∂f/∂x₂ at x₁ = 1."""
    square: Floats
    """δ ∂²f/∂x₁∂x₂, with x₁ along the first axis."""


def hlawka_terms(f: Integrand, x: ArrayLike) -> HlawkaTerms:
    """The error of plane points on f, as the sum of Hlawka's identity (15.6).

    Derivatives are differences over cells. The integrals are extrapolated from two grids, whose
    disagreement gives their intervals.

    >>> found = qmc.uniformity.hlawka_terms(
    ...     qmc.Function(lambda x: x[:, 0] * x[:, 1], 2), [[0.5, 0.5]]
    ... )
    >>> [abs(round(term.value, 9)) for term in found.terms]
    [0.0, 0.0, 0.0]
    """
    points = unit_points(x)
    if points.shape[1] != 2 or len(points) > _MOST_POINTS:
        raise QMCError(
            f"The terms are worked out for up to {_MOST_POINTS:,} points in the plane, but x has "
            f"shape {points.shape}.",
            "Pass fewer rows, or x[:, [i, j]].",
            kind="limit",
        )
    across, up = (_edges(column) for column in points.T)
    halved = [np.union1d(each, _middles(each)) for each in (across, up)]
    grid = np.stack(np.meshgrid(*halved, indexing="ij"), axis=2)
    values = _on_closed_square(as_integrand(f, 2), grid.reshape(-1, 2)).reshape(grid.shape[:2])
    top, right, square = pieces = _pieces(points, across, up, values[::2, ::2])
    coarse = np.array([each.sum() for each in pieces])
    fine = np.array([each.sum() for each in _pieces(points, halved[0], halved[1], values)])
    rounding = _ROUNDING * float(np.abs(values).max())

    def extrapolated(rough: float, closer: float) -> Quantity:
        best, reach = (4 * closer - rough) / 3, 2 * abs(closer - rough)
        if reach > rounding:
            return Quantity.around(best, reach)
        return Quantity.exact(best if abs(best) > rounding else 0)

    first, second, both = map(extrapolated, coarse, fine)
    total, widths, heights = extrapolated(coarse.sum(), fine.sum()), np.diff(across), np.diff(up)
    densities = top / widths, right / heights, square / np.outer(widths, heights)
    return HlawkaTerms((first, second, both), total, (across, up), *densities)


def _on_closed_square(f: Integrand, grid: Floats) -> Floats:
    try:
        return f(grid)
    except QMCError as problem:
        if problem.kind != "boundary":
            raise
        remedy = "Hlawka's identity is limited to integrands that are finite there too."
        raise QMCError(problem.cause, remedy, kind="boundary") from None  # Randomizing is no help.


def _edges(column: Floats) -> Floats:
    edges = np.union1d(np.linspace(0, 1, _CELLS + 1), column)
    return edges[np.diff(edges, append=np.inf) > _SLIVER]  # Its slope would be all rounding.


def _middles(edges: Floats) -> Floats:
    return (edges[1:] + edges[:-1]) / 2


def _pieces(points: Floats, across: Floats, up: Floats, values: Floats) -> list[Floats]:
    """What each cell adds to each term."""
    x, y = _middles(across), _middles(up)
    entries = np.zeros((len(across), len(up)))
    np.add.at(entries, (np.searchsorted(x, points[:, 0]), np.searchsorted(y, points[:, 1])), 1)
    shares = entries.cumsum(axis=0).cumsum(axis=1) / len(points)
    return [
        (x - shares[:-1, -1]) * np.diff(values[:, -1]),
        (y - shares[-1, :-1]) * np.diff(values[-1]),
        (shares[:-1, :-1] - np.outer(x, y)) * np.diff(np.diff(values, axis=0), axis=1),
    ]
