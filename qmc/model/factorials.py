"""Tables in which each level of an input meets each level of every other equally often."""

from itertools import combinations

import numpy as np
import pandas as pd
from scipy.special import fdtri

from qmc.core.arrays import Floats, Ints
from qmc.model.estimators import Estimates
from qmc.model.repeats import means_by

_ROUNDING = 1e-9


def factorial_levels(x: Floats) -> list[Ints] | None:
    """Each input's levels as 0, 1, 2…, if the table is a full or an orthogonal factorial."""
    n, levels = len(x), list[Ints]()
    for column in x.T:
        levels.append(pd.factorize(column)[0])
        if not 0 < levels[-1].max() < n // 2:
            return None
    for one, other in combinations(levels, 2):
        if (one.max() + 1) * (other.max() + 1) > n:
            return None
        expected = np.outer(np.bincount(one), np.bincount(other)).reshape(-1)
        met = np.bincount(one * (other.max() + 1) + other, minlength=len(expected))
        if (met * n != expected).any():
            return None
    return levels if len(levels) > 1 else None


def is_full(levels: list[Ints]) -> bool:
    """Whether every combination of levels is there."""
    combinations_there = len(pd.DataFrame(dict(enumerate(levels))).drop_duplicates())
    return bool(
        np.log([each.max() + 1 for each in levels]).sum() < np.log(combinations_there + 0.5)
    )


def anova_shares(levels: list[Ints], y: Floats, noise: float, level: float) -> Estimates:
    """The shares of the analysis of variance. `noise` is the variance within a setting.

    The intervals are Scheffé's, and take all that the main effects leave for noise.
    """
    n, y = len(y), y - y.mean()
    variance = (y**2).mean() + noise
    shares = np.array([(means_by(each, y)[each] ** 2).mean() for each in levels]) / variance
    freedoms = np.array([each.max() for each in levels])
    if (spare := n - 1 - freedoms.sum()) == 0:
        return shares, np.tile([0.0, 1.0], (len(levels), 1))
    left = max(1 - shares.sum(), 0)
    reach = np.sqrt(left / spare * freedoms * fdtri(freedoms, spare, level)) + _ROUNDING
    return shares, np.clip(np.sqrt(shares)[:, None] + np.outer(reach, [-1, 1]), 0, 1) ** 2
