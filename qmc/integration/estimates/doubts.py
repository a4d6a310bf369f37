"""Checks for when the spread of the replicates understates their error, and their warnings."""

import math

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import Message
from qmc.core.scaling import deviation
from qmc.integrands.base import Integrand
from qmc.integration.estimates.intervals import student_quantile
from qmc.samplers.base import Sampler, why_not_randomized

_ROUNDING = 2.0**-48  # Of the size of the values of f.
_CLOSED_FORM_ERROR = 2.0**-40
_USUAL_LEVEL, _BEYOND_CHANCE = 0.99, 1 - 1e-5
_FEWEST_ALIKE, _MOST_APART = 6, 10


def doubt_about(
    replicates: Floats,
    magnitude: float,
    f: Integrand | None = None,
    *,
    has_heavy_tail: bool = False,
    noun: str = "integrand",
) -> Message | None:
    """Why an error bar from these replicates is not to be trusted, or None.

    `magnitude` is the usual size of the values that they average, which sets their rounding error.
    What is known of the mean of f can raise a doubt, or settle one. `noun` says whose values
    they are.
    """
    count = len(replicates)
    if count < 2:
        return None
    if f is not None and f.has_infinite_variance:
        return Message(
            "The integrand has infinite variance, so the error bar is likely to be far too short: "
            "most of the error comes from values too rare to have been drawn.",
            "Weaken the singularity, or remove it by a change of variables.",
            kind="infinite-variance",
        )
    value, stderr = float(replicates.mean()), float(deviation(replicates)) / math.sqrt(count)
    low, high = (-math.inf, math.inf) if f is None else f.mean_bounds
    slack = _CLOSED_FORM_ERROR * max(magnitude, abs(value))

    def reach(level: float) -> float:
        return student_quantile(level, count) * stderr + slack

    if f is not None and f.hidden_mean > stderr + slack:
        return Message(
            f"Up to about {f.hidden_mean:.1g} of the mean lies nearer to a face of the cube than "
            "floating point can tell from the face, and the error bar leaves that out.",
            "Write the integrand so that it is unbounded only where an input is 0, where numbers "
            "are finest.",
            kind="precision",
        )
    if is_mostly_alike(replicates, magnitude):
        if max(value - low, high - value) <= reach(_USUAL_LEVEL):
            return None
        return _alike(replicates, magnitude)
    miss = max(low - value, value - high)
    if miss <= 0 or miss <= reach(_BEYOND_CHANCE):
        return _heavy_tail(noun) if has_heavy_tail else None
    known = f"{low:.6g}" if low == high else f"between {low:.6g} and {high:.6g}"
    return Message(
        f"The estimate {value:.6g} has a standard error of {stderr:.2g}, but is at least "
        f"{miss:.2g} from the integrand's mean, which is given as {known}. If that is right, the "
        "points missed rare values that matter.",
        "Use more points, or importance sampling.",
        kind="rare-values",
    )


def why_no_error_bar(s: Sampler) -> str | None:
    """The warning for points that look as if they would give an error bar, and do not."""
    if s.randomized or not s.uses_rng:
        return None
    return why_not_randomized(s).prefixed("Only one replicate is made, with no error bar, because")


def count_apart(replicates: Floats, magnitude: float) -> np.ndarray:
    """How many rows differ from the middle one by more than rounding, in each column."""
    middle = np.sort(replicates, axis=0)[len(replicates) // 2]
    rounding = _ROUNDING * np.maximum(magnitude, np.abs(middle))
    return np.asarray((np.abs(replicates - middle) > rounding).sum(axis=0))


def are_few(apart: np.ndarray, count: int) -> np.ndarray:
    """Whether the `apart` of `count` replicates that differ are too few for a standard error."""
    return np.asarray((apart <= min(count // 5, _MOST_APART)) & (count - apart >= _FEWEST_ALIKE))


def is_mostly_alike(replicates: Floats, magnitude: float) -> bool:
    apart = count_apart(replicates, magnitude)
    return bool(apart == 0 or are_few(apart, len(replicates)))


def _heavy_tail(noun: str) -> Message:
    return Message(
        f"The most extreme values of the {noun} fall off as slowly as if its variance were "
        "infinite, so the error bar may be far too short, and the mean may not exist: values too "
        "rare to have been drawn would matter.",
        "Use importance sampling, or a change of variables that removes the peak.",
        kind="infinite-variance",
    )


def _alike(replicates: Floats, magnitude: float) -> Message:
    count, apart = len(replicates), int(count_apart(replicates, magnitude))
    common = np.sort(replicates)[count // 2]
    if apart:
        return Message(
            f"{count - apart} of the {count} replicates agree on {common:.6g}, so the error bar "
            f"rests on the other {apart} and may be far too short. That is the mark of a jump or a "
            "rare event that few points reach.",
            "Use more points, or importance sampling.",
            kind="agreement",
        )
    return Message(
        f"All {count} replicates agree on {common:.6g}, up to rounding, so their spread says "
        "nothing about the error. The rule may be exact, or every replicate may have missed the "
        "same rare event or small region.",
        "Use more points, or importance sampling.",
        kind="agreement",
    )
