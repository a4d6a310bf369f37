"""Sobol' indices by pick-freeze sampling (Owen §A.6)."""

import math
from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.integration.estimate import check_level, student_quantile
from qmc.integration.means import over_chunks
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.sizes import recommend
from qmc.samplers.sobol import Sobol

_PILOT_POINTS = 256
_ROUNDING = 2.0**-46  # A spread below this share of the mean is taken for rounding noise.


@dataclass(frozen=True, eq=False)
class SobolIndices:
    """Estimates as shares of the variance. An interval is a (low, high) pair, one row an input."""

    names: tuple[str, ...]
    first: Floats
    first_interval: Floats
    total: Floats
    total_interval: Floats
    mean_dimension: float
    mean_dimension_interval: tuple[float, float]
    variance: float
    level: float
    evaluations: int

    def table(self) -> pd.DataFrame:
        """One row an input."""
        return pd.DataFrame(
            {
                "input": self.names,
                "first": self.first,
                "first_low": self.first_interval[:, 0],
                "first_high": self.first_interval[:, 1],
                "total": self.total,
                "total_low": self.total_interval[:, 0],
                "total_high": self.total_interval[:, 1],
            }
        )


def sobol_indices(
    f: Integrand,
    n: int,
    rng: Seed = None,
    *,
    sampler: Sampler | None = None,
    replicates: int = 16,
    level: float = 0.99,
) -> SobolIndices:
    """First-order indices by (A.18), total indices by (A.16), and the mean dimension, their sum.

    The n base points are shared out among the replicates, and each costs d + 2 evaluations.
    `sampler` must be randomized and have 2d coordinates, which give x and z in turn; by default it
    is scrambled Sobol'. An estimate of a first-order index near 0 can come out slightly negative.

    >>> indices = qmc.sobol_indices(qmc.WingWeight(), 2**14, rng=0)
    >>> indices.names[indices.total.argmax()], round(indices.mean_dimension, 2)
    ('Nz', 1.01)
    """
    check_integrand(f)
    s = _check_pick_freeze_sampler(f, sampler)
    replicates, level = whole("replicates", replicates, 2), check_level(level)
    n = whole("n, the number of base points over all replicates,", n, 2 * replicates)
    each, key = s.check_size(n // replicates)[0], key_from(rng)
    warn(_size_advice(s, n, replicates))

    centre, scale = _pilot(f, subkey(key, replicates))
    moments = np.zeros((replicates, 2 + 2 * f.d))
    for replicate, sums in over_chunks(
        lambda first, points: _pick_freeze_sums(f, centre, scale, points),
        s,
        each,
        replicates,
        key,
        threads=f.thread_safe,
    ):
        moments[replicate] += sums / each

    means, squares, numerators = moments[:, 0], moments[:, 1], moments[:, 2:]
    variances = squares - 2 * means.mean() * means + means.mean() ** 2
    deviation = scale * math.sqrt(max(variances.mean(), 0))
    if deviation <= _ROUNDING * abs(centre):
        raise QMCError(
            f"{f!r} is constant, equal to {centre:.6g} up to rounding, at all {2 * n:,} points "
            "tried. Sobol' indices share out the variance, so they need a function that varies."
        )

    numerators = np.column_stack([numerators, numerators[:, f.d :].sum(axis=1)])
    ratios, intervals = _ratios(numerators, variances, level)
    return SobolIndices(
        names=f.names,
        first=ratios[: f.d],
        first_interval=intervals[: f.d],
        total=ratios[f.d : -1],
        total_interval=intervals[f.d : -1],
        mean_dimension=float(ratios[-1]),
        mean_dimension_interval=(float(intervals[-1, 0]), float(intervals[-1, 1])),
        variance=deviation * deviation,
        level=level,
        evaluations=replicates * each * (f.d + 2) + _PILOT_POINTS,
    )


def _check_pick_freeze_sampler(f: Integrand, sampler: Sampler | None) -> Sampler:
    if sampler is None:
        return NestedScramble(Sobol(2 * f.d))
    if check_sampler(sampler).d != 2 * f.d:
        raise QMCError(
            f"Each base point is a pair of inputs of f, so the sampler needs 2 × {f.d} = {2 * f.d} "
            f"coordinates, but has {sampler.d}."
        )
    if not sampler.randomized:
        raise QMCError(
            f"Intervals come from independent replicates, but {sampler!r} is deterministic. "
            "Randomize it, for example with qmc.Shift or qmc.NestedScramble."
        )
    return sampler


def _size_advice(s: Sampler, n: int, replicates: int) -> str | None:
    each = n // replicates
    if s.advice(each) is None:
        return None
    good = [replicates * size for size in s.good_sizes(min(1024 * each, s.max_points)) or ()]
    remedy = recommend(n, good) if len(good) > 1 else "Use another n or another sampler."
    return (
        f"n = {n} gives each of the {replicates} replicates {each} points, a size that does not "
        f"suit the sampler. {remedy}"
    )


def _pilot(f: Integrand, key: int) -> tuple[float, float]:
    """A rough centre and scale of f. Taking them out makes the indices blind to both."""
    request = Request(_PILOT_POINTS, key, coordinates(None, f.d))
    values = f.finite_values(generate(NestedScramble(Sobol(f.d)), request))
    return float(values.mean()), float(np.ptp(values)) or 1.0


def _pick_freeze_sums(f: Integrand, centre: float, scale: float, points: Floats) -> Floats:
    """Sums over the points for the mean, the mean square, and the d first and d total indices."""

    def standardized(inputs: Floats) -> Floats:
        return (f.finite_values(inputs) - centre) / scale

    x, z = np.ascontiguousarray(points[:, 0::2]), np.ascontiguousarray(points[:, 1::2])
    at_x, at_z = standardized(x), standardized(z)
    sums = np.empty(2 + 2 * f.d)
    sums[:2] = (at_x + at_z).sum() / 2, (at_x**2 + at_z**2).sum() / 2
    for j in range(f.d):
        z[:, j] = x[:, j]
        change = standardized(z) - at_z
        z[:, j] = points[:, 2 * j + 1]
        sums[2 + j], sums[2 + f.d + j] = (at_x * change).sum(), (change**2).sum() / 2
    return sums


def _ratios(numerators: Floats, denominators: Floats, level: float) -> tuple[Floats, Floats]:
    """Ratios of means over the replicates, with Student intervals by the delta method."""
    replicates = len(denominators)
    ratios = numerators.mean(axis=0) / denominators.mean()
    residuals = (numerators - np.outer(denominators, ratios)) / denominators.mean()
    stderr = residuals.std(axis=0, ddof=1) / math.sqrt(replicates)
    return ratios, ratios[:, None] + np.outer(stderr, [-1, 1]) * student_quantile(level, replicates)
