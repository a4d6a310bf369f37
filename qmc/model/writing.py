"""A design's table as a file."""

import io
import math
import os
import re
from contextlib import suppress
from datetime import date, time, timedelta
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from qmc.core.checks import one_of
from qmc.core.errors import QMCError, quote
from qmc.files.saving import FilePath, check_target, save, writing_to
from qmc.files.source import load
from qmc.files.spreadsheet_text import inert_csv
from qmc.model.matching import match
from qmc.model.reading import as_runs
from qmc.model.stored import StoredDesign

MOST_SHEET_CELLS = 2_500_000
_LONGEST_TEXT, _LARGEST_EXACT = 32_767, 10**15  # In a spreadsheet's cell.
_CONTROL = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f]")


def design_bytes(table: pd.DataFrame, kind: str = "csv") -> bytes:
    """The contents of a "csv" or "xlsx" file, with every digit. No text becomes a formula."""
    if not isinstance(table, pd.DataFrame):
        raise QMCError(f"Expected a table from make_design, but got {type(table).__name__}.")
    table = with_index(table)
    if one_of("kind", kind, ["csv", "xlsx"]) == "xlsx":
        return _workbook(table)
    text = inert_csv(_with_whole_numbers(table))
    # A spreadsheet reads UTF-8 only after a mark.
    return text.encode("ascii" if text.isascii() else "utf-8-sig", "replace")


def write_design(table: pd.DataFrame, path: str | os.PathLike[str]) -> None:
    """Save a design: as a workbook if the name ends in .xlsx, and else as CSV.

    The only file that it replaces is a design with no results that `table` lacks.
    """
    check_target(path, None)
    with writing_to(path):  # openpyxl works through temporary files.
        data = design_bytes(table, kind_named(path))
    save(path, data, partial(_loss, with_index(table)))


def kind_named(path: FilePath) -> str:
    return "xlsx" if Path(path).suffix.lower() == ".xlsx" else "csv"


def with_index(table: pd.DataFrame) -> pd.DataFrame:
    """The table with its index as a column, unless that only counts rows or repeats a column."""
    index = table.index
    is_count = index.name is None and index.dtype.kind in "iu"
    if is_count or all(name in table.columns for name in index.names):
        return table
    return table.reset_index(allow_duplicates=True)


def _loss(table: pd.DataFrame, path: Path) -> str | None:
    """What the file would lose, if the table took its place."""
    try:
        data = load(path)
        runs = as_runs(data)
        found = match(runs)
        stored = StoredDesign(data, runs, found)
    except QMCError:
        return "is not a design that can be read"
    if stored.extras:
        return f"would lose {stored.extras[0]}"
    filled = {str(name).strip(): count for name, count in table.count().items()}
    own = found.design.table().columns
    for name, count in stored.frame().count().items():
        if name not in own and count > filled.get(str(name), 0):
            return f"has results in its column {quote(str(name))} that the new table lacks"
    return None


def _with_whole_numbers(table: pd.DataFrame) -> pd.DataFrame:
    """Blanks make floats of a column of whole numbers, and 12 must not come back as 12.0."""
    table = table.copy(deep=False)
    for k, kind in enumerate(table.dtypes):
        column = table.iloc[:, k]
        if kind == np.float64 and column.hasnans:
            values = column.dropna()
            if ((values.abs() < _LARGEST_EXACT) & (values == values.round())).all():
                table.isetitem(k, column.astype("Int64").array)
    return table


def _workbook(table: pd.DataFrame) -> bytes:
    from openpyxl import Workbook  # Slow to import, and seldom needed.
    from openpyxl.cell import WriteOnlyCell

    if table.size > MOST_SHEET_CELLS:
        raise QMCError(
            f"A workbook is limited to {MOST_SHEET_CELLS:,} cells, but this table has "
            f"{table.size:,}. Save it as CSV."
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
    if isinstance(value, int) and abs(value) < _LARGEST_EXACT:
        return value
    if isinstance(value, date | time | timedelta) and not getattr(value, "tzinfo", None):
        return value
    text = str(value)
    if len(text) > _LONGEST_TEXT or _CONTROL.search(text):
        raise QMCError(
            f"A workbook cannot hold the text {quote(text)}, which has control characters or over "
            f"{_LONGEST_TEXT:,} characters. Save the table as CSV."
        )
    return text
