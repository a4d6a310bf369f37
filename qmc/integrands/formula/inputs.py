"""Named inputs, each with a range or a distribution, as in SALib's parameter files."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import Message, QMCError, quote
from qmc.integrands.formula.cells import (
    decimal_marks,
    is_number,
    is_percentage,
    is_value,
    number_in,
    rows_of,
)
from qmc.integrands.formula.columns import entries_of
from qmc.integrands.formula.distributions import DISTRIBUTIONS, is_log_scale
from qmc.integrands.formula.entries import Entry
from qmc.integrands.formula.names import spell
from qmc.integrands.formula.parser import MOST_INPUTS

_MOST_LINES, _MOST_DOUBTS = 10 * MOST_INPUTS, 5
_LARGEST_LIKELY_LOGARITHM = 80
_LONGEST_LEAD = 1000
_COMMENTED_HEADER = re.compile(r"(?im)^#.*\b(mean|mu|shape)\W+(variance|var|cv|cov|rate)\b.*")
_FIRST_WORDS = {"truncated", "trunc", "half", "inverse", "discrete"}
"""Of distributions' names, as in truncated normal."""


@dataclass(frozen=True)
class Input:
    label: str
    """The name as it was written."""
    name: str
    """The name as a formula spells it."""
    numbers: tuple[float, ...]
    distribution: str
    group: str = ""

    def __str__(self) -> str:
        """With no group, which a formula does not use."""
        return replace(self, group="").line

    @property
    def line(self) -> str:
        label = self.label if self.label == self.name else in_quotes(self.label)
        if not self.group:
            return " ".join([label, *self.numerals, self.distribution]).removesuffix(" unif")
        group = self.group if self.group.isidentifier() else in_quotes(self.group)
        return " ".join([label, *self.numerals, group, self.distribution])

    @property
    def numerals(self) -> list[str]:
        return [repr(value).removesuffix(".0") for value in self.numbers]

    @property
    def is_whole(self) -> bool:
        return self.distribution == "integer"

    def apply(self, method: str, *values: Any) -> Any:
        """Call a method of its distribution in `scipy.stats`, such as "pdf" or "mean"."""
        return DISTRIBUTIONS[self.distribution].apply(method, self.numbers, *values)

    def quantile(self, u: Floats) -> Floats:
        if self.distribution == "unif":  # A formula may have a thousand, and SciPy's checks cost.
            return self.numbers[0] + (self.numbers[1] - self.numbers[0]) * u
        values = np.asarray(self.apply("ppf", u), dtype=np.float64)
        return np.maximum(values, self.numbers[0]) if self.is_whole else values


def in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


@dataclass(frozen=True)
class InputList:
    inputs: tuple[Input, ...]
    doubts: tuple[str, ...]
    """Where the text could mean something else."""

    def __str__(self) -> str:
        return "; ".join(map(str, self.inputs))

    @property
    def with_groups(self) -> str:
        return "; ".join(each.line for each in self.inputs)


def parse_inputs(text: str) -> InputList:
    """Lines of `name numbers [group] [distribution]`. On one line, semicolons may part inputs."""
    if not isinstance(text, str):
        raise QMCError("inputs must be text, with a line such as 'length 2 5' for each input.")
    doubts: list[str] = []
    too_many = QMCError(
        f"A formula is limited to {MOST_INPUTS:,} inputs.", "Keep fewer.", kind="limit"
    )
    if len(text.strip().splitlines()) > _MOST_LINES:
        raise too_many
    rows = rows_of(text, doubts)
    if len(rows) > 2 * MOST_INPUTS:  # Whatever titles there are, and before the slower work.
        raise too_many
    entries = entries_of(rows, doubts)
    if len(entries) > MOST_INPUTS:
        raise too_many
    labels = [_printable(entry.label) for entry in entries]
    if repeated := [label for label, count in Counter(labels).items() if count > 1]:
        raise QMCError(f"Two inputs are called {quote(repeated[0])}.", "Rename one.", kind="data")
    marks = decimal_marks([entry.row for entry in entries])
    entries = _with_groups_united([_with_last_as_group(e, marks) for e in entries], doubts)
    has_numbered_groups = any(
        len(entry.numbers) > len(DISTRIBUTIONS[entry.distribution or "unif"].roles)
        for entry in entries
    )
    inputs = tuple(
        _input(entry, label, name, _numbers(entry, marks, has_numbered_groups, doubts), doubts)
        for entry, label, name in zip(entries, labels, spell(labels), strict=True)
    )
    _check_groups(entries, doubts)
    _check_percentages(entries, doubts)
    if comment := _COMMENTED_HEADER.search(text[:_LONGEST_LEAD]):
        doubts.append(
            Message(
                f"The comment {quote(comment[0].strip())} is not read as a header.",
                "If it is one, take away its #.",
                kind="guess",
            )
        )
    if len(inputs) > 2 and labels[-1].lower() in {"total", "totals"}:
        doubts.append(
            Message(
                f"{entries[-1].row.where} is read as an input.",
                "Delete it if it is a sum.",
                kind="guess",
            )
        )
    if len(doubts) > _MOST_DOUBTS:
        doubts[_MOST_DOUBTS:] = [
            Message(f"There are {len(doubts) - _MOST_DOUBTS:,} more such doubts.", kind="guess")
        ]
    return InputList(inputs, tuple(doubts))


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())))


