"""First-order indices from any rows, by a straight line in each stretch of an input."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.keys import uniforms
from qmc.core.scaling import unit_of
from qmc.integration.estimates.intervals import student_quantile
from qmc.model.estimators import Estimates, unseen_in
from qmc.model.repeats import means_by
from qmc.sensitivity.blind_spots import allowance

_ROWS_FOR_A_LEVEL, _ROWS_FOR_A_LINE = 8, 5
_ROWS_COMPARED, _INPUTS_COMPARED, _CLEARLY_BETTER = 4096, 8, 0.2
_SWEEPS, _BEYOND_CHANCE, _EXACT = 3, 3, 1e-12


def bins_of(x: Floats, count: int, is_unordered: bool = False) -> Ints:
    """Numbers for about `count` stretches with equally many values. Equal values stay together."""
    levels, places, sizes = np.unique(x, return_inverse=True, return_counts=True)
    if is_unordered or len(levels) <= min(2 * count, len(x) // _ROWS_FOR_A_LEVEL):
        return places
    stretches = ((np.cumsum(sizes) - sizes / 2) / len(x) * count).astype(np.int64)
    return np.unique(stretches, return_inverse=True)[1][places]


class _Lines:
    """Least squares for a straight line in each of about `count` stretches of x."""

    def __init__(self, x: Floats, count: int, is_unordered: bool = False) -> None:
        self.count, self._bins = count, bins_of(x, count, is_unordered)
        x = x / unit_of(x)
        self._across = x - means_by(self._bins, x)[self._bins]
        spreads = means_by(self._bins, self._across**2)
        has_slope = spreads > 1e-26 * means_by(self._bins, x**2)
        self._spreads = np.where(has_slope, spreads, np.inf)
        self.used = len(spreads) + int(has_slope.sum())
        self.is_finest = not has_slope.any()

    def fit(self, y: Floats) -> Floats:
        slopes = means_by(self._bins, self._across * y) / self._spreads
        return means_by(self._bins, y)[self._bins] + slopes[self._bins] * self._across


class _Effect:
    """One input's term in a sum of main effects, with stretches as fine as the data call for."""

    def __init__(self, x: Floats, is_unordered: bool, shuffle: Ints, others: Floats) -> None:
        self._x = x
        self.coarse = self.lines = _Lines(x, round(len(x) ** (1 / 3)), is_unordered)
        # Equal values must not keep the table's order, which may follow another column.
        self._order = shuffle[np.argsort(x[shuffle], kind="stable")]
        self.values, self.used, self.is_rough = np.zeros(len(x)), 0, False
        # In one net or lattice, a row's neighbours along this input follow a rule in the others.
        others = others[self._order[:_ROWS_COMPARED]]
        likeness = np.abs((others[1:] * others[:-1]).mean(axis=0))
        self._is_regular = (likeness > 2 * _BEYOND_CHANCE / len(others) ** 0.5).any()

    def missed(self, rest: Floats, used: int) -> float:
        """The variance in `rest` that rows share with their neighbours along this input."""
        if self.lines.is_finest:
            return 0.0
        rest, n = rest[self._order], len(rest)
        # A fit with `used` coefficients leaves neighbours that much opposed.
        return float(rest[1:] @ rest[:-1] + rest @ rest * used / max(n - used, 1)) / (n - 1)

    def refit(self, rest: Floats) -> Floats:
        """One step of backfitting: refit this term to the residuals, and return the new ones."""
        partial, n, start = rest + self.values, len(rest), self.lines
        while True:
            rest = partial - self.lines.fit(partial)
            left = float(rest @ rest) / n
            shared = self.missed(rest, self.lines.used)
            self.is_rough = shared > _BEYOND_CHANCE * left / n**0.5 + _EXACT
            if not self.is_rough or 2 * self.lines.count * _ROWS_FOR_A_LINE > n:
                break
            self.lines = _Lines(self._x, 2 * self.lines.count)
        if self._is_regular and self.lines is not start:
            # On regular points an interaction can mimic fine detail, so ask for a clear gain.
            before = partial - start.fit(partial)
            if left > _CLEARLY_BETTER * before.var():
                self.lines, rest, left, self.is_rough = start, before, float(before.var()), True
        used = self.lines.used
        by_chance = left / max(n - used, 1) * (used + _BEYOND_CHANCE * (2 * used) ** 0.5)
        if partial.var() - left <= by_chance:  # Drop a term that fits only noise.
            rest, used = partial, 0
        self.values, self.used = partial - rest, used
        return rest


