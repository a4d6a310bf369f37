"""Which inputs and pairs matter: exact where f allows it, and else estimated."""

from itertools import combinations

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.keys import Seed
from qmc.integrands.base import Integrand
from qmc.sensitivity.indices import interaction_indices, sobol_indices
from qmc.sensitivity.pick_freeze import check_variance


def importance_order(f: Integrand, n: int = 1024, rng: Seed = 0) -> list[int]:
    """The inputs by falling total index, ready for `Reordered`. Ties keep their order.

    >>> qmc.sensitivity.importance_order(qmc.WingWeight())[:3]
    [7, 2, 6]
    """
    totals = (check_variance(f).indices or sobol_indices(f, n, rng)).total
    return [int(j) for j in np.argsort(-(totals / totals.max()).round(12), kind="stable")]


def pair_importance(f: Integrand, n: int = 1024, rng: Seed = 0) -> Floats:
    """Entry [j, k] is the share of the variance in components with both inputs; the diagonal is 0.

    That is what a bad projection on (j, k) puts at risk.

    >>> round(float(qmc.sensitivity.pair_importance(qmc.Ishigami())[0, 2]), 4)
    0.2437
    """
    anova, shares = check_variance(f).anova, np.zeros((f.d, f.d))
    if f.d > 1:
        shares[np.triu_indices(f.d, 1)] = (
            [anova.superset(pair) for pair in combinations(range(f.d), 2)]
            if anova
            else interaction_indices(f, n, rng).table["superset"]
        )
    return np.maximum(shares + shares.T, 0)