def _with_last_as_group(entry: Entry, marks: set[str]) -> Entry:
    """After enough plain numbers, a cell such as PI names a group."""
    *before, last = entry.numbers
    if is_number(last) or entry.group or entry.form or not all(map(is_number, before)):
        return entry
    numbers = tuple(number_in(cell, entry.row, marks, []) for cell in before)
    is_complete = DISTRIBUTIONS[entry.distribution or "unif"].takes(numbers)
    return replace(entry, numbers=before, group=last) if is_complete else entry


def _with_groups_united(entries: list[Entry], doubts: list[str]) -> list[Entry]:
    """PLANT joins plant. Single letters stay apart, since K and k are often two things."""
    first, united = dict[str, str](), []
    for entry in entries:
        key = re.sub(r"(?<=\w)[\s_-]+", " ", entry.group).casefold()
        group = first.setdefault(key, entry.group)
        if group != entry.group:
            reading = "another group than" if len(key) == 1 else "the same group as"
            doubts.append(
                Message(
                    f"{entry.row.where} has {quote(entry.group)}, which is read as {reading} "
                    f"{quote(group)}.",
                    "Rename one if that is wrong.",
                    kind="guess",
                )
            )
        united.append(entry if len(key) == 1 else replace(entry, group=group))
    return united


def _check_percentages(entries: list[Entry], doubts: list[str]) -> None:
    for entry in entries:
        for k, cell in enumerate(entry.numbers):
            if is_percentage(cell) and k not in _ratios(entry):
                value = number_in(cell, entry.row, set(), [])
                doubts.append(
                    Message(
                        f"{entry.row.where} has {quote(cell)}, which is read as {value:g}, and so "
                        "for any other percentage.",
                        "If your model takes percent, leave out the sign.",
                        kind="guess",
                    )
                )
                return


def _ratios(entry: Entry) -> list[int]:
    """The places of the numbers that have no units, and so can only be shares."""
    roles = entry.form.roles if entry.form else DISTRIBUTIONS[entry.distribution or "unif"].roles
    return [k for k, role in enumerate(roles) if role in {"cv", "peak"}]


def _check_units(entry: Entry, numbers: tuple[float, ...]) -> None:
    """Beside a plain number, a percentage could be a share of that."""
    cells = [c for k, c in enumerate(entry.numbers) if numbers[k] and k not in _ratios(entry)]
    percentages = list(filter(is_percentage, cells))
    if 0 < len(percentages) < len(cells):
        raise QMCError(
            f"{entry.row.where} has {quote(percentages[0])} beside a plain number, so it could be "
            "a share of that.",
            "Write all the numbers in the input's own units, or give a relative standard deviation "
            "in a column headed cv.",
            kind="data",
        )


