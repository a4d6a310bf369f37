"""Lines of text as rows of cells: which character separates them, and which lines are comments."""

import csv
import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice

from qmc.core.errors import QMCError
from qmc.files.notes import Notes
from qmc.files.printed_arrays import Line, is_bracketed, unbracketed, without_margins
from qmc.files.source import encoding_of, numbered_lines

Row = tuple[int, list[str]]
"""A line's number, and its cells."""

SAMPLE = 200
"""The rows from which the layout is worked out."""

_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])|%|//|!|```)")  # #N/A and #DIV/0! are bad cells.
# A percent sign before a number belongs to the table, and begins no remark.
_REMARK = re.compile(r'("[^"]*")|\s(?:[#!] |% (?!\s*[-+,;]?\s*[.\d])|//).*|/\*.{0,200}?\*/')
_DAKOTA_HEADER = re.compile(r"%\s*(eval_id|mcmc_id|interface)\b", re.IGNORECASE)
_RULE = re.compile(r"\s*|[\s|+:]*[-=_]{3}[-=_\s|+:]*|\s*\\(hline|[a-z]+rule|begin\{.*|end\{.*)\s*")
_COMMON_FACTOR = re.compile(r"\s*1\.0e[-+]\d+\s*\*\s*")
_FULL_WIDTH = {code + 0xFEE0: code for code in b"0123456789.,;+-()[]{}"}
_DRAWN = dict.fromkeys(map(ord, "⎡⎢⎣⎤⎥⎦⎛⎜⎝⎞⎟⎠"), ord(" "))  # Tall brackets, as SymPy prints them.
_ENDINGS = " \t,;&\\"
_WORDS = re.compile(r'"[^"]*"|\S+')
_MOST_LINES_OF_A_ROW = 2000
_WITHIN_QUOTES = r'(?:[^"]|"")*+'
# A quotation mark within a cell, as in 5" pipe, opens nothing.
_OPEN_CELL = re.compile(
    rf'(?:(?<![^\s,;|])"{_WITHIN_QUOTES}"|(?<=[^\s,;|])"|[^"]++)*+"{_WITHIN_QUOTES}'
)
_END_OF_CELL = re.compile(rf'{_WITHIN_QUOTES}"(?![^\s,;|])')
_COMMA_NUMBER = r"[-+]?\d+(,\d+)?([eEdD][-+]?\d+)?"
_SPACED_COMMA_NUMBERS = re.compile(rf"\s*(\S*[^\s,]\s+)?{_COMMA_NUMBER}(\s+{_COMMA_NUMBER})*\s*")
_UNIT_COMMA_NUMBER = re.compile(r"\s*(\d|0,\d+|1,0+|\d,\d+[eEdD][-+]?\d+)\s*")


def text_rows(data: bytes, decimal: str | None, notes: Notes) -> tuple[Iterator[Row], list[str]]:
    """The rows, and the cells of the last comment before them, which may name the columns."""
    if encoding_of(data) == "cp1252":
        notes.say("The text is not Unicode, so names are read as Western European (Windows-1252).")
    lead: list[str] = []
    lines = _without_remarks(_content(data, lead, notes))
    head = list(islice(lines, SAMPLE))
    if is_bracketed(line for _, line in head):
        lines = unbracketed(chain(head, lines), notes)
        head = list(islice(lines, SAMPLE))
    if head and (declared := re.fullmatch(r'"?sep=(.)"?', head[0][1])):
        separator, head = declared[1], head[1:]
    else:
        separator = _separator([line for _, line in head], decimal, notes)
    split = _splitter(separator)
    named = split(0, lead[0].lstrip(" #%/!")) if lead and '"' not in lead[0] else []
    if separator == " " and not all(len(name) < 3 or name[-1].isdigit() for name in named):
        named = []  # Any sentence with enough words would pass for a header.
    return ((number, split(number, line)) for number, line in chain(head, lines)), named


def _content(data: bytes, lead: list[str], notes: Notes) -> Iterator[Line]:
    comments, has_begun = 0, False
    lines = numbered_lines(data)
    for number, line in _records(lines, notes) if b'"' in data else lines:
        if not line.isascii():
            line = line.lstrip("\ufeff").translate(_FULL_WIDTH).translate(_DRAWN)
        if not line[:1].isdigit():
            if not has_begun and _DAKOTA_HEADER.match(line):
                line = line.lstrip("% ")
            if _COMMENT.match(line):
                comments += 1
                lead[:] = lead if has_begun else [line]
                continue
            if _RULE.fullmatch(line):
                continue
            line = without_margins(line)
        if "*" in line and _COMMON_FACTOR.fullmatch(line):
            raise QMCError(
                f"Line {number:,} has a factor by which MATLAB scales the whole table.",
                "Print it with format long g, or save it with writematrix.",
                kind="data",
            )
        has_begun = True
        yield number, line
    if comments:
        notes.say(f"Left out {comments:,} comment line{'s' if comments > 1 else ''}.")


