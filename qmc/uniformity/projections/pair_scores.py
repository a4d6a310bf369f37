"""The projection score of every pair of coordinates, in O(n log n) a pair.

With u = x_a - x_b and v = y_a - y_b, B₂({u}) = u² + 1/6 - |u|, so the double sum in the score is

    Σ (u² + 1/6) B₂(v) - Σ |u| B₂(v).

Sorted by y, the first sum needs only running totals. Sorted by x, so does the second, except for
its part Σ |u| |v|, which needs the count and the total of the earlier points that lie lower: a
Fenwick tree over the ranks of y.
"""

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import unit_points
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order

DEFECT = 2
"""The score from which a pair counts as bad."""

_POINTS_PER_TASK = 2**17


def pair_scores(x: ArrayLike) -> Floats:
    """The projection score of every pair of coordinates.

    The score of a pair is sqrt(36/n · Σ_a Σ_b B₂({x_ai - x_bi}) B₂({x_aj - x_bj})): the two-way
    part of its wrap-around discrepancy, relative to independent points. Those score about 1, good
    pairs about 0.2, and stripes or holes 2 or more.

    Parameters
    ----------
    x : array_like
        Points in the unit cube, with shape (n, d).

    Returns
    -------
    ndarray
        A symmetric (d, d) array, with NaN on its diagonal.

    Examples
    --------
    >>> round(float(qmc.pair_scores(qmc.Sobol(2).points(1024))[0, 1]), 3)
    0.208
    """
    points = unit_points(x)
    check_has_pair(d := points.shape[1])
    firsts, seconds = np.triu_indices(d, 1)
    scores = np.full((d, d), np.nan)
    scores[firsts, seconds] = chosen_scores(points, np.column_stack([firsts, seconds]))
    scores[seconds, firsts] = scores[firsts, seconds]
    return scores


def check_has_pair(d: int) -> None:
    if d < 2:
        raise QMCError(
            "A pair needs two coordinates, but the points have one.", "Use d of 2 or more."
        )


def chosen_scores(points: Floats, pairs: Ints) -> Floats:
    """The score of each row of `pairs`, for points that have been checked."""
    n, (used, local) = len(points), np.unique(pairs, return_inverse=True)
    centred = np.ascontiguousarray(points.T[used])
    centred -= 0.5  # Smaller terms, so less is lost to rounding.
    orders = np.argsort(centred, axis=1)
    ranks, row_sums = _ranks_and_row_sums(centred, orders)

    firsts, seconds = (np.array(side) for side in local.reshape(-1, 2).T)
    step = max(1, _POINTS_PER_TASK // n)
    sums = in_order(
        lambda k: _double_sums(
            centred, orders, ranks, row_sums, firsts[k : k + step], seconds[k : k + step]
        ),
        range(0, len(firsts), step),
    )
    return np.asarray(np.sqrt(36 / n * np.maximum(np.concatenate(list(sums)), 0)))


@kernel
def _ranks_and_row_sums(x: Floats, orders: Ints) -> tuple[Ints, Floats]:
    """Each point's rank in each coordinate, and Σ_b B₂(y_a - y_b) for each point a."""
    d, n = x.shape
    ranks, row_sums = np.empty((d, n), np.int64), np.empty((d, n))
    for j in range(d):
        total = squares = lower = 0.0
        for y in x[j]:
            total, squares = total + y, squares + y * y
        for rank, a in enumerate(orders[j]):
            y = x[j, a]
            distances = (2 * rank - n) * y + total - 2 * lower
            ranks[j, a] = rank
            row_sums[j, a] = n * (y * y + 1 / 6) - 2 * y * total + squares - distances
            lower += y
    return ranks, row_sums


@kernel
def _double_sums(
    points: Floats, orders: Ints, ranks: Ints, row_sums: Floats, firsts: Ints, seconds: Ints
) -> Floats:
    n = points.shape[1]
    sums, tree = np.empty(len(firsts)), np.empty((n + 1, 2))
    for pair in range(len(firsts)):
        i, j = firsts[pair], seconds[pair]
        xs, ys, rank_of, row_sum = points[i], points[j], ranks[j], row_sums[j]

        total = sum_x = sum_xy = sum_xyy = 0.0
        for a in orders[j]:
            x, y = xs[a], ys[a]
            weighted = (y * y - y + 1 / 6) * sum_x + (1 - 2 * y) * sum_xy + sum_xyy
            total += (2 * x * x + 1 / 6) * row_sum[a] - x * x / 3 - 4 * x * weighted
            sum_x, sum_xy, sum_xyy = sum_x + x, sum_xy + x * y, sum_xyy + x * y * y

        tree[:] = 0.0
        sum_y = sum_yy = 0.0
        for seen, a in enumerate(orders[i]):
            x, y = xs[a], ys[a]
            lower_count = lower_sum = 0.0
            node = rank_of[a]
            while node > 0:
                lower_count, lower_sum = lower_count + tree[node, 0], lower_sum + tree[node, 1]
                node &= node - 1
            distances = (2 * lower_count - seen) * y + sum_y - 2 * lower_sum
            earlier = seen * (y * y + 1 / 6) - 2 * y * sum_y + sum_yy - distances
            total -= 2 * x * (2 * earlier - row_sum[a] + 1 / 6)
            sum_y, sum_yy = sum_y + y, sum_yy + y * y
            node = rank_of[a] + 1
            while node <= n:
                tree[node, 0] += 1
                tree[node, 1] += y
                node += node & -node
        sums[pair] = total
    return sums
