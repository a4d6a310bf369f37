"""The Lp norm of the local discrepancy (Owen §15.2)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.checks import real, unit_points
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.threads import in_order
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.sobol import Sobol
from qmc.uniformity.local import local_discrepancy
from qmc.uniformity.worst_case import worst_case_error

MOST_LP_COORDINATES = 10  # Past this, the norm comes from boxes too rare for sampling to find.
_REPLICATES, _CORNERS = 16, 2048


@dataclass(frozen=True)
class LpDiscrepancy:
    value: float
    stderr: float = 0.0
    exact: bool = True


def lp_star_discrepancy(x: ArrayLike, p: float, rng: Seed = 0) -> LpDiscrepancy:
    """(∫|δ|^p)^(1/p), for p ≥ 1: exact if d = 1 or p = 2, and else estimated by RQMC.

    >>> qmc.lp_star_discrepancy(qmc.Grid(1).points(4), 1).value
    0.0625
    """
    points, p = unit_points(x), real("p", p, above=math.nextafter(1, 0), below=100)
    n, d = points.shape
    if p == 2:
        return LpDiscrepancy(worst_case_error(points, "l2-star"))
    if d == 1:
        # Between points δ falls with slope 1, so |δ|^p has the antiderivative -δ|δ|^p / (p + 1).
        edges, shares = np.concatenate([[0], np.sort(points[:, 0]), [1]]), np.arange(n + 1) / n
        ends = np.array([shares - edges[:-1], shares - edges[1:]])
        scale = float(np.abs(ends).max())
        starts, stops = ends * np.abs(ends / scale) ** p
        return LpDiscrepancy(scale * float((starts - stops).sum() / (p + 1)) ** (1 / p))
    if d > MOST_LP_COORDINATES:
        raise QMCError(
            f"For p other than 2, Lp-star is estimated for up to {MOST_LP_COORDINATES} "
            "coordinates, "
            f"not {d}. Use p = 2, or fewer columns."
        )
    key, net = key_from(rng), NestedScramble(Sobol(d))
    replicates = in_order(
        lambda r: local_discrepancy(points, net.points(_CORNERS, rng=subkey(key, r))),
        range(_REPLICATES),
    )
    sizes = np.abs(np.array(list(replicates)))
    means = ((sizes / sizes.max()) ** p).mean(axis=1)
    value = float(sizes.max() * means.mean() ** (1 / p))
    stderr = value * float(means.std(ddof=1) / means.mean()) / p / math.sqrt(_REPLICATES)
    return LpDiscrepancy(value, stderr, exact=False)
