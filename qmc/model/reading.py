"""Reading a table of runs. Unlike a table of points, it may have gaps and text anywhere."""

import hashlib
import re
import sys
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice, takewhile

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError, quote
from qmc.files.binary import array_values, workbook_rows
from qmc.files.notes import Notes
from qmc.files.source import Source, load
from qmc.files.text_rows import SAMPLE, Row, text_rows
from qmc.model.categorical import Categorical, LevelCollector
from qmc.model.cells import decimal_mark, is_ambiguous, is_number, numbers_in
from qmc.model.limits import MOST_COLUMNS, MOST_RUNS, MOST_VALUES
from qmc.model.stamps import ANY_FORMAT

_CHUNK, _GLANCE, _LONGEST_NAME, _MOST_CELLS = 2048, 2**16, 200, 2 * MOST_VALUES
_NO_RESULT = re.compile(
    r"[-+]?(nan?|n/a|inf(inity)?|null|none|#.*|failed|(?-i:ERROR|FAIL))", re.IGNORECASE
)
# Under such a header, 0,25 is two whole numbers.
_TWO_NAMES = re.compile(rb"[^\d,;\t\n][^,;\t\n]*,[^,;\t\n]+\n\d+,\d+\r?\n")
_SUMMARY = re.compile(r"(grand )?(totals?|sum|mean|average|median|min|max|std|sd):?", re.IGNORECASE)


@dataclass(frozen=True, eq=False, repr=False)
class Runs:
    """A table of runs as `read_runs` found it."""

    names: tuple[str, ...]
    values: Floats
    """NaN wherever a cell has no finite number."""
    lines: Ints
    """Where each row stands, counting from 1."""
    unit: str = "row"
    """What `lines` counts."""
    has_header: bool = True
    stamps: Sequence[str] = ()
    """The cells of the column `design`, which is not among the others."""
    notes: Notes = field(default_factory=Notes)
    joined: tuple[int, ...] = ()
    """The columns that came from a second table."""
    categoricals: Mapping[str, Categorical] = field(default_factory=dict)
    """The columns that hold a few words, by name."""
    source: bytes | pd.DataFrame | None = None
    """What was read, for its cells that are not numbers."""

    def where(self, row: int) -> str:
        return f"{self.unit.title()} {self.lines[row]:,}"

    def find(self, name: str) -> int | None:
        """The column of this name, in this case or else in any."""
        if name in self.names:
            return self.names.index(name)
        alike = [k for k, each in enumerate(self.names) if each.lower() == name.lower()]
        return alike[0] if len(alike) == 1 else None

    @cached_property
    def _digest(self) -> str:
        described = repr((self.names, self.unit, self.has_header, self.notes, self.joined))
        digest = hashlib.sha256(self.values.tobytes())
        for part in self.lines.tobytes(), described.encode(), repr(self.stamps).encode():
            digest.update(part)
        for name, words in self.categoricals.items():
            digest.update(repr((name, words.levels)).encode() + words.codes.tobytes())
        return digest.hexdigest()

    def __repr__(self) -> str:
        return f"<Runs: {len(self.values)} rows, {self._digest}>"


RunSource = Source | pd.DataFrame | Runs


def as_runs(source: RunSource, first_line: int | None = None) -> Runs:
    """`first_line` is where the runs of a file are known to begin, whatever stands there."""
    if isinstance(source, Runs):
        return source
    if isinstance(source, np.ndarray | pd.Series | list) and np.ndim(source) in {1, 2}:
        source = pd.DataFrame(source)
    if isinstance(source, pd.DataFrame):
        return replace(_from_frame(source), source=source.copy())
    data = load(source)
    return replace(_from_file(data, first_line), source=data)


def _from_file(data: bytes, first_line: int | None) -> Runs:
    notes = Notes()
    if data.startswith(b"\x93NUMPY"):
        return _from_frame(pd.DataFrame(array_values(data, gaps=True)))
    if data.startswith(b"PK\x03\x04"):
        return _from_rows(workbook_rows(data, notes), [], "row", notes, first_line)
    is_double_spaced = b"\n\n" in data[:_GLANCE] or b"\n\r" in data[:_GLANCE]
    expected = data.count(b"\n") // (1 + is_double_spaced) - SAMPLE  # For a quick refusal.
    rows, commented = text_rows(data, "." if _TWO_NAMES.match(data) else None, notes)
    return _from_rows(rows, commented, "line", notes, first_line, expected)


def _too_large() -> QMCError:
    return QMCError(
        f"A table is limited to {MOST_RUNS:,} runs, {MOST_COLUMNS:,} columns and {_MOST_CELLS:,} "
        "cells.",
        "Keep fewer.",
        kind="limit",
    )


def _check_shape(rows: int, columns: int) -> None:
    if rows > MOST_RUNS or columns > MOST_COLUMNS or rows * columns > _MOST_CELLS:
        raise _too_large()


