"""Integration to a tolerance, by doubling n."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, real, whole
from qmc.core.errors import Message, QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand
from qmc.integration.estimates.chunks import over_chunks, values_by_replicate
from qmc.integration.estimates.doubts import count_apart, doubt_about
from qmc.integration.estimates.estimate import Estimate
from qmc.integration.estimates.intervals import check_level
from qmc.integration.estimates.means import magnitude_of
from qmc.integration.estimates.tails import (
    NO_EXTREMES,
    extremes_of,
    has_unknown_tails,
    is_heavy,
    merged,
)
from qmc.integration.stopping.spectral_bounds import FEWEST_VALUES, Bound, spectral_bound
from qmc.samplers.base import Sampler, check_randomized
from qmc.samplers.sizes import size_ladder

RULES = ("replicates", "walsh", "fourier", "bayes")
_FEWEST_POINTS = 64

Step = tuple[Estimate, int, float]
"""The estimate at one size, the values of f spent so far, and the half-width."""


@dataclass(frozen=True, eq=False)
class ToleranceResult:
    """The result of `integrate_to_tolerance`: the estimate, its cost and whether it is enough."""

    estimate: Estimate
    met: bool
    """Whether the interval became short enough, and beyond doubt, before the budget ran out."""
    evaluations: int
    steps: pd.DataFrame
    """`n`, `evaluations` so far, `estimate` and `half_width` at each size tried."""

    @property
    def half_width(self) -> float:
        """The error that the rule allows for at the end."""
        return float(self.steps["half_width"].iloc[-1])


def integrate_to_tolerance(
    f: Integrand | Callable[[Floats], Any],
    s: Sampler,
    tolerance: float,
    replicates: int = 16,
    rng: Seed = None,
    *,
    level: float = 0.99,
    budget: int = 2**24,
    rule: str = "replicates",
) -> ToleranceResult:
    """Go up the sampler's good sizes until Student's interval is within ± `tolerance`.

    A sequence keeps the values that it has. An interval about which `integrate` would warn, such as
    one from replicates that all agree, never stops it. Stopping at the first short interval makes
    the coverage a little less than `level`.

    Parameters
    ----------
    f : Integrand or callable
        The function to average. A plain one takes an (n, d) array to n numbers.
    s : Sampler
        Randomized points. "walsh" needs a scrambled sequence in base 2. "fourier" and "bayes" need
        a shifted `LatticeSequence`, best under `Baker`.
    tolerance : float
        The absolute error to reach.
    replicates : int, optional
        The number of independent randomizations, for the rule "replicates".
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    level : float, optional
        The confidence level. "walsh" and "fourier" have none.
    budget : int, optional
        The most values of f. If the next size would take more, it stops with a warning.
    rule : {"replicates", "walsh", "fourier", "bayes"}, optional
        The first assumes nearly normal replicates. The others follow one sequence from 1,024 points
        on, keep all its values in memory, and give no standard error. "walsh" and "fourier" trust
        the coefficients of f to decay steadily, and "bayes" takes f for a draw from a Gaussian
        process. None can check what it assumes: see `qmc.integration.stopping_trials`.

    Returns
    -------
    ToleranceResult
        The `estimate`, its `half_width`, whether the tolerance was `met`, the `evaluations` of f,
        and the `steps` taken.

    Examples
    --------
    >>> net = qmc.NestedScramble(qmc.Sobol(2))
    >>> attempt = qmc.integrate_to_tolerance(qmc.integrands.Exponential(2), net, 1e-5, rng=0)
    >>> attempt.met, abs(attempt.estimate.value - 1) < 1e-5
    (True, True)
    """
    g, tolerance = as_integrand(f, check_randomized(s).d), real("tolerance", tolerance, above=0)
    replicates, budget = whole("replicates", replicates, 2), whole("budget", budget)
    steps = steps_until(g, s, tolerance, rule, replicates, level, budget, key_from(rng))
    estimate, evaluations, half_width = steps[-1]
    met = is_met(steps[-1], tolerance)
    if estimate.doubt:
        is_flat = rule == "replicates" and estimate.is_rounding
        state = "all replicates equal" if is_flat else "the interval in doubt"
        ran_out = f"The budget of {budget:,} values ran out with {state}."
        warn(Message(estimate.doubt).prefixed(ran_out))
    elif not met:
        warn(
            f"The budget of {budget:,} values ran out with the interval at ± {half_width:.2g}, "
            f"short of the tolerance {tolerance:g}.",
            "Raise one or the other.",
            kind="budget",
        )
    rows = [(each.n, spent, each.value, reach) for each, spent, reach in steps]
    table = pd.DataFrame(rows, columns=["n", "evaluations", "estimate", "half_width"])
    return ToleranceResult(estimate, met, evaluations, table)


def is_met(step: Step, tolerance: float) -> bool:
    return step[2] <= tolerance and not step[0].doubt


def steps_until(
    f: Integrand,
    s: Sampler,
    tolerance: float,
    rule: str,
    replicates: int,
    level: float,
    budget: int,
    key: int,
) -> list[Step]:
    """The steps up to the first that meets the tolerance, or the last that the budget allows."""
    level, steps = check_level(level), []
    if one_of("rule", rule, RULES) == "replicates":
        walk = _by_replicates(f, s, replicates, level, budget, key)
    else:
        walk = _by_spectrum(f, s, spectral_bound(rule, s, level), budget, key)
    for step in walk:
        steps.append(step)
        if is_met(step, tolerance):
            break
    return steps


def _by_replicates(
    f: Integrand, s: Sampler, replicates: int, level: float, budget: int, key: int
) -> Iterator[Step]:
    ladder = size_ladder(s, _FEWEST_POINTS, max(1, budget // replicates))
    costs = replicates * (np.diff(ladder, prepend=0) if s.extensible else np.array(ladder))
    ladder = ladder[: int((costs.cumsum() <= budget).sum())]
    if not ladder:
        raise QMCError(
            f"A budget of {budget:,} does not pay for {replicates} replicates of a size that suits "
            f"{s!r}, with at least {_FEWEST_POINTS} points.",
            "Raise it.",
            kind="budget",
        )

    check_tails, extremes = has_unknown_tails(f), NO_EXTREMES

    def total(first: int, x: Floats) -> tuple[Floats, float, Floats]:
        values = values_by_replicate(f, x)
        magnitude = magnitude_of(values, first + len(x))
        return values.sum(axis=1), magnitude, extremes_of(values) if check_tails else NO_EXTREMES

    totals, done, magnitude = np.zeros(replicates), 0, 0.0
    for k, n in enumerate(ladder):
        if not s.extensible:
            totals, done, extremes = np.zeros(replicates), 0, NO_EXTREMES
        with stage(k, costs.tolist()):
            for r, (part, size, farthest) in over_chunks(
                total, s, n, replicates, key, threads=f.thread_safe, start=done
            ):
                totals[r] += part
                magnitude, extremes = max(magnitude, size), merged(extremes, farthest)
        has_heavy_tail = is_heavy(extremes, replicates * n)
        doubt = doubt_about(totals / n, magnitude, f, has_heavy_tail=has_heavy_tail)
        estimate, done = Estimate(totals / n, n, True, doubt, magnitude=magnitude), n
        yield estimate, int(costs[: k + 1].sum()), estimate.interval(level)[1] - estimate.value


def _by_spectrum(f: Integrand, s: Sampler, bound: Bound, budget: int, key: int) -> Iterator[Step]:
    ladder = [n for n in s.good_sizes(budget) or () if n >= FEWEST_VALUES]
    if not ladder:
        raise QMCError(
            f"This rule starts from {FEWEST_VALUES:,} values, which a budget of {budget:,} or the "
            "sampler does not allow.",
            "Raise the budget, or use a longer sequence.",
            kind="budget",
        )

    def evaluate(first: int, x: Floats) -> Floats:
        return values_by_replicate(f, x)[0]  # type: ignore[no-any-return]

    values = np.empty(0)
    for k, n in enumerate(ladder):
        with stage(k, ladder):
            chunks = over_chunks(evaluate, s, n, 1, key, threads=f.thread_safe, start=len(values))
            values = np.concatenate([values, *(part for _, part in chunks)])
        magnitude, doubt = magnitude_of(values[None], n), None
        if f.has_infinite_variance:
            doubt = Message(
                "The integrand has infinite variance, so its coefficients bound nothing.",
                kind="infinite-variance",
            )
        elif not count_apart(values, magnitude) and f.variance != 0:
            doubt = Message(
                f"All {n:,} values agree, so they say nothing about the error. They may have "
                "missed a rare event.",
                "Use more points, or importance sampling.",
                kind="agreement",
            )
        yield Estimate(values.mean(keepdims=True), n, True, doubt), n, bound(values)
