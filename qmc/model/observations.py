"""The inputs and one output of a table of runs, arranged for the estimators."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError
from qmc.files.notes import Notes
from qmc.model.design import Design
from qmc.model.layouts import Layout, LayoutName, find_layout
from qmc.model.limits import MOST_INPUTS, check_size
from qmc.model.matching import match
from qmc.model.reading import Runs
from qmc.model.results import Kind
from qmc.model.roles import Column, Roles, in_run_order, input_values, named
from qmc.model.schemes import Scheme, scheme_of
from qmc.model.stamps import DESIGN, RUN

_FEWEST_CONTINUOUS = 24


@dataclass(frozen=True, eq=False)
class Observations:
    kind: Kind
    output: str
    names: Sequence[str]
    x: Floats
    y: Floats
    """By base point, replicate and run, with NaN for what is lacking. Independent rows, or base
    points, are replicates of one point."""
    groups: Sequence[str]
    failed: Ints
    missing: Ints
    unit: str
    """What `failed` and `missing` count."""
    columns: Sequence[Column]
    design: Design | None = None
    layout: Layout | None = None
    scheme: Scheme | None = None
    levels: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """The names of the levels of each categorical column of `x`."""


def observations_in(
    runs: Runs, k: int, roles: Roles, layout: LayoutName | None, notes: Notes
) -> Observations:
    """The observations of the output in column `k`."""
    if any(runs.stamps):
        return _of_design(runs, k, roles, notes)
    runs, inputs = in_run_order(runs), roles.having("input")
    if not 0 < len(inputs) <= MOST_INPUTS:
        raise QMCError(
            f"An analysis is limited to tables of 1 to {MOST_INPUTS} inputs that vary, but this "
            f"one has {len(inputs):,}.",
            "Give one run a row, with its inputs beside its output.",
            kind="limit",
        )
    check_size(len(runs.values), len(inputs))
    x = input_values(runs, inputs)
    if found := find_layout(x, layout, lambda row: runs.where(row).lower()):
        found.check(lambda row: runs.where(row).lower())
        evidence = _of_saltelli(runs, k, x, roles, found)
    else:
        evidence = _of_any_table(runs, k, x, roles, notes)
    used = [runs.names[j] for j in inputs if evidence.columns[j].role == "input"]
    levels = {
        j: runs.categoricals[name].levels
        for j, name in enumerate(used)
        if name in runs.categoricals
    }
    return replace(evidence, levels=levels)


def _of_design(runs: Runs, k: int, roles: Roles, notes: Notes) -> Observations:
    found = match(runs)
    design = found.design
    y, has_row = found.column(runs, k), np.zeros(design.runs, dtype=bool)
    has_row[found.places] = True
    if strays := len(runs.values) - len(found.rows):
        notes.say(f"Rows with no run number are left out: {strays:,}.")
    if repeats := len(found.rows) - int(has_row.sum()):
        notes.say(f"Rows that repeat a run count once: {repeats:,}.")
    kinds: dict[str, Kind] = {"indices": "indices", "mean": "mean", "explore": "explore"}
    return Observations(
        kinds[design.purpose],
        runs.names[k],
        design.names,
        found.x,
        y.reshape(design.n, design.replicates, design.cost),
        list(design.groups) if design.purpose == "indices" else design.names,
        np.flatnonzero(has_row & np.isnan(y)) + 1,
        np.flatnonzero(~has_row) + 1,
        RUN,
        [*roles.columns, Column(DESIGN, "index")],
        design,
    )


def _without(roles: Roles, unused: set[int], reason: str) -> list[Column]:
    """The columns, with some of the inputs ignored after all."""
    dropped = {k for j, k in enumerate(roles.having("input")) if j in unused}
    return [
        Column(each.name, "ignored", reason) if k in dropped else each
        for k, each in enumerate(roles.columns)
    ]


def _of_saltelli(runs: Runs, k: int, x: Floats, roles: Roles, layout: Layout) -> Observations:
    y, names = runs.values[:, k], [roles.columns[j].name for j in roles.having("input")]
    return Observations(
        "saltelli",
        runs.names[k],
        [names[j] for j in layout.columns],
        np.nan_to_num(layout.take(x[:, layout.columns])).reshape(-1, len(layout.columns)),
        layout.take(y)[None],
        [" + ".join(names[j] for j in members) for members in layout.groups],
        runs.lines[np.isnan(y)],
        runs.lines.max() + np.arange(1, layout.lacking + 1),
        runs.unit,
        _without(roles, set(range(len(names))) - set(layout.columns), "no input of the sample"),
        layout=layout,
    )


def _of_any_table(runs: Runs, k: int, x: Floats, roles: Roles, notes: Notes) -> Observations:
    y, is_whole = runs.values[:, k], ~np.isnan(x).any(axis=1)
    if len(gaps := runs.lines[~is_whole]):
        notes.doubt(
            "Rows with an input that is not a number are left out, which may bias the answer: "
            f"{len(gaps):,} ({runs.unit} {named(gaps.tolist())}).",
            kind="data",
        )
    x, columns = x[is_whole], roles.columns
    scheme = scheme_of(x, [columns[j].name for j in roles.having("input")]) if len(x) else None
    if scheme and scheme.weight is not None:
        x, columns = np.delete(x, scheme.weight, 1), _without(roles, {scheme.weight}, "weights")
    distinct = [len(np.unique(column)) for column in x.T]
    is_mixed = min(distinct) >= _FEWEST_CONTINUOUS and max(distinct) < len(x) * 0.7
    if is_mixed and not scheme and max(distinct) < len(np.unique(x, axis=0)) * 0.7:
        notes.doubt(
            "Every input repeats its values. If this is a Saltelli sample out of order, the "
            "intervals are too narrow; in its own order it also gives total indices."
        )
    failed, y = runs.lines[is_whole & np.isnan(y)], y[is_whole].reshape(1, -1, 1)
    names = [columns[j].name for j in roles.having("input") if columns[j].role == "input"]
    return Observations(
        "given",
        runs.names[k],
        names,
        x,
        y,
        names,
        failed,
        failed[:0],
        runs.unit,
        columns,
        scheme=scheme,
    )
