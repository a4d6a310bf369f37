"""The weights that make the most of given points, for a kernel."""

import math

import numpy as np
from numpy.typing import ArrayLike
from scipy import linalg

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.core.errors import QMCError
from qmc.uniformity.discrepancies.kernels import Weights, check_kernel, check_weights

MOST_WEIGHTED_POINTS = 2**13


def optimal_weights(x: ArrayLike, kernel: str = "unanchored", weights: Weights = None) -> Floats:
    """The sample weights, summing to 1, with the least worst-case error. It takes O(n³) time.

    `weights` are the kernel's, one a coordinate. Smooth kernels and repeated points make the system
    singular to rounding, so a ridge of about that size pulls the answer toward equal weights in the
    directions that the kernel cannot tell apart.

    >>> qmc.search.optimal_weights([[0.0], [0.25], [0.5]], "shift-averaged").round(6).tolist()
    [0.375, 0.25, 0.375]
    """
    points, form = unit_points(x), check_kernel(kernel)
    n, gammas = len(points), check_weights(weights, points.shape[1])
    if n > MOST_WEIGHTED_POINTS:
        raise QMCError(
            f"Optimal weights are found for up to {MOST_WEIGHTED_POINTS} points, not {n}.",
            kind="limit",
        )
    with np.errstate(over="ignore", invalid="ignore"):
        gram = form.excess(gammas, points, points)
    largest = float(np.abs(gram).max()) or float(form.constant)
    if not 0 < largest < math.inf:
        raise QMCError(
            "This kernel leaves the range of floating point.",
            "Use fewer coordinates.",
            kind="precision",
        )
    # With weights that sum to 1, neither the kernel's scale nor its constant changes the answer.
    constant = form.constant * min(1, 1 / largest)
    gram = gram / largest + constant
    means = form.mean_excess(gammas, points) / largest + constant

    # Solve for the change from equal weights, which is small and so loses little to the ridge.
    sides = np.column_stack([means - gram.mean(axis=1), np.ones(n)])
    ridge = np.finfo(float).eps * math.sqrt(n) * gram.diagonal().max()
    while True:
        try:
            factor = linalg.cho_factor(
                gram + ridge * np.eye(n), overwrite_a=True, check_finite=False
            )
            break
        except linalg.LinAlgError:
            ridge *= 16
    change, balance = linalg.cho_solve(factor, sides, check_finite=False).T
    return np.asarray(1 / n + change - balance * change.sum() / balance.sum())
