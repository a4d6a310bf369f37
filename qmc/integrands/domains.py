"""Maps that take uniform points in the cube to uniform points elsewhere, or to normal ones.

All are smooth inside the cube and reject nothing, so even points stay even.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betaincinv, ndtri

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, one_of, unit_points
from qmc.core.errors import QMCError
from qmc.integrands.base import inside


def to_simplex(x: ArrayLike) -> Floats:
    """Points with d non-negative coordinates whose sum is at most 1.

    >>> qmc.integrands.to_simplex([[0.75, 0.5]]).tolist()
    [[0.5, 0.25]]
    """
    points = unit_points(x)
    left = np.cumprod((1 - points) ** (1 / np.arange(points.shape[1], 0, -1)), axis=1)
    return np.asarray(np.abs(np.diff(left, axis=1, prepend=1)))


def to_triangle(x: ArrayLike, corners: ArrayLike = ((0, 0), (1, 0), (0.5, 0.75**0.5))) -> Floats:
    """Points of the square, mapped into the triangle with these three corners.

    >>> qmc.integrands.to_triangle([[0.75, 0.5]], [(0, 0), (2, 0), (0, 4)]).tolist()
    [[1.0, 1.0]]
    """
    shares = to_simplex(x)
    if shares.shape[1] != 2:
        raise QMCError(f"A triangle takes points with 2 coordinates, not {shares.shape[1]}.")
    given = float_array("corners", corners, "three points")
    try:
        first, second, third = np.asarray_chkfinite(given).reshape(3, -1)
    except ValueError:
        raise QMCError(f"corners must be three points, but is {corners!r}.") from None
    return np.asarray(first + shares @ np.array([second - first, third - first]))


def to_sphere(x: ArrayLike) -> Floats:
    """Points with d + 1 coordinates and length 1. For d = 2, x is longitude and height.

    >>> qmc.integrands.to_sphere([[0, 0.8]]).round(6).tolist()
    [[0.8, 0.0, 0.6]]
    """
    points = unit_points(x)
    angle = 2 * np.pi * points[:, 0]
    sphere = np.column_stack([np.cos(angle), np.sin(angle)])
    for k, column in enumerate(points.T[1:], 2):
        height = 2 * betaincinv(k / 2, k / 2, column)[:, None] - 1
        sphere = np.hstack([sphere * np.sqrt(1 - height**2), height])
    return sphere


def to_ball(x: ArrayLike) -> Floats:
    """Points with d coordinates and length at most 1. The first input sets the length.

    >>> qmc.integrands.to_ball([[0.25, 0]]).tolist()
    [[0.5, 0.0]]
    """
    points = unit_points(x)
    d = points.shape[1]
    return 2 * points - 1 if d == 1 else points[:, :1] ** (1 / d) * to_sphere(points[:, 1:])


def to_gaussian(x: ArrayLike, method: str = "inversion") -> Floats:
    """Standard normal vectors, from uniform ones.

    Parameters
    ----------
    x : array_like
        Points in the unit cube, with shape (n, d).
    method : {"inversion", "box-muller"}, optional
        Φ⁻¹ of each coordinate, or Box and Muller's map of each pair, which needs an even d.

    Returns
    -------
    ndarray
        The normals, with the shape of `x`.

    Examples
    --------
    >>> qmc.to_gaussian([[0.5, 0.975]]).round(2).tolist()
    [[0.0, 1.96]]
    """
    points = unit_points(x)
    if one_of("method", method, ["inversion", "box-muller"]) == "inversion":
        return np.asarray(ndtri(inside(points, "Φ⁻¹")))  # Saved points keep SciPy's last bits.
    if points.shape[1] % 2:
        raise QMCError(
            f"Box and Muller's map takes coordinates in pairs, but there are {points.shape[1]}.",
            "Use one more, and drop the last normal.",
        )
    radius = np.sqrt(-2 * np.log(inside(points, "Box and Muller's radius")[:, 0::2]))
    angle = 2 * np.pi * points[:, 1::2]
    return np.stack([radius * np.cos(angle), radius * np.sin(angle)], axis=2).reshape(points.shape)
