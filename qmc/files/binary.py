"""Excel workbooks and NumPy arrays, read as data only."""

import io
import math
import warnings
from collections.abc import Iterator
from itertools import islice

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError, quote
from qmc.files.layout import MOST_VALUES
from qmc.files.notes import Notes
from qmc.files.text_rows import SAMPLE, Row
from qmc.files.workbook import Sheet, Workbook

_MOST_SHEETS = 32


def array_values(data: bytes, *, gaps: bool = False) -> Floats:
    stream, headers = io.BytesIO(data), np.lib.format
    try:
        is_first_version = headers.read_magic(stream) == (1, 0)
        read = headers.read_array_header_1_0 if is_first_version else headers.read_array_header_2_0
        with warnings.catch_warnings(action="ignore"):
            shape, is_by_column, dtype = read(stream)
        shape = tuple(np.array(shape, np.int64).tolist())
    except Exception:  # A damaged header can fail in many ways.
        raise QMCError(
            "This .npy file is damaged.", "Save it again with numpy.save.", kind="data"
        ) from None
    if dtype.kind not in "biuf" or len(shape) not in {1, 2} or min(shape) < 1:
        raise QMCError(
            f"This .npy file holds {'pickled objects' if dtype.hasobject else 'an array'} of shape "
            f"{shape}, and not a table of real numbers.",
            "Save an (n, d) array of floats.",
            kind="data",
        )
    count = math.prod(shape)
    if count > MOST_VALUES:
        raise QMCError(
            f"Tables are limited to {MOST_VALUES:,} numbers.", "Keep fewer rows.", kind="limit"
        )
    if stream.tell() + count * dtype.itemsize > len(data):
        raise QMCError("This .npy file is truncated.", "Save or copy it again.", kind="data")
    flat = np.frombuffer(data, dtype, count, stream.tell())
    table = flat.reshape(shape[0], -1, order="F" if is_by_column else "C")
    if not (gaps or np.isfinite(table).all()):
        row, column = np.argwhere(~np.isfinite(table))[0]
        raise QMCError(
            f"Row {row + 1:,}, column {column + 1} is {table[row, column]}.",
            "Delete that row.",
            kind="data",
        )
    return np.array(table, dtype=np.float64, order="C")


def workbook_rows(data: bytes, notes: Notes) -> Iterator[Row]:
    """The rows of the sheet with the table, as text. Formulas give their saved values."""
    book = Workbook(data)
    yield from _text_rows(book, table_sheet(book, notes))


def table_sheet(book: Workbook, notes: Notes) -> Sheet:
    """The first visible sheet that has numbers."""
    sheets = [sheet for sheet in book.sheets if sheet.is_visible][:_MOST_SHEETS] or book.sheets[:1]
    if len(sheets) == 1:
        return sheets[0]

    def has_numbers(sheet: Sheet) -> bool:
        cells = (cell for _, row in islice(_text_rows(book, sheet), SAMPLE) for cell in row)
        numbers = (cell for cell in cells if cell.lstrip("-")[:1].isdigit())
        return len(list(islice(numbers, 2))) == 2

    filled = list(islice(filter(has_numbers, sheets), 2)) or sheets[:1]
    tell = notes.doubt if len(filled) > 1 else notes.say
    tell(f"Of {len(sheets)} sheets, {quote(filled[0].title)} is read: the first with numbers.")
    return filled[0]


def _text_rows(book: Workbook, sheet: Sheet) -> Iterator[Row]:
    for row in book.rows(sheet):
        texts = ["" if cell is None else str(cell) for cell in row.cells]
        if not (texts and texts[0].startswith("# ")):
            yield row.number, texts
