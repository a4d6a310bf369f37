"""Whether an order of values is that of a Sobol' coordinate, under some scramble.

A scramble reorders the branches of the binary tree of digits, but never parts the points of one
branch. Neither does a change of units. So these tests need only the order of a column's values.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Ints
from qmc.samplers.nets.sobol import Sobol
from qmc.uniformity.recognition.evidence import MOST_COLUMNS

KNOWN_COORDINATES = 2 * MOST_COLUMNS
MOST_COORDINATES = 2048
"""Once points are recognized, their later columns are held to this many coordinates."""
_SIFTING_ROWS = 20


class Walks(NamedTuple):
    """Ways through the sequence: row i is point start + leap · i, in Gray order if `gray` is 1."""

    start: Ints
    leap: Ints
    gray: Ints

    def take(self, which: Ints) -> "Walks":
        return Walks(self.start[which], self.leap[which], self.gray[which])

    def indices(self, rows: Ints | int) -> Ints:
        index = self.start + self.leap * rows
        return np.asarray(np.where(self.gray, index ^ (index >> 1), index))


@cache
def _tables(count: int) -> Ints:
    """For each byte of an index, each coordinate and each value of the byte: its word."""
    columns = Sobol(count).columns(32, np.arange(count))
    tables = np.zeros((4, count, 256), np.int64)
    for bit, column in enumerate(columns):
        byte, size = bit // 8, 1 << bit % 8
        tables[byte, :, size : 2 * size] = tables[byte, :, :size] ^ column[:, None]
    return tables.reshape(4, -1)


def words(indices: Ints, coordinates: Ints | int) -> Ints:
    """The binary digits of unscrambled points, as integers."""
    is_early = np.asarray(coordinates).max(initial=0) < KNOWN_COORDINATES
    tables = _tables(KNOWN_COORDINATES if is_early else MOST_COORDINATES)
    offsets = 256 * coordinates
    total = tables[0][offsets + (indices & 255)]
    for byte in range(1, 4):
        if (rest := indices >> 8 * byte).any():
            total ^= tables[byte][offsets + (rest & 255)]
    return np.asarray(total)


def likely_coordinates(d: int) -> int:
    """How many coordinates the columns of a table this wide are sought among."""
    return min(max(KNOWN_COORDINATES, 2 * d), MOST_COORDINATES)


def sift(ordered: Ints, walks: Walks, coordinates: Ints) -> Ints:
    """The positions of the walks, each with its coordinate, that the lowest rows leave possible.

    Of three points in order, the middle one parts from the other two at different digits. Each row
    thus rules out about half of the wrong walks.
    """
    alive = np.arange(len(coordinates))
    if len(ordered) < 3:
        return alive[:0]
    lowest = words(walks.indices(ordered[0]), coordinates)
    previous = words(walks.indices(ordered[1]), coordinates)
    for row in ordered[2:_SIFTING_ROWS]:
        current = words(walks.indices(row), coordinates)
        below, above = lowest ^ previous, previous ^ current
        kept = np.flatnonzero((below ^ above) > (below & above))
        alive, walks, coordinates = alive[kept], walks.take(kept), coordinates[kept]
        lowest, previous = lowest[kept], current[kept]
        if not len(alive):
            break
    return alive


def order_evidence(ordered_words: Ints) -> float:
    """The evidence that words in this order are scrambled, or 0 if they cannot be.

    An order keeps every branch together just if it changes branches as seldom as sorting does.
    Of the n! orders, 2^(n - 1) do.
    """
    n = len(ordered_words)
    if n < 3 or _changes(ordered_words) != _changes(np.sort(ordered_words)):
        return 0.0
    return math.lgamma(n + 1) - (n - 1) * math.log(2)


def _changes(sequence: Ints) -> int:
    return int(np.frexp(sequence[1:] ^ sequence[:-1])[1].sum())
