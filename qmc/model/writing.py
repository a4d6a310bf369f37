"""A design's table as a file."""

import io
import math
import os
import re
from contextlib import suppress
from dataclasses import replace
from datetime import date, time, timedelta
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from qmc.core.arrays import Ints
from qmc.core.checks import one_of
from qmc.core.errors import QMCError, quote, warn
from qmc.files.safe_csv import safe_csv
from qmc.files.saving import FilePath, check_target, has_contents, keep_copy, save, writing_to
from qmc.files.source import load
from qmc.model.design_file import StoredDesign
from qmc.model.matching import Match, match
from qmc.model.reading import as_runs

MOST_SHEET_CELLS = 2_500_000
_LONGEST_TEXT, LARGEST_EXACT = 32_767, 10**15  # In a spreadsheet's cell.
_CONTROL = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f]")


def design_bytes(table: pd.DataFrame, kind: str = "csv") -> bytes:
    """The contents of a "csv" or "xlsx" file, with every digit. No text becomes a formula."""
    if not isinstance(table, pd.DataFrame):
        raise QMCError(f"Expected a table from make_design, but got {type(table).__name__}.")
    table = with_index(table)
    if one_of("kind", kind, ["csv", "xlsx"]) == "xlsx":
        return _workbook(table)
    text = safe_csv(_with_whole_numbers(table))
    # A spreadsheet reads UTF-8 only after a mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def write_design(table: pd.DataFrame, path: str | os.PathLike[str]) -> None:
    """Save a design: as a workbook if the name ends in .xlsx, and else as CSV.

    It replaces only a design, or a table with the same columns. One that holds something that
    `table` lacks is first copied beside itself, with a warning.

    Parameters
    ----------
    table : DataFrame
        From `make_design` or `extend_design`, with any further columns.
    path : str or path
        The file to write.
    """
    check_target(path, None)
    with writing_to(path):  # openpyxl works through temporary files.
        data, table, path = design_bytes(table, kind_named(path)), with_index(table), Path(path)
        check_target(path, partial(_unless_alike, table))
        if has_contents(path) and (loss := _loss(table, path)):
            copy = keep_copy(path)
            warn(
                f"The old {quote(path.name)} {loss}. It is kept as {quote(copy.name, 200)}.",
                kind="data",
            )
    save(path, data, None)


def kind_named(path: FilePath) -> str:
    return "xlsx" if Path(path).suffix.lower() == ".xlsx" else "csv"


def with_index(table: pd.DataFrame) -> pd.DataFrame:
    """The table with its index as a column, unless that only counts rows or repeats a column."""
    index = table.index
    is_count = index.name is None and index.dtype.kind in "iu"
    if is_count or all(name in table.columns for name in index.names):
        return table
    return table.reset_index(allow_duplicates=True)


def _unless_alike(table: pd.DataFrame, path: Path) -> str | None:
    """Why the file must not be replaced. None for a design, or a table with the same columns."""
    with suppress(QMCError):
        old = as_runs(path)
        if any(old.stamps) or old.names == tuple(map(str, table.columns)):
            return None
    return "is not a design that can be read"


def _loss(table: pd.DataFrame, path: Path) -> str | None:
    """What the file would lose, if the table took its place."""
    filled = {str(name).strip(): count for name, count in table.count().items()}
    try:
        data = load(path)
        runs = as_runs(data)
        if not any(runs.stamps):
            is_same = np.array_equal(runs.values, as_runs(table).values, equal_nan=True)
            return None if is_same else "had other values"
        found = match(runs)
        stored = StoredDesign(data, runs, found)
    except QMCError:
        return "could not be read as a design"
    if stored.extras:
        return f"had more than the table, such as {stored.extras[0]}"
    old, own = stored.frame(), found.design.table().columns
    results = old.drop(columns=own)
    for name, count in results.count().items():
        if count > filled.get(str(name), 0):
            return f"had results in its column {quote(str(name))} that the new table lacks"
    is_done = results.notna().any(axis="columns").to_numpy()[found.rows]
    if is_done.any() and not _has_runs(table, found, found.places[is_done]):
        return "had the results of other runs"
    return None


def _has_runs(table: pd.DataFrame, old: Match, places: Ints) -> bool:
    try:
        new = match(as_runs(table))
    except QMCError:
        return False
    is_same = replace(new.design, n=old.design.n) == old.design
    return is_same and bool(np.isin(places, new.places).all())


def _with_whole_numbers(table: pd.DataFrame) -> pd.DataFrame:
    """Blanks make floats of a column of whole numbers, and 12 must not come back as 12.0."""
    table = table.copy(deep=False)
    for k, kind in enumerate(table.dtypes):
        column = table.iloc[:, k]
        if kind == np.float64 and column.hasnans:
            values = column.dropna()
            if ((values.abs() < LARGEST_EXACT) & (values == values.round())).all():
                table.isetitem(k, column.astype("Int64").array)
    return table


def _workbook(table: pd.DataFrame) -> bytes:
    from openpyxl import Workbook  # Slow to import, and seldom needed.
    from openpyxl.cell import WriteOnlyCell

    if table.size > MOST_SHEET_CELLS:
        raise QMCError(
            f"A workbook is limited to {MOST_SHEET_CELLS:,} cells, but this table has "
            f"{table.size:,}.",
            "Save it as CSV.",
            kind="limit",
        )
    cells = table.astype(object).where(table.notna(), None).to_numpy().tolist()
    rows = [[*map(_storable, row)] for row in [[*map(str, table.columns)], *cells]]
    book, file = Workbook(write_only=True), io.BytesIO()
    sheet: Any = book.create_sheet("design")
    sheet.freeze_panes = "B2"

    def typed(value: object) -> object:
        """openpyxl takes text that starts with = for a formula, and keeps 16 digits of a float."""
        if isinstance(value, str) or (isinstance(value, float) and float(f"{value:.16g}") != value):
            cell = WriteOnlyCell(sheet, str(value))
            cell.data_type = "s" if isinstance(value, str) else "n"
            return cell
        return value

    try:
        for row in rows:
            sheet.append([*map(typed, row)])
        book.save(file)
    except BaseException:
        with suppress(Exception):  # Left open, its temporary file fails again, with a traceback.
            sheet.close()
        raise
    return file.getvalue()


def _storable(value: object) -> object:
    """The value itself if a sheet holds it exactly, and else its text."""
    if isinstance(value, np.number | np.bool_):
        value = value.item()
    if value is None or (isinstance(value, float) and math.isfinite(value)):
        return value
    if isinstance(value, int) and abs(value) < LARGEST_EXACT:
        return value
    if isinstance(value, date | time | timedelta) and not getattr(value, "tzinfo", None):
        return value
    text = str(value)
    if len(text) > _LONGEST_TEXT or _CONTROL.search(text):
        raise QMCError(
            f"A workbook cannot hold the text {quote(text)}, which has control characters or over "
            f"{_LONGEST_TEXT:,} characters.",
            "Save the table as CSV.",
            kind="data",
        )
    return text
