"""The search for a Korobov multiplier."""

import math
from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import members, whole
from qmc.core.compiled import summing_kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order
from qmc.samplers.lattices.korobov import Korobov
from qmc.search.cbc import search_weights
from qmc.search.correlation import MOST_FAST_POINTS

_MOST_WORK = 2**37
_TIE, _ROUNDING = 1e-9, 4 * np.finfo(float).eps


def korobov_search(
    n: int, weights: Iterable[float], candidates: Iterable[int] | None = None
) -> Korobov:
    """The multiplier with the least shift-averaged error, of all or of the given `candidates`.

    >>> qmc.search.korobov_search(144, [1, 1]).a
    55
    """
    n, gammas = whole("n", n, 2, MOST_FAST_POINTS), search_weights(weights)
    given = range(1, n // 2 + 1) if candidates is None else members("candidates", candidates)
    tried = sorted(
        a for a in (whole("Each candidate", a, 1, n) for a in given) if math.gcd(a, n) == 1
    )
    if not tried or len(tried) * n * len(gammas) > _MOST_WORK:
        raise QMCError(
            f"{len(tried):,} candidates share no factor with {n}, and the search needs from 1 to "
            f"{_MOST_WORK // (n * len(gammas)):,}.",
            "Pass other candidates, or use qmc.cbc.",
            kind="limit",
        )
    shares = gammas / gammas.max()
    parts, sizes = np.array(list(in_order(lambda a: _interactions(n, a, gammas, shares), tried))).T
    best = parts.argmin()
    is_tied = parts <= parts[best] * (1 + _TIE) + _ROUNDING * sizes[best] / math.sqrt(n)
    return Korobov(len(gammas), tried[int(is_tied.argmax())])


@summing_kernel
def _interactions(n: int, a: int, gammas: Floats, shares: Floats) -> tuple[float, float]:
    """The sum over the points of the terms with two or more coordinates, and of their sizes.

    The other terms are the same for every multiplier, and would swamp these if weights are small.
    `shares`, the weights over the largest, stand in for one factor so that products stay in range.
    """
    excess, joint, waves, z = np.zeros(n), np.zeros(n), np.empty(n), 1
    for j in range(len(gammas)):
        at, gamma, share = 0, gammas[j], shares[j]
        for k in range(n):
            waves[k] = (6 * at * (at - n) + n * n) * (1 / (6 * n * n))
            at += z - n if at + z >= n else z
        for k in range(n):
            joint[k] += share * waves[k] * excess[k]
            excess[k] += gamma * waves[k] * (1 + excess[k])
        z = z * a % n
    return float(joint.sum()), float(np.abs(joint).sum())
