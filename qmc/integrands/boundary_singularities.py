"""Evaluating an integrand near the boundary of the cube, where it may be singular.

Changes of variables send many points there. A float can come within 2^-1022 of 0, but only within
2^-53 of 1.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats
from qmc.samplers.base import HIGHEST, LOWEST

Evaluate = Callable[[Floats], Floats]

_SMALLEST = 2.0**-1022
_STRIDE = 2.0**10
_GAPS = np.array([LOWEST * _STRIDE, LOWEST, LOWEST / _STRIDE])
_STEEPEST = 0.999  # At 1 the integral diverges.


def values_inside(evaluate: Evaluate, x: Floats, is_on_face: np.ndarray | bool = False) -> Floats:
    """The values at points that belong strictly inside the cube, but may have been rounded out.

    Coordinates are clipped to the range that samplers give, but one nearer to 0 is kept if f is
    finite there. Those marked `is_on_face` stay where they are.
    """

    def kept_above(floor: float) -> Floats:
        kept = np.clip(x, floor, HIGHEST)
        return np.where(is_on_face, x, kept) if np.any(is_on_face) else kept

    values = evaluate(kept_above(LOWEST))
    if x.min() >= LOWEST:
        return values
    rows = np.flatnonzero((x < LOWEST).any(axis=1))
    finer, values = _values_or_nan(evaluate, kept_above(_SMALLEST)[rows]), values.astype(np.float64)
    values[rows] = np.where(np.isfinite(finer), finer, values[rows])
    return values


@dataclass(frozen=True)
class BoundaryGrowth:
    """How fast f grows near the boundary, as a power of the distance from it."""

    power: float
    """The largest A for which it is like distance^-A, or 0 if it is bounded."""
    hidden_mean: float
    """About how much of its mean `values_inside` cannot reach."""


def boundary_growth(
    evaluate: Evaluate, starts: Floats, weights: Floats | None = None
) -> BoundaryGrowth:
    """Estimate the growth by moving each coordinate of the `starts` in turn towards 0 and 1.

    `weights` scale each coordinate's part of the hidden mean, if the points are not typical.
    """
    usual = np.abs(_values_or_nan(evaluate, starts)).mean()
    steepest, hidden = 0.0, np.zeros(starts.shape[1])
    for j in range(starts.shape[1]):
        x = np.tile(starts, (5, 1, 1))
        x[:, :, j] = np.append(_GAPS, 1 - _GAPS[:2])[:, None]
        values = _values_or_nan(evaluate, x.reshape(-1, x.shape[2])).reshape(5, -1)
        if np.isnan(values).all():  # f may fail at just one of the distances.
            values = np.array([_values_or_nan(evaluate, each) for each in x])
        sizes = np.abs(values).mean(axis=1).tolist()
        goes_on = 1.1 * sizes[1] < sizes[2] < math.inf  # Not so if f works with 1 - x.
        for (far, near), is_cut_off in (sizes[:2], not goes_on), (sizes[3:], True):
            if not far < near < math.inf:
                continue
            power = min(math.log(near / far, _STRIDE), _STEEPEST) if far else _STEEPEST
            if is_cut_off:
                hidden[j] += LOWEST * near * power / (1 - power)
            if near > _STRIDE * usual:
                steepest = max(steepest, power)
    return BoundaryGrowth(steepest, float(hidden.sum() if weights is None else hidden @ weights))


def _values_or_nan(evaluate: Evaluate, x: Floats) -> Floats:
    """f need not be defined at points that no sampler gives."""
    try:
        with np.errstate(all="ignore"):
            return evaluate(x)
    except (ValueError, ArithmeticError):
        return np.full(len(x), np.nan)
