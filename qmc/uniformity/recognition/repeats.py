"""Rows that repeat, and columns that are one coordinate."""

import math
from collections.abc import Hashable, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.uniformity.recognition.evidence import COARSEST, MOST_ROWS, ranks, resolution
from qmc.uniformity.recognition.identity import Identity

_MOST_COMPARED = 64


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
    for key in keys:
        if key is not None and keys.count(key) > 1:
            return tuple(j for j, other in enumerate(keys) if other == key)
    return ()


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
