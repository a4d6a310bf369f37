"""The cells of an .xlsx workbook (ECMA-376, part 1), read as a stream.

A few kilobytes can unpack to millions of cells. openpyxl builds a whole row, and all that is not a
row, before its caller can look. Here every limit is checked while the XML goes by.
"""

import io
import posixpath
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from functools import cache
from itertools import chain
from typing import NamedTuple
from xml.parsers import expat

from qmc.core.errors import QMCError
from qmc.files.layout import MOST_VALUES

Cell = str | int | float | bool | datetime | time | timedelta | None

MOST_UNPACKED_BYTES, SHEET_ROWS, SHEET_COLUMNS = 256 * 2**20, 2**20, 2**14
_MOST_PARTS, _MOST_LISTED, _MOST_STRINGS = 2**14, 2**18, 2**22
_CHUNK, _LONGEST_TAG, _DEEPEST, _MOST_NAMES, _LONGEST_TEXT = 2**16, 2**20, 256, 4096, 2**17
# What a file may hold for each byte of its size, and beyond that. Tables of numbers have about 10
# unpacked bytes and half a tag to a byte, and sheets full of one number 15 bytes and 2 tags.
_BYTES_A_BYTE, _FREE_BYTES = 200, 2**23
_TAGS_A_BYTE, _FREE_TAGS = 8, 2**18
_GAPS_A_CELL, _FREE_GAPS = 64, 2**20


class Sheet(NamedTuple):
    title: str
    part: str
    is_visible: bool


class Tag(NamedTuple):
    """The end of an XML element."""

    name: str
    attributes: dict[str, str]
    text: str
    """What has stood between its start, or its last child, and its end."""
    parent: str
    offset: int
    """Where in its part the closing tag starts, if it has one."""


@dataclass
class SheetRow:
    number: int
    cells: list[Cell]
    """From the first column to the last that is filled. A formula gives its saved value."""
    has_formula: bool
    end: int
    """Where in the sheet's XML its closing tag starts."""


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except (QMCError, MemoryError):
        raise
    except Exception:  # A damaged workbook can fail in many ways.
        raise QMCError(
            "This is not an .xlsx workbook, or it is damaged or truncated.",
            "Save it again, or as CSV.",
            kind="data",
        ) from None


def _limit(what: str) -> QMCError:
    return QMCError(
        f"Workbooks are limited to {what}.",
        "Delete what is unused, or save it as CSV.",
        kind="limit",
    )


