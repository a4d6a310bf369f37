"""Variance reduction on top of any sampler (Owen §17.11)."""

import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import listed, one_of, real, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.core.quantity import Quantity
from qmc.core.scaling import unit_of
from qmc.integrands.base import Integrand
from qmc.integrands.equivalents import (
    Antithetic,
    Controlled,
    ImportanceSampled,
    PreIntegrated,
    check_control,
)
from qmc.integrands.function import as_integrand, check_integrand
from qmc.integrands.gradients import importance_shift
from qmc.integration.estimates.chunks import by_replicate, over_chunks
from qmc.integration.estimates.doubts import doubt_about, why_no_error_bar
from qmc.integration.estimates.estimate import Estimate, integrate
from qmc.integration.estimates.means import replicate_means
from qmc.integration.estimates.reference import Reference
from qmc.integration.estimates.studies import root_mean_square
from qmc.integration.estimates.summaries import checked_table
from qmc.samplers.base import Sampler, check_randomized, check_sampler
from qmc.samplers.classical.iid import IID

TECHNIQUES = ("pre-integration", "importance", "antithetic", "control")
_ROUNDING = 2.0**-44


def control_coefficient(
    f: Integrand, control: Integrand, s: Sampler, n: int, replicates: int = 16, rng: Seed = None
) -> float:
    """The best β for `Controlled` on n such points, by regression of the replicates' means.

    Regressing single values would give the best β for independent points, which can be far off.
    Estimate the mean with another seed than this one, and it stays unbiased.
    """
    check_control(as_integrand(f, check_randomized(s).d), control)
    n, replicates, key = s.check_size(n)[0], whole("replicates", replicates, 2), key_from(rng)
    means, controls = (
        replicate_means(g, s, [n], replicates, key).table[:, 0] for g in (f, control)
    )
    controls -= controls.mean()
    size = np.abs(control(IID(f.d).points(64, rng=0))).max()
    if np.abs(controls).max() <= _ROUNDING * size:  # The rule is exact for it: nothing to learn.
        return 0.0
    unit = unit_of(controls)
    controls /= unit
    return float((means - means.mean()) @ controls / (controls @ controls) / unit)


def _checked_plan(techniques: Iterable[str]) -> list[str]:
    is_list = isinstance(techniques, Iterable) and not isinstance(techniques, str | Mapping)
    named = techniques if is_list else [techniques]
    chosen = {one_of("Each technique", each, TECHNIQUES) for each in named}
    return [each for each in TECHNIQUES if each in chosen]


def reduce_variance(
    f: Integrand,
    techniques: Iterable[str],
    s: Sampler,
    n: int,
    control: Integrand | None = None,
    rng: Seed = None,
) -> Integrand:
    """Apply techniques of variance reduction to f, and fit what they need.

    Parameters
    ----------
    f : Integrand
        The function to average.
    techniques : list of str
        Any of "pre-integration", "importance", "antithetic" and "control". They are applied in that
        order.
    s : Sampler
        The points to which the control's coefficient is fitted.
    n : int
        The number of those in each replicate.
    control : Integrand, optional
        One with a known mean, for "control". It goes through the same changes as f.
    rng : int or Generator, optional
        The seed of the fit. Integrate with another, and the estimate stays unbiased.

    Returns
    -------
    Integrand
        One with the mean of f.

    Examples
    --------
    >>> f, net = qmc.AsianOption(16, "pca"), qmc.NestedScramble(qmc.Sobol(16))
    >>> g = qmc.reduce_variance(f, ["pre-integration", "control"], net, 1024, f.geometric, rng=0)
    >>> round(qmc.integrate(g, net, 1024, rng=1).value, 3)
    8.342
    """
    chosen, both = _checked_plan(techniques), [check_integrand(f)]
    if "control" in chosen:
        if control is None:
            raise QMCError("The technique 'control' needs a control, such as f.geometric.")
        both.append(control)
    if "pre-integration" in chosen:
        both = list(map(PreIntegrated, both))
    if "importance" in chosen:
        both = list(map(partial(ImportanceSampled, shift=importance_shift(both[0])), both))
    if "antithetic" in chosen:
        both = list(map(Antithetic, both))
    if len(both) == 1:
        return both[0]
    return Controlled(both[0], both[1], control_coefficient(both[0], both[1], s, n, rng=rng))


