"""The map that takes each van der Corput point to the next."""

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, whole
from qmc.core.errors import QMCError

_ROUNDING = 2.0**-49  # A point such as 2/3 must not be taken for one just below it.


def kakutani(x: ArrayLike, base: int = 2) -> Floats:
    """von Neumann and Kakutani's map, which adds 1 to the first digit and carries to the right.

    It takes φ(i) to φ(i + 1), and only slides pieces of [0, 1) about, so uniform points stay
    uniform (Owen §17.10).

    >>> qmc.samplers.kakutani([0, 0.5, 0.25, 0.75]).tolist()
    [0.5, 0.25, 0.75, 0.125]
    """
    points, base = float_array("x", x), whole("base", base, 2, 2**20)
    if not ((points >= 0) & (points < 1)).all():
        raise QMCError("x must hold numbers from 0 up to, but not including, 1.")
    carries = np.floor(-np.log(np.maximum(1 - points - _ROUNDING, _ROUNDING)) / np.log(base))
    piece = float(base) ** -carries
    return np.asarray(np.maximum(points - (1 - piece), 0) + piece / base)
