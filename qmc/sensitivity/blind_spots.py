"""Signs that rare values of f hold variance that the intervals of indices leave out."""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import Message
from qmc.integration.estimates.doubts import are_few
from qmc.integration.estimates.intervals import student_quantile

_NOTHING = 2.0**-80  # In units of the variance: the square of a rounding error, and some.
_TOO_NOISY, _BEYOND_CHANCE = 0.3, 1 - 1e-5
_KNOWN_TO = 1e-3  # A variance that is given may have been rounded.
_TOP, _NORMAL_EXCESS = 8, 2  # Beyond any high value, a normal's square goes on by 2 on average.
_CONSEQUENCE = "The indices may be far outside their intervals."


def are_zero(statistics: Floats, variance: float) -> np.ndarray:
    """Which entries are 0, so that no point had anything to add to them."""
    return np.abs(statistics) <= _NOTHING * variance


def largest(values: Floats) -> Floats:
    """Those few that show how the tail goes on, in increasing order."""
    flat = values[~np.isnan(values)]
    return np.sort(np.partition(flat, max(len(flat) - _TOP - 1, 0))[-_TOP - 1 :])


def excess(values: Floats) -> float:
    """By how much the largest values together pass the next."""
    top = largest(values)
    return float((top - top[0]).sum())


def unseen_share(squares: Floats, count: int) -> float:
    """Roughly what share of the variance may lie beyond all of `count` values.

    `squares` has at least the `largest` of their squared distances from the mean, in variances.
    The share is 0 for a tail no longer than a normal one, whose part the replicates show.
    """
    return max(excess(squares) - _TOP * _NORMAL_EXCESS, 0) / count


def allowance(shares: Floats, unseen: float) -> Floats:
    """How far an `unseen` share of the variance is apt to move these shares."""
    shares = np.clip(shares, 0, 1)
    return np.asarray(unseen * np.sqrt(shares * (1 - shares)))


def doubt_about_shares(
    statistics: Floats, variances: Floats, known: float | None
) -> Message | None:
    """From each replicate's statistics and variance, and the true variance in the same unit."""
    count, variance = len(variances), float(variances.mean())
    stderr = float(variances.std(ddof=1)) / math.sqrt(count)
    heard = (~are_zero(statistics, variance)).sum(axis=0)
    if (is_thin := (heard > 0) & are_few(heard, count)).any():
        return Message(
            f"An index rests on only {heard[is_thin].min()} of the {count} replicates, the others "
            f"giving exactly 0. That is the mark of a rare event. {_CONSEQUENCE}",
            "Use more points.",
            kind="rare-values",
        )
    if stderr > _TOO_NOISY * variance:
        return Message(
            "A few values hold most of the variance, so its estimate has a standard error of over "
            f"{_TOO_NOISY:.0%}. {_CONSEQUENCE}",
            "Use more points.",
            kind="rare-values",
        )
    reach = student_quantile(_BEYOND_CHANCE, count) * stderr
    if known is not None and abs(variance - known) > reach + _KNOWN_TO * known:
        return Message(
            f"The points found {variance / known:.2g} times the variance that the integrand is "
            f"said to have, so they missed rare values that matter. {_CONSEQUENCE}",
            "Use more points.",
            kind="rare-values",
        )
    return None


def missed_effect(points: int) -> Message:
    return Message(
        f"An index came out as exactly 0 at all {points:,} base points, but is not 0: its inputs "
        f"do change the integrand near the faces of the cube. {_CONSEQUENCE}",
        "Use more points.",
        kind="rare-values",
    )
