"""Ranking the two-dimensional projections of a sampler."""

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import coordinates, whole
from qmc.core.errors import warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.sizes import powers
from qmc.uniformity.nets.t_values import strengths
from qmc.uniformity.projections.healing import HEALED, healing_sizes
from qmc.uniformity.projections.pair_scores import pair_scores
from qmc.uniformity.projections.triple_scores import check_triple_work, triple_scores
from qmc.uniformity.projections.worst_pairs import ranked, ranked_pairs

_LEAST_BUDGET = 3 * 2**19  # Points to score in search of `heals_at`.


def scan_projections(s: Sampler, n: int, rng: Seed = None, *, screen: bool = False) -> pd.DataFrame:
    """Score every pair of coordinates of a sampler, as in `pair_scores`.

    Parameters
    ----------
    s : Sampler
        The points.
    n : int
        The number of points.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    screen : bool, default False
        Estimate the scores as in `worst_pairs`, and spend a few seconds on exact ones, for the
        worst pairs and those near 2. A column `exact` tells which, and only those get a `t` and a
        `heals_at`.

    Returns
    -------
    DataFrame
        One row a pair, worst first: `i` and `j` (i < j), `score`, `t` and `heals_at`. `t` is given
        for nets, scrambled or not, when n is a power of the base. `heals_at` is as in
        `diagnose_pair`. It is sought for the pairs that score 1 or more, worst first, within a
        budget of work.

    Examples
    --------
    >>> qmc.scan_projections(qmc.Sobol(40), 1024).round(3).head(2)
        i   j  score  t  heals_at
    0  24  34  4.014  6      2048
    1  18  31  4.011  6      2048
    """
    n, key = check_sampler(s).check_size(n)[0], key_from(rng)
    warn(s.advice(n))
    costs = [1, s.d, s.d / 2, s.d / 8]
    with stage(0, costs):
        x = generate(s, Request(n, key, coordinates(None, s.d)))
    with stage(1, costs):
        scan = ranked_pairs(x, screen=True) if screen else _exact_scan(x)
    pairs, sizes = scan[["i", "j"]].to_numpy(), np.zeros(len(scan), dtype=np.int64)
    is_exact = scan["exact"].to_numpy() if screen else np.ones(len(scan), bool)
    with stage(2, costs):
        is_poor = is_exact & (scan["score"].to_numpy() >= HEALED)
        budget = _LEAST_BUDGET if screen else max(_LEAST_BUDGET, n * len(pairs))
        sizes[is_poor] = healing_sizes(s, n, pairs[is_poor], key, budget)
    with stage(3, costs):
        t = pd.Series(t_values(s, n, pairs[is_exact]), scan.index[is_exact])
    return scan.assign(t=t, heals_at=pd.arrays.IntegerArray(sizes, sizes == 0))


def _exact_scan(x: Floats) -> pd.DataFrame:
    i, j = np.triu_indices(x.shape[1], 1)
    return ranked(np.column_stack([i, j]), pair_scores(x)[i, j])


def scan_triples(s: Sampler, n: int, rng: Seed = None, *, count: int = 100) -> pd.DataFrame:
    """The `count` worst triples of coordinates: `i`, `j` and `k`, `score` and `t`.

    The score is that of a pair with a third factor, and 216 for 36. It sees only what is wrong with
    the three together, so a bad pair with an unrelated third coordinate scores about 1. Every
    triple is tried, in O(n² d³) time.

    >>> len(qmc.uniformity.scan_triples(qmc.Halton(5), 100))
    10
    """
    count = whole("count", count)
    check_triple_work(check_sampler(s).check_size(n)[0], s.d)
    scan = ranked(*triple_scores(s.points(n, rng=rng)), count)
    return scan.assign(t=t_values(s, n, scan[["i", "j", "k"]].to_numpy()))


def t_values(s: Sampler, n: int, subsets: Ints) -> pd.arrays.IntegerArray:
    """The t of each row of `subsets`, where there is one."""
    net, t = s.plain_net(), np.full(len(subsets), -1, dtype=np.int64)
    if net is not None and n in (sizes := powers(net.base, n)):
        m = len(sizes) - 1
        t = m - strengths(net, m, subsets)
    return pd.arrays.IntegerArray(t, t < 0)
