"""The sampling behind every estimated index: f at mixtures of independent points (Owen §A.6)."""

import math
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import chain

import numpy as np
from scipy.special import ndtr

from qmc.core.arrays import Floats
from qmc.core.checks import check_subset, coordinates, listed, whole
from qmc.core.errors import Message, QMCError, warn
from qmc.core.keys import Seed, key_from, subkey, subkeys, uniforms
from qmc.core.quantity import Quantity
from qmc.core.scaling import unit_of
from qmc.integrands.base import GaussianIntegrand, Integrand, normals
from qmc.integrands.function import check_integrand
from qmc.integration.estimates.chunks import over_chunks
from qmc.integration.estimates.intervals import check_level, student_quantile
from qmc.samplers.base import (
    HIGHEST,
    LOWEST,
    MAX_DIMENSION,
    Request,
    Sampler,
    check_randomized,
    check_sampler,
    generate,
)
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.samplers.sizes import recommend
from qmc.sensitivity.blind_spots import (
    allowance,
    are_zero,
    doubt_about_shares,
    largest,
    missed_effect,
    unseen_share,
)

X, Z, Y = 0, 1, 2
"""The independent inputs of f that one base point holds."""

Subset = tuple[int, ...]

_PILOT_POINTS = 256
_FAR_POINTS, _FAR_SPREAD, _FAR_EFFECT = 128, 3, 1e-12
_SAFE_TO_SQUARE = 1e100
_ROUNDING = 2.0**-46  # A spread below this share of the mean is taken for rounding noise.


class Mixtures:
    """Standardized values of f for one chunk of base points. None is computed twice."""

    def __init__(self, f: Integrand, points: Floats, centre: float, scale: float) -> None:
        self._f, self._centre, self._scale = f, centre, scale
        self._are_normals, blocks = isinstance(f, GaussianIntegrand), points.shape[1] // f.d
        self._points = normals(points) if self._are_normals else points
        self._inputs = [self._points[:, k::blocks].copy(f.layout) for k in range(blocks)]
        self._known: dict[tuple[int, int, Subset], Floats] = {}

    @property
    def largest(self) -> float:
        """The size of the largest value so far."""
        return max(float(np.abs(values).max()) for values in self._known.values())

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
    doubt: str | None
    """Why the intervals are not to be trusted, for the caller to pass on."""
    unseen: float = 0.0
    """The share of the variance that may lie in a long tail, beyond all the points."""

    @property
    def variance(self) -> float:
        return float(self.variances.mean()) * self.scale * self.scale

    def shares(self, numerators: Floats) -> tuple[Floats, Floats]:
        """The columns as shares of the variance, with Student intervals by the delta method."""
        replicates, variance = len(self.variances), self.variances.mean()
        ratios = numerators.mean(axis=0) / variance
        residuals = (numerators - np.outer(self.variances, ratios)) / variance
        stderr = residuals.std(axis=0, ddof=1) / math.sqrt(replicates)
        reach = stderr * student_quantile(self.level, replicates) + allowance(ratios, self.unseen)
        return ratios, ratios[:, None] + np.outer(reach, [-1, 1])


def as_quantities(
    values: Iterable[float], bounds: Iterable[Iterable[float]], doubt: str | None
) -> list[Quantity]:
    """The result of `Sample.shares`, for putting into words."""
    return [
        Quantity.doubtful(value) if doubt else Quantity.between(value, *ends)
        for value, ends in zip(values, bounds, strict=True)
    ]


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
    each, key = n // replicates, key_from(rng)
    if each > s.max_points:
        raise QMCError(
            f"n = {n:,} gives each of the {replicates} replicates {each:,} points, but the sampler "
            f"has {s.max_points:,}.",
            "Ask for fewer, or use more replicates.",
            kind="limit",
        )
    s.check_size(each)
    warn(_size_advice(s, n, replicates))
    centre, scale = _pilot(f, subkey(key, replicates))

    def run(scale: float) -> tuple[Floats, int, Floats]:
        work = partial(_sums, f, statistics, centre, scale)
        parts = over_chunks(
            work, s, each, replicates, key, threads=f.thread_safe, executor=executor
        )
        table, evaluations, extremes = np.empty(0), 0, np.empty(0)
        for rows, (totals, cost, sizes) in parts:
            table = table if table.size else np.zeros((replicates, totals.shape[1]))
            with np.errstate(invalid="ignore"):
                table[rows] = table[rows] + totals / each
            evaluations, extremes = evaluations + cost, largest(np.r_[extremes, sizes])
        return table, evaluations, extremes

    table, evaluations, extremes = run(scale)
    size = float(extremes[-1])
    if size and not 1 / _SAFE_TO_SQUARE < size < _SAFE_TO_SQUARE:  # The pilot missed all.
        scale *= size
        table, evaluations, extremes = run(scale)[0], 2 * evaluations, extremes / size
    variances, columns = pooled_covariance(table[:, 1], table[:, 0]), table[:, 2:]
    if scale * math.sqrt(max(variances.mean(), 0)) <= _ROUNDING * abs(centre):
        raise QMCError(
            f"{f!r} is constant, equal to {centre:.6g} up to rounding, at all {2 * n:,} points "
            "tried. Sobol' indices share out the variance, so they need a function that varies.",
            "If it does so only in a rare event, use more points.",
            kind="rare-values",
        )
    known = f.variance
    doubt = doubt_about_shares(columns, variances, known and known / scale / scale)
    is_zero = are_zero(columns, variances.mean()).all(axis=0)
    if doubt is None and is_zero.any():
        far_key = subkey(key, replicates + 1)
        is_nonzero, cost = _nonzero_near_faces(f, statistics, centre, scale, s.d, far_key)
        evaluations += cost
        doubt = missed_effect(n) if (is_zero & is_nonzero).any() else None
    unseen = unseen_share(extremes**2 / variances.mean(), 2 * each * replicates)
    return Sample(columns, variances, scale, level, _PILOT_POINTS + evaluations, doubt, unseen)


