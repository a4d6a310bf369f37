"""Sorting along Hilbert's curve, which keeps points that are near in the order near in space."""

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import float_array
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError

INDEX_BITS = 62


def hilbert_order(states: ArrayLike) -> Ints:
    """The row numbers in the order in which the curve meets the rows.

    Each column is replaced by its ranks, so units do not matter. One column is simply sorted.

    >>> qmc.integration.hilbert_order([[0, 0], [5, 0], [0, 9], [5, 9]]).tolist()
    [0, 2, 3, 1]
    """
    table = float_array("states", states)
    if (
        table.ndim != 2
        or not table.size
        or table.shape[1] > INDEX_BITS
        or not np.isfinite(table).all()
    ):
        raise QMCError(
            f"states must be finite numbers, one row a state, in 1 to {INDEX_BITS} columns."
        )
    return np.argsort(curve_positions(table[None])[0], kind="stable")


def curve_positions(states: Floats) -> Floats | Ints:
    """For several sets of n states, as a (sets, n, d) array: numbers to sort each set by."""
    sets, n, d = states.shape
    if d == 1:
        return states[:, :, 0]
    bits = min(max(1, (n - 1).bit_length()), INDEX_BITS // d)
    columns = np.array(states.transpose(2, 0, 1), order="C").reshape(-1, n)
    cells = _cells(columns, columns.argsort(axis=1), bits)
    return _positions(cells.reshape(d, -1), bits).reshape(sets, n)


@kernel
def _cells(columns: Floats, orders: Ints, bits: int) -> Ints:
    """Ranks, scaled to so many bits. Ties share their lowest rank."""
    cells, n = np.empty(columns.shape, np.int64), columns.shape[1]
    scaled = [(rank << bits) // n for rank in range(n)]
    for c in range(len(columns)):
        column, order, lowest = columns[c], orders[c], 0
        for rank in range(n):
            lowest = lowest if column[order[rank]] == column[order[lowest]] else rank
            cells[c, order[rank]] = scaled[lowest]
    return cells


@kernel
def _positions(cells: Ints, bits: int) -> Ints:
    """`cells` has one row a coordinate, so that the inner loops vectorize."""
    positions, leading = np.zeros(cells.shape[1], np.int64), cells[0]
    for level in range(bits - 1, -1, -1):
        lower = (1 << level) - 1
        # The corners of a cube come in Gray-code order. Within the corner chosen, the curve is a
        # copy of itself, reflected or with two axes exchanged.
        for k in range(len(positions)):
            bit = leading[k] >> level & 1
            positions[k] = 2 * positions[k] + (positions[k] & 1 ^ bit)
            leading[k] ^= lower & -bit
        for j in range(1, len(cells)):
            other = cells[j]
            for k in range(len(positions)):
                bit = other[k] >> level & 1
                positions[k] = 2 * positions[k] + (positions[k] & 1 ^ bit)
                exchanged = (leading[k] ^ other[k]) & lower & (bit - 1)
                leading[k] ^= lower & -bit | exchanged
                other[k] ^= exchanged
    return positions
