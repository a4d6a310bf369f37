"""Experiments that ask whether intervals hold the true mean as often as they claim."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd
from scipy.special import ndtri

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, real, whole
from qmc.core.errors import Message, QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.scaling import deviation, root_mean_square, unit_of
from qmc.core.table_facts import fact, with_facts
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand, check_integrand
from qmc.integration.estimates.chunks import over_chunks, values_by_replicate
from qmc.integration.estimates.estimate import Estimate
from qmc.integration.estimates.intervals import METHODS, check_level, intervals
from qmc.integration.estimates.means import replicate_means
from qmc.integration.estimates.reference import reference_mean
from qmc.integration.estimates.studies import root_mean_square as error_size
from qmc.integration.estimates.summaries import likely_counts
from qmc.samplers.base import Sampler, check_randomized
from qmc.samplers.sizes import check_sizes, first_advice

_RESAMPLED_SETS = 100_000
_ROUNDING = 2.0**-49  # A rule that is exact must not be said to miss.
_SHARP_TRUTH = 0.1  # Of a half-width. An error this small in the truth hardly moves the coverage.


def coverage(
    f: Integrand,
    s: Sampler,
    n: int,
    replicates: int = 8,
    experiments: int = 100,
    level: float = 0.95,
    method: str = "t",
    rng: Seed = None,
) -> pd.DataFrame:
    """Make many confidence intervals, and see which of them cover the true mean.

    Parameters
    ----------
    f : Integrand
        The function to average.
    s : Sampler
        Randomized points.
    n : int
        The number of points in each replicate.
    replicates : int, optional
        The number of fresh randomizations for each interval.
    experiments : int, optional
        The number of intervals.
    level : float, optional
        The confidence level.
    method : {"t", "percentile", "bootstrap-t", "independent"}, optional
        As for `Estimate.interval`. "independent" is the usual formula, which takes all the values
        of f for independent and is wrong for QMC points.
    rng : int or Generator, optional
        The seed. None draws a fresh one.

    Returns
    -------
    DataFrame
        One row an interval: `estimate`, `low`, `high`, the `truth` (from `reference_value`), and
        whether the interval `covers` it. `is_judged` is false if the truth is too roughly known to
        say which intervals cover, and `is_rounding` true if most have no width beyond rounding.

    Examples
    --------
    >>> runs = qmc.coverage(
    ...     qmc.integrands.Exponential(2), qmc.NestedScramble(qmc.Sobol(2)), 64, rng=0
    ... )
    >>> bool(0.88 < runs["covers"].mean() <= 1)
    True
    """
    n = check_randomized(s).check_size(n)[0]
    table, blind = _experiments(f, s, n, replicates, experiments, level, method, rng)
    warn(s.advice(n))
    warn(_about_blind(blind, len(table)))
    return table


def _experiments(
    f: Integrand,
    s: Sampler,
    n: int,
    replicates: int,
    experiments: int,
    level: float,
    method: str,
    rng: Seed,
) -> tuple[pd.DataFrame, int]:
    """The table of `coverage`, and how many of its intervals have no width and miss."""
    f = as_integrand(check_integrand(f), s.d)
    is_naive = one_of("method", method, [*METHODS, "independent"]) == "independent"
    fewest = 1 if is_naive else 2
    shape = whole("experiments", experiments), whole("replicates", replicates, fewest)
    key, level = key_from(rng), check_level(level)
    reference = reference_mean(f)
    warn(reference.doubt)
    truth, magnitude = reference.value, 0.0
    if is_naive:
        estimates, bounds = _as_if_independent(f, s, n, shape, level, truth, key)
    else:
        found = replicate_means(f, s, [n], shape[0] * shape[1], key)
        means, magnitude = found.table.reshape(shape), found.magnitude
        estimates, bounds = means.mean(axis=1), intervals(means, level, method, subkey(key, 2**40))
    (low, high), slack = bounds.T, _ROUNDING * max(abs(truth), magnitude)
    covers = (low - slack <= truth) & (truth <= high + slack)
    table = pd.DataFrame(
        {"estimate": estimates, "low": low, "high": high, "truth": truth, "covers": covers}
    )
    reach = float(np.median(high - low)) / 2
    is_judged = not reference.doubt and reference.stderr <= _SHARP_TRUTH * reach
    table = with_facts(table, is_judged=is_judged, is_rounding=reach <= 4 * slack)
    return table, int((~covers & (high - low <= 2 * slack)).sum())


def _about_blind(blind: int, count: int) -> str | None:
    if not blind:
        return None
    verbs = "has no width and misses" if blind == 1 else "have no width and miss"
    return Message(
        f"{blind:,} of the {count:,} intervals {verbs} the mean, as the values behind each all "
        "agreed. That is the mark of a jump or a rare event that few points reach.",
        "Use more points or more replicates.",
        kind="agreement",
    )


def _as_if_independent(
    f: Integrand, s: Sampler, n: int, shape: tuple[int, int], level: float, centre: float, key: int
) -> tuple[Floats, Floats]:
    def powers(first: int, x: Floats) -> Floats:
        values = values_by_replicate(f, x) - centre
        return np.column_stack([values.sum(axis=1), root_mean_square(values, 1) * len(x) ** 0.5])

    (experiments, replicates), count = shape, n * shape[1]
    totals, lengths = np.zeros((2, experiments * replicates))
    for r, sums in over_chunks(powers, s, n, experiments * replicates, key, threads=f.thread_safe):
        totals[r] += sums[:, 0]
        lengths[r] = np.hypot(lengths[r], sums[:, 1])
    means = totals.reshape(shape).sum(axis=1) / count
    sizes = root_mean_square(lengths.reshape(shape), axis=1) / n**0.5
    unit = unit_of(sizes)
    variances = np.maximum((sizes / unit) ** 2 - (means / unit) ** 2, 0)
    stderr = np.sqrt(variances / max(count - 1, 1)) * unit
    reach = np.outer(stderr, [-1, 1]) * ndtri((1 + level) / 2)
    return centre + means, centre + means[:, None] + reach


def resampled_coverage(
    estimate: Estimate, truth: float, replicates: int, level: float = 0.99, rng: Seed = None
) -> float:
    """The coverage of Student's interval, estimated by resampling an estimate's replicates.

    It draws 100,000 sets from the many replicates of one `estimate` (Owen §17.4).
    """
    return float(_resampled(estimate, truth, replicates, level, rng)[1].mean())


def attained_coverage(
    estimate: Estimate, truth: float, replicates: int, level: float = 0.99, rng: Seed = None
) -> Quantity:
    """`resampled_coverage`, with an interval that allows for having drawn just these replicates."""
    picks, covers = _resampled(estimate, truth, replicates, level, rng)
    share = float(covers.mean())
    if estimate.doubt:
        return Quantity.doubtful(share)
    reach = _reach_of_share(picks, covers, len(estimate.replicates))
    return Quantity.between(share, max(share - reach, 0), min(share + reach, 1))


def t_percentile(
    estimate: Estimate, truth: float, replicates: int, level: float = 0.99, rng: Seed = None
) -> Quantity:
    """The standard errors on each side that would make `attained_coverage` equal to `level`.

    It is that quantile of |t| over the same sets. For normal replicates it is Student's.
    """
    picks, _ = _resampled(estimate, truth, replicates, level, rng)
    sets = estimate.replicates[picks]
    with np.errstate(divide="ignore", invalid="ignore"):
        sizes = abs(sets.mean(axis=1) - truth) / deviation(sets, axis=1) * math.sqrt(replicates)
    sizes[np.isnan(sizes)] = 0
    found = float(np.quantile(sizes, level, method="higher"))
    reach = _reach_of_share(picks, sizes <= found, len(estimate.replicates))
    low, high = np.quantile(sizes, np.clip([level - reach, level + reach], 0, 1), method="higher")
    if estimate.doubt or estimate.is_rounding or math.isinf(high):
        return Quantity.doubtful(found)
    return Quantity.between(found, low, high)


def _reach_of_share(picks: np.ndarray, covers: np.ndarray, count: int) -> float:
    """The half-width for the share of sets that cover, given that they come from `count` draws."""
    share, replicates = float(covers.mean()), picks.shape[1]
    # The delta method: a replicate's influence is how much more often the sets that hold it cover.
    # Part of that is the noise of the resampling, which is known and taken out.
    noise = share * (1 - share) / len(covers)
    excess = np.repeat(covers - share, replicates)
    influences = np.bincount(picks.ravel(), excess, count) / len(covers)
    variance = max(float(influences @ influences) - replicates * noise, 0.0) + noise
    return float(ndtri((1 + LEVEL) / 2)) * math.sqrt(variance) or 3 / count


def _resampled(
    estimate: Estimate, truth: float, replicates: int, level: float, rng: Seed
) -> tuple[np.ndarray, np.ndarray]:
    """The places of the replicates in each set, and whether its interval covers."""
    if not isinstance(estimate, Estimate):
        raise QMCError(
            "Resampling needs a result of integrate, with many replicates.", kind="unsupported"
        )
    shape = _RESAMPLED_SETS, whole("replicates", replicates, 2, 100)
    picks = np.random.default_rng(key_from(rng)).choice(len(estimate.replicates), shape)
    low, high = intervals(estimate.replicates[picks], level, "t", 0).T
    slack = _ROUNDING * max(abs(real("truth", truth)), estimate.magnitude)
    return picks, (low - slack <= truth) & (truth <= high + slack)


def split_budget(
    f: Integrand,
    s: Sampler,
    budget: int,
    sizes: Iterable[int],
    experiments: int = 100,
    level: float = 0.95,
    rng: Seed = None,
) -> pd.DataFrame:
    """What Student's interval is like when `budget` values of f go into replicates of each size.

    Columns: `n`, `replicates`, the `rmse` of their mean, the mean `half_width`, and `coverage`.
    `rmse_low`, `rmse_high`, `half_width_low` and `half_width_high` end 95% intervals. If the level
    is right, chance allows a coverage from `fewest` to `most`. `is_judged` and `is_rounding` are as
    in `coverage`, for each size.
    """
    budget, ladder = whole("budget", budget, 2), check_sizes(check_randomized(s), sizes)
    if 2 * ladder[-1] > budget:
        raise QMCError(
            f"An interval needs 2 replicates, so sizes can be at most {budget // 2:,}, half the "
            f"budget, but one is {ladder[-1]:,}.",
            kind="budget",
        )
    warn(first_advice(s, ladder))
    key, rows, facts, blind = key_from(rng), [], [], 0
    for k, n in enumerate(ladder):
        with stage(k, [1 / size for size in ladder]):
            runs, more = _experiments(f, s, n, budget // n, experiments, level, "t", subkey(key, k))
        blind += more
        errors = (runs["estimate"] - runs["truth"]).to_numpy()
        rmse = error_size(errors) if len(errors) > 1 else Quantity.doubtful(abs(errors[0]))
        reach = Estimate((runs["high"] - runs["low"]).to_numpy() / 2, n, True).quantity
        row = {"n": n, "replicates": budget // n, "rmse": rmse.value, "half_width": reach.value}
        row["coverage"] = runs["covers"].mean()
        for name, each in ("rmse", rmse), ("half_width", reach):
            row |= {f"{name}_low": max(each.low, 0), f"{name}_high": each.high}
        rows.append(row)
        facts.append({name: fact(runs, name) for name in ("is_judged", "is_rounding")})
    warn(_about_blind(blind, len(ladder) * experiments))
    fewest, most = np.divide(likely_counts(len(runs), level), len(runs))
    table = pd.DataFrame(rows).assign(fewest=fewest, most=most).join(pd.DataFrame(facts))
    table.attrs["is_judged"] = bool(table["is_judged"].all())
    table.attrs["is_rounding"] = bool(table["is_rounding"].any())
    return table
