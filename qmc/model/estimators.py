"""Sobol' indices from outputs in the pick-freeze layout: A, A with each group from B, and B."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import Message
from qmc.core.progress import report
from qmc.model.design import Design
from qmc.model.surrogate import Basis, candidates, select
from qmc.sensitivity.blind_spots import doubt_about_shares, excess, unseen_share
from qmc.sensitivity.pick_freeze import Sample

_FITTED_ROWS, _CHUNK_ROWS = 16_000, 8192
_TAIL_MARGIN = 5  # A fitted polynomial follows the extreme runs better than what lies beyond them.
_ROUNDING = 1e-9  # No interval is narrower, where the polynomial is exact.

Estimates = tuple[Floats, Floats]
"""Values, and a (low, high) row for each."""


@dataclass(frozen=True, eq=False)
class Shares:
    first: Estimates
    total: Estimates
    doubt: Message | None
    second: Estimates | None = None
    partial: Floats | None = None
    """For the runs A and B and each input, the output less the fitted effects of the others."""
    unexplained: float = 1.0
    """The share of the variance that the polynomial misses."""


def replicated_shares(design: Design, y: Floats, level: float) -> Shares:
    """From standardized outputs in the order of the design, with NaN for those that are lacking.

    Each replicate is corrected by a polynomial g fitted to the other replicates. With r = f − g,
    any part of the variance of f is that of g, plus twice a covariance with r, plus that of r.
    """
    shape = design.n, design.replicates, design.cost
    y, u = y.reshape(shape), design.points().reshape(*shape, -1)
    groups, d = list(design.groups.values()), u.shape[-1]
    changes = (y[..., 1:-1] - y[..., :1]) ** 2 / 2
    first, total = np.empty_like(changes), np.empty_like(changes)
    variance, residual = np.empty((2, *shape[:2], 2))
    partial = np.empty((*shape[:2], 2, d))
    step, ends = max(1, _CHUNK_ROWS // design.cost), [0, -1]
    for r, (basis, weights) in enumerate(_cross_fitted(design, u, y, changes)):
        report(r / design.replicates)
        has = basis.degrees > 0
        touches = np.array([has[:, members].any(axis=1) for members in groups])
        within = touches & (touches.sum(axis=0) == 1)
        alone = (has & (has.sum(axis=1, keepdims=True) == 1)).T
        for start in range(0, design.n, step):
            at = slice(start, start + step), r
            terms = basis.at(u[at].reshape(-1, d)).reshape(len(weights), -1, design.cost)
            g = np.tensordot(weights, terms, 1)
            rest = y[at] - g
            moved, g_moved = rest[:, 1:-1] - rest[:, :1], g[:, 1:-1] - g[:, :1]
            own = ((within * weights) @ (terms[..., -1] - terms[..., 0])).T
            first[at] = within @ weights**2 + (own + rest[:, -1:]) * moved
            total[at] = touches @ weights**2 + (g_moved + moved / 2) * moved
            residual[at] = left = rest[:, ends]
            variance[at] = weights[1:] @ weights[1:] + (2 * (g[:, ends] - weights[0]) + left) * left
            partial[at] = left[..., None] + np.tensordot(terms[..., ends], alone * weights, (0, 1))
    centre, offsets = np.nanmean(residual), by_replicate(residual).mean(axis=1)
    variances = by_replicate(variance).mean(axis=1) - 2 * centre * offsets + centre**2
    plain = by_replicate((y[..., ends] - np.nanmean(y[..., ends])) ** 2).mean(axis=1)
    if variances.mean() <= 0:  # Only with a handful of runs, of which a doubt will tell.
        variances = plain
    acts = np.nansum(changes, axis=(0, 1)) > 0
    # Of a long tail, only the part that the polynomial misses is unknown.
    missed = excess(np.abs(variance - np.nanmean(variance))) / (~np.isnan(variance)).sum()
    unseen = _TAIL_MARGIN * min(missed / variances.mean(), unseen_in(y[..., ends]))
    sample = Sample(np.empty(0), variances, 1, level, 0, None, unseen)
    firsts, totals = (_shares(sample, by_replicate(each) * acts) for each in (first, total))
    doubt = doubt_about_shares(by_replicate(changes), plain, None)
    return Shares(
        firsts,
        totals,
        doubt,
        partial=partial.reshape(-1, d),
        unexplained=float(np.nanvar(residual)),
    )


def unreplicated_shares(y: Floats, count: int, level: float) -> Shares:
    """From one row of standardized outputs a base point, as if those were independent.

    For second-order indices, rows may also have B with each of the `count` groups from A or, if
    there are more pairs than groups, A with each pair from B.
    """
    y = y - np.nanmean(y[:, [0, -1]])
    a, b, ab, ba = y[:, :1], y[:, -1:], y[:, 1 : count + 1], y[:, count + 1 : -1]
    sides = [(a, b, ab), (b, a, ba)] if ba.shape[1] == count else [(a, b, ab)]
    first = by_replicate(np.array([other * (mixed - own) for own, other, mixed in sides]))
    total = by_replicate(np.array([(mixed - own) ** 2 / 2 for own, _, mixed in sides]))
    variances = by_replicate(np.array([a * a, b * b]))[:, 0]
    sample = Sample(np.empty(0), variances, 1, level, 0, None, unseen_in(y[:, [0, -1]]))
    second = None
    if ba.size:
        i, j = np.array(list(combinations(range(count), 2))).T
        if ba.shape[1] == count:
            closed = by_replicate(np.array([ba[:, i] * ab[:, j], ba[:, j] * ab[:, i]]) - a * b)
        else:
            closed = by_replicate((b * (ba - a))[None])
        second = _shares(sample, closed - first[:, i] - first[:, j])
    doubt = doubt_about_shares(total, variances, None)
    return Shares(_shares(sample, first), _shares(sample, total), doubt, second)


def unseen_in(y: Floats) -> float:
    """The `unseen_share` of outputs that are safe to square."""
    y = y[~np.isnan(y)]
    return unseen_share((y - y.mean()) ** 2 / (y.var() or 1), len(y))


def by_replicate(terms: Floats) -> Floats:
    """Means over the first axis. Where terms are lacking, a replicate counts for that much less."""
    sums, counts = np.nansum(terms, axis=0), (~np.isnan(terms)).sum(axis=0)
    usual = np.maximum(counts.mean(axis=0), 1 / len(counts))
    pooled = sums.mean(axis=0) / usual
    return np.asarray(pooled + (sums - pooled * counts) / usual)


def _shares(sample: Sample, numerators: Floats) -> Estimates:
    values, intervals = sample.shares(numerators)
    return values, intervals + np.outer(numerators.any(axis=0), [-_ROUNDING, _ROUNDING])


def _cross_fitted(
    design: Design, u: Floats, y: Floats, changes: Floats
) -> Sequence[tuple[Basis, Floats]]:
    """For each replicate, the terms and coefficients that fit the others."""
    effect = np.zeros(len(design.inputs))
    for members, size in zip(design.groups.values(), np.nansum(changes, (0, 1)), strict=True):
        effect[members] = size
    n = min(design.n, max(1, _FITTED_ROWS // (design.replicates * design.cost)))
    ranking = np.argsort(-(effect / (effect.max() or 1)).round(9), kind="stable").tolist()
    basis = candidates(design.inputs, ranking, n * design.replicates * design.cost)
    sums = []
    for r in range(design.replicates):
        outputs = y[:n, r].reshape(-1)
        is_there = ~np.isnan(outputs)
        terms = basis.at(u[:n, r].reshape(len(outputs), -1)[is_there])
        both = np.vstack([terms, outputs[is_there]])
        sums.append(both @ both.T)
    whole, fits = np.sum(sums, axis=0), []
    for own in sums:
        others = whole - own
        # The runs of a base point are much alike, and worth about three.
        rows = others[0, 0] * 3 / design.cost
        if rows > 1:
            chosen, weights = select(others[:-1, :-1], others[-1, :-1], others[-1, -1], rows)
        else:
            chosen, weights = np.zeros(1, dtype=np.int64), np.zeros(1)
        fits.append((basis.subset(chosen), weights))
    return fits
