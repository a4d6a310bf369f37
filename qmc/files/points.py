"""Reading points."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import one_of
from qmc.core.errors import QMCError, quote, warn
from qmc.files.arrays import Array, values_and_names
from qmc.files.binary import array_values, workbook_rows
from qmc.files.generators import generator_kind
from qmc.files.layout import tabulate
from qmc.files.notes import Notes
from qmc.files.source import Source, load
from qmc.files.text_rows import text_rows
from qmc.integrands.formula.inputs import parse_inputs
from qmc.uniformity.units.guessing import Pair, refuse_infinities, units_of
from qmc.uniformity.units.units import Units, uniform_units

_LONGEST_NAME = 40


@dataclass(frozen=True, eq=False, repr=False)
class Table:
    """The numbers in a file, which need not lie in the unit cube."""

    values: Floats
    names: tuple[str, ...]
    """One a column, or none at all."""
    notes: tuple[str, ...]
    """What was left out, and how the rest was read."""
    doubts: tuple[str, ...]
    """Where the file could mean something else."""

    def __repr__(self) -> str:
        return self._description

    @cached_property
    def _description(self) -> str:
        """It differs where the contents do, as the dashboard keeps results under it."""
        digest = hashlib.sha256(self.values.tobytes() + repr(self.names).encode()).hexdigest()
        return "qmc.files.Table(<{} × {} values {}>)".format(*self.values.shape, digest[:32])

    @property
    def looks_transposed(self) -> bool:
        n, d = self.values.shape
        return bool(d > max(n, 4))

    @property
    def outside(self) -> str | None:
        """A sentence on the first value that is not in [0, 1], if there is one."""
        wrong = (self.values < 0) | (self.values > 1)
        if not wrong.any():
            return None
        row, column = divmod(int(wrong.argmax()), wrong.shape[1])
        return (
            f"Coordinate {column + 1} of point {row + 1:,} is {self.values[row, column]:.12g}, "
            "which is outside the unit cube."
        )

    def transposed(self) -> "Table":
        return replace(self, values=np.ascontiguousarray(self.values.T), names=())

    def rescaled(self, low: ArrayLike | None = None, high: ArrayLike | None = None) -> "Table":
        """Map each column from its bounds to [0, 1]. By default they are the data's own."""
        refuse_infinities(self.values)
        units = uniform_units(
            self.values.min(axis=0) if low is None else low,
            self.values.max(axis=0) if high is None else high,
            self.values.shape[1],
        )
        lows, highs = map(np.array, units.numbers)
        with np.errstate(over="ignore"):  # Halves cannot overflow.
            return replace(self, values=(self.values / 2 - lows / 2) / (highs / 2 - lows / 2))

    def as_quantiles(self, inputs: str) -> "Table":
        """Map the columns of `inputs` to [0, 1] by their distributions."""
        table = self.select(inputs)
        return replace(table, values=Units(parse_inputs(inputs).inputs).to_cube(table.values))

    def to_numpy(self) -> Floats:
        return self.values

    def select(self, inputs: str) -> "Table":
        """The columns of `inputs`, which is text as for a `Formula`.

        They are picked by name if the table has all the names, and else taken in order.
        """
        declared = parse_inputs(inputs).inputs
        labels = [each.label[:_LONGEST_NAME] for each in declared]
        if declared and set(labels) <= set(self.names):
            columns = [self.names.index(label) for label in labels]
        elif len(declared) == self.values.shape[1]:
            columns = list(range(len(declared)))
        else:
            raise QMCError(
                f"There are {len(declared):,} inputs, but the table has {self.values.shape[1]:,} "
                "columns.",
                "Give an input for each column, or give the inputs the columns' names.",
            )
        values = self.values[:, columns]
        unused = [quote(name) for k, name in enumerate(self.names) if k not in columns]
        notes = [f"Left out, as no inputs: {', '.join(unused[:5])}."] if unused else []
        return replace(self, values=values, names=tuple(labels), notes=(*self.notes, *notes))


