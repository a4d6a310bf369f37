"""Picking out the points of a slab, a region or a run of indices."""

from collections.abc import Mapping

import numpy as np

from qmc.core.arrays import Mask
from qmc.core.keys import Seed
from qmc.samplers.base import Sampler, check_sampler


def selected_points(
    s: Sampler,
    n: int,
    within: Mapping[int, tuple[float, float]],
    rows: range | None = None,
    *,
    rng: Seed = None,
) -> Mask:
    """Which of n points have low ≤ x < high in each coordinate of `within`, and an index in `rows`.

    >>> selected_points(qmc.Sobol(3), 4, {2: (0, 0.5)}).tolist()
    [True, False, False, True]
    """
    n = check_sampler(s).check_size(n)[0]
    mask = np.ones(n, dtype=bool) if rows is None else np.isin(np.arange(n), rows[:n])
    if within:
        x, (lows, highs) = s.points(n, rng=rng, dims=list(within)), np.transpose([*within.values()])
        mask &= ((lows <= x) & (x < highs)).all(axis=1)
    return mask