@dataclass(frozen=True, eq=False)
class Smoothed:
    first: Estimates
    unexplained: float
    """The share of the variance, left by all main effects, in which a finer one could hide."""


def smoothed_shares(
    x: Floats, y: Floats, noise: Floats, level: float, unordered: Collection[int]
) -> Smoothed:
    """From standardized outputs, each the mean at one setting, with the variance there as `noise`.

    An index is the adjusted R² of about ∛n stretches, plus what finer ones find once the other
    inputs' effects are taken out. Its interval is by the delta method, for independent rows.
    """
    n, y = len(y), y - y.mean()
    shuffle = np.argsort(uniforms(np.zeros(1, dtype=np.uint64), np.arange(n)))
    ranks = np.sqrt(12) * (pd.DataFrame(x[:, :_INPUTS_COMPARED]).rank().to_numpy() / (n + 1) - 0.5)
    effects = [
        _Effect(column, j in unordered, shuffle, ranks[:, np.arange(ranks.shape[1]) != j])
        for j, column in enumerate(x.T)
    ]
    rest = y
    for _ in range(_SWEEPS):
        for effect in effects:
            rest = effect.refit(rest)
    spare = max(n - sum(effect.used for effect in effects), n / 8)
    scatter, squares = float(rest @ rest) / spare, y**2 + noise
    variance, quantile = squares.mean(), student_quantile(level, n)
    rows, parts = [], []
    for effect in effects:
        partial, used = rest + effect.values, effect.coarse.used
        detail, more = effect.lines.fit(partial), effect.lines.used - used
        misses = (y - effect.coarse.fit(y) - detail + effect.coarse.fit(partial)) ** 2
        misses = (misses + scatter * more / n) * (n - 1) / max(n - used, 1) + noise
        left = misses.mean() / variance
        # What each adjustment takes off for a fit by chance, and the noise of that.
        chance = np.array([left * used, scatter / variance * more]) / n
        error = (misses - left * squares).std() / variance / np.sqrt(n)
        error = np.sqrt(error**2 + 2 * chance**2 @ (1 / np.maximum([used, more], 1)))
        # The top also allows for evenly spread points, which have no fit by chance, and for
        # whatever is too fine for the stretches.
        missed = max(effect.missed(partial - detail, effect.lines.used), 0) / variance
        if effect.is_rough:
            missed = max(missed, scatter / variance)
        unseen = 0 if effect.lines.is_finest else scatter / variance / np.sqrt(n)
        above = chance.sum() + missed + quantile * np.hypot(error, unseen)
        rows.append(1 - left + np.array([0, -quantile * error, above]))
        parts.append(detail.var() - scatter * (effect.lines.used - 1) / n)
    table, unexplained = np.array(rows), scatter + noise.mean()
    table[:, 1:] += np.outer(allowance(table[:, 0], unseen_in(y)), [-1, 1])
    # The terms of the sum are far less noisy, but are the same shares only for independent inputs.
    shares = np.maximum(parts, 0) / (np.maximum(parts, 0).sum() + unexplained)
    agree = ((table[:, 1] <= shares) & (shares <= table[:, 2])).all()
    first = shares if agree else table[:, 0], table[:, 1:]
    hidden = 0 if all(effect.lines.is_finest for effect in effects) else scatter
    return Smoothed(first, min(1, hidden / variance))
