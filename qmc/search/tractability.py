"""Tractability: the points that a given error needs, as the dimension grows (Owen's lecture)."""

import math
from collections.abc import Iterable
from itertools import takewhile

import numpy as np
import pandas as pd

from qmc.core.checks import real, whole
from qmc.core.primes import prime_at_least
from qmc.core.progress import on_progress, report
from qmc.search.cbc import search_weights, squared_errors
from qmc.search.correlation import MOST_FAST_POINTS

_SIZES_TO_A_DOUBLING = 3
_ROUNDING = 1e-12


def points_needed(epsilon: float, weights: Iterable[float], most: int = 2**14) -> pd.DataFrame:
    """For each `d`, how many points bring the shift-averaged worst-case error down to `epsilon`.

    Using no points has error 1. No equally weighted points do it with fewer than `lower_bound`.
    `random` points do it in mean square. `cbc` is the first of some primes up to `most`, three to a
    doubling, whose CBC lattice does it, and is missing if none does. Counts are floats, as they can
    be vast.

    >>> qmc.search.points_needed(0.01, [1]).iloc[0].tolist()
    [1.0, 41.0, 41.0, 1667.0]
    """
    epsilon, gammas = real("epsilon", epsilon, above=1e-9, below=1), search_weights(weights)
    most = whole("most", most, 2, MOST_FAST_POINTS)
    excess = np.expm1(np.log1p(gammas / 6).cumsum())
    # As in `worst_case_lower_bound`, whose first part needs a kernel that is nowhere negative.
    diagonal = (1 + excess) / (1 + epsilon**2) * (np.maximum.accumulate(gammas) <= 12)
    least, random = (
        np.ceil(each * (1 - _ROUNDING))
        for each in (
            np.maximum(diagonal, np.sqrt(gammas.cumsum() / 6) / epsilon),
            excess / epsilon**2,
        )
    )
    rungs = range(_SIZES_TO_A_DOUBLING, _SIZES_TO_A_DOUBLING * most.bit_length())
    primes = {prime_at_least(math.floor(2 ** (k / _SIZES_TO_A_DOUBLING))) for k in rungs}
    found, reached = np.full(len(gammas), np.nan), 0
    for n in sorted(n for n in primes if n <= most):
        if reached < len(gammas) and n >= least[reached]:
            with on_progress(None):  # Errors grow with d, so a search stops at the first too large.
                within = takewhile((epsilon**2).__ge__, squared_errors(n, gammas))
                dimensions = len(list(within))
            found[reached:dimensions], reached = n, max(reached, dimensions)
        report(n / most)
    d = np.arange(1, len(gammas) + 1)
    return pd.DataFrame({"d": d, "lower_bound": least, "cbc": found, "random": random})
