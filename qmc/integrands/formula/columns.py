"""Which cells of a list of inputs are names, numbers, groups and distributions."""

import re
from dataclasses import replace

from qmc.core.errors import Message, QMCError
from qmc.integrands.formula.cells import Row, is_input, is_number, is_percentage
from qmc.integrands.formula.entries import Entry, by_position, misshapen
from qmc.integrands.formula.headed_rows import entries_under
from qmc.integrands.formula.headings import header_in

_MOST_TITLES = 100
_INDEX_NAME = re.compile(r"|names?|parameters?|variables?|index|unnamed: 0", re.IGNORECASE)


def entries_of(rows: list[Row], doubts: list[str]) -> list[Entry]:
    margin = min((next(k for k, c in enumerate(row.cells) if c) for row in rows), default=0)
    rows = _without_numbered_header([replace(r, cells=r.cells[margin:]) for r in rows], doubts)
    start = next((k for k, row in enumerate(rows) if is_input(row.cells)), len(rows))
    for k in reversed(range(min(start, _MOST_TITLES))):
        if header := header_in(rows[k]):
            return entries_under(header, rows[k + 1 :], doubts)
    titles = rows[:start] if start < len(rows) else []
    for row in titles:
        _check_title(row, doubts)
    entries = [by_position(row, row.cells) for row in rows[len(titles) :]]
    if titles and [each.label.lower()[:3] for each in entries] in (["min", "max"], ["low", "upp"]):
        raise QMCError(
            "The table has a column for each input.",
            "Transpose it, to one input a row.",
            kind="data",
        )
    return entries


def _without_numbered_header(rows: list[Row], doubts: list[str]) -> list[Row]:
    """pandas heads columns that have no names 0, 1, …, which looks like an input."""
    if len(rows) < 2 or rows[0].separator == " ":
        return rows
    header, *body = rows
    has_index = bool(_INDEX_NAME.fullmatch(header.cells[0]))
    numbers = header.cells[has_index:]
    if has_index and len(numbers) > 1 and all(map(is_percentage, numbers)):
        raise QMCError(
            f"{header.where} heads the columns with percentiles.",
            "Convert them to bounds, or to a distribution's own numbers, and head them so.",
            kind="data",
        )
    if len(header.cells) < 3 or numbers != [str(k) for k in range(len(numbers))]:
        return rows
    if not has_index and body[0].cells[0].isdigit():  # The inputs are called 0, 1, ….
        return rows
    if header.cells[0]:
        doubts.append(
            Message(
                f"{header.where} is left out as a header that numbers the columns, as pandas "
                "writes.",
                "If it is an input, write its numbers with decimals.",
                kind="guess",
            )
        )
    is_numbered = all(row.cells[0].isdigit() and not is_input(row.cells) for row in body)
    return [replace(row, cells=row.cells[1:] or [""]) for row in body] if is_numbered else body


def _check_title(row: Row, doubts: list[str]) -> None:
    """A faulty first input must not pass for a title."""
    rest = [cell for cell in row.cells[1:] if cell]
    if len(rest) < 5 and any(map(is_number, rest[:2])):
        raise misshapen(row, row.cells)
    has_values = re.search(r"\d|\bpi\b|π", " ".join(rest))
    if has_values or (rest and row.separator != " "):
        doubts.append(
            Message(
                f"{row.where} is left out as a title or header.",
                "If it is an input, give it two numbers; if not, begin it with #.",
                kind="guess",
            )
        )
