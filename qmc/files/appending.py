"""Adding rows under a table. The bytes that the file has are kept, so no cell can change."""

import codecs
import csv
import io
import re
import zipfile
from collections.abc import Iterable, Sequence
from typing import NamedTuple
from xml.sax.saxutils import escape

from qmc.core.errors import QMCError
from qmc.files.source import encoding_of
from qmc.files.workbook import SHEET_ROWS, Sheet, SheetRow, Workbook

NewRow = Sequence[str | int | float | None]


class Dialect(NamedTuple):
    separator: str
    decimal: str


def append_lines(data: bytes, rows: Iterable[NewRow], dialect: Dialect) -> bytes:
    """The text with these rows, in its own encoding and with its own line endings."""
    encoding = _unmarked_encoding(data)
    old = data.removesuffix("\x1a".encode(encoding))  # DOS ended its files with this.
    ending = next((end for end in ("\r\n", "\n", "\r") if end.encode(encoding) in old), "\n")
    text = io.StringIO()
    if not old.endswith(("\n".encode(encoding), "\r".encode(encoding))):
        text.write(ending)
    blank = "NaN" if dialect.separator == " " else ""

    def written(cell: str | float | None) -> object:
        if isinstance(cell, float):
            return repr(cell).replace(".", dialect.decimal)
        return blank if cell is None else cell

    writer = csv.writer(text, delimiter=dialect.separator, lineterminator=ending)
    writer.writerows(map(written, row) for row in rows)
    return old + text.getvalue().encode(encoding)


def _unmarked_encoding(data: bytes) -> str:
    """One that writes no second byte order mark."""
    encoding = encoding_of(data)
    if encoding in {"utf-16", "utf-32"}:
        return encoding + ("-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be")
    return encoding.removesuffix("-sig")


def append_sheet_rows(
    book: Workbook, sheet: Sheet, last: SheetRow, rows: Sequence[NewRow]
) -> bytes:
    """The workbook with these rows under `last`, in place of any empty ones.

    Saving it with openpyxl would lose the values of formulas, and whatever else that does not read.
    """
    from openpyxl.utils import get_column_letter  # Slow to import, and seldom needed.

    if (end := last.number + len(rows)) > SHEET_ROWS:
        raise QMCError(
            f"A sheet is limited to {SHEET_ROWS:,} rows.", "Save the table as CSV.", kind="limit"
        )
    xml = b"".join(_chunks(book.archive, sheet.part))
    closing = re.compile(rb"</(\w+:)?row\s*>").match(xml, last.end)
    tail = closing and re.compile(rb"</(\w+:)?sheetData\s*>").search(xml, closing.end())
    if not closing or not tail:
        raise QMCError(
            "Rows cannot be added to this workbook.", "Save it again, or as CSV.", kind="data"
        )
    ns = (closing[1] or b"").decode()
    letters = [get_column_letter(k) for k in range(1, max(map(len, rows)) + 1)]

    def cell(place: str, value: str | float) -> str:
        if isinstance(value, str):
            text = f"<{ns}is><{ns}t>{escape(value)}</{ns}t></{ns}is>"
            return f'<{ns}c r="{place}" t="inlineStr">{text}</{ns}c>'
        return f'<{ns}c r="{place}"><{ns}v>{value!r}</{ns}v></{ns}c>'

    added = "".join(
        f'<{ns}row r="{number}">'
        + "".join(cell(f"{letters[k]}{number}", v) for k, v in enumerate(row) if v is not None)
        + f"</{ns}row>"
        for number, row in enumerate(rows, last.number + 1)
    )
    size = rb'(<(?:\w+:)?dimension ref="[A-Z]+\d+:[A-Z]+)\d+'
    head = re.sub(size, rb"\g<1>%d" % end, xml[: closing.end()], count=1)
    return _with_part(book.archive, sheet.part, head + added.encode() + xml[tail.start() :])


def _with_part(old: zipfile.ZipFile, part: str, contents: bytes) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in dict.fromkeys(old.namelist()):
            new.writestr(name, contents if name == part else b"".join(_chunks(old, name)))
    return file.getvalue()


def _chunks(archive: zipfile.ZipFile, part: str) -> Iterable[bytes]:
    """Read a part in chunks, as it may unpack to far more than its declared size."""
    with archive.open(part) as file:
        yield from iter(lambda: file.read(2**20), b"")
