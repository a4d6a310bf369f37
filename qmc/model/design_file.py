"""Every cell of a design's file, text included, so that adding runs loses nothing."""

import csv
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from qmc.core.errors import QMCError, quote
from qmc.files.appending import Dialect, NewRow, append_lines, append_sheet_rows
from qmc.files.binary import table_sheet
from qmc.files.notes import Notes
from qmc.files.source import numbered_lines
from qmc.files.text_rows import SAMPLE, text_rows
from qmc.files.workbook import Cell, Workbook, refusing_damage
from qmc.model.cells import decimal_mark, is_number, numbers_in
from qmc.model.matching import Match
from qmc.model.reading import Runs
from qmc.model.stamps import ANY_FORMAT, DESIGN, RUN

_CODE = re.compile(r"\s*([-+]?\d{16,}|0\d+)\s*", re.ASCII)  # A float would change its digits.
_NOT_FINITE = re.compile(r"\s*[-+]?(nan|inf)\s*", re.IGNORECASE)
_COMMENT = re.compile(r"\s*[#%!/]")
_ROW_NUMBERS = re.compile(r"|Unnamed: 0(\.\d+)?|index")


def kind_of(data: bytes) -> str:
    return "xlsx" if data.startswith(b"PK\x03\x04") else "csv"


class _Contents(NamedTuple):
    rows: dict[int, Sequence[Cell]]
    """By the number of their line. Text gives only strings."""
    commented: Sequence[Cell]
    """A header in a comment."""
    separator: str
    extras: list[str]
    """What the file holds besides these cells."""


def _text_contents(data: bytes) -> _Contents:
    cleaned, commented = text_rows(data, None, Notes())
    rows = {number: cells for number, cells in cleaned if any(map(str.strip, cells))}
    lines = [f"{line}\n" for _, line in numbered_lines(data)]
    separator = _separator(lines, rows)
    # The reader of numbers drops what looks like a remark, and the line breaks in a cell.
    for number, following in pairwise([*rows, len(lines) + 1] if separator != " " else []):
        with suppress(csv.Error):
            record = lines[number - 1 : following - 1]
            cells = next(csv.reader(record, delimiter=separator, skipinitialspace=True))
            if separator != "|" and len(cells) >= len(rows[number]):
                rows[number] = cells
    others = (line for number, line in enumerate(lines, 1) if number not in rows)
    has_comments = any(map(_COMMENT.match, others))
    return _Contents({**rows}, commented, separator, ["its comments"] * has_comments)


def _separator(lines: list[str], rows: dict[int, list[str]]) -> str:
    """The character that sets a cell of `design` apart."""
    stamp = next((c.strip() for cells in rows.values() for c in cells if ANY_FORMAT.match(c)), "")
    before, _, after = next((line for line in lines if stamp in line), stamp).partition(stamp)
    beside = before.rstrip(' "')[-1:] or after.lstrip(' "')[:1]
    return beside if beside in set(",;\t|&") else " "


def _sheet_contents(data: bytes) -> _Contents:
    book = Workbook(data)
    own = table_sheet(book, Notes())
    rows, parts = list(book.rows(own)), book.archive.namelist()
    extras = [f"the sheet {quote(s.title)}" for s in book.sheets if s != own and any(book.rows(s))]
    extras += ["its formulas"] * any(row.has_formula for row in rows)
    extras += ["its charts or notes"] * any("/drawings/" in part for part in parts)
    return _Contents({row.number: row.cells for row in rows}, [], "", extras)


