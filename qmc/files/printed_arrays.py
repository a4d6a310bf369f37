"""Points as programming languages print them: each innermost pair of brackets holds a row."""

import re
from collections.abc import Iterable, Iterator

from qmc.core.errors import QMCError, quote
from qmc.files.notes import Notes

Line = tuple[int, str]
"""A line's number, and its text."""

_OPEN, _CLOSE = "[({", "])}"
_FRACTION = re.compile(r"\d\.|\.\d")
_NO_NUMBER = r"(?i:nan?|inf|infinity|null|none)\b"
_CALL = r"(?:new\s+)?[A-Za-z_@][\w.:!]{0,40}(?:<[\w:<>, ]{1,60}>|\{[\w{}, ]{1,60}\}|(?:\[\])+ ?)?"
_OPENING = rf"(?:{_CALL})?[\[({{]"
_ASSIGNMENT = re.compile(rf"\s*(?:return\b|[^=]{{1,120}}?(?::?=|<-|:(?!:)))\s*(?={_OPENING}|$)")
_BEGINNING = re.compile(
    rf"""[-\s"']*(?:\w{{1,20}}[.)]?[\s,;"]+)?(?:{_OPENING}\s*)+($|[-+./\d"']|{_NO_NUMBER})"""
)
_GROUP = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_PUNCTUATION = re.compile(rf"""{_OPENING}|^\s*- |[\])}},;"'&\\]|\.\.\.""")
_TRIMMINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"\b(?:np|numpy)\.(?:float|int)\d+\(([^()\n]*)\)", r"\1"),
        (r"\b(?:dtype|device|requires_grad)=[\w.:'\"]+", ""),
        (r"(?<=[\d.])(?:[fFL]|_?f(?:32|64)|_[a-z]\w*|`[\d.]*)(?!\w)", ""),  # Marks of precision.
        (r"\*\^", "e"),
        (r"\(/", "("),
        (r"/\)", ")"),
    ]
]
_CONTINUED = re.compile(r"(?:(?<=[\s,;])\.\.\.|&)[ \t]*\n[ \t]*&?")
_TWO_NUMBERS = re.compile(r"[\d.],?\s+[-+.\d]|\.\d*,[-+.\d]")


def without_margins(line: str) -> str:
    """R's [1,] and [,1] are no rows, and angle brackets are like any others."""
    if "[" in line:
        line = re.sub(r"\[,(\d+)\]", r"x\1", re.sub(r"^\s*\[\d+,\](?=\s+[^\s,])", "", line))
    return re.sub(r"<([-+.,\d\seE]+)>", r"(\1)", line) if "<" in line else line


def is_bracketed(lines: Iterable[str]) -> bool:
    """Whether most numbers stand within brackets, and not just those of a title or header."""
    text = "\n".join(lines)
    number = _FRACTION.pattern if _FRACTION.search(text) else r"\d+"
    depth = lead = 0
    for token in re.findall(rf"[\[\](){{}}]|{number}", text):
        if token in _OPEN or token in _CLOSE:
            depth = depth + 1 if token in _OPEN else max(0, depth - 1)
        else:
            lead += 1 if depth else -1
    return lead > 0


def unbracketed(lines: Iterable[Line], notes: Notes) -> Iterator[Line]:
    """Any titles, and then a line for each row, however the rows were spread over lines."""
    numbers, texts, lists = list[int](), list[str](), 0
    for number, line in lines:
        assigned = _ASSIGNMENT.match(line) if re.search("[=:<r]", line) else None
        code = line[assigned.end() :] if assigned and not _is_data(assigned[0]) else line
        if texts or _BEGINNING.match(code):
            lists += code != line
            numbers.append(number)
            texts.append(code)
        elif code.strip():
            yield number, line.strip("[](){}, ") if _GROUP.fullmatch(line.strip(", ")) else line
    if not texts:
        return
    if lists > 1:
        notes.doubt(
            f"The file has {lists:,} named lists. Each pair of brackets is read as one point: if "
            "each is a coordinate, transpose the table, and delete any that is neither."
        )
    text = "\n".join(texts)
    for pattern, plain in _TRIMMINGS:
        text = pattern.sub(plain, text)
    yield from _rows(text, numbers, notes)


