"""A list of inputs as rows of cells, and the numbers in them."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from qmc.core.errors import Message, QMCError, quote
from qmc.integrands.formula.distributions import distribution_named
from qmc.integrands.formula.expressions import expression_value

_LONGEST_LINE = 2000
_SEPARATORS = ["\t", ";", "|", ",", " "]
_IN_QUOTES = r'"(?:[^"]|"")*"'
_QUOTED = rf"(?:{_IN_QUOTES}|“[^”]*”|'[^']*')"
_HASH = r"#(?!N/A|[A-Z/0]+[!?])"  # #N/A and #DIV/0! are a spreadsheet's bad cells.
_REMARK = re.compile(rf'("[^"]*")|(?:{_HASH}(?!\d)|\s//).*')  # "Pump #2" is a name.
_OPEN_QUOTE = re.compile(r'(^|[,;|\t]) *"(?:[^"]|"")*+$')
_NO_INPUT = re.compile(rf"""\s*+("?{_HASH}.*|"?sep=."?|[\s,;|:+="-]*)""")
_GROUPED = r"[1-9]\d{0,2}(?:[ '’\xa0\u202f]\d{3})+"
_NUMBER = re.compile(
    rf"[-+]?(?:(?:(?:{_GROUPED}|\d+(?:_\d+)*)(?:[.,]\d*)?|[.,]\d+)(?:[ed][-+]?\d+)?"
    r"|inf|infinity|nan)",
    re.IGNORECASE,
)
_THOUSANDS = {
    ",": re.compile(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}
_MAY_BE_VALUE = re.compile(r"\d|pi|π|inf|nan|\be\b", re.IGNORECASE)
_EITHER = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}")


@dataclass(frozen=True)
class Row:
    number: int
    line: str
    separator: str
    cells: list[str]

    @property
    def where(self) -> str:
        return f"Line {self.number:,} of the inputs, {quote(' '.join(self.line.split()))},"


def _tidy(cell: str) -> str:
    return cell.removeprefix("'").replace("−", "-")


def is_number(cell: str) -> bool:
    return any(form.fullmatch(_tidy(cell)) for form in [_NUMBER, *_THOUSANDS.values()])


def is_percentage(cell: str) -> bool:
    return cell.endswith("%") and is_number(cell[:-1].rstrip())


def is_value(cell: str) -> bool:
    """Whether a cell is a number, a percentage or an expression such as pi/2."""
    if not _MAY_BE_VALUE.search(cell):  # Most cells that are tried are words.
        return False
    return is_number(cell) or is_percentage(cell) or expression_value(cell) is not None


def is_input(cells: Sequence[str]) -> bool:
    """Whether the cells begin with something and two numbers, or one if it is exponential."""
    if len(cells) < 3 or not is_value(cells[1]):
        return False
    return is_value(cells[2]) or "expon" in map(distribution_named, cells[2:])


def rows_of(text: str, doubts: list[str]) -> list[Row]:
    """The lines that hold anything, split by the separator that most of them have."""
    lines = text.replace("\ufeff", "").rstrip("\r\n").splitlines()
    if len(lines) == 1 and not is_input(_split(lines[0][:_LONGEST_LINE], ";")):
        lines = re.findall(r'(?:"[^"]*"|[^;])+', lines[0])
    numbered = _records(lines)
    if long := [k for k, line in numbered if len(line) > _LONGEST_LINE]:
        raise QMCError(
            f"Line {long[0]:,} of the inputs has over {_LONGEST_LINE:,} characters.",
            "Write one input a line.",
            kind="limit",
        )
    votes = Counter(filter(None, (_separator(line) for _, line in numbered)))
    votes = votes or Counter(each for _, line in numbered for each in _SEPARATORS if each in line)
    usual = max(_SEPARATORS, key=lambda each: votes[each])
    rows = [_row(k, line, usual, doubts) for k, line in numbered]
    # Other languages' comment marks may also begin a name, as in "% clay".
    return [
        row
        for row in rows
        if any(row.cells) and (is_input(row.cells) or not re.match(r"\s*(%|//|!|```)", row.line))
    ]


def _records(lines: list[str]) -> list[tuple[int, str]]:
    """The numbered lines that hold anything. A quoted cell may run over several."""
    records, is_open = list[tuple[int, str]](), False
    for number, line in enumerate(lines, 1):
        if is_open:
            number, start = records.pop()
            line = f"{start} {line}"
        elif _NO_INPUT.fullmatch(line):
            continue
        records.append((number, line))
        if len(line) > _LONGEST_LINE:
            break
        is_open = line.count('"') % 2 == 1 and bool(_OPEN_QUOTE.search(line.partition("# ")[0]))
    if is_open:
        raise QMCError(
            f"Line {records[-1][0]:,} of the inputs opens a quotation that never ends.",
            "Close it.",
            kind="data",
        )
    return records


def _separator(line: str) -> str | None:
    """The first by which the line has two numbers, wherever a header may have put them."""
    ways = ((each, _split(line, each)) for each in _SEPARATORS)
    fitting = (each for each, cells in ways if sum(map(is_value, cells)) > 1 or is_input(cells))
    return next(fitting, None)


def _row(number: int, line: str, usual: str, doubts: list[str]) -> Row:
    row = Row(number, line, usual, _split(line, usual))
    if _separator(line) == usual:
        return row
    # Typed lists mix separators, even within a line.
    ways = [(each, _split(line, each)) for each in _SEPARATORS]
    ways += [(" ", _split(re.sub(marks, " ", line), " ")) for marks in ("[;]", "[;,]")]
    for separator, cells in ways:
        if is_input(cells):
            if usual in ",;" and usual in line.partition("#")[0].rstrip(" ,;"):
                doubts.append(
                    Message(
                        f"{row.where} is not separated like the other lines, and is read as "
                        f"{quote(' | '.join(cells))}.",
                        "Check that no number is missing.",
                        kind="guess",
                    )
                )
            return Row(number, line, separator, cells)
    return row


def _split(line: str, separator: str) -> list[str]:
    line = _REMARK.sub(lambda found: found[1] or "", line).rstrip(" ;")
    if separator == " ":
        words = re.findall(rf"{_QUOTED}(?![^\s,])|[^\s#]+|#.*", line)
        cells = [word.strip(",") for word in words if word.strip(",") and word[0] != "#"]
    else:
        mark = re.escape(separator)
        cell = rf"( *{_QUOTED} *(?={mark})|(?: *{_IN_QUOTES})?[^{mark}]*){mark}"
        cells = [each.strip() for each in re.findall(cell, line + separator)]
        if separator != ",":
            cells = [each.removesuffix(",") for each in cells]
    return [
        each[1:-1].replace('""', '"').strip() if re.fullmatch(_QUOTED, each) else each
        for each in cells
    ]


def decimal_marks(rows: Sequence[Row]) -> set[str]:
    """The decimal marks of those numbers that can be read in only one way."""
    cells = (_tidy(cell) for row in rows for cell in row.cells[1:] if is_number(cell))
    return {_decimal_mark(cell) for cell in cells if not _EITHER.fullmatch(cell)} - {""}


def _decimal_mark(cell: str) -> str:
    if _THOUSANDS[","].fullmatch(cell):
        return "."
    return "," if "," in cell or _THOUSANDS["."].fullmatch(cell) else "." if "." in cell else ""


def number_in(cell: str, row: Row, marks: set[str], doubts: list[str]) -> float:
    """The value of a cell. Whether 1,500 is 1.5 depends on the `marks` that the others have."""
    if is_percentage(cell):
        return float(Decimal(repr(number_in(cell[:-1].rstrip(), row, marks, doubts))) / 100)
    if not is_number(cell) and (value := expression_value(cell)) is not None:
        return value
    text = _tidy(cell)
    mark = _decimal_mark(text)
    if _EITHER.fullmatch(text):
        mark = own = text[-4]
        question = (
            f"{row.where} has {quote(cell)}, which could be {float(text.replace(',', '.')):g} or "
            f"{text.replace(own, '')}."
        )
        remedy = "Write the one that you mean."
        if (own, marks) == (",", {"."}):
            mark = "."
        elif (own, marks) == (".", {","}) or (own == "," == row.separator and marks != {","}):
            raise QMCError(question, remedy, kind="data")
        elif own == "," and marks != {","}:
            remedy += " The comma is read as a decimal mark."
            doubts.append(Message(question, remedy, kind="guess"))
    text = text.replace(".", "").replace(",", ".") if mark == "," else text.replace(",", "")
    return float(re.sub(r"[\s'’]", "", text).lower().replace("d", "e"))