class StoredDesign:
    """The cells of a file, lined up with the `runs` and the match that were found in it."""

    def __init__(self, data: bytes, runs: Runs, found: Match) -> None:
        self._data, self._is_text = data, kind_of(data) == "csv"
        self._contents = _text_contents(data) if self._is_text else _sheet_contents(data)
        rows = self._contents.rows
        self._body = [rows.get(line, []) for line in runs.lines.tolist()]
        stamped = (
            (line, k)
            for line in runs.lines.tolist()
            for k, cell in enumerate(rows.get(line, []))
            if ANY_FORMAT.match(str(cell))
        )
        stamp_line, stamp = next(stamped, (0, 0))
        for row in sorted(set(range(len(self._body))) - set(found.rows.tolist())):
            if any(ANY_FORMAT.match(str(cell)) for cell in self._body[row]):
                raise QMCError(
                    f"{runs.where(row)} is a run, but a part of it reads as a remark.",
                    "Take the marks #, %, ! and // out of its text, or move that text to the last "
                    "column.",
                    kind="data",
                )
        own = [RUN, *found.design.names]
        above = [cells for line, cells in rows.items() if line < runs.lines[0]]
        if runs.has_header:
            self._header, places = _headed([*above[::-1], self._contents.commented], own, stamp)
        else:
            first = rows.get(stamp_line, [])
            filled = [k for k, cell in enumerate(first) if k != stamp and _heading(cell)]
            self._header, places = [], filled[: len(own)]
        if len(places) < len(own) or not stamp_line:
            raise unextendable()
        self._places = dict(zip([*own, DESIGN], [*places, stamp], strict=True))
        self._width = max(len(self._header), *map(len, self._body))
        self._header += [""] * (self._width - len(self._header))
        inputs = (str(cell) for k in places[1:] for cell in self._column(k)[:SAMPLE])
        self._decimal = decimal_mark(inputs) or "."
        self._has_other_lines = len(rows) > len(self._body) + runs.has_header

    @property
    def extras(self) -> list[str]:
        """What the file holds that `frame` does not."""
        return self._contents.extras + ["its lines that are not runs"] * self._has_other_lines

    def frame(self) -> pd.DataFrame:
        """A row for each of the `Runs`. A cell becomes a number only if that keeps its value."""
        own, columns = {k: name for name, k in self._places.items()}, dict[str, pd.Series]()
        for k, heading in enumerate(self._header):
            cells = self._column(k)
            if k in own or heading or any(cell not in {None, ""} for cell in cells):
                name = own.get(k) or heading or f"Unnamed: {k}"  # As pandas names it.
                while name in columns or (k not in own and name in self._places):
                    name += f" (column {k + 1})"
                is_text = self._is_text or k in own
                columns[name] = _series(_parsed(cells, self._decimal) if is_text else cells)
        return pd.DataFrame(columns)

    def appended(self, new: pd.DataFrame) -> bytes:
        """The file with the runs of this table under its own."""
        columns: list[NewRow] = [[None] * len(new)] * self._width
        for name, k in self._places.items():
            columns[k] = new[name].tolist()
        for k, heading in enumerate(self._header):
            if k < min(self._places.values()):
                columns[k] = counted_on(heading, self._column(k), len(new)) or columns[k]
        rows = list(zip(*columns, strict=True))
        if self._is_text:
            return append_lines(self._data, rows, Dialect(self._contents.separator, self._decimal))
        book = Workbook(self._data)
        sheet = table_sheet(book, Notes())
        with refusing_damage():
            return append_sheet_rows(book, sheet, max(book.rows(sheet), key=lambda r: r.end), rows)

    def _column(self, k: int) -> list[Cell]:
        return [cells[k] if k < len(cells) else None for cells in self._body]


def unextendable() -> QMCError:
    return QMCError(
        "Runs cannot be added to a table that is laid out like this one without changing it.",
        "Save a copy as plain CSV or .xlsx, with one line of headings, and extend that.",
        kind="data",
    )


def counted_on(heading: str, cells: Iterable[object], count: int) -> list[int]:
    """The next `count` row numbers, if this is an index column from pandas or R."""
    texts = [str(cell).strip().removesuffix(".0") for cell in cells]
    numbers = [int(text) for text in texts if text.isdecimal() and len(text) < 10]
    if not _ROW_NUMBERS.fullmatch(heading) or 2 * len(numbers) < len(texts):
        return []
    return list(range(max(numbers) + 1, max(numbers) + 1 + count))


def _heading(cell: Cell) -> str:
    return "" if cell is None else re.sub(r"^'(?=[=+\-@])", "", str(cell).strip())


def _headed(rows: list[Sequence[Cell]], own: list[str], stamp: int) -> tuple[list[str], list[int]]:
    """The row that names the design's own columns, and where those are."""
    for row in rows:
        header = [_heading(cell) for cell in row]
        if DESIGN in header and header.index(DESIGN) == stamp - 1:
            header = ["", *header]  # R gives row numbers no heading.
        if places := places_of(own, header):
            return header, places
    return [], []


def places_of(names: list[str], header: list[str]) -> list[int]:
    """Where each name stands, in this case or else in any. Empty if one is missing."""
    exact = [" ".join(_heading(heading).split()) for heading in header]
    lower = [heading.lower() for heading in exact]
    if not all(name.lower() in lower for name in names):
        return []
    return [exact.index(name) if name in exact else lower.index(name.lower()) for name in names]


def _parsed(cells: list[Cell], usual_mark: str) -> list[Cell]:
    texts = [cell if isinstance(cell, str) else "" for cell in cells]
    numbers = numbers_in(texts, decimal_mark(texts[:SAMPLE]) or usual_mark).tolist()
    parsed: list[Cell] = []
    for cell, text, number in zip(cells, texts, numbers, strict=True):
        if not text.strip():
            parsed.append(None if isinstance(cell, str) else cell)
        elif _NOT_FINITE.fullmatch(text):
            parsed.append(float(text))
        elif _CODE.fullmatch(text) or number != number or not is_number(text):
            parsed.append(text)
        else:
            parsed.append(number)
    words = sum(isinstance(cell, str) for cell in parsed)
    is_names = 2 * words > len(parsed) and len(set(parsed)) > len(parsed) / 2
    # Among names or hashes, one such as 12e45 only looks like a number.
    return [cell if cell != "" else None for cell in cells] if is_names else parsed


def _series(cells: list[Cell]) -> pd.Series:
    is_float = all(
        cell is None or type(cell) is float or (type(cell) is int and abs(cell) < 10**15)
        for cell in cells
    )
    filled = [np.nan if cell is None else cell for cell in cells]
    return pd.Series(filled, dtype=float if is_float else object)
