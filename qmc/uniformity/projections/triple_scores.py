"""The projection score of every triple of coordinates, by matrix products."""

import math
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import unit_points
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order

MOST_TRIPLE_WORK, MOST_TRIPLE_COORDINATES = 2**40, 256
_PAIRS_OF_POINTS_PER_TASK, _PAIRS_OF_POINTS_PER_PRODUCT = 2**15, 2**10


def triple_work(n: int, d: int) -> int:
    # In few dimensions the time goes to making the waves, not to multiplying them.
    return n * n * max(math.comb(d, 3), 64 * d)


def check_triple_work(n: int, d: int) -> None:
    if not 3 <= d <= MOST_TRIPLE_COORDINATES:
        raise QMCError(
            f"Triples are scanned for d from 3 to {MOST_TRIPLE_COORDINATES}, not {d}.", kind="limit"
        )
    if triple_work(n, d) > MOST_TRIPLE_WORK:
        largest = math.isqrt(MOST_TRIPLE_WORK // triple_work(1, d))
        raise QMCError(
            f"Scoring all {math.comb(d, 3):,} triples of {n:,} points would take too long.",
            f"Use n = {largest} or less, or lower d.",
            kind="limit",
        )


def triple_score(x: ArrayLike) -> float:
    """The score of three columns: see `scan_triples`.

    >>> round(qmc.uniformity.triple_score([[0.1, 0.2, 0.3]]), 6)
    1.0
    """
    points = unit_points(x)
    if points.shape[1] != 3:
        raise QMCError(
            f"x must have three columns, but has {points.shape[1]}.", "Pass x[:, [i, j, k]]."
        )
    check_triple_work(*points.shape)
    return float(triple_scores(points)[1][0])


def triple_scores(points: Floats) -> tuple[Ints, Floats]:
    """All triples i < j < k, and sqrt(216/n · Σ_a Σ_b ∏ B₂({x_a - x_b})) for each."""
    n, d = points.shape
    x, pairs = np.array(points.T, order="C"), n * (n - 1) // 2
    triples = np.array(list(combinations(range(d), 3)), dtype=np.int64)

    def partial_sums(first: int) -> Floats:
        sums = np.zeros((d, d, d))
        last = min(first + _PAIRS_OF_POINTS_PER_TASK, pairs)
        for begin in range(first, last, _PAIRS_OF_POINTS_PER_PRODUCT):
            waves = _waves(x, begin, min(_PAIRS_OF_POINTS_PER_PRODUCT, last - begin))
            for j in range(1, d - 1):
                sums[:j, j, j + 1 :] += (waves[:j] * waves[j]) @ waves[j + 1 :].T
        return np.asarray(sums[tuple(triples.T)])

    between = sum(
        in_order(partial_sums, range(0, pairs, _PAIRS_OF_POINTS_PER_TASK)), np.zeros(len(triples))
    )
    return triples, np.sqrt(np.maximum(1 + 432 / n * between, 0))


@kernel
def _waves(x: Floats, first: int, count: int) -> Floats:
    """B₂ of the differences for `count` pairs b < a of points, in order from number `first`."""
    waves = np.empty((len(x), count))
    a = int((1 + np.sqrt(1 + 8 * first)) / 2)
    b, done = first - a * (a - 1) // 2, 0
    while done < count:
        run = min(a - b, count - done)
        for j in range(len(x)):
            others, out, own = x[j, b : b + run], waves[j, done : done + run], x[j, a]
            for k in range(run):
                gap = abs(own - others[k])
                out[k] = gap * (gap - 1) + 1 / 6
        a, b, done = a + 1, 0, done + run
    return waves
