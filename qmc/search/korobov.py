"""The search for a Korobov multiplier."""

import math
from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import listed, whole
from qmc.core.compiled import summing_kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order
from qmc.samplers.korobov import Korobov
from qmc.search.cbc import search_weights
from qmc.search.correlation import MOST_FAST_POINTS

_MOST_WORK = 2**37


def korobov_search(
    n: int, weights: Iterable[float], candidates: Iterable[int] | None = None
) -> Korobov:
    """The multiplier with the least shift-averaged error, of all or of the given `candidates`.

    >>> qmc.korobov_search(144, [1, 1]).a
    55
    """
    n, gammas = whole("n", n, 2, MOST_FAST_POINTS), search_weights(weights)
    given = range(1, n // 2 + 1) if candidates is None else listed("candidates", candidates)
    tried = sorted(
        a for a in (whole("Each candidate", a, 1, n) for a in given) if math.gcd(a, n) == 1
    )
    if not tried or len(tried) * n * len(gammas) > _MOST_WORK:
        raise QMCError(
            f"{len(tried):,} candidates share no factor with {n}, and the search needs from 1 to "
            f"{_MOST_WORK // (n * len(gammas)):,}. Pass other candidates, or use qmc.cbc."
        )
    squares = np.array(list(in_order(lambda a: _squared_error(n, a, gammas), tried)))
    return Korobov(
        len(gammas), tried[int(np.argmax(squares <= squares.min() * (1 + 1e-9) + 1e-17))]
    )


@summing_kernel
def _squared_error(n: int, a: int, gammas: Floats) -> float:
    excess, z = np.zeros(n), 1
    for gamma in gammas:
        at = 0
        for k in range(n):
            x = at * (1 / n)
            excess[k] += gamma * (x * (x - 1) + 1 / 6) * (1 + excess[k])
            at += z - n if at + z >= n else z
        z = z * a % n
    return float(excess.sum() / n)
