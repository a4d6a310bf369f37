"""A view's data, as the table that is downloaded."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import pandas as pd

from qmc.core.arrays import Floats
from qmc.files.safe_csv import safe_csv
from qmc.plots.labels import given_name
from qmc.plots.style import Style

Data = pd.DataFrame | Mapping[Style, pd.DataFrame] | Callable[[], pd.DataFrame]
"""A table, one for each method, or a function that makes it when it is wanted."""


def as_table(data: Data) -> pd.DataFrame:
    if isinstance(data, Mapping):
        data = pd.concat(table.assign(method=style.label) for style, table in data.items())
    return (data() if callable(data) else data).reset_index(drop=True)


def points_table(
    points: Mapping[Style, Floats], dims: Iterable[int], names: Sequence[str] = ()
) -> dict[Style, pd.DataFrame]:
    columns = [f"x{j + 1} {given_name(j, names)}".strip() for j in dims]
    return {style: pd.DataFrame(x, columns=columns, copy=False) for style, x in points.items()}


def csv_file(table: pd.DataFrame) -> bytes:
    """Excel reads UTF-8 only after a byte order mark."""
    return safe_csv(table).encode("utf-8-sig")
