"""Arrays and DataFrames as tables of numbers."""

import io
from typing import Any

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError, quote
from qmc.files.layout import MOST_VALUES

Array = np.ndarray[Any, Any] | pd.DataFrame
_REAL = "biuf"


def values_and_names(array: Array) -> tuple[Floats, list[str]]:
    """A copy of the numbers with one row a point, and any column names. Gaps become NaN."""
    if array.ndim not in {1, 2} or array.size == 0:
        raise QMCError(
            f"The array has shape {array.shape}, and so is not a table of points.",
            "Give one row a point and one column a coordinate.",
            kind="data",
        )
    if array.size > MOST_VALUES:
        raise QMCError(
            f"Tables are limited to {MOST_VALUES:,} numbers.", "Keep fewer rows.", kind="limit"
        )
    if isinstance(array, pd.DataFrame):
        for name, dtype in array.dtypes.items():
            if dtype.kind not in _REAL:
                raise QMCError(
                    f"The column {quote(str(name))} has the type {dtype}, and not real numbers.",
                    "Drop it, or convert it with astype(float).",
                    kind="data",
                )
        values, names = array.to_numpy(np.float64, na_value=np.nan), list(map(str, array.columns))
    elif array.dtype.kind in _REAL:
        values, names = np.ma.filled(array.astype(np.float64, copy=False), np.nan), []
    else:
        raise QMCError(
            f"The array has the type {array.dtype}, and not real numbers.",
            "Give an (n, d) array of floats.",
            kind="data",
        )
    return np.array(values, order="C").reshape(len(values), -1), names


def npy_file(values: Floats) -> bytes:
    file = io.BytesIO()
    np.save(file, values, allow_pickle=False)
    return file.getvalue()
