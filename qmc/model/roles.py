"""The role of every column of a table of runs: as the user states it, or else as it looks."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import listed
from qmc.core.errors import Message, QMCError, quote
from qmc.model import headings
from qmc.model.categorical import MOST_LEVELS
from qmc.model.headings import Look
from qmc.model.layouts import LayoutName, find_layout
from qmc.model.matching import added_columns, read_design
from qmc.model.reading import Runs
from qmc.model.results import ROLES, Role
from qmc.model.schemes import scheme_of
from qmc.model.stamps import RUN

_MOST_NAMED, _MOST_LEVELS_NAMED = 8, 4
_NUMERIC: set[Look] = {"numbers", "sparse"}
_BY_LOOK: dict[Look, tuple[Role, str]] = {
    "numbers": ("input", ""),
    "words": ("input", ""),
    "index": ("index", ""),
    "counter": ("index", "it counts the rows"),
    "status": ("ignored", "bookkeeping"),
    "constant": ("ignored", "constant"),
    "sparse": ("ignored", "mostly without numbers"),
    "text": ("ignored", "text"),
    "empty": ("ignored", "no numbers"),
}


class Column(NamedTuple):
    name: str
    role: Role
    reason: str = ""


@dataclass(frozen=True)
class Roles:
    columns: list[Column]
    choices: list[int]
    """The columns that could be the output. The likeliest is first."""
    doubt: str | None = None
    listed_first: Sequence[int] = ()
    """Inputs that were named keep the order of their names."""

    def having(self, role: Role) -> list[int]:
        order = dict.fromkeys([*self.listed_first, *range(len(self.columns))])
        return [k for k in order if self.columns[k].role == role]


def named(items: Sequence[object], most: int = _MOST_NAMED) -> str:
    """The first few, and how many more there are."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(str, items[:most])) + more


def output_names(runs: Runs) -> list[str]:
    """The columns that could be outputs. The likeliest is first."""
    return [runs.names[k] for k in roles_of(runs).choices]


def roles_of(
    runs: Runs,
    output: str | None = None,
    inputs: Sequence[str] | None = None,
    ignore: Sequence[str] = (),
    roles: Mapping[str, Role] | None = None,
    layout: LayoutName | None = None,
) -> Roles:
    """The arguments are those of `analyze_runs`."""
    stated = _checked(runs, roles)
    if any(runs.stamps):
        return _of_design(runs, stated, output, ignore, layout)
    stated |= _ignored_and_output(runs, ignore, output)
    runs = in_run_order(runs)
    if inputs is None:
        return _of_table(runs, stated, layout)
    names = [str(name) for name in listed("inputs", inputs)]
    if not runs.has_header and (found := _with_names(runs, stated, layout, names)):
        return found
    chosen = [runs.find(name) for name in names]
    for name, k in zip(names, chosen, strict=True):
        if k is None or stated.get(k) == "output":
            others = [each for j, each in enumerate(runs.names) if stated.get(j) != "output"]
            raise QMCError(
                f"The table has no input {quote(name)}.",
                f"Name some of its columns: {_quoted(others)}.",
            )
        stated[k] = "input"
    found = _of_table(runs, stated, layout)
    for k in found.having("input"):
        if k not in stated:
            found.columns[k] = Column(runs.names[k], "ignored", "not among the inputs named")
    return replace(found, listed_first=[k for k in chosen if k is not None])


def in_run_order(runs: Runs) -> Runs:
    if (k := runs.find(RUN)) is None:
        return runs
    order = np.argsort(runs.values[:, k], kind="stable")
    words = {
        name: each._replace(codes=each.codes[order]) for name, each in runs.categoricals.items()
    }
    return replace(runs, values=runs.values[order], lines=runs.lines[order], categoricals=words)


def input_values(runs: Runs, columns: Sequence[int]) -> Floats:
    """Those columns, with words as the numbers of their levels."""
    x = runs.values[:, list(columns)]
    for j, k in enumerate(columns):
        if words := runs.categoricals.get(runs.names[k]):
            x[:, j] = words.codes
    return x


def column_named(runs: Runs, name: str) -> int:
    if not isinstance(name, str) or (k := runs.find(name.strip())) is None:
        raise QMCError(
            f"The table has no column {quote(str(name))}.", f"Name one of {_quoted(runs.names)}."
        )
    return k


def _quoted(names: Sequence[str]) -> str:
    return named([quote(name) for name in names], 3 * _MOST_NAMED)