def compare_reductions(
    f: Integrand,
    plans: Iterable[Sequence[str]],
    s: Sampler,
    n: int,
    control: Integrand | None = None,
    replicates: int = 16,
    rng: Seed = None,
) -> pd.DataFrame:
    """One row for each list of techniques: see `reduce_variance`.

    Columns: `plan`, `estimate`, `stderr`; `variance`, that of one replicate times the values of f
    that it took, so that plain Monte Carlo has σ²; and the `seconds` of the replicates alone.
    `low` and `high` end a 95% interval for the variance. The `status` is "estimate", "doubtful" if
    `integrate` would warn, or "rounding" if the replicates agree, and on the known mean.
    """
    chosen, key, rows = list(map(_checked_plan, listed("plans", plans))), key_from(rng), []
    replicates = whole("replicates", replicates, 2)
    for k, plan in enumerate(chosen):
        with stage(k, [1] * len(chosen)):
            with stage(0, [1, 1]):
                g = reduce_variance(f, plan, check_randomized(s), n, control, subkey(key, 0))
            started = time.perf_counter()
            with stage(1, [1, 1]):
                estimate = integrate(g, s, n, replicates, subkey(key, 1))
        seconds = time.perf_counter() - started
        cost = n * (1 + ("antithetic" in plan))
        cost *= PreIntegrated(f).cost if "pre-integration" in plan else 1
        stderr = estimate.stderr or 0.0
        name, variance = " + ".join(plan) or "plain", stderr * stderr * replicates * cost
        spread = root_mean_square(estimate.replicates, centred=True) ** 2 * cost
        status = (
            "doubtful" if estimate.doubt else "rounding" if estimate.is_rounding else "estimate"
        )
        ends = max(spread.low, 0), spread.high
        rows.append((name, estimate.value, stderr, variance, seconds, *ends, status))
    columns = ["plan", "estimate", "stderr", "variance", "seconds", "low", "high", "status"]
    return pd.DataFrame(rows, columns=columns)


def reduction_gains(table: pd.DataFrame, variance: Reference | float) -> list[Quantity | None]:
    """σ² over each variance from `compare_reductions`; None where only rounding is left."""
    rows = checked_table(table, "compare_reductions", "variance").to_dict("records")
    if isinstance(variance, Reference):
        plain = variance.spread
    else:
        plain = Quantity.exact(real("variance", variance))
    gains: list[Quantity | None] = []
    for row in rows:
        own, status = row["variance"], row.get("status", "estimate")
        spread = Quantity.between(own, row.get("low", own), row.get("high", own))
        if status == "doubtful":
            spread = Quantity.doubtful(own)
        gains.append(None if status == "rounding" else plain / spread)
    return gains


def integrate_accepted(
    f: Integrand | Callable[[Floats], Any],
    accept: Integrand | Callable[[Floats], Any],
    s: Sampler,
    n: int,
    replicates: int = 16,
    rng: Seed = None,
) -> Estimate:
    """The mean of f over the points that `accept` keeps: acceptance-rejection, as a ratio.

    `accept` gives 0 or 1, or the chance of acceptance, which is smoother and so better. f is not
    asked about rejected points. The ratio is of the totals of all replicates, and the result's
    `replicates` are its linearization, which gives the standard error by the delta method.

    >>> net = qmc.NestedScramble(qmc.Sobol(2))
    >>> centre = qmc.integration.integrate_accepted(
    ...     lambda x: x[:, 0], qmc.integrands.QuarterDisc(), net, 4096, rng=0
    ... )
    >>> round(centre.value, 3)
    0.424
    """
    g, chance = as_integrand(f, check_sampler(s).d), as_integrand(accept, s.d)
    n, replicates = s.check_size(n)[0], whole("replicates", replicates) if s.randomized else 1
    warn(s.advice(n))
    warn(why_no_error_bar(s))

    def sums(first: int, x: Floats) -> Floats:
        """For each replicate, the totals of the weighted values, their sizes and the weights."""
        points = x.reshape(-1, s.d)
        weights = chance.finite_values(points)
        if weights.min() < 0:
            raise QMCError(f"accept must not be negative, but gave {weights.min():g}.")
        kept, values = weights > 0, np.zeros(len(points))
        if kept.any():
            values[kept] = weights[kept] * g.finite_values(points[kept])
        terms = values, np.abs(values), weights
        return np.column_stack([by_replicate(each, x).sum(axis=1) for each in terms])

    totals, threads = np.zeros((replicates, 3)), g.thread_safe and chance.thread_safe
    for r, part in over_chunks(sums, s, n, replicates, key_from(rng), threads=threads):
        totals[r] += part
    values, sizes, counts = totals.T
    if not counts.any():
        raise QMCError(
            f"None of the {n * replicates:,} points was accepted.",
            "Use more of them.",
            kind="rare-values",
        )
    ratio = values.sum() / counts.sum()
    linearized = ratio + (values - ratio * counts) / counts.mean()
    doubt = doubt_about(linearized, sizes.max() / counts.mean())
    warn(doubt)
    return Estimate(linearized, n, s.randomized, doubt, s.uses_rng)
