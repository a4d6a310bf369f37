"""The sampling behind every estimated index: f at mixtures of independent points (Owen §A.6)."""

import math
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import check_subset, coordinates, listed, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.integrands.base import GaussianIntegrand, Integrand, normals
from qmc.integrands.function import check_integrand
from qmc.integration.chunks import over_chunks
from qmc.integration.intervals import check_level, student_quantile
from qmc.samplers.base import (
    Request,
    Sampler,
    check_randomized,
    check_sampler,
    generate,
)
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.sizes import recommend
from qmc.samplers.sobol import Sobol

X, Z, Y = 0, 1, 2
"""The independent inputs of f that one base point holds."""

Subset = tuple[int, ...]

_PILOT_POINTS = 256
_ROUNDING = 2.0**-46  # A spread below this share of the mean is taken for rounding noise.


class Mixtures:
    """Standardized values of f for one chunk of base points. None is computed twice."""

    def __init__(self, f: Integrand, points: Floats, centre: float, scale: float) -> None:
        self._f, self._centre, self._scale = f, centre, scale
        self._are_normals, blocks = isinstance(f, GaussianIntegrand), points.shape[1] // f.d
        self._points = normals(points) if self._are_normals else points
        self._inputs = [self._points[:, k::blocks].copy() for k in range(blocks)]
        self._known: dict[tuple[int, int, Subset], Floats] = {}

    @property
    def count(self) -> int:
        """How many values of f each base point has cost."""
        return len(self._known)

    def at(self, base: int, u: Subset = (), donor: int = X) -> Floats:
        """f at the input `base`, with its coordinates u taken from `donor`."""
        if len(u) == self._f.d:
            base, u = donor, ()
        key = base, donor if u else base, u
        if key not in self._known:
            mixed, columns = self._inputs[base], np.array(u, dtype=np.intp)
            own, mixed[:, columns] = mixed[:, columns], self._inputs[donor][:, columns]
            values = self._f.finite_values(mixed, are_normals=self._are_normals)
            self._known[key] = (values - self._centre) / self._scale
            mixed[:, columns] = own
        return self._known[key]

    def change(self, base: int, u: Subset, donor: int = X) -> Floats:
        return self.at(base, u, donor) - self.at(base)


@dataclass(frozen=True, eq=False)
class Sample:
    """Each replicate's means, in units in which f is standardized."""

    statistics: Floats
    variances: Floats
    scale: float
    level: float
    evaluations: int

    @property
    def variance(self) -> float:
        return float(self.variances.mean()) * self.scale * self.scale

    def shares(self, numerators: Floats) -> tuple[Floats, Floats]:
        """The columns as shares of the variance, with Student intervals by the delta method."""
        replicates, variance = len(self.variances), self.variances.mean()
        ratios = numerators.mean(axis=0) / variance
        residuals = (numerators - np.outer(self.variances, ratios)) / variance
        stderr = residuals.std(axis=0, ddof=1) / math.sqrt(replicates)
        reach = np.outer(stderr, [-1, 1]) * student_quantile(self.level, replicates)
        return ratios, ratios[:, None] + reach


def pooled_covariance(products: Floats, means: Floats) -> Floats:
    """Each replicate's part in E(ab) - μ², when μ is estimated from all of them."""
    pooled = means.mean(axis=0)
    return np.asarray(products - 2 * pooled * means + pooled**2)


def pick_freeze(
    f: Integrand,
    statistics: Callable[[Mixtures], Iterable[Floats]],
    n: int,
    rng: Seed,
    sampler: Sampler | None,
    replicates: int,
    level: float,
    blocks: int = 2,
    executor: Executor | None = None,
) -> Sample:
    """Average the statistics over n base points in all, each of `blocks` inputs of f."""
    s = _check_sampler(check_variance(f), sampler, blocks)
    replicates, level = whole("replicates", replicates, 2), check_level(level)
    n = whole("n, the number of base points over all replicates,", n, 2 * replicates)
    each, key = s.check_size(n // replicates)[0], key_from(rng)
    warn(_size_advice(s, n, replicates))
    centre, scale = _pilot(f, subkey(key, replicates))

    work = partial(_sums, f, statistics, centre, scale)
    parts = over_chunks(work, s, each, replicates, key, threads=f.thread_safe, executor=executor)
    table, evaluations = np.empty(0), _PILOT_POINTS
    for rows, (totals, cost) in parts:
        table = table if table.size else np.zeros((replicates, totals.shape[1]))
        table[rows] = table[rows] + totals / each
        evaluations += cost
    variances = pooled_covariance(table[:, 1], table[:, 0])
    if scale * math.sqrt(max(variances.mean(), 0)) <= _ROUNDING * abs(centre):
        raise _constant(f, f"equal to {centre:.6g} up to rounding, at all {2 * n:,} points tried")
    return Sample(table[:, 2:], variances, scale, level, evaluations)


def _sums(
    f: Integrand,
    statistics: Callable[[Mixtures], Iterable[Floats]],
    centre: float,
    scale: float,
    first: int,
    chunk: Floats,
) -> tuple[Floats, int]:
    """Each replicate's totals of f, f² and the statistics, and how many values of f they cost."""
    points = chunk.swapaxes(0, 1).reshape(-1, chunk.shape[2])
    values = Mixtures(f, points, centre, scale)
    x, z = values.at(X), values.at(Z)
    terms = chain([(x + z) / 2, (x * x + z * z) / 2], statistics(values))
    totals = np.array([term.reshape(chunk.shape[1], -1).sum(axis=1) for term in terms]).T
    return totals, values.count * len(points)


def check_variance(f: Integrand) -> Integrand:
    """f, unless it is known to have no variance to share out."""
    variance = check_integrand(f).variance
    if variance == 0:
        raise _constant(f, f"equal to {f.mean:.6g}")
    if variance == math.inf:
        raise QMCError(
            f"{f!r} has infinite variance, so no input has a share of it. Weaken the singularity."
        )
    return f


def check_subsets(subsets: Iterable[Sequence[int]], d: int) -> list[Subset]:
    return [tuple(sorted(check_subset(u, d))) for u in listed("subsets", subsets)]


def _constant(f: Integrand, detail: str) -> QMCError:
    return QMCError(
        f"{f!r} is constant, {detail}. "
        "Sobol' indices share out the variance, so they need a function that varies."
    )


def _check_sampler(f: Integrand, sampler: Sampler | None, blocks: int) -> Sampler:
    if sampler is None:
        return NestedScramble(Sobol(blocks * f.d))
    if check_sampler(sampler).d != blocks * f.d:
        raise QMCError(
            f"Each base point is {blocks} inputs of f, so the sampler needs {blocks} × {f.d} = "
            f"{blocks * f.d} coordinates, but has {sampler.d}."
        )
    return check_randomized(sampler)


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
