"""Haar and Walsh functions in base 2, and which of them a point set integrates exactly (§15.13)."""

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, whole
from qmc.uniformity.discrepancies.local import box_counts

FAMILIES = ("walsh", "haar")


def square_waves(family: str, levels: int) -> Floats:
    """Row k is function k of the family, on the 2^levels equal cells on which it is constant.

    Function 0 is the constant 1. Haar function 2^m + k is ψ_(m,k), scaled to the values ±1 and 0.
    `family` is "walsh" or "haar".

    >>> qmc.uniformity.square_waves("haar", 2).tolist()
    [[1.0, 1.0, 1.0, 1.0], [1.0, 1.0, -1.0, -1.0], [1.0, -1.0, 0.0, 0.0], [0.0, 0.0, 1.0, -1.0]]
    """
    family, waves = one_of("family", family, FAMILIES), np.ones((1, 1))
    for _ in range(whole("levels", levels, 0, 10)):
        halved = waves if family == "walsh" else np.eye(len(waves))
        waves = np.vstack([np.kron(waves, [1, 1]), np.kron(halved, [1, -1])])
    return waves + 0.0  # No negative zeros.


def wave_errors(x: ArrayLike, family: str = "walsh", levels: int = 4) -> Floats:
    """Entry [k, l] is the error of plane points on the product of functions k and l.

    >>> qmc.uniformity.wave_errors(qmc.Sobol(2).points(2), "walsh", 1).tolist()
    [[0.0, 0.0], [0.0, 1.0]]
    """
    waves = square_waves(family, levels)
    counts = box_counts(x, [len(waves)] * 2)
    means = waves @ counts @ waves.T / counts.sum()
    means[0, 0] = 0  # Every rule gets the constant right, and the other integrals are 0.
    return np.asarray(means)


def coarse_waves(n: int, levels: int = 4) -> np.ndarray:
    """Which entries of `wave_errors` are for functions that are constant on n boxes or fewer.

    A net of n points in base 2 with t = 0 gets all of these exactly right, in either family.

    >>> qmc.uniformity.coarse_waves(2, 1).tolist()
    [[True, True], [True, False]]
    """
    sides = 2 ** np.frexp(np.arange(2 ** whole("levels", levels, 0, 10)))[1]
    return np.asarray(np.outer(sides, sides) <= whole("n", n))
