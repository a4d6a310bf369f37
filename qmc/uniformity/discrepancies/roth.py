"""Roth's lower bound on the discrepancy of any points (Owen §15.3)."""

import math

import numpy as np
from scipy.special import gammaln, logsumexp

from qmc.core.checks import whole
from qmc.samplers.base import check_dimension
from qmc.uniformity.discrepancies.double_sum import root

_SPARE_LEVELS = 64


def roth_bound(n: int, d: int) -> float:
    """What the L2-star discrepancy of n points cannot be below, nor so the star or the extreme one.

    This is Roth's argument with its constants kept. Of the 2^k dyadic boxes of one shape, at least
    2^k - n are empty. On each of those δ is smooth, and its Haar coefficient is known. Summed over
    all shapes, the square is at least 16^-d Σ_k C(k + d - 1, d - 1) (2^k - n)₊ / 8^k, whose root
    falls like (log n)^((d-1)/2) / n.

    >>> round(qmc.uniformity.roth_bound(1, 1) ** -2)
    84
    """
    n, d = whole("n", n), check_dimension(d)
    k = n.bit_length() + np.arange(2.0 * d + _SPARE_LEVELS)
    shapes = gammaln(k + d) - gammaln(k + 1) - gammaln(d)
    empty_share = -np.expm1(math.log(n) - k * math.log(2))
    return root(float(logsumexp(shapes - k * math.log(4), b=empty_share)) / math.log(2) - 4 * d, d)
