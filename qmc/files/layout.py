"""Rows of cells as a table of numbers: what is a title, a header or an index, and what is wrong."""

import math
import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import QMCError, quote
from qmc.files.notes import Notes
from qmc.files.text_rows import SAMPLE, Row
from qmc.samplers.base import MAX_DIMENSION

MOST_VALUES = 2**25
_MOST_NOTES = 12

_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eEdD][-+]?\d+)?", re.ASCII)
_WHOLE = re.compile(r"\d{1,18}", re.ASCII)
_MISSING = re.compile(r"[-+]?(nan?|n/a|inf(inity)?|null|#.*|%|\.\.\.|…)", re.IGNORECASE)
_INFINITY = re.compile(r"[-+]?inf(inity)?", re.IGNORECASE)
_INDEX_NAME = re.compile(r"|unnamed: \d+|index|(eval_|mcmc_)?id|row|run|#|no\.?", re.IGNORECASE)
_DAKOTA_RESPONSE = re.compile(r"(response_fn|obj_fn|least_sq_term|nln_(in)?eq_con)(_\d+)?")
_DIGIT = re.compile(r"\d")
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_PLAIN = str.maketrans("dD,−", "ee.-")


def _tidy(cell: str) -> str:
    return cell.strip().removeprefix("'").replace("−", "-")


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(_tidy(cell)))


def _is_fraction(cell: str) -> bool:
    return _is_number(cell) and not _WHOLE.fullmatch(_tidy(cell))


def _filled_columns(cells: list[str]) -> list[int]:
    return [k for k, cell in enumerate(cells) if cell.strip()]


def tabulate(
    rows: Iterator[Row],
    notes: Notes,
    header: bool | None,
    index: bool | None,
    decimal: str | None,
    infinite: bool = False,
) -> tuple[Floats, list[str]]:
    """The numbers, and the names of their columns if the table has any."""
    rows = (row for row in rows if (row[1] and row[1][0].strip()) or _filled_columns(row[1]))
    head = list(islice(rows, SAMPLE))
    first, end, has_labels = _extent(head)
    text = _text_column(head, first, end, has_labels)
    if text is not None and len(notes.facts) < _MOST_NOTES:
        notes.say(f"Left out column {text + 1}, which holds text.")
        shorter = _without_column(chain(head, rows), text, notes)
        return tabulate(shorter, notes, header, index, decimal, infinite)
    start = _start(head, first + has_labels, end, header, notes)
    names = _names(head[start - 1][1], first, end) if start and header is not False else []
    if start and 0 < _filled_columns(head[start - 1][1])[-1] - end + 1 <= len(head[start][1]) - end:
        _value("", head[start][0], end + 1)  # The header names a column that has no values.
    is_short = bool(names) and len(head[start - 1][1]) < end
    if (
        is_short
        and not has_labels
        and any(_is_fraction(row[first]) for _, row in head[start:] if len(row) > first)
    ):
        names = []  # No row numbers stand below the missing name, so this is a title.
    if titles := start - bool(names):
        notes.say(f"Left out {titles} line{'s' if titles > 1 else ''} of text above the table.")
    body = chain(head[start:], rows)
    has_index = index or bool(index is None and names and _INDEX_NAME.fullmatch(names[0]))
    if has_labels:
        notes.say("Left out the first column, which holds labels.")
    watched = _noting_dropped_digits(body, first, notes) if has_labels and not has_index else body
    values = _numbers(watched, first, first + has_labels, end, decimal, notes, infinite)
    names = names[has_labels:]
    while not has_labels and values.shape[1] > 1 and _is_index(values, names, index, notes):
        notes.say("Left out the first column, which numbers the rows.")
        values, names, index = values[:, 1:], names[1:], None
    _check_titles(head[: titles if header else start], values.shape, notes)
    if header is None and values[0].tolist() == [len(values) - 1, 2][: values.shape[1]]:
        notes.doubt(
            "The first row could give the size of the table, but is read as a point.",
            "Say whether there is a header to settle that.",
        )
    if outputs := [name for name in names if _DAKOTA_RESPONSE.fullmatch(name)]:
        notes.doubt(
            f"The column {quote(outputs[0])} is read as a coordinate, though Dakota gives that "
            "name to an output.",
            "Delete it if it is one.",
        )
    return values, names


