"""e² = ∬K - (2/n) Σ_a ∫K(x_a, ·) + (1/n²) Σ_a Σ_b K(x_a, x_b), in O(nd) memory.

The double sum is first tried in plain floats. If the three terms cancel so far that few digits are
left, it is done again in double-double.
"""

import math
import sys
from collections.abc import Callable, Iterable
from fractions import Fraction

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import inlined_kernel, kernel, summing_kernel
from qmc.core.double_double import add, multiply, split
from qmc.core.errors import QMCError
from qmc.core.threads import in_order
from qmc.uniformity.discrepancies.kernels import Polynomial, ProductKernel

_TERMS_PER_TASK = 2**23
_RUN = 512  # Partial products of this many points stay in the first-level cache.
_WANTED_ACCURACY, _LEAST_ACCURACY = 1e-7, 1e-3
_EPSILON = sys.float_info.epsilon


def kernel_error(points: Floats, form: ProductKernel, weights: Floats) -> float:
    n, d = points.shape
    x = np.array(points.T, order="C")
    constants = [form.constant + Fraction(weight) * form.double_mean for weight in weights]
    diagonals = np.array(
        [form.factor(weight, row, row) for weight, row in zip(weights, x, strict=True)]
    )
    exponents = _exponents(diagonals, np.array([float(c) for c in constants]))
    scales = 2.0 ** -np.diff(exponents, prepend=0)

    def coefficients(polynomial: Polynomial, added: Fraction) -> Floats:
        """Those of added + weight · polynomial in each coordinate, scaled, as (high, low) pairs."""
        table = {
            weight: [
                split(Fraction(weight) * c + added * (k == 0)) for k, c in enumerate(polynomial)
            ]
            for weight in set(weights)
        }
        return np.asarray(np.array([table[weight] for weight in weights]) * scales[:, None, None])

    halves = _values(coefficients(form.half, Fraction(form.constant, 2)), x, form.centred)
    gaps = coefficients(form.gap, Fraction(0))
    means = _values(coefficients(form.mean, Fraction(form.constant)), x, form.centred)
    singles = sum(map(Fraction, _sum_of_products(means))) / n
    factors = np.array([split(c) for c in constants]) * scales[:, None]
    constant = sum(map(Fraction, _sum_of_products(factors.T.reshape(2, d, 1).copy())))

    def square_from(row_sums: Callable[[int, int], Floats], unit: float) -> float:
        """e², or 0 if rounding errors of this relative size could spoil it."""
        step = max(1, _TERMS_PER_TASK // (n * d))
        parts = list(in_order(lambda a: row_sums(a, min(a + step, n)), range(0, n, step)))
        high = math.fsum(sums := np.concatenate(parts, axis=None))
        pairs = (Fraction(high) + Fraction(math.fsum([*sums, -high]))) / n**2
        square = float(constant - 2 * singles + pairs)
        return square * (square > unit * math.sqrt(d) * float(constant + 2 * singles + abs(pairs)))

    square = 0.0
    if gaps.shape[1] == 3:
        linear, quadratic = gaps[:, 1, 0].copy(), gaps[:, 2, 0].copy()
        square = square_from(
            lambda a, b: _row_sums(x, halves[0], linear, quadratic, a, b),
            _EPSILON / _WANTED_ACCURACY,
        )
    square = square or square_from(
        lambda a, b: _precise_row_sums(x, halves, gaps, a, b),
        _EPSILON**2 / _LEAST_ACCURACY,
    )
    if not square:
        raise QMCError(
            f"The error of these {n:,} points in {d:,} dimensions is below 1e-14 of the terms in "
            "its formula, and so is lost to rounding.",
            "Use fewer points or larger weights.",
            kind="precision",
        )
    return root(math.log2(square) + exponents[-1], d)


def lattice_square_error(
    numerators: Iterable[Floats], n: int, form: ProductKernel, weights: Floats
) -> float:
    """e² for a lattice and a periodic kernel, where every row of the double sum is the same.

    The points come as blocks of whole numbers, n times their coordinates: the rounding of i/n
    would swamp a small error.
    """
    polynomial = [2 * form.half[0], *form.gap[1:]]
    table = np.array(
        [
            [split(Fraction(weight) * c / n**k + (k == 0)) for k, c in enumerate(polynomial)]
            for weight in weights
        ]
    )
    sums = [
        _sum_of_products(_values(table, np.array(block.T, order="C"), False))
        for block in numerators
    ]
    if not np.isfinite(sums).all():
        raise QMCError(
            f"In {len(weights)} dimensions this sum overflows.",
            "Use smaller weights.",
            kind="precision",
        )
    square = float(sum(Fraction(part) for pair in sums for part in pair) / n - 1)
    if square < _EPSILON**2 / _LEAST_ACCURACY:
        raise QMCError(
            "This sum is below 1e-28, and so is lost to rounding.",
            "Use fewer points.",
            kind="precision",
        )
    return square


def root(log2_square: float, d: int) -> float:
    if not sys.float_info.min_exp < log2_square / 2 < sys.float_info.max_exp:
        raise QMCError(
            f"In {d:,} dimensions this measure is about 1e{log2_square / 2 * math.log10(2):+.0f}, "
            "outside the range of floating point.",
            "Use fewer coordinates.",
            kind="precision",
        )
    return float(2.0 ** (log2_square / 2))


def _exponents(diagonals: Floats, constants: Floats) -> Floats:
    """For each j, the power of 2 nearest to the largest product of the first j factors.

    Products of a thousand factors leave the float range unless they are scaled as they go. The
    diagonal bounds the other terms, since K(x, y)² ≤ K(x, x) K(y, y).
    """
    with np.errstate(divide="ignore"):
        logs = np.log2(np.column_stack([diagonals, constants])).cumsum(axis=0)
    exponents = np.rint(logs.max(axis=1))
    if (exponents - logs[:, logs[-1].argmax()]).max() > -sys.float_info.min_exp - 128:
        raise QMCError(
            f"In {len(constants):,} dimensions the terms of this measure span more than the range "
            "of floating point.",
            "Use fewer coordinates, or the wrap-around kind.",
            kind="precision",
        )
    return np.asarray(exponents)


@inlined_kernel
def _distance(x: float, y: float) -> tuple[float, float]:
    return add(max(x, y), 0.0, -min(x, y), 0.0)


@kernel
def _values(coefficients: Floats, x: Floats, centred: bool) -> Floats:
    """Each coordinate's polynomial at each point, as a (2, d, n) array of highs and lows."""
    values = np.empty((2, *x.shape))
    for j in range(x.shape[0]):
        for a in range(x.shape[1]):
            at, at_low = _distance(x[j, a], 0.5 if centred else 0.0)
            high = low = 0.0
            for k in range(coefficients.shape[1] - 1, -1, -1):
                high, low = multiply(high, low, at, at_low)
                high, low = add(high, low, coefficients[j, k, 0], coefficients[j, k, 1])
            values[0, j, a], values[1, j, a] = high, low
    return values


@kernel
def _sum_of_products(values: Floats) -> tuple[float, float]:
    total = total_low = 0.0
    for a in range(values.shape[2]):
        high, low = 1.0, 0.0
        for j in range(values.shape[1]):
            high, low = multiply(high, low, values[0, j, a], values[1, j, a])
        total, total_low = add(total, total_low, high, low)
    return total, total_low


@summing_kernel
def _row_sums(
    x: Floats, halves: Floats, linear: Floats, quadratic: Floats, first: int, last: int
) -> Floats:
    """K(x_a, x_a) + 2 Σ_(b<a) K(x_a, x_b) for each a. Coordinates are rows, to vectorize."""
    sums, products = np.zeros(last - first), np.empty(_RUN)
    for begin in range(0, last, _RUN):
        for a in range(max(first, begin), last):
            end = min(begin + _RUN, a + 1)
            products[:] = 1.0
            for j in range(len(x)):
                others, other_halves = x[j, begin:end], halves[j, begin:end]
                own, own_half, slope, bend = x[j, a], halves[j, a], linear[j], quadratic[j]
                for b in range(len(others)):
                    gap = abs(own - others[b])
                    products[b] *= own_half + other_halves[b] + gap * (bend * gap + slope)
            if end == a + 1:
                products[a - begin] /= 2
            total = 0.0
            for b in range(end - begin):
                total += products[b]
            sums[a - first] += 2 * total
    return sums


@kernel
def _precise_row_sums(x: Floats, halves: Floats, gaps: Floats, first: int, last: int) -> Floats:
    """As `_row_sums`, as (high, low) pairs."""
    sums = np.zeros((last - first, 2))
    high, low, term, term_low, gap, gap_low = np.empty((6, x.shape[1]))
    for a in range(first, last):
        end = a + 1
        high[:end], low[:end] = 1.0, 0.0
        for j in range(len(x)):
            for b in range(end):
                gap[b], gap_low[b] = _distance(x[j, a], x[j, b])
                term[b] = term_low[b] = 0.0
            for k in range(gaps.shape[1] - 1, 0, -1):
                c, c_low = gaps[j, k, 0], gaps[j, k, 1]
                for b in range(end):
                    t, t_low = add(term[b], term_low[b], c, c_low)
                    term[b], term_low[b] = multiply(t, t_low, gap[b], gap_low[b])
            for b in range(end):
                t, t_low = add(halves[0, j, a], halves[1, j, a], halves[0, j, b], halves[1, j, b])
                t, t_low = add(t, t_low, term[b], term_low[b])
                high[b], low[b] = multiply(high[b], low[b], t, t_low)
        total = total_low = 0.0
        for b in range(end):
            times = 1.0 if b == a else 2.0
            total, total_low = add(total, total_low, times * high[b], times * low[b])
        sums[a - first, 0], sums[a - first, 1] = total, total_low
    return sums
