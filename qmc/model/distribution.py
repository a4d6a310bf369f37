"""The mean, quantiles and histogram of outputs that are laid out by base point and replicate."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.errors import Message
from qmc.core.keys import Seed
from qmc.core.scaling import deviation, unit_of
from qmc.integration.estimates.doubts import doubt_about
from qmc.integration.estimates.estimate import Estimate
from qmc.integration.estimates.intervals import student_quantile
from qmc.integration.estimates.tails import NO_EXTREMES, is_heavy, merged
from qmc.model.estimators import by_replicate, unseen_in
from qmc.model.repeats import means_by
from qmc.sensitivity.blind_spots import excess

PROBABILITIES = np.array([0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99])
_MOST_BARS = 60


@dataclass(frozen=True, eq=False, repr=False)
class _Mean(Estimate):
    """A mean whose interval also allows for what the replicates may all have missed."""

    beyond: tuple[float, float] = (0.0, 0.0)
    """How much lower, and how much higher, a long tail beyond all the runs could make it."""
    jump: float = 0.0
    """By how much one run on the other side of a jump would move its replicate."""

    def interval(
        self, level: float = 0.99, method: str = "t", rng: Seed = 0
    ) -> tuple[float, float]:
        low, high = super().interval(level, method, rng)
        # By chance, no replicate may have had a run cross the jump, though this share would.
        least = self.jump * (1 - (1 - level) ** (1 / len(self.replicates)))
        low, high = min(low, self.value - least), max(high, self.value + least)
        return low - self.beyond[0], high + self.beyond[1]


def mean_of(y: Floats, settings: Ints | None = None) -> Estimate:
    """The mean of y, which has a column for each replicate. Empty columns are dropped.

    Here and below, `settings` labels the remaining columns, and those with one label count once.
    """
    y = y[:, ~np.isnan(y).all(axis=0)]
    if settings is not None:
        y = means_by(settings, y[0])[None]
    values, means = y[~np.isnan(y)], by_replicate(y)
    extremes = merged(NO_EXTREMES, np.abs(values - np.median(values)))
    doubt = doubt_about(
        means,
        float(np.abs(values).mean()),
        has_heavy_tail=is_heavy(extremes, len(values)),
        noun="output",
    )
    if doubt:
        remedy = "Make more runs, or analyse a smoother output, such as a logarithm or a margin."
        doubt = Message(doubt.cause, remedy, kind=doubt.kind)
    parts = values / len(values)
    beyond = (excess(-parts), excess(parts)) if unseen_in(values / unit_of(values)) else (0.0, 0.0)
    gaps = np.diff(np.sort(values)[len(means) : -len(means)])  # The extremes lie apart anyway.
    jump = 2 * float(gaps.max(initial=0)) / len(y)  # Other inputs fill in a part of the gap.
    return _Mean(means, len(y), True, doubt, beyond=beyond, jump=jump)


def sd_of(values: Floats, settings: Ints | None = None) -> float:
    if settings is None:
        return float(deviation(values))
    unit = unit_of(values)
    means = means_by(settings, values / unit)
    within = means_by(settings, (values / unit - means[settings]) ** 2).mean()
    return float(np.sqrt(means.var(ddof=min(1, len(means) - 1)) + within) * unit)


def quantiles_of(y: Floats, level: float, settings: Ints | None = None) -> pd.DataFrame:
    """An interval is that of the share below the quantile, turned back into the output's units."""
    y = y[:, ~np.isnan(y).all(axis=0)]
    values, count = np.sort(y[~np.isnan(y)]), y.shape[1]
    draws = len(values)
    if settings is not None:
        # Spread the ranks so that each setting has as many as any other.
        draws = count = int(settings.max()) + 1
        shares = np.cumsum(1 / np.bincount(settings)[settings[np.argsort(y[0])]]) / count
        values = values[np.searchsorted(shares, (np.arange(len(values)) + 0.5) / len(values))]
    table = pd.DataFrame(
        {"probability": PROBABILITIES, "value": np.quantile(values, PROBABILITIES)}
    )
    if count < 2:
        return table.assign(low=np.nan, high=np.nan)
    below = np.where(np.isnan(y)[..., None], np.nan, y[..., None] <= table["value"].to_numpy())
    if settings is not None:
        below = np.column_stack([means_by(settings, each) for each in below[0].T])[None]
    stderr = by_replicate(below).std(axis=0, ddof=1) / np.sqrt(count)
    reach = student_quantile(level, count) * stderr + 1 / draws
    padded = np.concatenate([[-np.inf], values, [np.inf]])
    low, high = (
        np.floor((PROBABILITIES - reach) * len(values)),
        np.ceil((PROBABILITIES + reach) * len(values)) + 1,
    )
    ranks = np.clip([low, high], 0, len(values) + 1).astype(np.int64)
    return table.assign(low=padded[ranks[0]], high=padded[ranks[1]])


def histogram_of(values: Floats) -> pd.DataFrame:
    low, high = float(values.min()), float(values.max())
    if high - low <= _MOST_BARS and not (values % 1).any() and abs(low) < 2**40:
        edges = np.arange(low - 0.5, high + 1)
    else:
        room = 0 if high - low > 1e-12 * abs(low) else abs(low) / 100
        count = min(_MOST_BARS, round(2 * len(values) ** 0.4))
        edges = np.linspace(low - room, high + room, count + 1)
    counts = np.histogram(values, edges)[0]
    return pd.DataFrame({"left": edges[:-1], "right": edges[1:], "count": counts})
