"""Grids and Latin hypercubes, which show in the sorted columns."""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.uniformity.recognition.evidence import (
    ENOUGH,
    MOST_COLUMNS,
    PRINTED,
    in_unit_cube,
    is_evenly_spaced,
    resolution,
)
from qmc.uniformity.recognition.identity import Identity

_MOST_VALUES = 2**22


def grid(x: Floats) -> Identity | None:
    """Distinct rows that are at least half of the combinations of their columns' values."""
    n, d = x.shape
    if d == 1:
        is_ruler = n >= 6 and is_evenly_spaced(x[:, 0] if x[0, 0] < x[1, 0] else x[::-1, 0])
        return Identity("grid", modulus=n, levels=(n,)) if is_ruler else None
    levels, size = [], 1
    for column in x.T:
        levels.append(len(np.unique(column)))
        size *= levels[-1]
        if size > (2 * n if n >= 16 else n):
            return None
    if sorted(levels)[-2] < 2 or size < n:
        return None
    # Coarsely rounded random points fill most of a grid too, but in no order.
    if size > n and not any((np.diff(column) >= 0).all() for column in x.T):
        return None
    return Identity("grid", modulus=size, levels=tuple(levels))


def latin_hypercube(x: Floats) -> Identity | None:
    n = len(x)
    x = x[:, : min(MOST_COLUMNS, max(2, _MOST_VALUES // n))]
    if n < 3:
        return None
    is_unit, evidence, is_even, is_centred = in_unit_cube(x), 0.0, True, True
    # One value falls in each of n strata by a chance of n! / n^n. Free bounds add a factor of n².
    surprise = n * math.log(n) - math.lgamma(n + 1)
    for column in x.T:
        ordered, step = np.sort(column), resolution(column)
        if ordered[0] == ordered[-1]:
            return None
        excess = np.abs(ordered * n - np.arange(n) - 0.5).max() - 0.5 if is_unit else math.inf
        if excess <= min(n * step, math.sqrt(n) / 20) + 1e-6:
            evidence += surprise
            # A shifted net is evenly spaced too, but anywhere in its strata.
            is_centred &= bool(excess + 0.5 <= n * max(step, PRINTED))
        elif _is_stratified(ordered, step):
            evidence += max(0, surprise - 2 * math.log(n) + math.log(4))
        else:
            return None
        is_even = is_even and is_evenly_spaced(ordered)
    is_centred &= is_even
    if is_even and n >= 5:
        evidence += x.shape[1] * (n - 2) * math.log(10)
    return Identity("latin-hypercube", scrambled=not is_centred) if evidence >= ENOUGH else None


def _is_stratified(ordered: Floats, step: float) -> bool:
    """Whether some bounds put one value in each stratum."""
    n, span = len(ordered), float(ordered[-1] - ordered[0])
    values, places = (ordered - ordered[0]) / span, np.arange(n)
    allowed = 1 + min(n * max(step / span, 2e-5), math.sqrt(n) / 20)

    def band(strata: float) -> float:
        return float(np.ptp(values * strata - places))

    # The range covers n - 2 to n strata, and the width of the band is convex in that number.
    low, high = n - 2.0, float(n)
    if band(n - 1) > allowed + 1:
        return False
    for _ in range(24):
        left, right = low + (high - low) / 3, high - (high - low) / 3
        at_left, at_right = band(left), band(right)
        if min(at_left, at_right) <= allowed:
            return True
        low, high = (low, right) if at_left < at_right else (left, high)
    return False