def _checked(runs: Runs, roles: Mapping[str, Role] | None) -> dict[int, Role]:
    if not isinstance(roles, Mapping | None):
        raise QMCError('roles must give columns their roles by name, as {"cost": "output"} does.')
    for name, role in (roles or {}).items():
        if role not in ROLES:
            raise QMCError(
                f"{quote(str(name))} cannot have the role {quote(str(role))}.",
                f"Choose one of {', '.join(ROLES)}.",
            )
    # The stamps are no column of `runs`, but an analysis lists them, and may be given back.
    is_ours = {name: name == "design" and any(runs.stamps) for name in roles or {}}
    return {column_named(runs, n): role for n, role in (roles or {}).items() if not is_ours[n]}


def _ignored_and_output(runs: Runs, ignore: Sequence[str], output: str | None) -> dict[int, Role]:
    names = [ignore] if isinstance(ignore, str) else ignore
    stated: dict[int, Role] = {column_named(runs, name): "ignored" for name in names}
    return stated if output is None else stated | {column_named(runs, output): "output"}


def _with_names(
    runs: Runs, stated: dict[int, Role], layout: LayoutName | None, names: list[str]
) -> Roles | None:
    """For a table with no header, if `names` are as many as its inputs."""
    found = _of_table(runs, stated, layout)
    constants = [k for k in found.having("ignored") if k not in stated and k not in runs.joined]
    for columns in found.having("input"), sorted(found.having("input") + constants):
        if len(columns) == len(names):
            for k, name in zip(columns, names, strict=True):
                found.columns[k] = found.columns[k]._replace(name=name)
            return found
    return None


def _of_design(
    runs: Runs,
    stated: dict[int, Role],
    output: str | None,
    ignore: Sequence[str],
    layout: LayoutName | None,
) -> Roles:
    design = read_design(runs)
    added = added_columns(runs, design)
    own = [k for k in range(len(runs.names)) if k not in added]
    numbers = runs.find(RUN) if runs.has_header else 0
    fixed: dict[int, Role] = {k: "index" if k == numbers else "input" for k in own}
    remedy = "To analyse it as any other table, delete the column design."
    if layout is not None:
        raise QMCError("The table is one of our designs, which gives its own layout.", remedy)
    for k, role in stated.items():
        if (k in fixed and role != fixed[k]) or (k in added and role == "input"):
            raise QMCError(
                f"The design says which columns are its inputs, so {quote(runs.names[k])} cannot "
                f"have the role {role}.",
                remedy,
            )
    ignore = [name for name in ([ignore] if isinstance(ignore, str) else ignore) if runs.find(name)]
    stated = stated | _ignored_and_output(runs, ignore, output)
    if output is not None and column_named(runs, output) in own:
        raise QMCError(
            f"{quote(output)} is a column of the design itself.", "Name one that you added."
        )
    looks = [headings.look_of(runs, k) for k in range(len(runs.names))]
    columns = _by_looks(runs, looks, stated | fixed)
    outputs = _outputs_among(added, looks, stated)
    for k in added:
        if k in outputs:
            columns[k] = Column(runs.names[k], "output")
        elif columns[k].role == "input":
            columns[k] = Column(runs.names[k], "ignored", "no input of the design")
    return Roles(columns, outputs)


def _of_table(runs: Runs, stated: dict[int, Role], layout: LayoutName | None) -> Roles:
    looks = [headings.look_of(runs, k) for k in range(len(runs.names))]
    own = [look for k, look in enumerate(looks) if k not in runs.joined]
    if sum(look in {*_NUMERIC, "words"} for look in own) < (1 if runs.joined else 2):
        looks = ["numbers" if look == "counter" else look for look in looks]  # A sweep.
    columns = _by_looks(runs, looks, stated)
    responses = [k for k, name in enumerate(runs.names) if headings.is_response(name)]
    results = {*runs.joined, *responses, *(k for k in stated if stated[k] == "output")}
    for k in results - set(stated):
        if columns[k].role == "input":
            columns[k] = Column(runs.names[k], "ignored", "words among the outputs")

    free = [k for k, column in enumerate(columns) if column.role == "input"]
    found = find_layout(input_values(runs, free), layout, lambda row: runs.where(row).lower())
    if found:
        others = set(range(len(columns))) - {free[j] for j in found.columns}
        for k in others.intersection(free):
            columns[k] = Column(runs.names[k], "ignored", "no input of the sample")
        results |= set() if runs.joined else others

    candidates = [k for k, look in enumerate(looks) if look in _NUMERIC and k not in stated]
    if not (found or runs.joined):
        results |= _numbered_outputs(runs, candidates, results)
    outputs = choices = _outputs_among(sorted(results), looks, stated)
    doubt = None
    # An output of one input alone changes just when that input does.
    shares_a_group = found and any(len(free) - 1 in group[1:] for group in found.groups)
    if not (outputs or found or runs.joined or responses) and candidates:
        if _ends_in_weights(runs, candidates):
            candidates.pop()
        outputs, choices = candidates[-1:], candidates[::-1]
        doubt = _passed_over(runs, looks, stated, outputs[0])
    elif not (outputs or runs.joined) and shares_a_group and free[-1] in candidates:
        outputs = choices = free[-1:]
        doubt = Message(
            f"The last column, {quote(runs.names[free[-1]])}, changes with only one input, and is "
            "taken for the output.",
            "If it is an input of that group, add the outputs.",
            kind="guess",
        )
    for k in outputs:
        columns[k] = Column(runs.names[k], "output")
    for k in free:
        if k not in stated and looks[k] == "words" and _says_which_failed(runs, k, outputs):
            columns[k] = Column(runs.names[k], "ignored", _BY_LOOK["status"][1])
    if not runs.has_header and runs.names[0] == "x1" and columns[0].role == "index":
        reason = "the first column: with no header, names go by place"
        columns[0] = Column(runs.names[0], "index", reason)
    return Roles(columns, choices, doubt)