class Workbook:
    def __init__(self, data: bytes) -> None:
        self._size = len(data)
        self._tags_left = _FREE_TAGS + _TAGS_A_BYTE * len(data)
        with refusing_damage():
            self.archive = _checked_archive(data)
            main = next(p for kind, p in self._links("").values() if kind == "officeDocument")
            links, listed = self._links(main), self._listed(main, "sheet", "workbookPr")
            self._is_1904 = any(t.attributes.get("date1904") in {"1", "true"} for t in listed)
            self.sheets = [*_worksheets(listed, links)]
            parts = dict(links.values())
            self._strings = self._shared(parts["sharedStrings"]) if "sharedStrings" in parts else []
            self._times = self._time_styles(parts["styles"]) if "styles" in parts else {}
            if not self.sheets:
                raise ValueError

    def rows(self, sheet: Sheet) -> Iterator[SheetRow]:
        """The rows with a value or a formula. What a sheet says of its own size is often wrong."""
        with refusing_damage():
            yield from self._within_limits(self._rows(sheet))

    def _rows(self, sheet: Sheet) -> Iterator[SheetRow]:
        cells: list[Cell] = []
        number, column, count, text, has_formula = 0, 0, 0, "", False
        for tag in self._tags(sheet.part):
            name = tag.name
            if name == "v" or (name == "t" and tag.parent != "rPh"):  # rPh is a phonetic guide.
                text = _joined(text, tag.text)
            elif name == "c":
                place = tag.attributes.get("r")
                column = _column(place.rstrip("0123456789")) if place else column + 1
                count += 1
                if max(column, count) > SHEET_COLUMNS:
                    raise _limit(f"{SHEET_COLUMNS:,} cells in a row")
                if text:
                    cells += [None] * (column - len(cells))
                    cells[column - 1], text = self._value(text, tag.attributes), ""
            elif name == "f" and tag.parent == "c":
                has_formula = True
            elif name == "row" and tag.parent == "sheetData":
                number = int(float(tag.attributes.get("r", number + 1)))
                if number > SHEET_ROWS:
                    raise _limit(f"{SHEET_ROWS:,} rows")
                if cells or has_formula:
                    yield SheetRow(number, cells, has_formula, tag.offset)
                cells, column, count, text, has_formula = [], 0, 0, "", False

    def _within_limits(self, rows: Iterator[SheetRow]) -> Iterator[SheetRow]:
        """A far cell brings all the blanks before it, and a shared text may be in every cell."""
        cells, gaps, letters = 0, 0, 0
        most_letters = min(MOST_UNPACKED_BYTES, _FREE_BYTES + _BYTES_A_BYTE * self._size)
        for row in rows:
            cells, gaps = cells + len(row.cells), gaps + row.cells.count(None)
            letters += sum(len(cell) for cell in row.cells if isinstance(cell, str))
            if cells > MOST_VALUES:
                raise _limit(f"{MOST_VALUES:,} cells in a sheet")
            if gaps > _FREE_GAPS + _GAPS_A_CELL * (cells - gaps):
                raise _limit(f"{_GAPS_A_CELL} blank cells for each that is filled")
            if letters > most_letters:
                raise _limit(f"{most_letters:,} characters of text, in a file of this size")
            yield row

    def _value(self, text: str, attributes: dict[str, str]) -> Cell:
        kind = attributes.get("t", "n")
        if kind == "s":
            return self._strings[int(text)]
        if kind != "n":
            return text.strip() in {"1", "true"} if kind == "b" else text
        number = int(text) if text.lstrip("-").isdecimal() else float(text)
        if self._times and (is_span := self._times.get(attributes.get("s", "0"))) is not None:
            from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

            with suppress(OverflowError, ValueError):
                epoch = MAC_EPOCH if self._is_1904 else WINDOWS_EPOCH
                moment: Cell = from_excel(number, epoch, timedelta=is_span)
                return moment
        return number

    def _shared(self, part: str) -> list[str]:
        strings, text = list[str](), ""
        for tag in self._tags(part):
            if tag.name == "t" and tag.parent != "rPh":
                text = _joined(text, tag.text)
            elif tag.name == "si":
                strings.append(text.replace("_x005F_", "_"))
                text = ""
                if len(strings) > _MOST_STRINGS:
                    raise _limit(f"{_MOST_STRINGS:,} different texts")
        return strings

    def _time_styles(self, part: str) -> dict[str, bool]:
        """The styles that show a number as a date or a time, and whether as a span of time."""
        from openpyxl.styles import numbers  # Slow to import, and seldom needed.

        tags = self._listed(part, "numFmt", "xf")
        codes = {str(k): code for k, code in numbers.BUILTIN_FORMATS.items()}
        for own in (tag.attributes for tag in tags if tag.parent == "numFmts"):
            codes[own["numFmtId"]] = own.get("formatCode", "")[:255]
        formats = [tag.attributes.get("numFmtId", "") for tag in tags if tag.parent == "cellXfs"]
        dates = {k for k in {*formats} & {*codes} if numbers.is_date_format(codes[k])}
        spans = {k for k in dates if numbers.is_timedelta_format(codes[k])}
        return {str(style): k in spans for style, k in enumerate(formats) if k in dates}

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """By their ids, the kind and the name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        links, present = {}, set(self.archive.namelist())
        for tag in self._listed(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship"):
            link = tag.attributes
            target = posixpath.normpath(posixpath.join("/", folder, link["Target"])).lstrip("/")
            if target in present:
                links[link["Id"]] = link["Type"].rpartition("/")[2], target
        return links

    def _listed(self, part: str, *names: str) -> list[Tag]:
        found, attributes = [], 0
        for tag in self._tags(part):
            if tag.name in names:
                found.append(tag)
                attributes += len(tag.attributes)
                if max(len(found), attributes // 8) > _MOST_LISTED:
                    raise _limit(f"{_MOST_LISTED:,} sheets or styles")
        return found

    def _tags(self, part: str) -> Iterator[Tag]:
        return chain.from_iterable(self._batches(part))

    def _batches(self, part: str) -> Iterator[list[Tag]]:
        parser, names = expat.ParserCreate(), dict[str, str]()
        opened, ended, texts = [("", dict[str, str]())], list[Tag](), list[str]()
        attribute_names = set[str]()

        def start(name: str, attributes: dict[str, str]) -> None:
            if name not in names:
                names[name] = name.rpartition(":")[2]
            attribute_names.update(attributes)
            opened.append((names[name], attributes))
            texts.clear()

        def end(_: str) -> None:
            name, attributes = opened.pop()
            text = "".join(texts)
            ended.append(Tag(name, attributes, text, opened[-1][0], parser.CurrentByteIndex))
            texts.clear()

        def refuse(*_: object) -> None:
            raise ValueError  # A document type can define text that expands without end.

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = texts.append, refuse
        parser.buffer_text, silence = True, 0
        with self.archive.open(part) as file:
            while chunk := file.read(_CHUNK):
                parser.Parse(chunk)
                silence = 0 if ended else silence + len(chunk)
                self._tags_left -= len(ended)
                if self._tags_left < 0:
                    raise _limit(f"{_TAGS_A_BYTE} cells or other entries for each byte of the file")
                is_odd = len(opened) > _DEEPEST or len(names) + len(attribute_names) > _MOST_NAMES
                if is_odd or silence > _LONGEST_TAG:
                    raise ValueError
                yield ended
                ended = []
        parser.Parse(b"", True)
        yield ended


def _checked_archive(data: bytes) -> zipfile.ZipFile:
    if data.count(b"PK\x01\x02") > _MOST_PARTS:  # Each entry of a zip's directory starts so.
        raise _limit(f"{_MOST_PARTS:,} sheets and other parts")
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = archive.infolist()
    # Read in chunks, these two methods never unpack more than is declared.
    if any(each.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED} for each in parts):
        raise ValueError
    most = min(MOST_UNPACKED_BYTES, _FREE_BYTES + _BYTES_A_BYTE * len(data))
    if sum(each.file_size for each in parts) > most:
        raise _limit(
            f"{MOST_UNPACKED_BYTES >> 20} MB unpacked, and to {_BYTES_A_BYTE} times their size"
        )
    return archive


def _worksheets(tags: list[Tag], links: dict[str, tuple[str, str]]) -> Iterator[Sheet]:
    seen = set[str]()
    for sheet in (tag.attributes for tag in tags if tag.name == "sheet"):
        link = next((value for key, value in sheet.items() if key.endswith(":id")), "")
        kind, part = links.get(link, ("", ""))
        if kind == "worksheet" and part not in seen:
            seen.add(part)
            yield Sheet(sheet["name"], part, sheet.get("state", "visible") == "visible")


def _joined(text: str, more: str) -> str:
    if len(text) + len(more) > _LONGEST_TEXT:
        raise _limit(f"{_LONGEST_TEXT:,} characters in a cell")
    return text + more


@cache
def _column(letters: str) -> int:
    """A is 1, and AA is 27."""
    if not (letters.isascii() and letters.isalpha() and len(letters) <= 3):
        raise ValueError
    return sum((ord(c) - ord("A") + 1) * 26**k for k, c in enumerate(letters.upper()[::-1]))
