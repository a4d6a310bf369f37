"""Checking the rows of a filled-in table against the design that made it."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import QMCError, quote
from qmc.integrands.formula.inputs import Input
from qmc.integrands.formula.names import spell
from qmc.model.design import Design
from qmc.model.limits import check_size
from qmc.model.reading import Runs, RunSource, as_runs
from qmc.model.rounding import are_alike
from qmc.model.stamps import DESIGN, RUN, Stamp, read_stamp

_MOST_STAMPS = 5000


@dataclass(frozen=True, eq=False)
class Match:
    design: Design
    x: Floats
    """The design's own values, with all their digits."""
    rows: Ints
    """The rows of the table that are runs."""
    places: Ints
    """Which run each of those is, counting from 0."""
    others: list[int]
    """The columns that were added to the design."""

    def column(self, runs: Runs, k: int) -> Floats:
        """An added column in the order of the design, with NaN where it has no number."""
        values = runs.values[self.rows, k]
        rows, places = self.rows[~np.isnan(values)], self.places[~np.isnan(values)]
        values, ordered = runs.values[rows, k], np.full(self.design.runs, np.nan)
        firsts = np.unique(places, return_index=True)[1]
        ordered[places[firsts]] = values[firsts]
        if (wrong := ~are_alike(values, ordered[places])).any():
            at = int(wrong.argmax())
            raise QMCError(
                f"{runs.where(rows[at])} repeats run {places[at] + 1:,} with another "
                f"{quote(runs.names[k])}: {values[at]:.7g}, after {ordered[places[at]]:.7g}.",
                "Keep one row for each run.",
                kind="data",
            )
        return ordered


def read_design(table: RunSource) -> Design:
    """The design that a table was made from, by its column `design`.

    >>> design = qmc.model.read_design(qmc.make_design("a 0 1; b 0 1", 1000, rng=0))
    >>> design.replicates, design.n, design.cost
    (15, 16, 4)
    """
    runs = as_runs(table)
    if not any(runs.stamps):
        raise QMCError(
            f"The table has no column {DESIGN}, so it is not one of our designs, or has lost that "
            "column.",
            "Give the table as it was saved.",
            kind="data",
        )
    cells = pd.Series(runs.stamps, dtype=object).drop_duplicates()
    plan: Stamp | None = None
    inputs, n = dict[int, Input](), 0
    for row, cell in zip(cells.index[:_MOST_STAMPS], cells, strict=False):
        if not cell.strip():
            continue
        stamp, described = read_stamp(cell, runs.where(row))
        plan, n, inputs = plan or stamp, max(n, stamp.n), described | inputs
        if stamp._replace(n=plan.n) != plan or any(inputs[j] != described[j] for j in described):
            raise QMCError(
                f"{runs.where(row)} is from another design than the rows above it.",
                "Keep the runs of one design in a table; to add runs, extend it.",
                kind="data",
            )
    if plan is None or len(inputs) < plan.d:
        raise QMCError(
            f"Too few rows are left for the column {DESIGN} to describe every input.",
            "Put the other rows back, with their outputs blank.",
            kind="data",
        )
    names = spell([inputs[j].label for j in range(plan.d)])
    declared = tuple(replace(inputs[j], name=name) for j, name in enumerate(names))
    design = Design(declared, plan.purpose, plan.replicates, n, plan.seed)
    check_size(design.runs, plan.d)
    return design


def match(runs: Runs) -> Match:
    """Refuse the table at the first row that is not the run that it says it is."""
    design = read_design(runs)
    own = _own_columns(runs, design)
    x, numbers = design.values(), runs.values[:, own[0]]
    # A remark or a sum under the table has neither a number nor a stamp.
    rows = np.flatnonzero(~np.isnan(numbers) | np.array(runs.stamps, dtype=object).astype(bool))
    numbers = numbers[rows]
    is_known = (numbers >= 1) & (numbers <= design.runs) & (numbers == np.rint(numbers))
    places = np.where(is_known, numbers, 1).astype(np.int64) - 1
    wrong = np.column_stack(
        [~is_known]
        + [~are_alike(runs.values[rows, k], x[places, j]) for j, k in enumerate(own[1:])]
    )
    if wrong.any():
        at, column = divmod(int(wrong.argmax()), wrong.shape[1])
        given = runs.values[rows[at], own[column]]
        found = "no number" if np.isnan(given) else f"{given:.7g}"
        if not column:
            raise QMCError(
                f"{runs.where(rows[at])} has {found} as its run, but the design's go from 1 to "
                f"{design.runs:,}.",
                "Correct it, or delete the row.",
                kind="data",
            )
        raise QMCError(
            f"{runs.where(rows[at])} does not belong to the design: it has {found} for "
            f"{quote(design.names[column - 1])}, where run {places[at] + 1:,} has "
            f"{x[places[at], column - 1]:.7g}.",
            "Sort whole rows, and keep six digits. To analyse changed inputs as they are, delete "
            f"the column {DESIGN}.",
            kind="data",
        )
    return Match(design, x, rows, places, added_columns(runs, design))


def added_columns(runs: Runs, design: Design) -> list[int]:
    return sorted(set(range(len(runs.names))) - set(_own_columns(runs, design)))


def _own_columns(runs: Runs, design: Design) -> list[int]:
    """Those of the run numbers and of the inputs."""
    columns = []
    for j, name in enumerate([RUN, *design.names]):
        k = runs.find(name) if runs.has_header else j if j < len(runs.names) else None
        if k is None:
            raise QMCError(
                f"The table has no column {quote(name)}, which its design has.",
                "Put it back, under that name.",
                kind="data",
            )
        columns.append(k)
    return columns
