"""An estimate of every pair's score, at a small share of the cost.

The score is 12/√n times the root mean square, over the corner (s, t), of

    D(s, t) = Σ_a (1[x_a < s] - s) (1[y_a < t] - t),

less its means along s and along t. The screen takes that mean square over the nodes of a grid,
where D needs only counts. The grid's side is a prime near √n: a wave finer than that adds little to
a score, and a prime keeps the nodes off the walls of a net's boxes, where D can be 0 however bad
the net.
"""

import math
from itertools import count

import numpy as np
from numpy.typing import NDArray

from qmc.core.arrays import Floats, Ints
from qmc.core.compiled import kernel, summing_kernel
from qmc.core.threads import run_all

_LANES = 32  # So many second coordinates are counted side by side. Their cells fill a cache line.
_WORDS = _LANES // 4
_LEAST_SIDE, _MOST_SIDE = 23, 2039
_POINTS_PER_TASK = 2**24


def screened_scores(points: Floats) -> Floats:
    """For points that have been checked, a value for each pair of `np.triu_indices(d, 1)`."""
    n, d = points.shape
    side, blocks = _side(n), math.ceil(d / _LANES)
    orders, below = np.empty((d, n), np.int32), np.zeros((blocks * _LANES, side), np.int64)
    places = np.zeros((blocks, n, _LANES), np.uint16)
    for block in range(blocks):
        part = points[:, block * _LANES : (block + 1) * _LANES]
        cells = np.minimum((part * side).astype(np.uint16), side - 1)
        places[block, :, : part.shape[1]] = cells
        for j, column in enumerate(cells.T.copy(), block * _LANES):
            orders[j] = np.argsort(column, kind="stable")
            below[j] = np.bincount(column, minlength=side).cumsum()
    places *= _LANES
    places += np.arange(_LANES, dtype=np.uint16)
    squares = np.empty((d, blocks * _LANES))

    def fill(task: tuple[int, slice]) -> None:
        block, firsts = task
        seconds, words = slice(block * _LANES, (block + 1) * _LANES), places[block].view(np.uint64)
        margins = below[seconds].T.astype(np.float32).ravel()
        squares[firsts, seconds] = _mean_squares(
            orders[firsts], below[firsts], words.ravel(), margins
        )

    step = max(1, _POINTS_PER_TASK // (n * _LANES))
    ends = [min(d, (block + 1) * _LANES) - 1 for block in range(blocks)]
    run_all(
        fill,
        [
            (block, slice(i, min(i + step, end)))
            for block, end in enumerate(ends)
            for i in range(0, end, step)
        ],
    )
    return np.asarray(12 * np.sqrt(np.maximum(squares[np.triu_indices(d, 1)], 0) / n))


def _side(n: int) -> int:
    least = min(max(_LEAST_SIDE, math.isqrt(n)), _MOST_SIDE)
    return next(p for p in count(least) if all(p % q for q in range(2, math.isqrt(p) + 1)))


@summing_kernel
def _mean_squares(
    orders: NDArray[np.int32], ends: Ints, places: NDArray[np.uint64], margins: NDArray[np.float32]
) -> Floats:
    """The mean square of the centred D, for each of several x against each lane of y.

    A row of `orders` sorts the points by their cell in x, and `ends` closes each cell's run. Tables
    over y are flat, with node q at q * _LANES + lane, since long loops vectorize best. `places` has
    each point's entries in them, four to a word, and `margins` counts the points under each node.
    """
    n, side, size = orders.shape[1], ends.shape[1], len(margins)
    squares, words = np.zeros((len(orders), _LANES)), np.empty(n * _WORDS, np.uint64)
    heights = ((np.arange(size) // _LANES + 1) / side).astype(np.float32)
    counts, under = np.empty(size, np.int32), np.zeros(size + _LANES, np.int32)
    along_t = np.zeros(size + _LANES, np.float32)
    along_s, totals = np.empty(size, np.float32), np.empty(size, np.float32)
    for i in range(len(orders)):
        counts[:], along_s[:], totals[:], start = 0, 0, 0, 0
        for p in range(side):
            _count(counts, places, orders[i, start : ends[i, p]], words)
            start = ends[i, p]
            s, excess = np.float32((p + 1) / side), np.float32(start - n * (p + 1) / side)
            for k in range(size):
                under[k + _LANES] = under[k] + counts[k]
            for k in range(size):
                value = np.float32(under[k + _LANES]) - s * margins[k] - excess * heights[k]
                along_t[k + _LANES] = along_t[k] + value
                along_s[k] += value
                totals[k] += value * value
            for lane in range(_LANES):
                squares[i, lane] -= np.float64(along_t[size + lane]) ** 2 / side
        for lane in range(_LANES):
            total = sums = squared_sums = 0.0
            for k in range(lane, size, _LANES):
                total, sums = total + totals[k], sums + along_s[k]
                squared_sums += np.float64(along_s[k]) ** 2
            squares[i, lane] += total - (squared_sums - sums * sums / side) / side
    squares /= side**2
    return squares


@kernel
def _count(
    counts: NDArray[np.int32],
    places: NDArray[np.uint64],
    rows: NDArray[np.int32],
    words: NDArray[np.uint64],
) -> None:
    # In a pass of their own, the scattered reads overlap. Unsigned indices are quicker.
    for k in range(len(rows)):
        first = np.uint64(rows[k] * _WORDS)
        for w in range(_WORDS):
            words[np.uint64(k * _WORDS + w)] = places[first + np.uint64(w)]
    for word in words[: len(rows) * _WORDS]:
        counts[np.uint16(word)] += 1
        counts[np.uint16(word >> np.uint64(16))] += 1
        counts[np.uint16(word >> np.uint64(32))] += 1
        counts[np.uint16(word >> np.uint64(48))] += 1
