"""Whether points are randomized. Each answer is True, False, or None if the values cannot tell."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from qmc.core.arrays import Floats
from qmc.uniformity.recognition.evidence import (
    is_evenly_spaced,
    misfit,
    resolution,
    rows_by_value,
    tolerance,
)

_RARE = 1e-3  # A chance that is not reckoned with.


def differs_from_plain(pairs: Sequence[tuple[Floats, Floats]], tries: float = 1) -> bool | None:
    """Each pair is a column, and that of unscrambled points that were the best of so many `tries`.

    Rounding and quantile functions change the values, but only randomizing changes their order.
    """
    if all(misfit(ours, theirs) <= 2 * tolerance(ours) for ours, theirs in pairs):
        return False
    if not all(has_order_of(ours, theirs) for ours, theirs in pairs):
        return True
    # A digital shift keeps the order of n values, or reverses it, by a chance of 2/n.
    chance = tries * math.prod(min(1, 2 / len(np.unique(ours))) for ours, _ in pairs)
    return False if chance <= _RARE else None


def has_order_of(column: Floats, plain: Floats) -> NDArray[np.bool_]:
    """For each row of `plain`, whether the column is a rising or a falling function of it."""
    steps = np.diff(plain[..., rows_by_value(column, np.arange(len(column)))])
    return np.asarray((steps > 0).all(axis=-1) | (steps < 0).all(axis=-1))


def is_net_scrambled(x: Floats) -> bool | None:
    """For a whole net in any order. Unscrambled, it has a row that is lowest in every column."""
    is_even = all(is_evenly_spaced(np.sort(column)) for column in x.T)
    if not (x == x.min(axis=0)).all(axis=1).any():
        return None if is_even else True  # A later block of the sequence is evenly spaced too.
    return False if is_even or _is_corner_rare(x) else None


def is_run_scrambled(x: Floats) -> bool | None:
    """For a run of a sequence whose order could not be restored, which takes six decimals."""
    if (x == 0).all(axis=1).any():
        return False if _is_corner_rare(x) else None
    return True if resolution(x[:, 0]) < 2e-6 else None


def _is_corner_rare(x: Floats) -> bool:
    return bool(len(x) * (x == x.min(axis=0)).mean(axis=0).prod() <= 10 * _RARE)