def _from_frame(frame: pd.DataFrame) -> Runs:
    if frame.index.name is not None and frame.index.name not in frame.columns:
        frame = frame.reset_index()
    _check_shape(*frame.shape)
    if frame.empty:
        raise QMCError("The table is empty.", "Give one row a run.", kind="data")
    has_header = not frame.columns.equals(pd.RangeIndex(frame.shape[1]))
    names, columns, stamps = list[str](), list[Floats](), list[str]()
    words: list[Categorical | None] = []
    for name, column in frame.items():
        found = None
        if column.dtype.kind in "biuf":
            values = column.to_numpy(np.float64, na_value=np.nan)
        else:
            cells = [str(cell) for cell in column.astype(object).where(column.notna(), "")]
            if not stamps and any(map(ANY_FORMAT.match, cells[:SAMPLE])):
                stamps = cells
                continue
            values = numbers_in(cells, decimal_mark(cells[:SAMPLE]) or ".")
            (collector := LevelCollector()).add(cells)
            found = collector.categorical(values)
        words.append(found)
        names.append(f"x{name + 1}" if isinstance(name, int) else str(name))
        columns.append(np.where(np.isfinite(values), values, np.nan))
    table, lines = np.array(columns).reshape(-1, len(frame)).T, np.arange(1, len(frame) + 1)
    distinct = _distinct(names)
    return Runs(
        distinct, table, lines, "row", has_header, stamps, categoricals=_by_name(distinct, words)
    )


def _by_name(names: Sequence[str], words: Sequence[Categorical | None]) -> dict[str, Categorical]:
    return {name: each for name, each in zip(names, words, strict=True) if each}


def _from_rows(
    rows: Iterator[Row],
    commented: list[str],
    unit: str,
    notes: Notes,
    first_line: int | None,
    expected: int = 0,
) -> Runs:
    rows = (row for row in rows if any(cell.strip() for cell in row[1]))
    head = list(islice(rows, SAMPLE))
    start, header = _start(head, first_line)
    if others := start - bool(header):
        notes.say(f"Left out {others} {unit}{'s' if others > 1 else ''} of text above the table.")
    sample = [cells for _, cells in head[start:]]
    if not sample:
        raise QMCError("There is a header, but there are no runs below it.", kind="data")
    width = Counter(map(_width, sample)).most_common(1)[0][0]
    if not header and len(commented) == width > 1:
        header = commented
    if header and len(header) == width - 1 and _has_row_names(header, sample):
        header = ["", *header]
    # A message in place of a run may have any number of words.
    numeric = [cells for cells in sample if any(map(is_number, cells))] or sample
    width = len(header) if header else max(map(_width, numeric))
    _check_shape(expected, width)
    top = _columns(sample, width)
    stamped = next((k for k in range(width) if any(map(ANY_FORMAT.match, top[k]))), None)
    kept, usual = [k for k in range(width) if k != stamped], decimal_mark(chain(*top))
    marks = [decimal_mark(column) or usual for column in top]
    if not usual and (either := next(filter(is_ambiguous, chain(*top)), None)):
        notes.doubt(
            f"The comma in {quote(either)} is read as a decimal mark.",
            "If it stands between thousands, remove such separators.",
        )
    body = _runs_only(chain(head[start:], rows), header, width, unit, notes)
    blocks, lines, stamps = list[Floats](), list[int](), list[str]()
    collectors = [LevelCollector() for _ in kept]
    while chunk := list(islice(body, _CHUNK)):
        lines += [line for line, _ in chunk]
        _check_shape(len(lines), width)
        columns = _columns([cells for _, cells in chunk], width)
        block = np.array([numbers_in(columns[k], marks[k]) for k in kept])
        for collector, k in zip(collectors, kept, strict=True):
            collector.add(columns[k])
        blocks.append(block.reshape(-1, len(chunk)).T)
        stamps += [] if stamped is None else map(sys.intern, columns[stamped])
    if not blocks:
        raise QMCError("There is a header, but there are no runs below it.", kind="data")
    values = np.concatenate(blocks)
    words = [each.categorical(column) for each, column in zip(collectors, values.T, strict=True)]
    # Drop columns with no heading and no numbers, unless they have a level in every row.
    is_empty = np.asarray(np.isnan(values).all(axis=0))
    is_empty &= [not each or bool(np.isnan(each.codes).any()) for each in words]
    used = [c for c, k in enumerate(kept) if (header and header[k].strip()) or not is_empty[c]]
    names = [header[kept[c]] if header else f"x{k}" for k, c in enumerate(used, 1)]
    has_header = bool(header)
    if header and (numbered := _numbered([name.strip() for name in names])):
        names = [f"x{int(name) + 1}" if k in numbered else name for k, name in enumerate(names)]
        has_header = numbered.stop < len(names)
    values, distinct = values if len(used) == len(kept) else values[:, used], _distinct(names)
    by_name = _by_name(distinct, [words[c] for c in used])
    return Runs(
        distinct, values, np.array(lines), unit, has_header, stamps, notes, categoricals=by_name
    )