def _nonzero_near_faces(
    f: Integrand,
    statistics: Callable[[Mixtures], Iterable[Floats]],
    centre: float,
    scale: float,
    d: int,
    key: int,
) -> tuple[np.ndarray, int]:
    """Which statistics are not 0 at points crowded towards the faces, and the cost of asking.

    That tells an input that does nothing from most of those that act only in a rare event.
    """
    points = uniforms(subkeys(key, np.arange(_FAR_POINTS))[:, None], np.arange(d))
    far = np.clip(ndtr(_FAR_SPREAD * normals(points)), LOWEST, HIGHEST)
    values = Mixtures(f, far, centre, scale)
    try:
        with np.errstate(all="ignore"):
            sizes = np.array([np.abs(term).max() for term in statistics(values)])
    except (ValueError, ArithmeticError):  # f may fail so far out, and then shows nothing.
        return np.array(False), values.count * _FAR_POINTS
    noise = _FAR_EFFECT * max(1, values.largest * values.largest)
    return sizes > noise, values.count * _FAR_POINTS


def _sums(
    f: Integrand,
    statistics: Callable[[Mixtures], Iterable[Floats]],
    centre: float,
    scale: float,
    first: int,
    chunk: Floats,
) -> tuple[Floats, int, Floats]:
    """Each replicate's totals of f, f² and the statistics; their cost; and the largest |f|."""
    points = chunk.swapaxes(0, 1).reshape(-1, chunk.shape[2])
    values = Mixtures(f, points, centre, scale)
    x, z = values.at(X), values.at(Z)
    with np.errstate(over="ignore", invalid="ignore"):  # Then it is done again, at a better scale.
        terms = chain([(x + z) / 2, (x * x + z * z) / 2], statistics(values))
        totals = np.array([term.reshape(chunk.shape[1], -1).sum(axis=1) for term in terms]).T
    return totals, values.count * len(points), largest(np.abs([x, z]))


def check_variance(f: Integrand) -> Integrand:
    """f, unless it is known to have no variance to share out."""
    variance = check_integrand(f).variance
    if variance == 0:
        raise QMCError(
            f"{f!r} is constant, equal to {f.mean:.6g}. Sobol' indices share out the variance, so "
            "they need a function that varies.",
            kind="unsupported",
        )
    if f.has_infinite_variance:
        raise QMCError(
            f"{f!r} has infinite variance, so no input has a share of it.",
            "Weaken the singularity.",
            kind="infinite-variance",
        )
    return f


def check_subsets(subsets: Iterable[Sequence[int]], d: int) -> list[Subset]:
    return [tuple(sorted(check_subset(u, d))) for u in listed("subsets", subsets)]


def _check_sampler(f: Integrand, sampler: Sampler | None, blocks: int) -> Sampler:
    if blocks * f.d > MAX_DIMENSION and not (sampler and check_sampler(sampler).d == blocks * f.d):
        raise QMCError(
            f"The integrand has {f.d:,} inputs, and this estimate can take at most "
            f"{MAX_DIMENSION // blocks:,}: a base point holds {blocks} sets of them, and a sampler "
            f"has up to {MAX_DIMENSION:,} coordinates.",
            "Hold some of the inputs fixed.",
            kind="limit",
        )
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
    return Message(
        f"n = {n} gives each of the {replicates} replicates {each} points, a size that does not "
        "suit the sampler.",
        remedy,
        kind="size",
    )


def _pilot(f: Integrand, key: int) -> tuple[float, float]:
    """A rough centre and scale of f. Taking them out makes the indices blind to both."""
    request = Request(_PILOT_POINTS, key, coordinates(None, f.d))
    values = f.finite_values(generate(NestedScramble(Sobol(f.d)), request))
    unit = float(unit_of(values))
    return float((values / unit).mean()) * unit, float(np.ptp(values)) or unit