def _without_remarks(lines: Iterator[Line]) -> Iterator[Line]:
    """A mark within a cell, as in node # 3, begins no remark: the row needs the cells after it."""
    first = list(islice(lines, SAMPLE))
    # The first line is held against one that has no such mark, and the others against the last.
    neighbour = next((line for _, line in first if _REMARK.sub(r"\1", line) == line), "")
    for number, line in chain(first, lines):
        if "# " in line or "% " in line or "! " in line or "/" in line:
            cut = _REMARK.sub(r"\1", line)
            if cut != line and not any(
                cut.count(mark) < line.count(mark) == neighbour.count(mark) for mark in ",;\t|"
            ):
                line = cut
        yield number, line
        neighbour = line


def _records(lines: Iterator[Line], notes: Notes) -> Iterator[Line]:
    """Lines, with those joined over which a quoted cell runs. Its line breaks become spaces."""
    ahead, has_said = deque[Line](), False
    while line := (ahead.popleft() if ahead else next(lines, None)):
        number, text = line
        if _opens_quotation(text) and not _COMMENT.match(text):
            ahead.extend(islice(lines, _MOST_LINES_OF_A_ROW - len(ahead)))
            rest = [ahead.popleft()[1] for _ in range(_continuations(number, ahead))]
            text = " ".join([text, *filter(None, rest)])
            if rest and not has_said:
                last, has_said = number + len(rest), True
                notes.say(f"Lines {number:,} to {last:,} are one row: a quoted cell spans them.")
        yield number, text


def _opens_quotation(line: str) -> bool:
    return '"' in line and bool(_OPEN_CELL.fullmatch(line.lstrip("\ufeff")))


def _continuations(number: int, ahead: Iterable[Line]) -> int:
    """How many lines it takes to finish the row. None do if its quotation mark was a stray one."""
    has_closed_one = False
    for count, (_, line) in enumerate(ahead, 1):
        if '"' not in line.replace('""', ""):
            continue
        if not (closed := _END_OF_CELL.match(line)):
            break
        if not _opens_quotation(line[closed.end() :]):
            return count
        has_closed_one = True
    if has_closed_one:
        raise QMCError(
            f"Line {number:,} begins a row with a quotation that never ends.",
            "Close it.",
            kind="data",
        )
    return 0


def _separator(lines: list[str], decimal: str | None, notes: Notes) -> str:
    # The later lines are the likeliest to be data, and the earlier ones titles.
    numeric = [line for line in lines if re.search(r"\d", line)]
    # A quoted cell stands as 0.0, since two of them as 0,0 would look like one number.
    whole = [re.sub(r'"[^"]*"', "0.0", line) for line in numeric[len(numeric) // 2 :]]
    sample = [_without_ending(line, _ENDINGS) for line in whole]

    def mark(line: str) -> str:
        inner = _without_ending(line, _ENDINGS).strip(" \t;|")
        if re.search(r"\t", inner) and not re.search(r"[,;|&]\t|\t[,;|&]", inner):
            return "\t"
        # Beside a lone value, a separator may stand for an empty cell.
        is_lone = " " not in inner and "," not in inner
        return next((each for each in ";|&," if each in (line if is_lone else inner)), " ")

    marks = Counter(mark(line) for line in whole if re.search(r"[\s,;|&]", line.strip()))
    separator = marks.most_common(1)[0][0] if marks else " "
    if separator not in ", " or "," not in marks:
        return separator
    has_commas = any("," in line for line in sample)
    if decimal or not (has_commas and all(map(_SPACED_COMMA_NUMBERS.fullmatch, sample))):
        return " " if decimal == "," else separator
    if any(re.search(r"[^\s,]\s+[^\s,]", line) for line in sample):
        return " "
    is_one_column = all(map(_UNIT_COMMA_NUMBER.fullmatch, sample))
    notes.doubt(
        "A line such as 0,25 could be one number with a decimal comma, or two whole numbers. "
        f"It is read as {'one' if is_one_column else 'two'}; set the decimal mark to change that."
    )
    return " " if is_one_column else ","


def _without_ending(line: str, endings: str) -> str:
    return line.rstrip(" ").removesuffix("\\hline").rstrip(endings)


def _splitter(separator: str) -> Callable[[int, str], list[str]]:
    endings = _ENDINGS.replace(separator, "")  # A last separator stands for an empty cell.

    def split(number: int, line: str) -> list[str]:
        if not line[-1:].isdigit():
            line = _without_ending(line, endings + " ")
        if '"' not in line:
            return line.split(None if separator == " " else separator)
        if separator == " ":
            return [word.strip('"') for word in _WORDS.findall(line)]
        try:
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except (csv.Error, ValueError):
            raise QMCError(
                f"Line {number:,} has quotation marks that do not pair up.", kind="data"
            ) from None

    return split
