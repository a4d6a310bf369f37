"""How good every prefix of a sequence is: the expected squared discrepancy under a random shift.

For the kernel K = ∏(1 + γ_j B₂), ESD(n) = Σ_a Σ_b (K(x_a - x_b) - 1) / n² over the first n points.
In lattice and Kronecker sequences the differences are themselves points, so O(nd) time will do.
"""

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates
from qmc.core.compiled import kernel, summing_kernel
from qmc.core.double_double import add, multiply
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.core.threads import in_order
from qmc.samplers.base import Request, Sampler, check_sampler, generate, rows_per_block
from qmc.samplers.classical.iid import IID
from qmc.samplers.lattices.kronecker import Kronecker
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.randomizations.shift import Shift
from qmc.uniformity.discrepancies.kernels import Weights, check_weights

_TERMS_PER_TASK = 2**23
_RUN = 512  # Partial products of this many points stay in the first-level cache.


def b2(x: Floats) -> Floats:
    return x * (x - 1) + 1 / 6


def expected_squared_discrepancy(s: Sampler, n: int, weights: Weights, rng: Seed = None) -> Floats:
    """The ESD of the first 1, 2, …, n points. Shifting them changes nothing.

    For `IID` it is the mean over all draws; for other points, that of `s.points(n, rng=rng)`.

    >>> qmc.uniformity.expected_squared_discrepancy(qmc.LatticeSequence(1), 2, 6).round(12).tolist()
    [1.0, 0.25]
    """
    n, gammas = check_sampler(s).check_size(n)[0], check_weights(weights, s.d)
    if np.log1p(gammas / 6).sum() > 600:
        raise QMCError(
            f"With these {s.d:,} weights the ESD overflows.", "Use smaller ones.", kind="precision"
        )
    request, sizes = Request(n, key_from(rng), coordinates(None, s.d)), np.arange(1, n + 1)
    while type(s) is Shift:
        s, request = s.sampler, request.inner()
    if type(s) is IID:
        return np.asarray(np.expm1(np.log1p(gammas / 6).sum()) / sizes)
    if type(s) is Kronecker:
        sums = _kronecker_sums(_excess(s, n, gammas))
    elif type(s) is LatticeSequence:
        sums = _lattice_sums(_excess(s, 1 << (n - 1).bit_length(), gammas), n)
    else:
        sums = _double_sums(generate(s, request), gammas)
    return np.asarray(sums / sizes / sizes)


def weighted_esd(s: Sampler, n: int, weights: Weights, rng: Seed = None) -> float:
    """WESD = Σ k · ESD(k) for k = 1 … n: one figure for a sequence that may be stopped anywhere.

    >>> round(qmc.uniformity.weighted_esd(qmc.Kronecker(5), 1024, qmc.decaying_weights(5)), 4)
    9.9154
    """
    esd = expected_squared_discrepancy(s, n, weights, rng)
    return float(np.arange(1, len(esd) + 1) @ esd)


def _excess(s: Sampler, n: int, gammas: Floats) -> Floats:
    """K(x_k) - 1 for the first n points, as highs and lows: their mean can be 1/n² of them."""
    fill, rows = s.prepare(Request(n, 0, coordinates(None, s.d))), rows_per_block(s.d)

    def block(first: int) -> Floats:
        x = np.empty((min(rows, n - first), s.d))
        fill(first, x)
        return _precise_excess(np.array(x.T, order="C"), gammas / 6)

    return np.concatenate(list(in_order(block, range(0, n, rows))), axis=1)


@kernel
def _precise_excess(x: Floats, sixths: Floats) -> Floats:
    """Never forming K keeps small weights accurate, and 6 B₂ has no 1/6 to round."""
    excess = np.zeros((2, x.shape[1]))
    high, low = excess[0], excess[1]
    for j in range(len(x)):
        row, sixth = x[j], sixths[j]
        for k in range(len(row)):
            term, term_low = multiply(row[k], 0.0, row[k] - 1, 0.0)
            term, term_low = multiply(term, term_low, 6.0, 0.0)
            term, term_low = add(term, term_low, 1.0, 0.0)
            term, term_low = multiply(term, term_low, sixth, 0.0)
            product, product_low = add(high[k], low[k], 1.0, 0.0)
            term, term_low = multiply(term, term_low, product, product_low)
            high[k], low[k] = add(high[k], low[k], term, term_low)
    return excess


@kernel
def _kronecker_sums(excess: Floats) -> Floats:
    """The differences of point k from the earlier ones are the points 1 … k."""
    sums = np.empty(excess.shape[1])
    total, total_low = row, row_low = excess[0, 0], excess[1, 0]
    sums[0] = total
    for k in range(1, len(sums)):
        row, row_low = add(row, row_low, 2 * excess[0, k], 2 * excess[1, k])
        total, total_low = add(total, total_low, row, row_low)
        sums[k] = total
    return sums


@kernel
def _lattice_sums(excess: Floats, n: int) -> Floats:
    """Each 1 in an index stands for a block of earlier points.

    Its differences from them are the points that are new at that power of 2.
    """
    rows, sums, size = np.empty((n, 2)), np.empty(n), 1
    rows[0, 0], rows[0, 1] = excess[0, 0], excess[1, 0]
    while size < n:
        new = new_low = 0.0
        for k in range(size, 2 * size):
            new, new_low = add(new, new_low, 2 * excess[0, k], 2 * excess[1, k])
        for k in range(min(size, n - size)):
            rows[size + k, 0], rows[size + k, 1] = add(rows[k, 0], rows[k, 1], new, new_low)
        size *= 2
    total = total_low = 0.0
    for k in range(n):
        total, total_low = add(total, total_low, rows[k, 0], rows[k, 1])
        sums[k] = total
    return sums


def _double_sums(points: Floats, gammas: Floats) -> Floats:
    """Σ_a Σ_b (K(x_a - x_b) - 1) over the first 1, 2, … points."""
    n, x = len(points), np.array(points.T, order="C")
    step = max(1, _TERMS_PER_TASK // x.size)
    rows = in_order(lambda a: _row_sums(x, gammas / 6, a, min(a + step, n)), range(0, n, step))
    return np.asarray(np.cumsum(np.concatenate(list(rows))))


@summing_kernel
def _row_sums(x: Floats, sixths: Floats, first: int, last: int) -> Floats:
    """What each point adds to the double sum. Coordinates are rows, to vectorize."""
    sums, excess = np.zeros(last - first), np.empty(_RUN)
    for begin in range(0, last, _RUN):
        for a in range(max(first, begin), last):
            end = min(begin + _RUN, a + 1)
            excess[:] = 0.0
            for j in range(len(x)):
                others, own, sixth = x[j, begin:end], x[j, a], sixths[j]
                for b in range(len(others)):
                    gap = abs(own - others[b])
                    excess[b] += sixth * (6 * gap * (gap - 1) + 1) * (1 + excess[b])
            if end == a + 1:
                excess[a - begin] /= 2
            total = 0.0
            for b in range(end - begin):
                total += excess[b]
            sums[a - first] += 2 * total
    return sums
