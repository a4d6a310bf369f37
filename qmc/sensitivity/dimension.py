"""Mean and effective dimension, in the superposition and the truncation sense (Owen §A.5, A.6)."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, real
from qmc.core.errors import warn
from qmc.core.keys import Seed
from qmc.core.quantity import Quantity
from qmc.integrands.base import Integrand
from qmc.sensitivity.pick_freeze import Mixtures, Sample, X, Y, Z, check_variance, pick_freeze

_REPLICATES, _LEVEL = 16, 0.99
_ROUNDING = 1e-12


@dataclass(frozen=True, eq=False)
class Dimension:
    """How the variance builds up in one sense of dimension."""

    shares: pd.DataFrame
    """For each `s`, the `share` of the variance within dimension s, between `low` and `high`.

    Where only those bounds are known, `share` is NaN.
    """
    mean: float
    mean_interval: tuple[float, float]
    effective: tuple[int, int]
    """The least and the most that the effective dimension can be."""


@dataclass(frozen=True, eq=False)
class Dimensions:
    """How the variance is spread over orders of interaction, and over leading inputs."""

    superposition: Dimension
    """By the number of inputs that interact."""
    truncation: Dimension
    """By the number of leading inputs needed."""
    exact: bool
    evaluations: int
    doubt: str | None = None
    """Why the intervals are not to be trusted, if there is a sign of that."""

    def mean_in(self, sense: str) -> Quantity:
        """The mean dimension in the "superposition" or the "truncation" sense."""
        found = getattr(self, one_of("sense", sense, ("superposition", "truncation")))
        low, high = found.mean_interval
        return self._quantity(found.mean, low, high, 1, len(found.shares))

    @property
    def additive(self) -> Quantity:
        """The share of the variance that is in main effects."""
        share, low, high = self.superposition.shares[["share", "low", "high"]].to_numpy()[0]
        return self._quantity(share, low, high, 0, 1)

    def _quantity(self, value: float, low: float, high: float, least: int, most: int) -> Quantity:
        value, low, high = (min(max(each, least), most) for each in (value, low, high))
        if self.exact:
            return Quantity.exact(value)
        return Quantity.doubtful(value) if self.doubt else Quantity.between(value, low, high)


def dimensions(f: Integrand, n: int = 1024, rng: Seed = None, share: float = 0.99) -> Dimensions:
    """The effective and the mean dimension of f, in the superposition and the truncation sense.

    All is exact if f has an `anova`. If not, it is estimated with 99% intervals, and the shares of
    orders from 2 on are only bracketed.

    Parameters
    ----------
    f : Integrand
        The function whose variance is split.
    n : int, optional
        The number of base points, at about 4d values each.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    share : float, optional
        The effective dimension is the least s that holds this share of the variance.

    Returns
    -------
    Dimensions
        Its `superposition` and `truncation` each have `shares`, a `mean`, and the bounds
        `effective`.

    Examples
    --------
    >>> found = qmc.dimensions(qmc.WingWeight())
    >>> found.superposition.effective, round(found.truncation.mean, 6)
    ((2, 2), 5.968946)
    """
    anova, share = check_variance(f).anova, real("share", share, above=0, below=1)
    if anova:
        return Dimensions(
            _exact(anova.by_order, share), _exact(anova.by_last_input, share), True, 0
        )
    sample = pick_freeze(f, lambda at: _statistics(at, f.d), n, rng, None, _REPLICATES, _LEVEL, 3)
    warn(sample.doubt)
    senses = _by_order(sample, f.d, share), _by_leading(sample, share)
    return Dimensions(*senses, False, sample.evaluations, sample.doubt)


def _statistics(values: Mixtures, d: int) -> Iterator[Floats]:
    def beyond_additive(donor: int, base: int) -> Floats:
        steps = np.sum([values.change(base, (j,), donor) for j in range(d)], axis=0)
        return np.asarray(values.at(donor) - values.at(base) - steps)

    # A component f_u of k ≥ 2 inputs enters this remainder as f_u(donor) + (k - 1) f_u(base), plus
    # mixtures that no other remainder shares. So the three products weight σ²_u by 1, k - 1 and
    # (k - 1)². Their noise is as small as the interactions are, unlike that of a sum of indices.
    xz, xy, zy = beyond_additive(X, Z), beyond_additive(X, Y), beyond_additive(Z, Y)
    yield from (xz * xy, xz * zy, xy * zy)
    for s in range(1, d):  # The total index of the inputs after the first s.
        yield (values.at(Z, tuple(range(s))) - values.at(X)) ** 2 / 2


def _by_order(sample: Sample, d: int, share: float) -> Dimension:
    any_order, first_moment, second_moment = sample.statistics[:, :3].T
    columns = [any_order, first_moment, first_moment - any_order, second_moment - first_moment]
    values, bounds = sample.shares(np.column_stack(columns))
    interacting, excess, beyond_two, curved = np.maximum(bounds, 0)

    # Markov's inequality on E(k - 2)⁺ and E(k - 1)(k - 2) bounds the share of orders above s.
    s = np.arange(2, d)
    most = np.minimum(np.minimum(beyond_two[1], curved[1] / s) / (s - 1), interacting[1])
    least = np.clip((beyond_two[0] - (s - 2) * interacting[1]) / (d - s), 0, most)
    left = np.array([[values[0], *s * np.nan], [interacting[1], *most], [interacting[0], *least]])
    left = np.column_stack([left[:, : d - 1], np.zeros(3)])
    return _summary(1 - left, 1 + values[1], 1 + excess, share)


def _by_leading(sample: Sample, share: float) -> Dimension:
    left = np.pad(sample.statistics[:, 3:], [(0, 0), (0, 1)])  # Nothing is left after all d.
    values, bounds = sample.shares(np.column_stack([left, left.sum(axis=1)]))
    rows = np.array([values, bounds[:, 1], bounds[:, 0]])[:, :-1]
    return _summary(1 - rows, 1 + values[-1], 1 + np.maximum(bounds[-1], 0), share)


def _exact(parts: Floats, share: float) -> Dimension:
    mean = float(parts @ np.arange(1, len(parts) + 1))
    return _summary(np.tile(parts.cumsum(), (3, 1)), mean, np.array([mean, mean]), share)


def _summary(rows: Floats, mean: float, interval: Floats, share: float) -> Dimension:
    """`rows` are the shares, their lower bounds and their upper bounds."""
    within, low, high = np.clip(rows, 0, 1)
    table = pd.DataFrame({"s": range(1, len(low) + 1), "share": within, "low": low, "high": high})
    least, most = (int((bound >= share - _ROUNDING).argmax()) + 1 for bound in (high, low))
    return Dimension(table, float(mean), (float(interval[0]), float(interval[1])), (least, most))