def _is_data(text: str) -> bool:
    """Whether what looks like the name of a list holds numbers, or opens a list itself."""
    is_open = sum(map(text.count, _OPEN)) > sum(map(text.count, _CLOSE))
    return bool(_FRACTION.search(text)) or (is_open and not re.match(r'\s*\{\s*"', text))


def _rows(text: str, numbers: list[int], notes: Notes) -> Iterator[Line]:
    groups = [each for each in _GROUP.finditer(text) if each[1].strip()]
    # Within a lone pair of brackets, as in MATLAB, lines are rows. Elsewhere they only wrap.
    is_matrix = len(groups) == 1 and not text[: groups[0].start()].rstrip().endswith(("[", "{"))
    line, at, strays, depths = 0, 0, list[Line](), set[int]()
    for group in groups:
        gap = text[at : group.start() + 1]
        strays += _text_between_rows(gap, numbers, line)
        if at:
            depths.add(sum(map(gap.count, _CLOSE)))
        line, at = line + gap.count("\n"), group.end()
        for offset, row in _rows_in_brackets(group[1], is_matrix):
            _check_unabridged(numbers[line + offset], row)
            yield numbers[line + offset], row
        line += group[1].count("\n")
    strays += _text_between_rows(text[at:], numbers, line)
    if strays:
        notes.doubt(
            f"Line {strays[0][0]:,} has {quote(strays[0][1])} outside the brackets of a point. All "
            "such text is left out; if it is a coordinate, move it inside."
        )
    if len(depths) > 1:
        notes.doubt(
            "The points stand in several blocks, read as one table.", "Keep the one you mean."
        )
    if sum(map(text.count, _OPEN)) > sum(map(text.count, _CLOSE)):
        notes.doubt(
            "A bracket is never closed, so the file may be truncated.",
            "Check its end.",
            kind="data",
        )


def _text_between_rows(gap: str, numbers: list[int], line: int) -> list[Line]:
    """What stands between rows, other than punctuation."""
    found: list[Line] = []
    if not gap.strip(" \t\n,;[](){}"):
        return found
    for offset, text in enumerate(gap.split("\n")):
        _check_unabridged(numbers[line + offset], re.sub(r"(?<=[,;\[]) *\.\.\. *$", "", text))
        if words := " ".join(_PUNCTUATION.sub(" ", text).split()):
            if _FRACTION.search(words):
                raise QMCError(
                    f"Line {numbers[line + offset]:,} has {quote(words)} outside the brackets of a "
                    "point.",
                    "Enclose every point in one pair, and check that the file is whole.",
                    kind="data",
                )
            found.append((numbers[line + offset], words))
    return found


def _rows_in_brackets(content: str, is_matrix: bool) -> Iterator[Line]:
    """The rows in one pair of brackets, each with the number of line breaks before it."""
    content = _CONTINUED.sub(" \r", content) if is_matrix else content.replace("\n", " \r")
    # Between single numbers a semicolon is a separator, as in (0,5; 0,25).
    has_rows = _TWO_NUMBERS.search(content) or (is_matrix and "." in content)
    ends = r"([;\n])" if has_rows else r"(\n)"
    offset = 0
    for part in re.split(ends, content):
        if row := part.replace("\r", "").replace("'", "").strip(" \t\n;&"):
            yield offset, row
        offset += part.count("\n") + part.count("\r")


def _check_unabridged(number: int, line: str) -> None:
    if re.search(r"(?<![^\s,\[])(\.\.\.|…|⋮|⋯)(?![^\s,\]])", line):
        raise QMCError(
            f"Line {number:,} has dots where a program left out part of the table.",
            "Print it in full, or save it as CSV.",
            kind="data",
        )
