"""Adding to a design's table: more runs, or the outputs of a formula."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from qmc.core.checks import whole
from qmc.core.errors import QMCError, quote, warn
from qmc.integrands.formula.integrand import Formula
from qmc.model.design import Design
from qmc.model.design_file import StoredDesign, counted_on, kind_of, places_of, unextendable
from qmc.model.matching import Match, match, read_design
from qmc.model.reading import Runs, RunSource, as_runs
from qmc.model.stamps import ANY_FORMAT, DESIGN, RUN
from qmc.model.writing import LARGEST_EXACT, design_bytes, with_index


class Extension(NamedTuple):
    data: bytes
    before: Design
    after: Design


def extend_design(table: RunSource, runs: int | None = None) -> pd.DataFrame:
    """Add runs to a design. Every earlier run keeps its number and its cells.

    Parameters
    ----------
    table : DataFrame, path, bytes or file
        The design, with any outputs. What a DataFrame cannot hold, such as other sheets, draws a
        warning.
    runs : int, optional
        The most runs in all. By default the design is doubled.

    Returns
    -------
    DataFrame
        The larger design, with every column that it had. The runs still to make have blank outputs.

    Examples
    --------
    >>> len(qmc.extend_design(qmc.make_design("a 0 1; b 0 1", 1000, rng=0), 4000))
    3840
    """
    given = as_runs(table)
    found = match(given)
    larger = _larger(found.design, runs).table()
    if isinstance(given.source, bytes):
        stored = StoredDesign(given.source, given, found)
        old = stored.frame()
        if stored.extras:
            warn(
                "A DataFrame has only the cells of the runs, and so lacks "
                f"{_listed(stored.extras)}.",
                "Keep the file, or extend it with qmc design --extend, which keeps everything.",
                kind="data",
            )
    else:
        assert given.source is not None
        old = _with_own_names(with_index(given.source), given, found.design)
    for k in given.joined:
        name = given.names[k]
        if name in old and old[name].notna().any():
            old = old.rename(columns={name: f"{name} (first file)"})
        old[name] = given.values[:, k]
    if not (np.abs(given.values[:, list(given.joined)]) < LARGEST_EXACT).all():
        warn(
            "Only the numbers of the second file are carried over, and to 15 digits.",
            "Keep that file for the rest.",
            kind="data",
        )
    return _merged(old, found, larger)


def extended_file(data: bytes, runs: int | None = None, kind: str | None = None) -> Extension:
    """A design's file with more runs under its own, or else as the other `kind`, "csv" or "xlsx".

    Whatever would lose a cell is refused.
    """
    given = as_runs(data)
    found = match(given)
    after = _larger(found.design, runs)
    larger, stored = after.table(), StoredDesign(data, given, found)
    if kind in {None, kind_of(data)}:
        longer = stored.appended(larger.drop(index=found.places.tolist()))
        _check_reading(longer, given, after)
    elif stored.extras:
        raise QMCError(
            f"As .{kind}, the table would lose {_listed(stored.extras)}.",
            f"Give -o a name that ends in .{kind_of(data)}.",
            kind="data",
        )
    else:
        longer = design_bytes(_merged(stored.frame(), found, larger), str(kind))
    return Extension(longer, found.design, after)


def doubled_file(given: Runs) -> tuple[Callable[[], bytes], str]:
    """A function that makes the file with twice the runs, and that file's kind.

    Outputs from a second file stay there, since joining the two would change cells of both.
    """
    data = given.source
    assert isinstance(data, bytes)
    return lambda: extended_file(data).data, kind_of(data)


def _larger(design: Design, runs: int | None) -> Design:
    return design.within(2 * design.runs if runs is None else whole("runs", runs))


def _listed(extras: list[str]) -> str:
    return " and ".join(extras if len(extras) < 5 else [*extras[:3], "more"])


def _check_reading(longer: bytes, given: Runs, design: Design) -> None:
    """The new rows must fit in with the old ones, however those were laid out."""
    try:
        again = as_runs(longer)
        found = match(again)
    except QMCError as problem:
        refusal = unextendable()
        remedy = f"{refusal.remedy} With the new rows, reading it gave: {problem}"
        raise QMCError(refusal.cause, remedy, kind=refusal.kind) from None
    is_whole = found.design == design and len(np.unique(found.places)) == design.runs
    if not is_whole or again.names != given.names:
        raise unextendable()


def _with_own_names(frame: pd.DataFrame, given: Runs, design: Design) -> pd.DataFrame:
    """The frame with the design's own columns named as the design names them."""
    names = list(frame.columns)
    texts = (k for k, kind in enumerate(frame.dtypes) if kind.kind not in "biuf")
    stamp = next(k for k in texts if any(ANY_FORMAT.match(str(c)) for c in frame.iloc[:, k]))
    own = [RUN, *design.names]
    places = [k for k in range(len(names)) if k != stamp][: len(own)]
    if given.has_header and not (places := places_of(own, [*map(str, names)])):
        raise unextendable()
    for k, name in zip([*places, stamp], [*own, DESIGN], strict=True):
        names = [
            f"{each} (column {j + 1})" if each == name else each for j, each in enumerate(names)
        ]
        names[k] = name
    for k, name in enumerate(names):
        names[k] = f"{name} (column {k + 1})" if name in names[:k] else name
    return frame.set_axis(names, axis="columns").reset_index(drop=True)