def _converted(entry: Entry, numbers: tuple[float, ...], doubts: list[str]) -> tuple[float, ...]:
    """From the numbers that a header names to the distribution's own."""
    if entry.form is None:
        return numbers
    roles = entry.form.roles
    if len(numbers) > len(roles):
        raise QMCError(
            f"{entry.row.where} has a number with no heading.",
            "Head it, or delete it.",
            kind="data",
        )
    if roles[-1] == "cv" and numbers[-1] > 1 and not is_percentage(entry.numbers[-1]):
        doubts.append(
            Message(
                f"{entry.row.where} has a cv of {numbers[-1]:g}, which is read as "
                f"{100 * numbers[-1]:g}% of the mean.",
                "If it is in percent, add the sign.",
                kind="guess",
            )
        )
    try:
        return entry.form.convert(*numbers)
    except (ValueError, ArithmeticError):
        raise QMCError(
            f"{entry.row.where} has numbers that cannot be its {' and '.join(roles)}.",
            "Look for one that should be positive, or for equal bounds.",
            kind="data",
        ) from None


def _input(
    entry: Entry, label: str, name: str, numbers: tuple[float, ...], doubts: list[str]
) -> Input:
    if entry.distribution == "lognorm" and numbers[0] > _LARGEST_LIKELY_LOGARITHM:
        doubts.append(
            Message(
                f"{entry.row.where} has a median of e^{numbers[0]:g}.",
                "For lognorm, give the mean and the standard deviation of the logarithm.",
                kind="guess",
            )
        )
    group = _printable(entry.group or "".join(entry.numbers[len(numbers) :]))
    # Written back as a bare number, it could pass for a parameter.
    is_numeral = re.match(r"[-+±]?\.?\d", group) or is_number(group)
    group = f"group {group}" if is_numeral else group
    return Input(label, name, numbers, entry.distribution or "unif", group)


def _numbers(
    entry: Entry, marks: set[str], has_numbered_groups: bool, doubts: list[str]
) -> tuple[float, ...]:
    distribution = DISTRIBUTIONS[entry.distribution or "unif"]
    numbers = tuple(number_in(cell, entry.row, marks, doubts) for cell in entry.numbers)
    _check_units(entry, numbers)
    numbers = _converted(entry, numbers, doubts)
    # SALib takes whatever stands fourth for a group, even a number.
    is_free = not (entry.group or entry.form)
    could_be_group = is_free and len(numbers) == 3 and distribution.takes(numbers[:2])
    is_numbered = has_numbered_groups and entry.numbers[-1].isdigit()
    is_too_many = len(numbers) > len(distribution.roles)
    is_group = is_too_many or (entry.numbers[-1].isdigit() and not distribution.takes(numbers))
    if could_be_group and (is_numbered or is_group):
        doubts.append(
            Message(
                f"{entry.row.where} has a third number, {quote(entry.numbers[2])}, which is taken "
                "for a group.",
                "If it is part of a name or number, put that in quotes.",
                kind="guess",
            )
        )
        return numbers[:2]
    if not distribution.takes(numbers):
        count = f", and has {len(numbers)} numbers" if is_too_many else ""
        raise QMCError(f"{entry.row.where} needs {distribution.needs}{count}.", kind="data")
    return numbers


def _check_groups(entries: list[Entry], doubts: list[str]) -> None:
    """Speak of a group that may be something else."""
    has_distributions_fourth = any(
        each.distribution and len([cell for cell in each.row.cells if cell]) == 4
        for each in entries
        if each.row.cells[3:4] != [""]
    )
    for entry in entries:
        has_room = len(entry.numbers) < len(DISTRIBUTIONS[entry.distribution or "unif"].roles)
        is_numeral = is_number(entry.group) or re.match(r"[-+±]?\.?\d", entry.group)
        if is_numeral or entry.group in {"pi", "π"} or (has_room and is_value(entry.group)):
            reason = "If it belongs to the input, correct the line."
        elif is_log_scale(entry.group) or entry.group.lower() in _FIRST_WORDS:
            reason = "A distribution is one word, such as logunif, lognorm or truncnorm."
        elif entry.group and not entry.distribution and has_distributions_fourth:
            reason = "Other lines have a distribution there. If it is a group, add unif after it."
        else:
            continue
        doubts.append(
            Message(
                f"{entry.row.where} has {quote(entry.group)}, which is taken for a group.",
                reason,
                kind="guess",
            )
        )
