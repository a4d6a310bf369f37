"""One row of a list of inputs, read by the order of its cells."""

import re
from dataclasses import dataclass
from itertools import pairwise

from qmc.core.errors import QMCError, quote
from qmc.integrands.formula.cells import Row, is_input, is_number, is_value
from qmc.integrands.formula.distributions import (
    DISTRIBUTIONS,
    distribution_named,
    is_like_a_distribution,
)
from qmc.integrands.formula.parameters import Form

NOTHING = {"", "na", "n/a", "none", "-"}
_KNOWN = ", ".join(DISTRIBUTIONS)


@dataclass(frozen=True)
class Entry:
    """The cells of one input, by their meaning."""

    row: Row
    label: str
    numbers: list[str]
    group: str
    distribution: str
    """Empty if none is stated."""
    form: Form | None = None
    """What a header says that the numbers are."""


def by_position(row: Row, cells: list[str]) -> Entry:
    """A name, numbers, and then a group, a distribution or both."""
    if not (is_input(cells) and cells[0]) or (is_number(cells[0]) and not cells[0].isdigit()):
        raise misshapen(row, cells)
    end = next((k for k in range(2, len(cells)) if not is_value(cells[k])), len(cells))
    places = [cell for cell in cells[end:] if cell or row.separator != " "]
    words = [cell for cell in places if cell.lower() not in NOTHING]
    named = [word for word in words if distribution_named(word)]
    # Beside another distribution, a word that SALib does not know, such as beta, is a group.
    named = [w for w in named if DISTRIBUTIONS[distribution_named(w) or ""].is_salibs] or named[-1:]
    others = [word for word in words if word not in named]
    if len(set(map(distribution_named, named))) > 1:
        raise QMCError(
            f"{row.where} names two distributions.", "Keep one, or rename the group.", kind="data"
        )
    # A word after the group, or after an empty one, stands where a distribution belongs.
    if len(others) > 1 or (others and not named and others[0] in places[1:]):
        raise unknown_distribution(row, others[-1])
    if others and not named and is_like_a_distribution(others[0]):
        raise QMCError(
            f"{row.where} ends with {quote(others[0])}, which looks like a misspelt distribution, "
            f"or one that is not among {_KNOWN}.",
            "Use one of those; if it is a group, add unif.",
            kind="data",
        )
    distribution = distribution_named(named[0]) if named else None
    return Entry(row, cells[0], cells[1:end], "".join(others), distribution or "")


def unknown_distribution(row: Row, word: str) -> QMCError:
    return QMCError(
        f"{row.where} has {quote(word)} where it should end with one of the distributions "
        f"{_KNOWN}.",
        kind="data",
    )


def misshapen(row: Row, cells: list[str]) -> QMCError:
    """For cells that should be a name and numbers, with advice on the first that is no number."""
    start = f"{row.where} should be a name and two numbers, as in: length 2 5."
    wrong = next((cell for cell in cells[1:] if not is_value(cell)), "")
    if not wrong:
        return QMCError(start, kind="data")
    has_numbers_later = any(is_value(a) and is_value(b) for a, b in pairwise(cells[2:]))
    if row.separator == " " and has_numbers_later:
        advice = "If it is part of the name, put the name in quotation marks."
    elif re.search(r"±|\+/?-", row.line):
        advice = "Write the two bounds, or a mean and a standard deviation and then norm."
    elif re.search(r"^to$|^[\[(]|^[^(]*[\])]$|\d *(-|–|\.\.|:|to) *[-\d.]|^[<>≤≥]", wrong):
        advice = "Write the two bounds apart, with no brackets or signs between them."
    elif wrong == "%":
        advice = "Write a percentage with no space, as in 2%."
    else:
        advice = "Leave out units, and write numbers like 0.5, 1e-3, 1/3, 2*pi or 2%."
    return QMCError(f"{start} It has {quote(wrong)} where a number belongs.", advice, kind="data")