def _merged(old: pd.DataFrame, found: Match, larger: pd.DataFrame) -> pd.DataFrame:
    """The old rows among the new runs, in their order. Rows that are not runs come last."""
    places = np.full(len(old), len(larger))
    places[found.rows] = found.places
    new = larger.drop(index=found.places.tolist())
    order = np.argsort(np.concatenate([places, new.index]), kind="stable")
    columns = {}
    for k, (name, column) in enumerate(old.items()):
        if name in new:
            kept = _in_type_of(larger[name], column)
            if name == DESIGN:
                kept.iloc[found.rows] = larger[DESIGN].to_numpy()[found.places]
            longer = pd.concat([kept, new[name]], ignore_index=True)
        elif k < old.columns.get_indexer(larger.columns).min() and (
            numbers := counted_on(str(name), column, len(new))
        ):
            added = pd.Series(numbers)
            longer = pd.concat([_in_type_of(added, column), added], ignore_index=True)
        else:
            longer = _with_room_for_blanks(column).reindex(range(len(order)))
        columns[name] = longer.iloc[order].reset_index(drop=True)
    return pd.DataFrame(columns)


def _in_type_of(model: pd.Series, column: pd.Series) -> pd.Series:
    """The column in the model's type, if that changes none of its cells."""
    try:
        converted = column.astype(model.dtype)
    except (TypeError, ValueError):
        return column.astype(object)
    return converted if ((converted == column) | column.isna()).all() else column.astype(object)


def _with_room_for_blanks(column: pd.Series) -> pd.Series:
    """Blanks turn whole numbers into floats, which round the long ones."""
    is_long = column.dtype.kind in "iu" and not column.between(-(10**15), 10**15).all()
    return column.astype(object) if is_long else column


def run_formula(table: RunSource, formula: str, output: str = "y") -> pd.DataFrame:
    """A design's table, with a formula in its inputs as the model.

    >>> list(qmc.model.run_formula(qmc.make_design("a 0 1; b 0 1", 100, rng=0), "a * b"))
    ['run', 'a', 'b', 'design', 'y']
    """
    design = read_design(table)
    f, made = Formula(formula, inputs="\n".join(map(str, design.inputs))), design.table()
    if output in made:
        raise QMCError(f"The table has a column {quote(output)}.", "Give the output another name.")
    with np.errstate(all="ignore"):
        made[output] = f.evaluate(design.points())
    return made