def _by_looks(runs: Runs, looks: list[Look], stated: dict[int, Role]) -> list[Column]:
    columns = []
    for k, (name, look) in enumerate(zip(runs.names, looks, strict=True)):
        role, reason = (stated[k], "") if k in stated else _BY_LOOK[look]
        if role == "input" and name in runs.categoricals:
            levels = runs.categoricals[name].levels
            reason = f"levels {named([quote(each, 20) for each in levels], _MOST_LEVELS_NAMED)}"
        elif role == "input" and look != "numbers" and np.isnan(runs.values[:, k]).all():
            raise QMCError(
                f"{quote(name)} cannot be an input: it holds neither numbers nor up to "
                f"{MOST_LEVELS} different words.",
                "Give it another role.",
                kind="data",
            )
        columns.append(Column(name, role, reason))
    return columns


def _outputs_among(columns: Sequence[int], looks: list[Look], stated: dict[int, Role]) -> list[int]:
    """A constant is an output only if nothing else is."""
    sure = [k for k in columns if stated.get(k) == "output"]
    free = [k for k in columns if k not in stated]
    outputs = sorted(sure + [k for k in free if looks[k] in _NUMERIC])
    return outputs or [k for k in free if looks[k] == "constant"]


def _numbered_outputs(runs: Runs, candidates: list[int], known: set[int]) -> set[int]:
    """The last columns, if they are headed like y1 and y2 and no other is known as an output."""
    last = sorted({*candidates, *known}, reverse=True)
    family = set(takewhile(lambda k: headings.is_numbered_output(runs.names[k]), last))
    return family if known <= family else set()


def _ends_in_weights(runs: Runs, candidates: list[int]) -> bool:
    """Whether the columns are the nodes of a quadrature rule, an output, and the weights."""
    if len(candidates) < 3 or not headings.is_weight(runs.names[candidates[-1]]):
        return False
    columns = [*candidates[:-2], candidates[-1]]
    x = runs.values[:, columns]
    scheme = None if np.isnan(x).any() else scheme_of(x, [runs.names[k] for k in columns])
    return scheme is not None and scheme.weight == len(columns) - 1


def _passed_over(runs: Runs, looks: list[Look], stated: dict[int, Role], output: int) -> str | None:
    """A warning if another column looks like the output, or like one that went wrong."""
    for k in range(len(looks) - 1, output, -1):
        if k not in stated and looks[k] in {"empty", "text", "words", "constant"}:
            trouble = "is constant" if looks[k] == "constant" else "has no numbers"
            return Message(
                f"The column {quote(runs.names[k])} {trouble}, so the output is taken to be "
                f"{quote(runs.names[output])}.",
                "If that is an input, add the outputs or name one.",
                kind="guess",
            )
    is_named = [headings.is_output(name, runs.names) for name in runs.names]
    earlier = [k for k in range(output) if is_named[k] and k not in stated and looks[k] in _NUMERIC]
    if earlier and not is_named[output]:
        return Message(
            f"The output is taken to be the last column, {quote(runs.names[output])}, and "
            f"{quote(runs.names[earlier[-1]])} is taken for an input.",
            "If that is wrong, name the output.",
            kind="guess",
        )
    return None


def _says_which_failed(runs: Runs, k: int, outputs: list[int]) -> bool:
    """Whether a categorical column has the same level in all the runs that succeeded."""
    codes = runs.categoricals[runs.names[k]].codes[~np.isnan(runs.values[:, outputs]).any(axis=1)]
    return len(np.unique(codes[~np.isnan(codes)])) == 1
