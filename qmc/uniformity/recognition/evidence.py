"""What the recognizers share: how sure to be, how much to read, and how exact numbers are."""

import math

import numpy as np

from qmc.core.arrays import Floats, Ints

# Evidence is -log of the chance that independent uniform points would match as well.
ENOUGH = math.log(1e6)
MOST_COLUMNS = 128
MOST_ROWS = 1024
# As a share of a column's range: what four decimals, or six digits far from zero, can be off by.
PRINTED = 2e-4
COARSEST = 0.011  # Two decimals. Coarser steps are taken for levels, and not for rounding.


def sample_rows(n: int) -> Ints:
    """The first rows, and as many from all over, at uneven steps that favour no base."""
    if n <= MOST_ROWS:
        return np.arange(n)
    half = MOST_ROWS // 2
    later = np.random.default_rng(0).choice(n - half, half, replace=False)
    return np.concatenate([np.arange(half), half + np.sort(later)])


def rows_by_value(column: Floats, rows: Ints) -> Ints:
    """The rows from least value to greatest, without ties, whose order is hidden.

    A few ties may be copied rows, and are dropped. Many are from rounding, and one of each is kept.
    """
    _, first, counts = np.unique(column[rows], return_index=True, return_counts=True)
    if np.count_nonzero(counts == 1) >= 0.75 * len(rows):
        return np.asarray(rows[first[counts == 1]])
    rows = np.random.default_rng(0).permutation(rows)  # Or only the top rows would be read.
    return np.asarray(rows[np.unique(column[rows], return_index=True)[1]])


def ranks(x: Floats) -> Ints:
    """The place of each value in its column, from 0."""
    places = np.empty(x.shape, np.int64)
    for j, column in enumerate(x.T):
        places[np.argsort(column, kind="stable"), j] = np.arange(len(x))
    return places


def misfit(values: Floats, references: Floats) -> Floats:
    """How far `values` are from any rescaling of each row of `references`, over their range."""
    if np.ptp(values) == 0:
        return np.asarray(np.ptp(references, axis=-1))
    ours = (values - values.mean()) / np.ptp(values)
    theirs = references - references.mean(axis=-1, keepdims=True)
    slopes = np.maximum(theirs @ ours, 0) / np.maximum((theirs**2).sum(axis=-1), 1e-300)
    return np.asarray(np.abs(ours - slopes[..., None] * theirs).max(axis=-1))


def tolerance(column: Floats) -> float:
    """How far rounding may have moved a value, over the column's range."""
    span = float(np.ptp(column))
    return max(PRINTED, min(resolution(column) / span, COARSEST)) if span else PRINTED


def resolution(column: Floats) -> float:
    """The last decimal place that the column was rounded to, or 0 if it shows no rounding."""
    values = column[:256]
    size = float(np.abs(values).max())
    if not 1e-100 < size < 1e100:
        return 0.0
    # With a fixed count of significant digits, the largest values are the coarsest.
    power = math.floor(math.log10(size * (1 - 1e-12)))
    largest = values[np.abs(values) >= min(10.0**power, size)]
    for digits in range(1, 11):
        step = 10.0 ** (power + 1 - digits)
        if np.abs(largest / step - np.rint(largest / step)).max() < 1e-4:
            return step
    return 0.0


def is_evenly_spaced(ordered: Floats) -> bool:
    """Whether sorted values are equally far apart, but for rounding."""
    allowed = min(tolerance(ordered), 0.45 / len(ordered))  # Jitter reaches half a spacing.
    return bool(misfit(ordered, np.arange(len(ordered), dtype=float)) <= allowed)


def in_unit_cube(x: Floats) -> bool:
    return bool(x.min() >= 0 and x.max() <= 1)
