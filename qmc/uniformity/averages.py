"""Plain averages that uniform points must get right: of each coordinate, and of a wave."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.checks import coordinates, listed, unit_points, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import report
from qmc.samplers.base import Request, Sampler, check_sampler, rows_per_block

_LARGEST_FREQUENCY = 2**20
_ROUNDING = 2.0**-48


def coordinate_means(s: Sampler, n: int, rng: Seed = None) -> pd.DataFrame:
    """The `mean` of each coordinate `j` over n points, and `scaled`, which is n |mean - ½|.

    >>> qmc.uniformity.coordinate_means(qmc.Sobol(1), 4).iloc[0].tolist()
    [0.0, 0.375, 0.5]
    """
    n, dims = check_sampler(s).check_size(n)[0], coordinates(None, s.d)
    warn(s.advice(n))
    fill, rows, sums = (
        s.prepare(Request(n, key_from(rng), dims)),
        rows_per_block(s.d),
        np.zeros(s.d),
    )
    for first in range(0, n, rows):
        block = np.empty((min(rows, n - first), s.d))
        fill(first, block)
        sums += (block - 0.5).sum(axis=0)
        report((first + len(block)) / n)
    sums[np.abs(sums) < _ROUNDING * n] = 0
    return pd.DataFrame({"j": dims, "mean": 0.5 + sums / n, "scaled": np.abs(sums)})


def weyl_means(x: ArrayLike, wave: Iterable[int]) -> pd.DataFrame:
    """For the first `n` points, at every n, the `size` of the mean of exp(2πi wave · x).

    By Weyl's criterion (15.27), a sequence is uniformly distributed just when this tends to 0 for
    every whole `wave` but 0.

    >>> qmc.uniformity.weyl_means(qmc.Sobol(1).points(2), [1])["size"].tolist()
    [1.0, 0.0]
    """
    points, limits = unit_points(x), (-_LARGEST_FREQUENCY, _LARGEST_FREQUENCY)
    h = np.array([whole("Each entry of wave", entry, *limits) for entry in listed("wave", wave)])
    if len(h) != points.shape[1] or not h.any():
        raise QMCError(
            f"wave must have an entry for each of the {points.shape[1]} coordinates, not all 0, "
            f"but is {tuple(h.tolist())}."
        )
    n = np.arange(1, len(points) + 1)
    sizes = np.abs(np.exp(2j * np.pi * (points @ h % 1)).cumsum()) / n
    return pd.DataFrame({"n": n, "size": sizes * (sizes > _ROUNDING * np.abs(h).sum())})
