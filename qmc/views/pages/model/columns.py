"""The controls that overrule how a table of runs is read: roles, layout and failure code."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import qmc
from qmc.model.failures import parse_failure_code
from qmc.model.results import ROLES, Role
from qmc.model.roles import Roles, roles_of
from qmc.views.kit import Ask, Button, Choice, Refusal
from qmc.views.kit.ask import Column, Rows
from qmc.views.kit.parameters import BadValue, Text
from qmc.views.kit.refusals import NeedsFile
from qmc.views.kit.text import some_of
from qmc.views.kit.upload import Upload
from qmc.views.pages.model.plan import SCOPE

AS_GUESSED = dict.fromkeys(["output", "roles", "ignore", "layout", "failure"])
"""The choices that belong to one table."""

_COLUMNS = [Column("Column", 108), Column("Role", 76, options=ROLES)]
_ROLE = re.compile(rf"([1-9]\d{{0,3}}):({'|'.join(ROLES)})")


@dataclass(frozen=True)
class _RoleList(Text):
    def parse(self, text: str) -> str:
        text = super().parse(text).lower().replace(" ", "")
        if text and not all(map(_ROLE.fullmatch, text.split(","))):
            raise BadValue("numbers of columns with their roles, as in 1:index,5:output")
        return text


@dataclass(frozen=True)
class _Code(Text):
    def parse(self, text: str) -> str:
        try:
            parse_failure_code(text)
        except qmc.QMCError:
            raise BadValue("a number, numbers parted by commas, or none") from None
        return super().parse(text)


_ROLES = _RoleList("roles", "", "", "", 13_000)
_IGNORED = Text("ignore", "", "", "")
_LAYOUT = Choice(
    "layout",
    "Layout of the rows",
    "A Saltelli sample also gives total indices. It is recognized only if its inputs prove it.",
    "auto",
    {
        "auto": "As recognized",
        "saltelli": "Saltelli, in SALib's order",
        "blocks": "Saltelli, in blocks A, B, AB",
        "given": "None: rows as they are",
    },
)
_FAILURE = _Code(
    "failure",
    "Failure code",
    "The output of a failed run, such as -999, or none. If this is empty, a value that is "
    "repeated and far from all others is taken for one.",
    "",
)


@dataclass(frozen=True)
class Reading:
    output: str
    others: list[str]
    """The table's other outputs."""
    options: dict[str, Any]
    """For `qmc.analyze_runs`."""


def reading(ask: Ask, upload: Upload, runs: qmc.model.Runs) -> Reading:
    """The controls stay on the page when what they say is refused."""
    chooser = ask.group("output-chooser")
    table, options = ask.popover("columns", "Roles of the columns"), dict[str, Any]()
    if stated := _stated(ask, runs):
        options["roles"] = stated
    if not any(runs.stamps) and (layout := ask(_LAYOUT, SCOPE)) != "auto":
        options["layout"] = layout
    failure = parse_failure_code(ask(_FAILURE, SCOPE))

    def found(step: str, **given: Any) -> Roles:
        return upload.once(step, (runs, given), lambda: roles_of(runs, **given))

    try:
        guess = found("choices", **options)
        choices = [runs.names[k] for k in guess.choices]
        name = _chosen(chooser, choices)
        roles = found("roles", output=name, **options)
    except qmc.QMCError as problem:
        if not options:
            raise
        guessed = {each.name: each.role for each in found("guessed").columns}
        _roles_table(table, runs, guessed | stated, stated, None)
        raise Refusal(
            problem.cause,
            Button("Undo my changes", AS_GUESSED, SCOPE),
            remedy=problem.remedy,
            kind=problem.kind,
        ) from None
    _roles_table(table, runs, {each.name: each.role for each in roles.columns}, stated, name)
    if name is None:
        raise NeedsFile(
            "The table has no outputs yet. Add them as columns of numbers and choose it again, or "
            "give them in a second file."
        )
    if guess.doubt and name == choices[0]:
        ask.settings.notify(guess.doubt)
    ask.toolbar.caption(_summary(runs, roles))
    if failure != "auto":
        options["failure_code"] = failure
    others = [runs.names[k] for k in roles.having("output") if runs.names[k] != name]
    return Reading(name, others, options)


def _stated(ask: Ask, runs: qmc.model.Runs) -> dict[str, Role]:
    stated = dict[str, Role]()
    for name in filter(None, map(str.strip, ask.read(_IGNORED, SCOPE).split(","))):
        stated[name if (k := runs.find(name)) is None else runs.names[k]] = "ignored"
    for number, role in _ROLE.findall(ask.read(_ROLES, SCOPE)):
        if int(number) <= len(runs.names):
            stated[runs.names[int(number) - 1]] = role
        else:
            ask.settings.notify(f"The link gives column {number} a role, but the table has none.")
    return stated


def _chosen(ask: Ask, choices: Sequence[str]) -> str | None:
    if len(choices) < 2:
        return choices[0] if choices else None
    labels = {str(k): name for k, name in enumerate(choices, 1)}
    return labels[ask(Choice("output", "Output", "The column to analyse.", "1", labels), SCOPE)]


def _roles_table(
    ask: Ask,
    runs: qmc.model.Runs,
    shown: dict[str, Role],
    stated: dict[str, Role],
    output: str | None,
) -> None:
    def take(edited: Rows) -> str:
        # A row that is deleted is a column that is not wanted.
        given = dict.fromkeys(runs.names, "ignored") | {n: r for n, r in edited if r in ROLES}
        new = {
            name: given[name]
            for name in runs.names
            if given[name] != shown[name] or name in stated or shown[name] == "output"
        }
        text = ",".join(f"{k}:{new[name]}" for k, name in enumerate(runs.names, 1) if name in new)
        outputs, number = [name for name in new if new[name] == "output"], None
        added = [name for name in outputs if shown[name] != "output"]
        with suppress(ValueError):
            number = str(outputs.index(added[0] if added else str(output)) + 1)
        ask.choose({"roles": text, "ignore": None, "output": number}, SCOPE)
        return repr([list(row) for row in edited])

    rows = [[name, shown[name]] for name in runs.names]
    ask.table("roles-table", _COLUMNS, rows, repr(rows), take)


def _summary(runs: qmc.model.Runs, roles: Roles) -> str:
    labels: dict[Role, str] = {
        "output": "Output",
        "input": "Inputs",
        "index": "Index",
        "ignored": "Ignored",
    }
    names = {role: [runs.names[k] for k in roles.having(role)] for role in labels}
    return " ".join(f"{labels[role]}: {some_of(each)}." for role, each in names.items() if each)
