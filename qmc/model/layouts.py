"""Recognizing, from the inputs alone, the pick-freeze samples that other libraries write."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal, get_args

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import one_of
from qmc.core.errors import QMCError

LayoutName = Literal["saltelli", "blocks", "given"]
LAYOUTS: tuple[LayoutName, ...] = get_args(LayoutName)

_FEWEST_RUNS, _FEWEST_BASES, _BASES_TRIED = 4, 4, (256, 32, 8, 4)
_BITS_OF_PROOF = 30  # A column that follows a pattern by chance does so once in 2^30 tables.
_MOST_LEVELS, _ROWS_COUNTED, _RUNS_GLANCED_AT = 16, 100_000, 16
_FEWEST_CORRELATED, _MOST_CORRELATION, _UNLIKELY = 8, 0.95, 0.05

_TITLES = {"saltelli": "a Saltelli sample", "blocks": "a Saltelli sample in stacked blocks"}
_WANTED = {
    "saltelli": "Each base point needs these rows in turn: A, A with each input from B, and B.",
    "blocks": "It needs blocks of equal length: A, B, and then A with each input from B.",
}
_KEEP_ALL = "Keep all its rows in their order, with NaN as the output of any that failed."


def _row_number(row: int) -> str:
    return f"row {row + 1:,}"


@dataclass(frozen=True, eq=False)
class Layout:
    name: LayoutName
    groups: list[list[int]]
    """The columns that change together. Other columns, such as outputs, are in no group."""
    rows: Ints
    """For each base point, the rows of A, of A with each group from B, of any runs for second
    order, and of B. Where the table stops short, -1."""
    unused: int = 0
    """How many more runs a base point has, such as those for third order."""
    stray: int | None = None
    """The first row that breaks the pattern."""

    @property
    def columns(self) -> list[int]:
        return sorted(j for members in self.groups for j in members)

    @property
    def step(self) -> int:
        return int(self.rows.shape[1])

    @property
    def lacking(self) -> int:
        return int((self.rows < 0).sum())

    @property
    def description(self) -> str:
        title = _TITLES[self.name] + (", as SALib makes it," if self.name == "saltelli" else ",")
        order = "with" if self.step > len(self.groups) + 2 else "without"
        unused = f" Of the runs of each, {self.unused:,} are not needed." if self.unused else ""
        return f"This is {title} of {len(self.rows):,} base points, {order} second order.{unused}"

    def take(self, values: Floats) -> Floats:
        """The rows of `values` by base point and run, with NaN for those that are lacking."""
        taken = values[self.rows].astype(np.float64)
        taken[self.rows < 0] = np.nan
        return taken

    def check(self, where: Callable[[int], str] = _row_number) -> None:
        if self.stray is not None:
            raise QMCError(
                f"The table is laid out as {_TITLES[self.name]} with {self.step + self.unused} "
                f"rows to a base point, but {where(self.stray)} breaks the pattern.",
                _KEEP_ALL,
                kind="data",
            )


def find_layout(
    x: Floats, name: str | None = None, where: Callable[[int], str] = _row_number
) -> Layout | None:
    """The layout that the columns of x prove, if any.

    A layout that the user names need not be beyond chance, but every row must fit it.
    """
    if name is not None and one_of("layout", name, LAYOUTS) == "given":
        return None
    broken = None
    for kind, rows, seen in _arrangements(*x.shape):
        if name in {None, kind} and (layout := _layout_in(x, kind, rows, seen, name is None)):
            if layout.stray is None:
                return layout
            broken = broken or layout
    if name is None:
        return broken
    if broken:
        broken.check(where)
    other = find_layout(x)
    remedy = f"They fit the layout “{other.name}”." if other else f"{_KEEP_ALL} Or name no layout."
    raise QMCError(
        f"The {len(x):,} rows do not fit the layout “{name}”, with at least 2 inputs and "
        f"{_FEWEST_BASES} base points. {_WANTED[name]}",
        remedy,
        kind="data",
    )


_Rows = Callable[[int], Ints]
"""The rows of the first so many base points, with A first and B last."""


def _arrangements(n: int, d: int) -> Iterator[tuple[LayoutName, _Rows, _Rows]]:
    """Each way in which the rows could make up base points, and where to look for its pattern."""

    def grid(bases: int, across: Ints, down: Ints | int) -> _Rows:
        return lambda count: across + np.arange(min(count, bases))[:, None] * down

    steps = np.arange(_FEWEST_RUNS, n // _FEWEST_BASES + 1)
    for step in steps[steps <= 2 * d + 2].tolist():
        runs = np.arange(step)
        rows = grid(-(-n // step), runs, step)
        yield "saltelli", rows, grid(n // step, runs, step)
        # A row that was taken out near the top leaves the pattern whole at the bottom.
        yield "saltelli", rows, grid(n // step, runs + n - step, -step)
    for step in steps[n % steps == 0].tolist():
        bases, mixed = n // step, np.arange(step - 2)
        rows = grid(bases, np.r_[0, mixed + 2, 1] * bases, 1)
        yield "blocks", rows, rows
        rows = grid(bases, np.arange(step) * bases, 1)  # B may also come last.
        yield "blocks", rows, rows
        if step <= d + 2:  # SciPy calls a model on A, on B, and then on each base point's mixtures.
            rows = grid(
                bases, np.r_[0, 2 * bases + mixed, bases], np.r_[1, mixed * 0 + step - 2, 1]
            )
            yield "blocks", rows, rows


def _layout_in(
    x: Floats, name: LayoutName, rows: _Rows, seen: _Rows, needs_proof: bool
) -> Layout | None:
    # Nearly every arrangement fails on a few cells, which keeps the search quick.
    few = seen(_FEWEST_BASES)
    glance = x[np.hstack([few[:, :_RUNS_GLANCED_AT], few[:, -1:]])]
    is_a, is_b = ((glance == glance[:, [end]]).all(axis=0) for end in (0, -1))
    columns = np.flatnonzero((is_a | is_b).all(axis=0))
    if len(columns) < 2:
        return None
    for count in _BASES_TRIED:  # A stray row may lie among the first many.
        sample = x[seen(count)[..., None], columns]
        if pattern := _pattern_of(sample):
            layout = _laid_out(x, name, rows(len(x)), columns, pattern)
            is_proven = _is_proven(sample, pattern) and not _has_other_factors(x, layout.columns)
            return layout if is_proven or not needs_proof else None
    return None


@dataclass(frozen=True, eq=False)
class _Pattern:
    groups: list[list[int]]
    runs: list[int]
    """Which runs of a base point are used, in the order of `Layout.rows`."""
    is_from_b: np.ndarray
    """For each run and column."""


def _pattern_of(sample: Floats) -> _Pattern | None:
    """From values by base point, run and column."""
    a, b = sample[:, :1], sample[:, -1:]
    is_a, is_b = (sample == a).all(axis=0), (sample == b).all(axis=0)
    varies = ((a != a[0]) | (b != b[0])).any(axis=(0, 1))
    following = np.flatnonzero((is_a ^ is_b).all(axis=0) & varies).tolist()
    if len(following) < 2:
        return None
    constants = int((sample == sample[0, 0]).all(axis=(0, 1)).sum())
    # An output that seldom changes can follow some pattern of its own.
    return _grouped(is_b, following, constants) or _grouped(
        is_b, [j for j in following if _is_drawn(sample[..., j])], constants
    )


def _is_proven(sample: Floats, pattern: _Pattern) -> bool:
    drawn = [any(_is_drawn(sample[..., j]) for j in members) for members in pattern.groups]
    return sum(drawn) > len(drawn) / 2


def _has_other_factors(x: Floats, inputs: list[int]) -> bool:
    """In a fractional factorial, a few of the factors can mimic short draws of few values."""
    counts = np.array([len(pd.unique(column)) for column in x[:_ROWS_COUNTED].T])
    most, others = counts[inputs].max(), np.delete(counts, inputs)
    return bool(most <= _MOST_LEVELS and ((others > 1) & (others <= most)).sum() > 1)


def _is_drawn(column: Floats) -> bool:
    """Whether A and B look like independent draws, too varied to be copied so often by chance.

    The columns of a factorial or crossed table are copied too, but there B follows from A.
    """
    a, b, copies = column[:, 0], column[:, -1], column.shape[1] - 2
    n, counts = len(a), np.unique(column[:, [0, -1]], return_counts=True)[1]
    chance_of_a_tie = max(int(counts @ (counts - 1)), 1) / (2 * n * (2 * n - 1))
    if -np.log2(chance_of_a_tie) * n * copies < _BITS_OF_PROOF:
        return False
    fewer, more = sorted([len(np.unique(a)), len(np.unique(b))])
    if fewer == 1 or (fewer <= n / 2 and len(np.unique(a + 1j * b)) == more):
        return False
    if (1 - chance_of_a_tie) ** n < _UNLIKELY and not (a == b).any():
        return False
    correlation = np.corrcoef(pd.Series(a).rank(), pd.Series(b).rank())[0, 1]
    return n < _FEWEST_CORRELATED or bool(abs(correlation) < _MOST_CORRELATION)


def _grouped(is_from_b: np.ndarray, columns: list[int], constants: int) -> _Pattern | None:
    """The pattern, if each set of columns that change together has a run of its own."""
    alike: dict[bytes, list[int]] = {}
    for j in columns:
        alike.setdefault(is_from_b[:, j].tobytes(), []).append(j)
    groups, last = list(alike.values()), len(is_from_b) - 1
    if len(groups) < 2:
        return None
    from_b = is_from_b[:, [members[0] for members in groups]]
    # With only the blocks BA, A and B change roles.
    for start, end, changed in (0, last, from_b), (last, 0, ~from_b):
        runs: dict[frozenset[int], list[int]] = {}
        for run in range(1, last):
            runs.setdefault(frozenset(np.flatnonzero(changed[run]).tolist()), []).append(run)
        own = [runs.get(frozenset([g]), [0])[0] for g in range(len(groups))]
        if all(own) and len(runs.get(frozenset(), [])) <= constants:
            order = np.argsort(own).tolist()
            used = [start, *sorted(own), *_second_order(runs, order, own), end]
            return _Pattern([groups[g] for g in order], used, is_from_b)
    return None


def _second_order(
    runs: dict[frozenset[int], list[int]], order: list[int], taken: list[int]
) -> list[int]:
    """The runs of B with each group from A, or else of A with each pair of groups from B."""
    others = [frozenset(order) - {g} for g in order]
    for wanted in others, [frozenset(pair) for pair in combinations(order, 2)]:
        found = [runs.get(each, [0])[-1] for each in wanted]
        if len(found) >= len(order) and all(found) and set(found).isdisjoint(taken):
            return found
    return []


def _laid_out(x: Floats, name: LayoutName, rows: Ints, columns: Ints, pattern: _Pattern) -> Layout:
    """Check the whole table against a pattern that was found in a part of it."""
    rows = np.where(rows < len(x), rows, -1)
    strays = {}
    for j in (j for members in pattern.groups for j in members):
        source = np.where(pattern.is_from_b[:, j], rows[:, -1:], rows[:, :1])
        column = x[:, columns[j]]
        strays[j] = rows[(column[rows] != column[source]) & (rows >= 0) & (source >= 0)]
    kept = [[j for j in members if not len(strays[j])] for members in pattern.groups]
    used = rows[:, pattern.runs]
    layout = Layout(name, [], used, rows.shape[1] - used.shape[1])
    if all(kept):  # Any others are outputs that one input nearly decides.
        return replace(layout, groups=[columns[members].tolist() for members in kept])
    groups = [columns[members].tolist() for members in pattern.groups]
    return replace(layout, groups=groups, stray=int(np.concatenate([*strays.values()]).min()))