def read_table(
    path: Source | Array,
    *,
    header: bool | None = None,
    index: bool | None = None,
    decimal: str | None = None,
    infinite: bool = False,
) -> Table:
    r"""The numbers and column names of a text table, an .xlsx workbook or an .npy array.

    The contents decide the format, not the file's name. Whether there is a `header` row or an
    `index` column, and whether the `decimal` mark is "." or ",", is worked out unless given.
    `infinite=True` allows infinities, such as the normal quantile of the origin. An array or a
    DataFrame is taken as it stands.

    >>> table = qmc.files.read_table(b"run;a;b\n1;0,5;3\n2;0,25;4\n")
    >>> table.names, table.values.tolist()
    (('a', 'b'), [[0.5, 3.0], [0.25, 4.0]])
    """
    notes, names, commented = Notes(), list[str](), list[str]()
    decimal = decimal and one_of("decimal", decimal, [".", ","])
    if isinstance(path, np.ndarray | pd.DataFrame):
        values, names = values_and_names(path)
        _refuse_gaps(values, infinite)
    elif (data := load(path)).startswith(b"\x93NUMPY"):
        values = array_values(data, gaps=True)
        _refuse_gaps(values, infinite)
    elif data.startswith(b"PK\x03\x04"):
        rows = workbook_rows(data, notes)
        values, names = tabulate(rows, notes, header, index, decimal, infinite)
    elif kind := generator_kind(data):
        raise QMCError(
            f"This file holds the generator of {kind}, not points.",
            "Read it with qmc.read_sampler.",
            kind="data",
        )
    else:
        rows, commented = text_rows(data, decimal, notes)
        values, names = tabulate(rows, notes, header, index, decimal, infinite)
    if not names and header is not False and len(commented) == values.shape[1] > 1:
        names = commented
    if all(name.isdigit() or not name for name in names):
        names = []
    tidy = ("".join(filter(str.isprintable, name)).strip()[:_LONGEST_NAME] for name in names)
    return Table(values, tuple(tidy), tuple(notes.facts), tuple(notes.doubts))


def _refuse_gaps(values: Floats, infinite: bool) -> None:
    if (gaps := np.isnan(values) if infinite else ~np.isfinite(values)).any():
        row, column = np.argwhere(gaps)[0]
        raise QMCError(
            f"Row {row + 1:,}, column {column + 1} is {values[row, column]}.",
            "Delete that row.",
            kind="data",
        )


def read_points(
    path: Source | Array,
    *,
    bounds: str | Pair | None = None,
    normal: bool | Pair | None = None,
    inputs: str | None = None,
    transpose: bool | None = None,
    header: bool | None = None,
    index: bool | None = None,
    decimal: str | None = None,
) -> Floats:
    r"""Read points from a text table, an .xlsx workbook or an .npy array.

    What is not given is worked out. Where the file is ambiguous, a `QMCWarning` says how it was
    read. `qmc.files.read_table` gives the numbers as they stand, with their names.

    Parameters
    ----------
    path : str, path, bytes, file, ndarray or DataFrame
        The file, its contents, or a table that is already in memory.
    bounds : (low, high), "data" or "round", optional
        Rescales the points: from these bounds, each one number or one a coordinate; from the
        smallest and largest values; or from the roundest bounds near those.
    normal : (mean, sd) or True, optional
        Undoes a normal quantile with these parameters, or with fitted ones.
    inputs : str, optional
        Each column's distribution, as for a `Formula`.
    transpose : bool, optional
        Whether the file has one point a column.
    header, index : bool, optional
        Whether it has a row of names, and a column of row numbers.
    decimal : {".", ","}, optional
        The decimal mark.

    Returns
    -------
    ndarray
        Points in the unit cube, with shape (n, d).

    Examples
    --------
    >>> qmc.read_points(b"10 5\n15 20\n", bounds=(0, 20)).tolist()
    [[0.5, 0.25], [0.75, 1.0]]
    """
    infinite = inputs is not None or (normal is not None and normal is not False)
    table = read_table(path, header=header, index=index, decimal=decimal, infinite=infinite)
    for doubt in table.doubts:
        warn(doubt)
    if transpose is None and table.looks_transposed:
        warn(
            f"There are {len(table.values):,} rows and {table.values.shape[1]:,} columns, so the "
            "table may have one point a column.",
            "Pass transpose=True if it does, or False.",
            kind="guess",
        )
    table = table.transposed() if transpose else table
    table = in_cube(table, bounds, normal, inputs)
    if table.outside:
        raise QMCError(
            table.outside, "Rescale with bounds=(low, high) or bounds='data'.", kind="data"
        )
    return table.values


def in_cube(
    table: Table,
    bounds: str | Pair | None = None,
    normal: bool | Pair | None = None,
    inputs: str | None = None,
) -> Table:
    """The table mapped as the arguments of `read_points` say. Wrong bounds leave it `outside`."""
    table = table if inputs is None else table.select(inputs)
    if (units := units_of(table.values, bounds, normal, inputs)) is None:
        return table
    if bounds is not None:
        return table.rescaled(*units.numbers)
    return replace(table, values=units.to_cube(table.values))
