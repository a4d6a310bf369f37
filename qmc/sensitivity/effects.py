"""The components of f as functions, and each one's part in the error of a rule (Owen §A.2-A.7)."""

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import check_subset, listed, unit_points, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import report, stage
from qmc.core.values import value
from qmc.integrands.base import GaussianIntegrand, Integrand, describe, normals
from qmc.integrands.equivalents import Equivalent
from qmc.integrands.function import as_integrand, check_integrand
from qmc.integration.estimates.chunks import over_chunks
from qmc.integration.estimates.reference import reference_mean
from qmc.samplers.base import Sampler, check_sampler, rows_per_block
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.sensitivity.indices import signed_subsets
from qmc.sensitivity.pick_freeze import Subset, check_subsets

_MOST_ANCHORED_INPUTS = 16
_KNOTS = 128


def anova_effect(
    f: Integrand, u: Sequence[int], x: ArrayLike, n: int = 1024, rng: Seed = 0
) -> Floats:
    """The component f_u at each row of x, which has a column for each input in u.

    One input gives a main effect and two an interaction. It is exact if f has an `anova`. If not,
    the other inputs are averaged over n scrambled Sobol' points, by (A.11) and (A.12).

    >>> f = qmc.integrands.SquaredSum(5)
    >>> qmc.sensitivity.anova_effect(f, (0, 1), [[1, 1], [1, 0]]).round(12).tolist()
    [0.5, -0.5]
    """
    subset, points = check_subset(u, check_integrand(f).d), unit_points(x)
    if points.shape[1] != len(subset):
        raise QMCError(f"x needs a column for each of {subset}, but has {points.shape[1]}.")
    if anova := f.anova:
        with np.errstate(all="ignore"):
            exact = anova.effect(subset, points)
        if not np.isfinite(exact).all():
            raise QMCError(
                f"The component {subset} of {f!r} is not finite at "
                f"{describe(points[~np.isfinite(exact)][0])}.",
                "Randomize the points, which puts them strictly inside the cube.",
                kind="boundary",
            )
        return exact
    others = NestedScramble(Sobol(f.d)).points(whole("n", n), rng=rng)
    effect, parts = np.zeros(len(points)), list(signed_subsets(tuple(range(len(subset)))))
    for k, (columns, sign) in enumerate(parts):
        places, where = np.unique(points[:, list(columns)], axis=0, return_inverse=True)
        with stage(k, [len(v) for v, _ in parts]):
            means = _conditional_means(f, [subset[c] for c in columns], places, others)
        effect += sign * means[where.reshape(-1)]
    return effect


def effect_on_grid(
    f: Integrand, u: Sequence[int], k: int = 32, n: int = 1024, rng: Seed = 0
) -> Floats:
    """`anova_effect` at the centres of k cells to a side, with an axis for each input in u."""
    u, k = check_subset(u, check_integrand(f).d), whole("k", k)
    shape = (k,) * len(u)
    centres = (np.indices(shape).reshape(len(shape), -1).T + 0.5) / k
    return anova_effect(f, u, centres, n, rng).reshape(shape)


