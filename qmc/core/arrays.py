"""Short names for the array types, and a quick sum."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Keys = NDArray[np.uint64]


def row_sums(table: Floats) -> Floats:
    """`table.sum(axis=1)`, which NumPy is slow at when the rows are short."""
    return table @ np.ones(table.shape[1])
