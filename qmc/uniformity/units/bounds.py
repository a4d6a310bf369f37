"""Guessing the bounds within which points were drawn."""

import math
from decimal import ROUND_CEILING, Decimal

import numpy as np

from qmc.core.arrays import Floats

_MOST_SPACINGS, _MOST_SHARE = 3, 0.15


def guess_bounds(values: Floats) -> tuple[list[float], list[float]]:
    """For each column, the roundest bounds that evenly spread values could have come from.

    Such values come within a few spacings of their bounds. Wider ones would leave empty margins.

    >>> guess_bounds(np.linspace(0.11, 2.49, 120)[:, None])
    ([0.1], [2.5])
    """
    lows, highs = [], []
    for column in values.T:
        low, high = float(column.min()), float(column.max())
        share = min(_MOST_SHARE, _MOST_SPACINGS / len(np.unique(column)))
        room = high * share - low * share
        lows.append(0 - _roundest(-low, room) if room else low)
        highs.append(_roundest(high, room) if room else low + max(1, abs(low) / 2))
    return lows, highs


def refitted_bounds(x: Floats) -> Floats:
    """Each column rescaled to leave half a spacing free at each end, as even values do."""
    low, width = x.min(axis=0), np.ptp(x, axis=0)
    levels = 1 + (np.diff(np.sort(x, axis=0), axis=0) > 0).sum(axis=0)
    return np.asarray(((x - low) / np.where(width > 0, width, 1) * (levels - 1) + 0.5) / levels)


def _roundest(least: float, room: float) -> float:
    """The roundest number from `least` to `least + room`."""
    start, top = Decimal(repr(least)), math.ceil(math.log10(max(abs(least), room)))
    for power in range(top + 1, top - 17, -1):
        for unit in Decimal(10) ** power, Decimal(10) ** power / 2:
            rounded = float((start / unit).to_integral_value(ROUND_CEILING) * unit)
            if rounded - least <= room:
                return rounded + 0.0  # Never -0.
    return least
