"""Rows of inputs under a header. Each cell is used, or is said to be left out, or is refused."""

import re
from dataclasses import replace

from qmc.core.errors import Message, QMCError, quote
from qmc.integrands.formula.cells import Row, is_value
from qmc.integrands.formula.distributions import (
    DISTRIBUTIONS,
    distribution_named,
    is_like_a_distribution,
    is_log_scale,
)
from qmc.integrands.formula.entries import (
    NOTHING,
    Entry,
    by_position,
    misshapen,
    unknown_distribution,
)
from qmc.integrands.formula.headings import Header, is_numeric
from qmc.integrands.formula.parameters import Form, form_among, headings_for, meaning_for

_ANSWERS = {
    **dict.fromkeys(["true", "yes", "y", "t", "on", "x", "1", "1.0"], True),
    **dict.fromkeys(["false", "no", "n", "f", "off", "0", "0.0"], False),
}
_PLAIN = {"lin", "linear", "identity", "float", "real", "double", "continuous", "numeric"}
_AS_BY_POSITION = {"", "name", "in order", "lower", "upper", "mean", "sd", "mu", "sigma"}
_AS_BY_POSITION |= {"peak", "shape", "scale", "location", "group", "distribution", "note", "type"}
_AMBIGUOUS_LETTERS = {"alpha", "beta"}


def entries_under(header: Header, rows: list[Row], doubts: list[str]) -> list[Entry]:
    entries, first_doubts, roles = [], dict[str, str](), header.roles
    for row in rows:
        # Where spaces separate, a heading may be several words and a cell cannot be empty.
        extra = len(row.cells) - len(roles)
        has_ending = extra > 0 and not {"", "group", "distribution"} & set(roles)
        is_aligned = row.separator != " " or extra == 0 or has_ending
        if is_aligned and len(row.cells) > roles.index("name"):
            reading = _Reading(header, row)
            entries.append(reading.entry())
            for topic, doubt in reading.doubts.items():
                first_doubts.setdefault(topic, doubt)
        elif set(roles) <= _AS_BY_POSITION:
            entry = by_position(row, row.cells)
            if not entry.distribution and "lower" not in roles and {"mean", "mu"} & set(roles):
                first_doubts.setdefault("normal", _READ_AS_NORMAL)
                entry = replace(entry, distribution="norm")
            entries.append(entry)
        else:
            raise QMCError(
                f"{row.where} has {len(row.cells)} cells under {len(roles)} headings.",
                "Separate the cells by commas, or write - in an empty one.",
                kind="data",
            )
    doubts.extend(first_doubts.values())
    return entries


_READ_AS_NORMAL = Message(
    "The inputs have a mean and a spread but no distribution, and are read as normal.",
    "Add a column for the distribution to be sure.",
    kind="guess",
)


