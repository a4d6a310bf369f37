"""The search for a Korobov multiplier by the spectral criterion."""

import math
from collections.abc import Iterable
from itertools import takewhile

import numpy as np

from qmc.core.checks import members, whole
from qmc.core.errors import QMCError
from qmc.core.progress import report
from qmc.samplers.lattices.korobov import Korobov
from qmc.uniformity.lattices.spectral import check_spectral_dimension, plane_ratios, ratios

_MOST_POINTS, _MOST_CANDIDATES = 2**24, 2**16
_TIE = 1e-9


def spectral_search(n: int, d: int, candidates: Iterable[int] | None = None) -> Korobov:
    """The multiplier with the highest `spectral_merit`, of all or of the given `candidates`.

    Ties go to the smallest.

    >>> qmc.search.spectral_search(251, 8).a
    33
    """
    n, d = whole("n", n, 2, _MOST_POINTS), check_spectral_dimension(d)
    given = range(1, n // 2 + 1) if candidates is None else members("candidates", candidates)
    tried = np.unique([whole("Each candidate", a, 1, n) for a in given])
    tried = tried[np.gcd(tried, n) == 1]
    if not 0 < len(tried) <= _MOST_CANDIDATES:
        raise QMCError(
            f"{len(tried):,} candidates share no factor with {n}, and the search needs from 1 to "
            f"{_MOST_CANDIDATES:,}.",
            "Pass other candidates.",
            kind="limit",
        )
    # The first two coordinates bound the merit. With the best of them first, most are never tried.
    bounds, best, merits = plane_ratios(tried, n), 0.0, dict[int, float]()
    for done, k in enumerate(np.argsort(-bounds)):
        if bounds[k] < (floor := best - _TIE):
            break
        a = int(tried[k])
        found = list(takewhile(floor.__le__, ratios([pow(a, j, n) for j in range(d)], n)))
        if len(found) == d - 1:
            merits[a], best = min(found), max(best, min(found))
        report(done / len(tried))
    tied = (a for a, merit in merits.items() if math.isclose(merit, best, abs_tol=_TIE))
    return Korobov(d, min(tied))
