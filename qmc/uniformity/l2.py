"""The L2 discrepancies: worst-case errors for kernels that are products over coordinates.

D² = ∬K - (2/n) Σ_a ∫K(x_a, ·) + (1/n²) Σ_a Σ_b K(x_a, x_b). In one coordinate every kernel here
has the form K(x, y) = p(x) + p(y) - α|x - y| + β(x - y)², so one compiled double sum serves all.
"""

import math
import sys
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import summing_kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order

_TERMS_PER_TASK = 2**23
_RUN = 512  # Partial products of this many points stay in the first-level cache.
_REQUIRED_ACCURACY = 1e-3


@dataclass(frozen=True)
class ProductKernel:
    half_diagonal: Callable[[Floats], Floats]
    """p(x) = K(x, x) / 2."""
    alpha: float
    beta: float
    mean: Callable[[Floats], Floats]
    """∫K(x, y) dy."""
    double_mean: float
    """∬K."""
    diagonal_mean: float
    """∫K(x, x) dx."""


KERNELS = {
    "l2-star": ProductKernel(
        lambda x: (1 - x) / 2, 1 / 2, 0, lambda x: (1 - x) * (1 + x) / 2, 1 / 3, 1 / 2
    ),
    "centered": ProductKernel(
        lambda x: (1 + abs(x - 0.5)) / 2,
        1 / 2,
        0,
        lambda x: 1 + abs(x - 0.5) / 2 - (x - 0.5) ** 2 / 2,
        13 / 12,
        5 / 4,
    ),
    "wrap-around": ProductKernel(
        lambda x: np.full_like(x, 3 / 4), 1, 1, lambda x: np.full_like(x, 4 / 3), 4 / 3, 3 / 2
    ),
    "mixture": ProductKernel(
        lambda x: 15 / 16 - abs(x - 0.5) / 4,
        3 / 4,
        1 / 2,
        lambda x: 5 / 3 - abs(x - 0.5) / 4 - (x - 0.5) ** 2 / 4,
        19 / 12,
        7 / 4,
    ),
}


def l2_discrepancy(points: Floats, kernel: ProductKernel) -> float:
    n, d = points.shape
    x = np.array(points.T, order="C")
    halves = kernel.half_diagonal(x)
    scales, exponent = _scales(halves, kernel.double_mean)
    halves *= scales[:, None]
    alphas, betas = kernel.alpha * scales, kernel.beta * scales

    rows = max(1, _TERMS_PER_TASK // (n * d))
    row_sums = in_order(
        lambda first: _row_sums(x, halves, alphas, betas, first, min(first + rows, n)),
        range(0, n, rows),
    )
    pairs = math.fsum(np.concatenate(list(row_sums))) / n**2
    singles = math.fsum((kernel.mean(x) * scales[:, None]).prod(axis=0)) / n
    constant = math.prod(kernel.double_mean * scales)
    square = math.fsum([constant, -2 * singles, pairs])

    rounding = sys.float_info.epsilon * math.sqrt(d) * (constant + 2 * singles + pairs)
    if not square * _REQUIRED_ACCURACY > rounding:
        raise QMCError(
            f"The discrepancy of these {n:,} points in {d:,} dimensions is lost to rounding: the "
            "terms of its formula cancel almost exactly. Use fewer points."
        )
    return _root(math.log2(square) + exponent, d)


def expected_l2_discrepancy(n: int, d: int, kernel: ProductKernel) -> float:
    """The root of E(D²) = (∫K(x, x) - ∬K) / n for independent points."""
    gap = -math.expm1(d * math.log(kernel.double_mean / kernel.diagonal_mean))
    return _root(d * math.log2(kernel.diagonal_mean) + math.log2(gap / n), d)


def _scales(halves: Floats, double_mean: float) -> tuple[Floats, int]:
    """Powers of 2, one a coordinate, that hold the largest partial product near 1.

    Products of a thousand factors leave the float range. The diagonal bounds the other terms,
    since K(x, y)² ≤ K(x, x) K(y, y). Also returns the power of 2 that undoes the scaling.
    """
    with np.errstate(divide="ignore"):
        logs = np.log2(2 * halves).cumsum(axis=0)
    constants = math.log2(double_mean) * np.arange(1, len(halves) + 1)
    exponents = np.rint(np.maximum(logs.max(axis=1), constants))
    leader = logs[:, logs[-1].argmax()] if logs[-1].max() > constants[-1] else constants
    if (exponents - leader).max() > -sys.float_info.min_exp - 64:
        raise QMCError(
            f"In {len(halves):,} dimensions the terms of this discrepancy span more than the "
            "range of floating point. Use fewer coordinates, or the wrap-around kind."
        )
    return 2.0 ** -np.diff(exponents, prepend=0), int(exponents[-1])


def _root(log2_square: float, d: int) -> float:
    if not sys.float_info.min_exp < log2_square / 2 < sys.float_info.max_exp:
        raise QMCError(
            f"In {d:,} dimensions this discrepancy is about "
            f"1e{log2_square / 2 * math.log10(2):+.0f}, outside the range of floating point. "
            "Use fewer coordinates."
        )
    return float(2.0 ** (log2_square / 2))


@summing_kernel
def _row_sums(
    x: Floats, halves: Floats, alphas: Floats, betas: Floats, first: int, last: int
) -> Floats:
    """K(x_a, x_a) + 2 Σ_(b<a) K(x_a, x_b) for each a. Coordinates are rows, to vectorize."""
    sums, products = np.zeros(last - first), np.empty(_RUN)
    for begin in range(0, last, _RUN):
        for a in range(max(first, begin), last):
            end = min(begin + _RUN, a + 1)
            products[:] = 1.0
            for j in range(len(x)):
                others, other_halves = x[j, begin:end], halves[j, begin:end]
                own, own_half, alpha, beta = x[j, a], halves[j, a], alphas[j], betas[j]
                for b in range(len(others)):
                    gap = abs(own - others[b])
                    products[b] *= own_half + other_halves[b] + gap * (beta * gap - alpha)
            if end == a + 1:
                products[a - begin] /= 2
            total = 0.0
            for b in range(end - begin):
                total += products[b]
            sums[a - first] += 2 * total
    return sums
