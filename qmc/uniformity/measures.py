"""Discrepancies by name: of given points, of random points, and of a sampler as n grows."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.checks import coordinates, one_of, unit_points, whole
from qmc.core.errors import warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.sizes import check_sizes, first_advice
from qmc.uniformity.l2 import KERNELS, expected_l2_discrepancy, l2_discrepancy
from qmc.uniformity.star import star_discrepancy

KINDS = ("star", *KERNELS)
_FEW_COORDINATES = 8  # Up to here, a discrepancy near 1/n is simply a good one.


def discrepancy(x: ArrayLike, kind: str = "centered") -> float:
    """A discrepancy of the points: always the root, never the square.

    `kind` is "l2-star" (Owen (15.8)), "centered", "wrap-around" or "mixture", all O(n² d), or
    "star" for the value of `star_discrepancy`.

    >>> round(qmc.discrepancy(qmc.Halton(2).points(72), "l2-star"), 6)
    0.016319
    """
    if one_of("kind", kind, KINDS) == "star":
        return star_discrepancy(x).value
    return l2_discrepancy(unit_points(x), KERNELS[kind])


def random_discrepancy(n: int, d: int, kind: str = "centered") -> float:
    """The exact root mean square of an L2 discrepancy over n independent uniform points.

    >>> round(qmc.random_discrepancy(6, 1, "l2-star"), 6)
    0.166667
    """
    kernel = KERNELS[one_of("kind", kind, KERNELS)]
    return expected_l2_discrepancy(whole("n", n), whole("d", d), kernel)


def discrepancy_curve(
    s: Sampler,
    sizes: Iterable[int],
    kind: str = "centered",
    replicates: int = 4,
    rng: Seed = None,
) -> pd.DataFrame:
    """Columns `n` and `discrepancy`: for a randomized sampler, the RMS over the replicates.

    >>> qmc.discrepancy_curve(qmc.Grid(1), [1, 4], "star")["discrepancy"].tolist()
    [0.5, 0.125]
    """
    ladder, kind = check_sizes(check_sampler(s), sizes), one_of("kind", kind, KINDS)
    replicates, key = whole("replicates", replicates), key_from(rng)
    warn(first_advice(s, ladder))
    keys = [subkey(key, r) for r in range(replicates if s.randomized else 1)]
    jobs = [Request(n, key, coordinates(None, s.d)) for n in ladder for key in keys]
    costs = [job.n**2 for job in jobs]
    values = np.empty(len(jobs))
    for index, job in enumerate(jobs):
        with stage(index, costs):
            values[index] = discrepancy(generate(s, job), kind)
    by_size = values.reshape(len(ladder), len(keys))
    rms = np.hypot.reduce(by_size, axis=1) / np.sqrt(len(keys))  # Squares could overflow.
    return pd.DataFrame({"n": ladder, "discrepancy": rms})


def origin_dominates(s: Sampler, n: int, l2_star: float) -> bool:
    """Whether this L2-star discrepancy of n points is mostly that of a point at the origin.

    The origin lies in every box. That adds 1/n to δ everywhere, which in high dimension, where
    nearly every box is tiny and otherwise empty, is all that L2-star sees.
    """
    first = np.empty((1, s.d))
    s.prepare(Request(n, 0, coordinates(None, s.d)))(0, first)
    return s.d > _FEW_COORDINATES and not first.any() and abs(n * l2_star - 1) < 0.3
