"""Why one pair of coordinates looks as it does."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import pandas as pd

from qmc.core.arrays import Ints
from qmc.core.checks import coordinates
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.sizes import check_sizes
from qmc.uniformity.lattices.dual import lattice_vector, shortest_dual_vector
from qmc.uniformity.nets.boxes import telling_counts
from qmc.uniformity.projections.collapses import find_collapses
from qmc.uniformity.projections.healing import halton_bases, healing_size
from qmc.uniformity.projections.pair_scores import pair_scores
from qmc.uniformity.projections.scans import t_values

_STRONG_WAVE, _FINEST_STRIPES = 0.4, 24


@dataclass(frozen=True, eq=False)
class PairDiagnosis:
    """What is known of one projection. A field that does not apply is None."""

    score: float
    counts: Ints
    """The number of points in each box of the grid that `telling_counts` picks."""
    base: int | None
    t: int | None
    heals_at: int | None
    halton_bases: tuple[int, int] | None
    dual_vector: tuple[int, ...] | None
    """For a lattice: the points lie on the lines on which h · x is constant modulo 1."""
    wave: tuple[int, ...] | None
    """For other striped points: an h for which that nearly holds."""

    @property
    def empty_share(self) -> float:
        return float((self.counts == 0).mean())


def diagnose_pair(s: Sampler, n: int, pair: Iterable[int], rng: Seed = None) -> PairDiagnosis:
    """The score of a pair of coordinates, the reason for it, and the size at which it heals.

    `heals_at` is a size above n, and at most 2^20, at which the score has been computed and is
    under 1: for a digital sequence the first such power of the base, and for Halton's coordinates
    the product of the two bases. Larger sizes need not be good: see `healing_curve`.

    Parameters
    ----------
    s : Sampler
        The points.
    n : int
        The number of points.
    pair : (int, int)
        The two coordinates, counted from 0.
    rng : int or Generator, optional
        The seed. None draws a fresh one.

    Returns
    -------
    PairDiagnosis
        The `score` and `heals_at`, and what applies of `t`, `halton_bases`, `dual_vector` and
        `wave`.

    Examples
    --------
    >>> found = qmc.diagnose_pair(qmc.Halton(30), 1000, (28, 29))
    >>> found.halton_bases, found.heals_at
    ((109, 113), 12317)
    """
    dims = check_pair(s, pair)
    n, key, net = s.check_size(n)[0], key_from(rng), s.plain_net()
    warn(s.advice(n))
    x = generate(s, Request(n, key, dims))
    score, (known_t,) = float(pair_scores(x)[0, 1]), t_values(s, n, dims[None])
    t, heals_at = None if pd.isna(known_t) else int(known_t), healing_size(s, n, dims, key)
    dual = None if lattice_vector(s, n) is None else shortest_dual_vector(s, n, dims)
    wave = None
    if dual is None:
        # Lines show as stripes only if they are farther apart than the points along them.
        largest = max(1, min(_FINEST_STRIPES, math.isqrt(n) // 2))
        strongest = find_collapses(x, terms=2, largest=largest, count=1).iloc[0]
        if (
            strongest["strength"] >= max(_STRONG_WAVE, 4 / math.sqrt(n))
            and len(strongest["dims"]) == 2
        ):
            wave = strongest["coefficients"]
    first, second = halton_bases(s, dims[None])[0].tolist()
    base, bases = net.base if net else None, (first, second) if first and second else None
    return PairDiagnosis(score, telling_counts(x, base), base, t, heals_at, bases, dual, wave)


def score_curve(
    s: Sampler, sizes: Iterable[int], pair: Iterable[int], rng: Seed = None
) -> pd.DataFrame:
    """The score of one pair at each size, good or not: columns `n` and `score`.

    Points that are not a sequence, such as Hammersley's, are built anew for each size.

    >>> qmc.uniformity.score_curve(qmc.Halton(30), [1000, 12317], (28, 29))["score"].round(
    ...     1
    ... ).tolist()
    [11.5, 0.2]
    """
    return curve_of_scores(
        s, check_sizes(check_sampler(s), sizes), check_pair(s, pair), key_from(rng)
    )


def curve_of_scores(s: Sampler, ladder: list[int], dims: Ints, key: int) -> pd.DataFrame:
    scores = []
    for k, n in enumerate(ladder):
        with stage(k, ladder):
            scores.append(pair_scores(generate(s, Request(n, key, dims)))[0, 1])
    return pd.DataFrame({"n": ladder, "score": scores})


def check_pair(s: Sampler, pair: Iterable[int]) -> Ints:
    dims = coordinates(pair, check_sampler(s).d)
    if len(dims) != 2 or dims[0] == dims[1]:
        raise QMCError(f"pair must be two different coordinates, but is {dims.tolist()}.")
    return dims
