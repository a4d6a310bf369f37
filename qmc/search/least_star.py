"""Plane points of least, or nearly least, star discrepancy.

Fix the permutation that takes the points' order in x to their order in y, let C_ij count the points
among the first i in x and the first j in y, and put x_(n+1) = y_(n+1) = 1. Then D* ≤ f says that

    C_ij / n - f  ≤  x_i y_j  ≤  C_(i-1, j-1) / n + f    for all i and j.

In logarithms these bound differences, so Bellman and Ford's relaxation solves them or shows that
nothing does. What is left to search for is the permutation.
"""

import math
from collections.abc import Iterator

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import whole
from qmc.core.compiled import kernel
from qmc.core.progress import report
from qmc.samplers.base import HIGHEST

MOST_POINTS = 1024
_STEPS = (math.sqrt(5) - 1) / 2, math.sqrt(2) - 1
_MOST_FOR_EVERY_ORDER = 10
_PRECISION = 1e-8
_CENTRING_SWEEPS = 20


def optimize_star(n: int) -> Floats:
    """n points in the unit square whose star discrepancy is the least possible, or near it.

    Up to n = 10 every order of the points is tried or ruled out, so the result is optimal, to
    within 1e-8. Beyond that, the orders tried are those of shifted Kronecker sequences, after
    Clément, Doerr, Klamroth and Paquete. Time grows as about n³.

    >>> round(qmc.star_discrepancy(qmc.search.optimize_star(10)).value, 4)
    0.1111
    """
    n = whole("n", n, 1, MOST_POINTS)
    best, bound = np.arange(n), 1.0
    for ranks in _kronecker_orders(n):
        if _solve(_shares(ranks), bound - _PRECISION) is not None:
            best, bound = ranks, _least_bound(ranks, bound)
    if n <= _MOST_FOR_EVERY_ORDER:
        ranks = np.full(n, -1)
        while _next_order(ranks, bound - _PRECISION):
            best, bound = ranks.copy(), _least_bound(ranks, bound)
    return _centred(best, bound)


def _kronecker_orders(n: int) -> Iterator[Ints]:
    """The ranks of {iα + s}. As s goes round, they only turn, so n shifts give them all."""
    orders = [np.argsort(np.argsort(np.arange(n) * step % 1)) for step in _STEPS]
    for done, shift in enumerate(orders[0]):  # Out of order, so that a good one comes early.
        report(done / n)
        for ranks in orders:
            yield (ranks + shift) % n


def _shares(ranks: Ints) -> Floats:
    """C_ij / n, for i and j from 0 to n."""
    n = len(ranks)
    shares = np.zeros((n + 1, n + 1))
    shares[1:] = (np.arange(n + 1) > ranks[:, None]).cumsum(axis=0) / n
    return shares


def _solve(shares: Floats, bound: float) -> tuple[Floats, Floats] | None:
    """The least x and the greatest y, both sorted, for which D* ≤ bound."""
    n = len(shares) - 1
    x, y = np.empty(n + 1), np.empty(n + 1)
    _start(x, y, bound)
    return (x, y) if _relax(shares, n, bound, x, y) else None


def _least_bound(ranks: Ints, high: float) -> float:
    shares, low = _shares(ranks), 0.0
    while high - low > _PRECISION / 4:
        middle = (low + high) / 2
        low, high = (middle, high) if _solve(shares, middle) is None else (low, middle)
    return high


def _centred(ranks: Ints, bound: float) -> Floats:
    """A solution with each coordinate midway between its limits, where it has most room."""
    shares = _shares(ranks)
    solution = _solve(shares, bound)
    assert solution is not None
    x, y = solution
    for _ in range(_CENTRING_SWEEPS):
        for moved, held, table in (x, y, shares), (y, x, shares.T):
            low = ((table[1:, 1:] - bound) / held[:-1]).max(axis=1).clip(0)
            high = ((table[:-1] + bound) / held).min(axis=1).clip(max=1)
            moved[:-1] = (np.maximum.accumulate(low) + np.minimum.accumulate(high[::-1])[::-1]) / 2
    return np.column_stack([x[:-1], y[ranks]]).clip(max=HIGHEST)


@kernel
def _start(x: Floats, y: Floats, bound: float) -> None:
    """The limits that hold in any order, from boxes of full height or width."""
    n = len(x) - 1
    for i in range(n):
        x[i], y[i] = max((i + 1) / n - bound, 0.0), min(i / n + bound, 1.0)
    x[n] = y[n] = 1.0


@kernel
def _relax(shares: Floats, known: int, bound: float, x: Floats, y: Floats) -> bool:
    """Raise x and lower y until they suit the `known` first points. False if they never can."""
    n = len(x) - 1
    for _ in range(n + 2):  # A longer chain of limits goes round in a circle, for ever.
        for i in range(min(known + 1, n)):
            for j in range(n + 1):
                y[j] = min(y[j], (shares[i, j] + bound) / x[i])
        for j in range(n - 1, -1, -1):
            y[j] = min(y[j], y[j + 1])
            if y[j] < (j + 1) / n - bound:
                return False
        if y[n] < 1:
            return False
        has_moved = False
        for i in range(min(known + 1, n)):
            least = x[i - 1] if i else 0.0
            if i < known:
                for j in range(n):
                    least = max(least, (shares[i + 1, j + 1] - bound) / y[j])
            if least > x[i] * (1 + 1e-14):
                x[i], has_moved = least, True
                if least > 1:
                    return False
        if not has_moved:
            return True
    return False


@kernel
def _next_order(ranks: Ints, bound: float) -> bool:
    """Advance `ranks` to the next permutation that allows D* ≤ bound, if there is one.

    The search is depth first, and drops a beginning as soon as its own boxes cannot be suited.
    """
    n = len(ranks)
    shares, x, y = np.zeros((n + 1, n + 1)), np.empty((n + 1, n + 1)), np.empty((n + 1, n + 1))
    _start(x[0], y[0], bound)
    k, is_resuming = 0, True
    while k >= 0:
        rank = max(ranks[k], 0) if is_resuming else ranks[k] + 1
        while rank < n and shares[k, rank + 1] - shares[k, rank] > 0.5 / n:  # It is taken.
            rank += 1
        if rank == n:
            k, is_resuming = k - 1, False
            continue
        ranks[k] = rank
        for j in range(n + 1):
            shares[k + 1, j] = shares[k, j] + (j > rank) / n
            x[k + 1, j], y[k + 1, j] = x[k, j], y[k, j]
        if not _relax(shares, k + 1, bound, x[k + 1], y[k + 1]):
            is_resuming = False
        elif k == n - 1:
            return True
        else:
            k += 1
            if not is_resuming:
                ranks[k] = -1
    return False
