"""Three ways to turn independent normals into one Brownian path (Owen §17.7)."""

from collections import deque
from functools import lru_cache

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, real, whole

PATHS = ("standard", "bridge", "pca")
MAX_DATES = 8192  # The matrix of a path takes 8 d² bytes.
_MOST_DATES_BY_MATRIX = 64  # Up to here, BLAS outruns a running sum.


def brownian_matrix(d: int, path: str = "standard", maturity: float = 1) -> Floats:
    """A with A Aᵀ = min(t_i, t_j), for t_j = j · maturity / d. The path is A z, z standard normal.

    Parameters
    ----------
    d : int
        The number of dates.
    path : {"standard", "bridge", "pca"}, optional
        Spends the inputs on the steps in order; on the end point and then on midpoints; or on the
        principal components, largest first.
    maturity : float, optional
        The time of the last date.

    Returns
    -------
    ndarray
        A, with shape (d, d): one row a date, and one column an input.

    Examples
    --------
    >>> qmc.brownian_matrix(2, "bridge").tolist()
    [[0.5, 0.5], [1.0, 0.0]]
    """
    d, path = whole("d", d, 1, MAX_DATES), one_of("path", path, PATHS)
    return unit_step_matrix(d, path) / float(np.sqrt(d / real("maturity", maturity, above=0)))


@lru_cache(maxsize=4)
def unit_step_matrix(d: int, path: str) -> Floats:
    """The matrix for the dates 1, 2, …, d. It is shared, and so read-only."""
    build = {"standard": np.tri, "bridge": _bridge, "pca": _principal_components}[path]
    matrix = np.asarray(build(d), dtype=np.float64)  # type: ignore[operator]
    matrix.flags.writeable = False
    return matrix


def unit_step_paths(z: Floats, path: str) -> Floats:
    """Brownian motion at the dates 1, 2, …, d, one path for each row of normals."""
    if path == "standard" and z.shape[1] > _MOST_DATES_BY_MATRIX:
        return z.cumsum(axis=1)
    return z @ unit_step_matrix(z.shape[1], path).T


def _bridge(d: int) -> Floats:
    rows = np.zeros((d + 1, d))  # Row 0 is time 0, where the path is 0.
    rows[d, 0] = np.sqrt(d)
    gaps, used = deque([(0, d)]), 1
    while gaps:
        left, right = gaps.popleft()
        if right - left < 2:
            continue
        middle = (left + right) // 2
        before, after = middle - left, right - middle
        rows[middle] = (after * rows[left] + before * rows[right]) / (before + after)
        rows[middle, used] = np.sqrt(before * after / (before + after))
        gaps.extend([(left, middle), (middle, right)])
        used += 1
    return rows[1:]


def _principal_components(d: int) -> Floats:
    # The eigenvectors of min(i, j) are sine waves. Unlike an eigensolver's, their signs are the
    # same on every machine.
    angles = np.pi * np.arange(1, 2 * d, 2) / (2 * d + 1)
    waves = np.sin(np.outer(np.arange(1, d + 1), angles))
    return np.asarray(waves / (np.sqrt(2 * d + 1) * np.sin(angles / 2)))