class _Reading:
    """One row. Each step takes the cells that it understands out of `left`."""

    def __init__(self, header: Header, row: Row) -> None:
        self.header, self.row = header, row
        self.doubts: dict[str, str] = {}
        """By topic, so that a column is spoken of once."""
        self.left = {
            k: cell
            for k, cell in enumerate(row.cells)
            if cell.lower() not in NOTHING
            and k != header.roles.index("name")
            and self.role(k) != "index"
        }

    def role(self, k: int) -> str:
        return self.header.roles[k] if k < len(self.header.roles) else "no heading"

    def has(self, k: int) -> str:
        heading = f", headed {quote(self.header.cells[k])}" if k < len(self.header.cells) else ""
        return f"{self.row.where} has {quote(self.row.cells[k])} in column {k + 1}{heading},"

    def entry(self) -> Entry:
        label = self.row.cells[self.header.roles.index("name")]
        if not label:
            raise QMCError(
                f"{self.row.where} has no name.", "Give it one, or delete the line.", kind="data"
            )
        is_log, is_whole = self._switches()
        group, stated = self._group(), self._distribution()
        kind = self._modified(stated or self._implied(), is_log, is_whole)
        columns, form = self._numbers(kind)
        numbers = [self._number(k) for k in columns]
        if not all(map(is_value, numbers)):
            raise misshapen(self.row, [label, *numbers])
        unheaded = [self.left.pop(k) for k in list(self.left) if self.role(k) == "no heading"]
        entry = by_position(self.row, [label, *numbers, *unheaded, kind])
        if group and entry.group:
            raise unknown_distribution(self.row, entry.group)
        self._leave_out()
        if entry.numbers != numbers and form == Form(DISTRIBUTIONS[kind].roles[: len(numbers)]):
            form = None  # The numbers beyond the header follow on, as if there were none.
        distribution = "" if kind == "unif" and not stated else kind
        return replace(entry, group=group or entry.group, distribution=distribution, form=form)

    def _switches(self) -> tuple[bool, bool]:
        """Whether the row asks for a log scale, and for whole numbers."""
        is_log = is_whole = False
        for k, cell in list(self.left.items()):
            role, word = self.role(k), cell.lower()
            if role in {"group", "note"} or (role == "no heading" and not is_log_scale(cell)):
                continue
            if is_log_scale(cell):
                is_log = True
            elif role == "type" and distribution_named(cell) == "integer":
                is_whole = True
            elif word in _PLAIN:
                pass
            elif role.startswith("is "):
                if word not in _ANSWERS:
                    raise QMCError(f"{self.has(k)} where it should have yes or no.", kind="data")
                if (role, _ANSWERS[word]) in {("is varied", False), ("is fixed", True)}:
                    raise QMCError(
                        f"{self.has(k)} but every input varies.", "Delete that line.", kind="data"
                    )
                is_log |= role == "is log" and _ANSWERS[word]
                is_whole |= role == "is whole" and _ANSWERS[word]
            elif role in {"scale", "spacing"} and not (is_value(cell) or distribution_named(cell)):
                numbers = "a number, " if role == "scale" else ""
                raise QMCError(
                    f"{self.has(k)} where it should have {numbers}linear or log.", kind="data"
                )
            elif role == "unsupported":
                raise QMCError(
                    f"{self.has(k)} which cannot be followed: inputs are independent, and have "
                    "only a distribution, such as integer or truncnorm.",
                    "Delete that column.",
                    kind="data",
                )
            else:
                continue
            del self.left[k]
        return is_log, is_whole

    def _group(self) -> str:
        k = next((k for k in self.left if self.role(k) == "group"), None)
        if k is None:
            return ""
        # A row with no group may have its distribution one cell early.
        name = distribution_named(self.left[k])
        is_alone = not any(distribution_named(c) for j, c in self.left.items() if j != k)
        return "" if name and (is_alone or DISTRIBUTIONS[name].is_salibs) else self.left.pop(k)

    def _distribution(self) -> str:
        found = {}
        for k, cell in self.left.items():
            role = self.role(k)
            if name := distribution_named(cell):
                found[k] = name
            elif role == "distribution" or (
                role in {"", "type"} and len(cell) > 2 and is_like_a_distribution(cell)
            ):
                raise unknown_distribution(self.row, cell)
        # A note counts last. Beside SALib's words, one such as beta is something else.
        found = {k: name for k, name in found.items() if self.role(k) != "note"} or found
        salibs = {k for k, name in found.items() if DISTRIBUTIONS[name].is_salibs}
        sure = [k for k in found if k in salibs or self.role(k) == "distribution"]
        found = {k: found[k] for k in sure} or found
        if len(set(found.values())) > 1:
            raise QMCError(f"{self.row.where} names two distributions.", "Keep one.", kind="data")
        for k in found:
            del self.left[k]
        return next(iter(found.values()), "")

    def _implied(self) -> str:
        roles = set(map(self.role, self.left))
        if {"lower", "upper"} <= roles:
            return "unif"
        if "sdlog" in roles or "gsd" in roles:
            return "lognorm"
        if roles & {"mean", "mu"} and roles & {"sd", "sigma", "variance", "cv"}:
            self.doubts["normal"] = _READ_AS_NORMAL
            return "norm"
        return "unif"

    def _modified(self, kind: str, is_log: bool, is_whole: bool) -> str:
        wanted = [
            (is_whole, "whole numbers", ["integer"]),
            (is_log, "a log scale", ["logunif", "lognorm"]),
        ]
        for is_asked, what, kinds in wanted:
            if is_asked and kind not in ["unif", *kinds]:
                raise QMCError(
                    f"{self.row.where} asks for {what}, which does not go with the distribution "
                    f"{kind}.",
                    f"Take that out, or use {' or '.join(kinds)}.",
                    kind="data",
                )
            kind = kinds[0] if is_asked and kind == "unif" else kind
        return kind

    def _numbers(self, kind: str) -> tuple[list[int], Form | None]:
        """The columns of the distribution's numbers, and their form if the headings give it."""
        at = {meaning_for(kind, self.role(k)): k for k in reversed(self.left)}
        if form := form_among(kind, at):
            if kind == "lognorm" and form.roles == ("mean", "sd"):
                self.doubts["lognormal"] = Message(
                    f"{self.row.where} is lognormal, so its mean and standard deviation are read "
                    "as those of the logarithm.",
                    "Head them meanlog and sdlog to be sure; for those of the input itself, give "
                    "its mean and cv.",
                    kind="guess",
                )
            return [at[role] for role in form.roles], form
        columns = [k for k, cell in self.left.items() if is_value(cell) and self.role(k) != "note"]
        if {"lower", "upper"} <= set(at):
            others = [k for k in columns if k not in {at["lower"], at["upper"]}]
            if DISTRIBUTIONS[kind].fewest <= 2:
                others = [k for k in others if self.role(k) in {"in order", "no heading"}]
            columns = [at["lower"], at["upper"], *others]
        elif len(columns) < DISTRIBUTIONS[kind].fewest:
            headed = [k for k in self.left if is_numeric(self.role(k)) or k in columns]
            raise misshapen(self.row, ["", *(self.left[k] for k in headed or self.left)])
        self._check_order(kind, columns)
        return columns, None

    def _check_order(self, kind: str, columns: list[int]) -> None:
        """Numbers are read by their order only if their headings say nothing against it."""
        distribution = DISTRIBUTIONS[kind]
        headed = [k for k in columns if self.role(k) not in {"in order", "no heading"}]
        roles = set(map(self.role, headed))
        is_as_headed = distribution.roles[:2] == ("lower", "upper") and len(columns) > 2
        if not roles or (roles == {"lower", "upper"} and is_as_headed):
            return
        headings = quote(", ".join(self.header.cells[k] for k in headed), 80)
        # SALib calls the first two numbers of any distribution its bounds.
        is_likely = roles in ({"lower", "upper"}, _AMBIGUOUS_LETTERS) and kind != "unif"
        if not (is_likely or (roles == {""} and distribution.roles == ("lower", "upper"))):
            raise QMCError(
                f"{self.row.where} has numbers headed {headings}, which do not give a distribution "
                f"{kind}.",
                f"Convert them if need be, and head them {headings_for(kind)}.",
                kind="data",
            )
        needs = "an upper bound and the peak's share" if kind == "triang" else distribution.needs
        self.doubts[f"order {kind}"] = Message(
            f"{self.row.where} has numbers headed {headings}, which are read in order, as {needs}.",
            f"To be sure, head them {headings_for(kind)}.",
            kind="guess",
        )

    def _number(self, k: int) -> str:
        """The cell, with the percent sign of a heading such as cv (%)."""
        cell = self.left.pop(k)
        in_percent = [j for j, each in enumerate(self.header.cells) if re.search("%|percent", each)]
        is_relative = self.role(k) == "cv" or (
            self.role(k) in {"sd", "sigma"} and in_percent == [k]
        )
        return cell.removesuffix("%") + "%" if k in in_percent and is_relative else cell

    def _leave_out(self) -> None:
        for k, cell in self.left.items():
            is_remark = self.role(k) == "note" and not is_log_scale(cell.partition("(")[0])
            if is_remark or self.role(k) == "name":
                continue
            self.doubts[f"column {k}"] = Message(
                f"{self.has(k)} which is left out.",
                "Delete that column if it is not needed.",
                kind="guess",
            )
