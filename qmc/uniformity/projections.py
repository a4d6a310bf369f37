"""Ranking the two-dimensional projections of a sampler."""

import numpy as np
import pandas as pd

from qmc.core.keys import Seed
from qmc.core.progress import stage
from qmc.samplers.base import Sampler, check_sampler
from qmc.uniformity.pair_scores import pair_scores


def scan_projections(s: Sampler, n: int, rng: Seed = None) -> pd.DataFrame:
    """Every pair of coordinates, worst first: columns `i` and `j` (i < j) and `score`.

    See `pair_scores` for the score.

    >>> qmc.scan_projections(qmc.Halton(30), 1000).round(3).iloc[0, :3].tolist()
    [27.0, 28.0, 13.286]
    """
    costs = [1, check_sampler(s).d]
    with stage(0, costs):
        x = s.points(n, rng=rng)
    with stage(1, costs):
        scores = pair_scores(x)
    i, j = np.triu_indices(s.d, 1)
    # Pairs that tie but for rounding keep their natural order, the same on every machine.
    order = np.argsort(-scores[i, j].round(7), kind="stable")
    i, j = i[order], j[order]
    return pd.DataFrame({"i": i, "j": j, "score": scores[i, j]})
