"""Sorting along Hilbert's curve, which keeps points that are near in the order near in space."""

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats, Ints
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError

_INDEX_BITS = 62


def hilbert_order(states: ArrayLike) -> Ints:
    """The row numbers in the order in which the curve meets the rows.

    Each column is replaced by its ranks, so units do not matter. One column is simply sorted.

    >>> qmc.hilbert_order([[0, 0], [5, 0], [0, 9], [5, 9]]).tolist()
    [0, 2, 3, 1]
    """
    try:
        table = np.asarray_chkfinite(states, dtype=np.float64)
    except (TypeError, ValueError):
        table = np.empty(0)
    if table.ndim != 2 or not table.size or table.shape[1] > _INDEX_BITS:
        raise QMCError(
            f"states must be finite numbers, one row a state, in 1 to {_INDEX_BITS} columns."
        )
    n, d = table.shape
    if d == 1:
        return np.argsort(table[:, 0], kind="stable")
    bits = min(max(1, (n - 1).bit_length()), _INDEX_BITS // d)
    cells = np.column_stack([(_ranks(column) << bits) // n for column in table.T])
    return np.argsort(_curve_positions(cells, bits), kind="stable")


def _ranks(column: Floats) -> Ints:
    """Ties share their lowest rank."""
    _, group, counts = np.unique(column, return_inverse=True, return_counts=True)
    return np.asarray((counts.cumsum() - counts)[group])


@kernel
def _curve_positions(cells: Ints, bits: int) -> Ints:
    positions = np.zeros(len(cells), dtype=np.int64)
    for row in range(len(cells)):
        cell, gray = cells[row], 0
        for level in range(bits - 1, -1, -1):
            lower = (1 << level) - 1
            for j in range(len(cell)):
                # The corners of a cube come in Gray-code order. Within the corner chosen, the
                # curve is a copy of itself, reflected or with two axes exchanged.
                bit = cell[j] >> level & 1
                gray ^= bit
                positions[row] = 2 * positions[row] + gray
                if bit:
                    cell[0] ^= lower
                else:
                    differing = (cell[0] ^ cell[j]) & lower
                    cell[0] ^= differing
                    cell[j] ^= differing
    return positions