def _width(cells: list[str]) -> int:
    return max(k for k, cell in enumerate(cells, 1) if cell.strip())


def _columns(rows: list[list[str]], width: int) -> list[tuple[str, ...]]:
    even = (row if len(row) == width else (row + [""] * width)[:width] for row in rows)
    return list(zip(*even, strict=True))


def _start(head: list[Row], first_line: int | None) -> tuple[int, list[str]]:
    """The first run, and the header above it if there is one."""
    filled = [[cell.strip() for cell in cells if cell.strip()] for _, cells in head]
    counts = [sum(bool(is_number(c) or _NO_RESULT.fullmatch(c)) for c in row) for row in filled]
    if not any(counts):
        raise QMCError(
            "No numbers were found.",
            "Give one run a line, with its inputs and outputs separated by commas, semicolons, "
            "tabs or spaces.",
            kind="data",
        )
    usual = Counter(filter(None, counts[::-1])).most_common(1)[0][0]

    def is_run(count: int, row: list[str]) -> bool:
        is_faulty_run = 2 * count > max(usual, len(row)) or (count + 1 == usual == len(row) == 2)
        return count >= usual or is_faulty_run or any(map(ANY_FORMAT.match, row))

    start = [*map(is_run, counts, filled)].index(True)
    if first_line is not None:
        start = sum(line < first_line for line, _ in head)
    elif _is_pandas_header(head[start][1], [cells for _, cells in head[start + 1 :]]):
        return start + 1, head[start][1]
    # Lines above may be a title, names and units. The names are the first of the widest.
    best = max(range(start), key=lambda k: len(filled[k]), default=None)
    return start, [] if best is None or 2 * len(filled[best]) < usual else head[best][1]


def _numbered(cells: Sequence[str]) -> range:
    """Where the cells count 0, 1, 2…, as pandas heads columns that have no names."""
    first = int(bool(cells) and not cells[0])  # Its index has a blank heading.
    count = sum(
        1 for _ in takewhile(lambda j: cells[first + j] == str(j), range(len(cells) - first))
    )
    return range(first, first + count)


def _is_pandas_header(cells: list[str], below: list[list[str]]) -> bool:
    """Whether this is pandas' default header 0, 1, 2…. A lone 0 is taken for a run."""
    cells = [cell.strip() for cell in cells]
    numbered = _numbered(cells)
    names = cells[numbered.stop :]
    if not numbered or len(cells) < 2 or any(map(is_number, names)):
        return False
    if numbered.start:
        return all(row[0].strip().isdigit() for row in below)
    if any(not name or _NO_RESULT.fullmatch(name) for name in names):
        return False
    # Among whole numbers, 0, 1, 2 is as likely a run, unless it has a name where they have none.
    has_name = bool(names) and all(len(row) == len(cells) and is_number(row[-1]) for row in below)
    fractions = (cell for row in below for cell in row[: numbered.stop if names else None])
    return (has_name and len(numbered) > 2) or any("." in c or "," in c for c in fractions)


def _has_row_names(header: list[str], sample: list[list[str]]) -> bool:
    """R writes no heading for its row numbers."""
    is_run_first = header[0].strip().lower() == "run"
    return all(cell.strip().isdigit() for cells in sample for cell in cells[: 1 + is_run_first])


def _runs_only(
    rows: Iterator[Row], header: list[str], width: int, unit: str, notes: Notes
) -> Iterator[Row]:
    for line, cells in rows:
        if cells == header:  # Files that were joined end to end.
            continue
        if _SUMMARY.fullmatch(label := next(filter(None, map(str.strip, cells)))) and width > 1:
            notes.say(f"Left out {unit} {line:,}, which is headed {quote(label)}.")
            continue
        # A message may hold the separator. A number that does has been cut in two.
        if len(cells) > width and _width(cells) > width and is_number(cells[width - 1]):
            raise QMCError(
                f"{unit.title()} {line:,} has {_width(cells)} cells, but the table has {width} "
                "columns.",
                "Give every column a name, and use no decimal commas between commas.",
                kind="data",
            )
        yield line, cells


def _distinct(headings: list[str]) -> tuple[str, ...]:
    """A name for every column, and no name twice."""
    names: dict[str, None] = {}
    for k, heading in enumerate(headings, 1):
        name = "".join(filter(str.isprintable, " ".join(heading.split())))[:_LONGEST_NAME]
        name = re.sub(r"^'(?=[=+\-@])", "", name) or f"column {k}"
        while name in names:
            name = f"{name} (column {k})"
        names[name] = None
    return tuple(names)
