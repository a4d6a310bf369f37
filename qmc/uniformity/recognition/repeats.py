"""Rows that repeat, and columns that are one coordinate."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.uniformity.recognition.evidence import COARSEST, MOST_ROWS, ranks, resolution, sample_rows
from qmc.uniformity.recognition.identity import Identity

_MOST_COMPARED = 64
_FEWEST_VALUES = 16  # Two columns share an order of so many once in 10^13 times.


def repeated_rows(x: Floats) -> Ints:
    """The rows that equal an earlier one."""
    rows = np.arange(len(x))
    for column in x.T[:3]:  # Most rows differ in an early column, which is quick to see.
        rows = rows[pd.Series(column[rows]).duplicated(keep=False).to_numpy()]
    return rows[pd.DataFrame(x[rows]).duplicated().to_numpy()] if len(rows) else rows


def is_rounding(x: Floats, repeats: int) -> bool:
    """Whether random points, printed to as many digits, might repeat as often."""
    expected = len(x) ** 2 / 2
    for column in x.T[:8]:
        share = resolution(column) / (float(np.ptp(column)) or 1)
        if share > 2 * COARSEST:  # A few points span only part of their range.
            return False
        expected *= share
    return expected > 1e-4 and repeats <= 1.5 * expected + 5 * math.sqrt(expected) + 1


def twin_columns(x: Floats, found: Identity) -> tuple[int, ...]:
    """The first group of columns that are one coordinate."""
    if found.family == "grid" or found.stream_width:
        return ()
    return _by_construction(x, found) or _copies(x[sample_rows(len(x))], found)


def _by_construction(x: Floats, found: Identity) -> tuple[int, ...]:
    if found.coordinates and found.order != "shuffled":
        return _first_group(found.coordinates)
    if found.modulus and found.vector:
        return _first_group([min(z, found.modulus - z) for z in found.vector])
    if found.steps:
        return _first_group([round(min(step, 1 - step), 6) for step in found.steps])
    if found.coordinates or found.family in {"lattice", "kronecker"}:
        return ()
    return _with_the_same_neighbours(x[: 2 * MOST_ROWS, :_MOST_COMPARED])


def _first_group(keys: Sequence[Hashable]) -> tuple[int, ...]:
    for key, count in Counter(keys).items():
        if key is not None and count > 1:
            return tuple(j for j, other in enumerate(keys) if other == key)
    return ()


def _copies(x: Floats, found: Identity) -> tuple[int, ...]:
    """Columns, however late, that are copies of each other, even in other units or mirrored."""
    # Sound columns of these families can share an order, so their values must be the same.
    by_value = found.family in {"lattice", "kronecker"} or (
        found.family == "halton" and (found.shifted or not found.scrambled)
    )
    keys: list[bytes | None] = []
    for column in x.T:
        values, places = np.unique(column, return_inverse=True)
        key = min(places.tobytes(), (len(values) - 1 - places).tobytes())
        keys.append(None if len(values) < _FEWEST_VALUES else column.tobytes() if by_value else key)
    # On few points, two coordinates of a sequence may agree.
    for j, coordinate in enumerate(found.coordinates):
        if found.family == "sobol" and found.coordinates.count(coordinate) == 1:
            keys[j] = keys[j] if coordinate is None else None
    return _first_group(keys)


def _with_the_same_neighbours(x: Floats) -> tuple[int, ...]:
    """Under any scramble or shift, many rows that are neighbours in one column stay so."""
    n = len(x)
    columns = [j for j, column in enumerate(x.T) if len(np.unique(column)) >= 0.9 * n]
    if n < 12 or len(columns) < 2:
        return ()
    places = ranks(x[:, columns])
    for k in range(len(columns) - 1):
        moves = np.abs(np.diff(places[np.argsort(places[:, k]), k:], axis=0))
        # By chance about two rows keep a neighbour, and 16 do less than once in 10^9 times.
        are_twins = (moves == 1).sum(axis=0) >= min(max(16, 0.4 * n), n - 1)
        if n >= 64:  # Two coordinates of a net may share just their finest pairs.
            are_twins &= (moves <= n / 8).mean(axis=0) >= 0.75
        if are_twins.sum() > 1:
            return tuple(columns[k + j] for j in np.flatnonzero(are_twins))
    return ()