def _text_column(head: list[Row], first: int, end: int, has_labels: bool) -> int | None:
    """A column of text, other than the first, that stands after or before all coordinates."""
    top = [cell.strip().lower() for cell in head[0][1]]
    if top[:1] in (["eval_id"], ["mcmc_id"]) and top[1:2] == ["interface"]:
        return 1
    if end - 1 > first + has_labels and _is_text(head, end - 1):
        return end - 1
    if end - first > 2 and _is_text(head, first + 1):
        leading = (cells[first] for _, cells in head[len(head) // 2 :] if len(cells) > first)
        return first + 1 if has_labels or not any(map(_is_fraction, leading)) else None
    return None


def _without_column(rows: Iterator[Row], column: int, notes: Notes) -> Iterator[Row]:
    top = next(rows)
    is_interface = [cell.strip().lower() for cell in top[1][column : column + 1]] == ["interface"]
    rows = chain([top], rows)
    for line, cells in rows if is_interface else _noting_dropped_digits(rows, column, notes):
        yield line, [*cells[:column], *cells[column + 1 :]]


def _noting_dropped_digits(rows: Iterator[Row], column: int, notes: Notes) -> Iterator[Row]:
    """Pass the rows on, and speak up if a column that is left out has digits beside numbers."""
    for line, cells in rows:
        yield line, cells
        if len(cells) > column and _DIGIT.search(cells[column]) and any(map(_is_number, cells)):
            notes.doubt(
                f"Line {line:,} has {quote(cells[column].strip())} in a column that is left out as "
                "text.",
                "If that is a coordinate, write it as plain numbers; if not, delete it.",
            )
            break
    yield from rows


def _check_titles(rows: list[Row], shape: tuple[int, ...], notes: Notes) -> None:
    """Speak up if a line above the table could be a faulty point."""
    for line, cells in rows:
        filled = [_tidy(cells[k]) for k in _filled_columns(cells)]
        words = " ".join(filled).split()
        is_size = set(words) <= set(map(str, shape))
        is_counting = any(filled == [str(j + low) for j in range(shape[1])] for low in (0, 1))
        numbers = sum(bool(_is_number(word) or re.search(r"\d\.\d", word)) for word in words)
        if 2 * numbers > len(words) and not (is_size or is_counting):
            notes.doubt(
                f"Line {line:,}, {quote(' '.join(words))}, is taken for a title or header, above "
                f"{shape[0]:,} rows of {shape[1]:,}.",
                "If it is a point, correct it.",
            )
            return


def _extent(head: list[Row]) -> tuple[int, int, bool]:
    """The first column and the one past the last, as most rows have them; and if labels lead."""
    numeric = [cells for _, cells in head if any(map(_is_number, cells))]
    mostly = [
        c for c in numeric if 2 * sum(map(_is_number, c)) >= len(_filled_columns(c))
    ] or numeric
    if not mostly:
        found = f" Line {head[0][0]} has {quote(' '.join(head[0][1]))}." if head else ""
        raise QMCError(
            f"No numbers were found.{found}",
            "Give one point a line, with its coordinates separated by commas, semicolons, tabs or "
            "spaces.",
            kind="data",
        )
    # A tie goes to the earliest row with fractions, which titles seldom have.
    voters = [cells for cells in mostly if any(map(_is_fraction, cells))] or mostly[::-1]
    first, last = Counter(
        (_filled_columns(c)[0], _filled_columns(c)[-1]) for c in voters
    ).most_common(1)[0][0]
    if last - first > MAX_DIMENSION:
        raise QMCError(
            f"Points are limited to {MAX_DIMENSION:,} coordinates.",
            "Write one a line.",
            kind="limit",
        )
    return first, last + 1, last > first and _is_text(head, first)


def _is_text(head: list[Row], column: int) -> bool:
    """Whether a column has words beside the numbers of other columns, and never a number."""
    beside = [row for _, row in head if len(row) > column and any(map(_is_number, row))]
    cells = [_tidy(row[column]) for row in beside[len(beside) // 4 :]]
    are_words = (each and not _MISSING.fullmatch(each) for each in cells)
    return any(are_words) and not any(map(_is_number, cells))


def _start(head: list[Row], first: int, end: int, header: bool | None, notes: Notes) -> int:
    """The first row of numbers. A faulty one counts, so that it is reported and not skipped."""

    def is_data(cells: list[str]) -> bool:
        used = [cell for cell in cells[first:] if cell.strip()]
        if len(used) == end - first and all(
            _is_number(c) or _MISSING.fullmatch(_tidy(c)) for c in used
        ):
            return True
        texts = sum(not _is_number(cell) for cell in used)
        return any(map(_is_fraction, used)) and (
            not texts or (texts == 1 and len(cells) >= end > len(used) - 1 + first)
        )

    start = next((k for k, (_, cells) in enumerate(head) if is_data(cells)), 0)
    top, below = [_tidy(cell) for cell in head[start][1][first:end]], head[start + 1 :]
    is_counting = any(top == [str(j + low) for j in range(len(top))] for low in (0, 1))
    has_corner = top[:1] == [""] and top[1:] == [str(j) for j in range(len(top) - 1)]
    is_named = start and _names(head[start - 1][1], first, end)
    if header and not is_named and not (start and not is_counting):
        return start + 1
    if header is None and not is_named and below and (is_counting or has_corner):
        are_fractions = any(_is_fraction(cell) for _, cells in below for cell in cells)
        if are_fractions and top == ["0", "1"]:
            notes.doubt(
                "The first row, 0 and 1, is read as column numbers such as pandas writes.",
                "If it is a point, say that there is no header.",
            )
        return start + (are_fractions and len(top) > 1)
    return start


def _names(cells: list[str], first: int, end: int) -> list[str]:
    """The row as a header, or nothing if it is not as wide as the table."""
    names, filled = [cell.strip() for cell in cells], _filled_columns(cells)
    if filled[-1] == end - 1 and filled[0] <= first + 1:
        return names[first:end]
    if filled == list(range(first, end - 1)) and len(cells) < end and len(filled) > 1:
        return ["", *names[first:]]  # R writes no name for its row numbers.
    return []


def _numbers(
    rows: Iterator[Row],
    outer: int,
    first: int,
    end: int,
    decimal: str | None,
    notes: Notes,
    infinite: bool,
) -> Floats:
    values, width, commas, points = array("d"), end - first, 0, 0
    is_settled = decimal == ","  # Until then, every comma could stand between thousands.
    for line, cells in rows:
        if len(cells) != end or outer:
            _check_shape(line, cells, outer, end)
        cells = cells[first:end]
        text = "".join(cells)
        commas, points = commas or line * ("," in text), points or line * ("." in text)
        if commas and not is_settled:
            is_settled = any("," in c and not _THOUSANDS.fullmatch(_tidy(c)) for c in cells)
        try:
            row = [float(cell.replace(",", ".")) for cell in cells]
            is_plain = math.isfinite(sum(row)) and "_" not in text
        except ValueError:
            is_plain = False
        values.extend(
            row
            if is_plain
            else [_value(c, line, k, infinite) for k, c in enumerate(cells, first + 1)]
        )
        if len(values) > MOST_VALUES:
            raise QMCError(
                f"Tables are limited to {MOST_VALUES:,} numbers.", "Keep fewer rows.", kind="limit"
            )
    if not values:
        raise QMCError("There is a header, but there are no points below it.", kind="data")
    if commas and (points or decimal == "."):
        other = f"line {points:,} has a decimal point" if points else "the decimal mark is a point"
        raise QMCError(
            f"Line {commas:,} has a comma within a number, but {other}.",
            "Use one decimal mark throughout, and no thousands separators.",
            kind="data",
        )
    if commas and not is_settled:
        notes.doubt(
            f"Line {commas:,} has a number like 1,500, which could be 1.5 or 1500. The comma is "
            "read as a decimal mark; set the decimal mark, or remove the thousands separators."
        )
    elif commas:
        notes.say("Commas within numbers are read as decimal marks.")
    return np.frombuffer(values).reshape(-1, width)


def _check_shape(line: int, cells: list[str], first: int, end: int) -> None:
    stray = [k for k in _filled_columns(cells) if not first <= k < end]
    if stray or len(cells) < end:
        column, trouble = (stray[0] + 1, "an extra") if stray else (len(cells) + 1, "a missing")
        raise QMCError(
            f"Line {line:,}, column {column} is {trouble} value: the other rows have "
            f"{end - first}.",
            "Give every point as many coordinates.",
            kind="data",
        )


def _value(cell: str, line: int, column: int, infinite: bool = False) -> float:
    if infinite and _INFINITY.fullmatch(_tidy(cell)):
        return -math.inf if "-" in _tidy(cell) else math.inf
    if _is_number(cell) and math.isfinite(number := float(_tidy(cell).translate(_PLAIN))):
        return number
    what = (
        f"has {quote(cell.strip())}, which is not a finite number" if cell.strip() else "is empty"
    )
    raise QMCError(
        f"Line {line:,}, column {column} {what}.", "Correct it, or delete the row.", kind="data"
    )


def _is_index(values: Floats, names: list[str], index: bool | None, notes: Notes) -> bool:
    if index is not None:
        return index
    column = values[:, 0]
    if np.isinf(column).any() or (column % 1).any():
        return False
    if names and _INDEX_NAME.fullmatch(names[0]):
        return True
    if len(column) < 2 or column[0] not in {0, 1} or (np.diff(column) != 1).any():
        return False
    has_fractions = bool((values != np.rint(values)).any())
    notes.doubt(
        "The first column counts upwards, so it could number the rows or be a coordinate. It is "
        f"{'left out' if has_fractions else 'kept'}; say whether there is an index to settle that."
    )
    return has_fractions
