"""The kernel Stein discrepancy from a normal target (*A Taste of Quasi Monte Carlo*, §4.2)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import float_array
from qmc.core.compiled import summing_kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order

_TERMS_PER_TASK = 2**22
_FARTHEST = 1e100


def stein_discrepancy(z: ArrayLike) -> float:
    """How far the rows of z are from N(0, I), with the base kernel (1 + |y - z|²)^(-1/2).

    Its root mean square for n independent normal points is √(2d/n).

    >>> qmc.uniformity.stein_discrepancy([[0.0]])
    1.0
    """
    samples = float_array("z", z, "an (n, d) array of finite numbers")
    if samples.ndim != 2 or samples.size == 0 or not (np.abs(samples) < _FARTHEST).all():
        raise QMCError(
            f"z must be an (n, d) array of finite numbers, each within {_FARTHEST:g} of 0.",
            "If it is Φ⁻¹ of points that include the origin, randomize them first.",
        )
    n, columns = len(samples), np.array(samples.T, order="C")
    step = max(1, _TERMS_PER_TASK // samples.size)
    sums = in_order(lambda a: _row_sums(columns, a, min(a + step, n)), range(0, n, step))
    return math.sqrt(max(0.0, math.fsum(np.concatenate(list(sums))))) / n


@summing_kernel
def _row_sums(z: Floats, first: int, last: int) -> Floats:
    d, n = z.shape
    sums, squares, dots = np.empty(last - first), np.empty(n), np.empty(n)
    for a in range(first, last):
        squares[:] = dots[:] = 0.0
        for j in range(d):
            own, others = z[j, a], z[j, : a + 1]
            for b in range(a + 1):
                squares[b] += (own - others[b]) ** 2
                dots[b] += own * others[b]
        total = 0.0
        for b in range(a + 1):
            inverse = 1 / (1 + squares[b])
            total += np.sqrt(inverse) * (dots[b] + inverse * (d - squares[b] * (1 + 3 * inverse)))
        sums[a - first] = 2 * total - (dots[a] + d)
    return sums