def _conditional_means(f: Integrand, inputs: list[int], places: Floats, others: Floats) -> Floats:
    are_normals, means = isinstance(f, GaussianIntegrand), []
    if are_normals:
        places, others = normals(places) if inputs else places, normals(others)
    batch = max(1, rows_per_block(f.d) // len(others))
    for first in range(0, len(places), batch):
        held = places[first : first + batch]
        x = np.tile(others, (len(held), 1, 1))
        x[:, :, inputs] = held[:, None]
        values = f.finite_values(x.reshape(-1, f.d), are_normals=are_normals)
        means.append(values.reshape(len(held), -1).mean(axis=1))
        report(first / len(places))
    return np.concatenate(means)


@value
class AdditivePart(Equivalent):
    """The mean plus the main effects: the additive function nearest to f (Owen §A.4).

    It is exact if f has an `anova`. If not, each main effect is estimated on 128 cells and held
    constant on each.

    >>> additive = qmc.sensitivity.AdditivePart(qmc.integrands.SquaredSum(2))
    >>> additive([[0.5, 1], [1, 1]]).round(12).tolist()
    [2.25, 3.5]
    """

    @cached_property
    def has_infinite_variance(self) -> bool:
        return False

    def evaluate(self, x: Floats) -> Floats:
        if anova := self.f.anova:
            effects = [anova.effect([j], x[:, [j]]) for j in range(self.d)]
            return np.asarray(anova.mean + np.sum(effects, axis=0))
        mean, table = self._estimated
        cells = np.minimum(x * _KNOTS, _KNOTS - 1).astype(np.int64)
        return np.asarray(mean + table[np.arange(self.d), cells].sum(axis=1))

    @cached_property
    def _estimated(self) -> tuple[float, Floats]:
        table = np.array([effect_on_grid(self.f, [j], _KNOTS) for j in range(self.d)])
        return reference_mean(self.f).value, table - table.mean(axis=1, keepdims=True)


def anchored_decomposition(f: Integrand, x: ArrayLike, anchor: ArrayLike) -> dict[Subset, Floats]:
    """The 2^d terms at each point, by subset. They sum to f, and need no integral (Owen §A.7).

    >>> terms = qmc.sensitivity.anchored_decomposition(
    ...     qmc.integrands.SquaredSum(2), [[0.5, 1]], [0, 0]
    ... )
    >>> {u: float(term[0]) for u, term in terms.items()}
    {(): 0.0, (0,): 0.25, (1,): 1.0, (0, 1): 1.0}
    """
    d, points = whole("d", check_integrand(f).d, 1, _MOST_ANCHORED_INPUTS), unit_points(x)
    centre = unit_points([listed("anchor", anchor)], "[anchor]")
    if points.shape[1] != d or centre.shape != (1, d):
        raise QMCError(f"The points and the anchor must have the {d} coordinates of f.")
    terms = {
        u: f(np.where(np.isin(range(d), u), points, centre))
        for u, _ in signed_subsets(tuple(range(d)))
    }
    for j in range(d):  # One difference an input gives the alternating sum (A.21).
        for u in terms:
            if j in u:
                terms[u] = terms[u] - terms[tuple(k for k in u if k != j)]
    return terms


def component_errors(f: Integrand, x: ArrayLike, subsets: Iterable[Sequence[int]]) -> Floats:
    """The mean of each component f_u over the points. Over all u they sum to the error (A.13).

    >>> qmc.sensitivity.component_errors(
    ...     qmc.integrands.SquaredSum(2), [[0, 0], [1, 1]], [(0, 1)]
    ... ).round(12).tolist()
    [0.5]
    """
    points = _points_for(f, x)
    return np.array([anova_effect(f, u, points[:, u]).mean() for u in check_subsets(subsets, f.d)])


def rule_errors(
    f: Integrand, s: Sampler, n: int, subsets: Iterable[Sequence[int]], rng: Seed = None
) -> Floats:
    """`component_errors` for n points of a sampler, a chunk at a time."""
    groups = check_subsets(subsets, as_integrand(check_integrand(f), check_sampler(s).d).d)
    n = s.check_size(n)[0]
    warn(s.advice(n))

    def sums(first: int, x: Floats) -> Floats:
        return len(x) * component_errors(f, x[:, 0], groups)

    chunks = over_chunks(sums, s, n, 1, key_from(rng), threads=f.thread_safe)
    return np.array([math.fsum(column) / n for column in zip(*(c for _, c in chunks), strict=True)])


def error_by_order(f: Integrand, x: ArrayLike) -> Floats:
    """Entry k - 1 is the error of the points on all components of k inputs. f needs an `anova`."""
    points, anova = _points_for(f, x), f.anova
    if anova is None:
        raise QMCError(
            f"{f!r} is not a sum of products.",
            "Use qmc.sensitivity.component_errors on a few subsets.",
            kind="unsupported",
        )
    rows = max(1, rows_per_block(f.d) // len(anova.coefficients))
    blocks = (points[first : first + rows] for first in range(0, len(points), rows))
    return np.asarray(sum(anova.effects_by_order(b).sum(axis=1) for b in blocks) / len(points))


def _points_for(f: Integrand, x: ArrayLike) -> Floats:
    points = unit_points(x)
    as_integrand(check_integrand(f), points.shape[1])
    return points
