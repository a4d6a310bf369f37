"""How the error of a rule falls as n grows."""

from collections.abc import Callable, Iterable
from concurrent.futures import Executor
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import chdtri

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, real, whole
from qmc.core.errors import Message, QMCError, warn
from qmc.core.executors import check_executor
from qmc.core.keys import Seed, key_from
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.scaling import unit_of
from qmc.core.table_facts import with_doubt, with_facts
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand
from qmc.integration.estimates.doubts import count_apart, doubt_about, why_no_error_bar
from qmc.integration.estimates.means import replicate_means
from qmc.integration.estimates.reference import reference_mean
from qmc.integration.estimates.tails import Peak
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.sizes import check_sizes, first_advice

# The band rests on the errors' fourth moment, which is infinite from a shape of 1/4 on, and out of
# a few replicates' reach well before. Under this shape are logarithms and most options.
_SHARP_PEAK = 1 / 6
_EXCESS_KURTOSIS = 6  # That of an exponential tail.
_FEWEST_TO_CLIP = 5
_PEAK = Message(
    "The error is likely to be larger than shown, and may lie above its band: much of it comes "
    "from points so near a peak of the integrand that few replicates have one. Only the band's "
    "lower end holds.",
    "Remove the peak by a change of variables, or by importance sampling.",
    kind="rare-values",
)


def convergence(
    f: Integrand | Callable[[Floats], Any],
    s: Sampler,
    sizes: Iterable[int],
    replicates: int = 16,
    rng: Seed = None,
    *,
    executor: Executor | None = None,
) -> pd.DataFrame:
    """The error of one replicate at each size. A sequence's prefixes are reused.

    Errors are measured from the exact mean if f has one. If not, `rmse` is the standard deviation
    of the replicates, which are unbiased. For a rule that is not randomized it is the distance from
    `reference_value(f)`, and the band is that value's uncertainty. It warns as `integrate` does.

    Parameters
    ----------
    f : Integrand or callable
        The function to average. A plain one takes an (n, d) array to n numbers.
    s : Sampler
        The points.
    sizes : list of int
        The numbers of points, such as those from `size_ladder`.
    replicates : int, optional
        The number of independent randomizations.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    executor : concurrent.futures.Executor, optional
        Runs the work there instead of on this machine's cores, to the same result.

    Returns
    -------
    DataFrame
        One row a size: `n`; `rmse`; `low` and `high`, an approximate 95% band for it; `estimate`,
        the mean of the replicates; and the number of `replicates`. If a warning puts the last error
        in doubt, a further column `doubt` holds its kind. If a peak rules the error, only `low`
        holds: a warning says so, and there is a further column `peaked`.

    Examples
    --------
    >>> study = qmc.convergence(qmc.ProductFunction([1]), qmc.Sobol(1), [4, 8])
    >>> (study["rmse"] * study["n"]).round(4).tolist()
    [1.7321, 1.7321]
    """
    f, ladder = as_integrand(f, check_sampler(s).d), check_sizes(s, sizes)
    replicates, key = whole("replicates", replicates), key_from(rng)
    warn(first_advice(s, ladder))
    warn(why_no_error_bar(s))
    executor = check_executor(executor)
    means = replicate_means(f, s, ladder, replicates, key, executor, check_tails=True)
    peak = Peak(f.tail_shape, 1.0) if f.tail_shape else means.peak
    return error_table(
        f, ladder, means.table, means.magnitude, has_heavy_tail=means.has_heavy_tail, peak=peak
    )


def error_table(
    f: Integrand,
    ladder: list[int],
    means: Floats,
    magnitude: float = 0.0,
    *,
    has_heavy_tail: bool = False,
    peak: Peak | None = None,
) -> pd.DataFrame:
    """The result of `convergence` and its warning, from each replicate's estimate at each size."""
    estimate, is_peaked = means.mean(axis=0), False
    if len(means) == 1:
        reference = reference_mean(f)
        doubt = Message(reference.doubt) if reference.doubt else None
        warn(doubt)
        rmse = abs(estimate - reference.value)
        low, high = np.maximum(rmse - 2 * reference.stderr, 0), rmse + 2 * reference.stderr
    else:
        doubt = doubt_about(means[:, -1], magnitude, f, has_heavy_tail=has_heavy_tail)
        doubt = doubt.prefixed(f"At n = {ladder[-1]:,} the error is in doubt.") if doubt else None
        warn(doubt or _doubt_about_smaller(ladder, means, magnitude))
        excess = _EXCESS_KURTOSIS * peak.share**2 if peak else 0.0
        rmse, low, high = _errors(means, f.mean, excess)
        is_peaked = bool(peak and peak.shape >= _SHARP_PEAK and not doubt)
        if peak and len(means) >= _FEWEST_TO_CLIP:  # One far replicate would lift the lower end.
            second, last_but_one = np.sort(means, axis=0)[[1, -2]]
            low = np.minimum(low, _errors(means.clip(second, last_but_one), f.mean)[1])
        warn(_PEAK if is_peaked else None)
    columns = {"n": ladder, "rmse": rmse, "low": low, "high": high, "estimate": estimate}
    table = pd.DataFrame(columns | ({"peaked": True} if is_peaked else {}))
    return with_doubt(with_facts(table, replicates=len(means)), doubt)


def _errors(means: Floats, mean: float | None, excess: float = 0) -> tuple[Floats, Floats, Floats]:
    """The RMSE at each size, and the ends of its band."""
    errors = means - (means.mean(axis=0) if mean is None else mean)
    freedom, unit = len(means) - (mean is None), unit_of(errors, axis=0)
    squares = (errors / unit) ** 2
    rmse = np.sqrt(squares.sum(axis=0) / freedom) * unit[0]
    low, high = rmse * _band_factors(squares, freedom, excess)
    return rmse, low, high


def root_mean_square(errors: ArrayLike, *, centred: bool = False) -> Quantity:
    """The RMS of independent errors, with an interval. If `centred`, their standard deviation.

    >>> qmc.integration.root_mean_square([3, -3, 3, -3]).value
    3.0
    """
    values = np.ravel(float_array("errors", errors))
    if len(values) < 2 or not np.isfinite(values).all():
        raise QMCError("A root mean square with an interval needs two or more finite errors.")
    values = values - values.mean() if centred else values
    unit, freedom = float(unit_of(values)), len(values) - centred
    squares = (values[:, None] / unit) ** 2
    size = float(np.sqrt(squares.sum() / freedom) * unit)
    if not size:
        return Quantity.doubtful(0)
    return Quantity.between(size, *size * _band_factors(squares, freedom)[:, 0])


def _doubt_about_smaller(ladder: list[int], means: Floats, magnitude: float) -> str | None:
    """A warning if the replicates all agree at some sizes, but not at the largest."""
    is_alike = count_apart(means, magnitude) == 0
    if is_alike[-1] or not is_alike.any():
        return None
    sizes = np.array(ladder)[is_alike]
    where = f"n = {sizes[0]:,}"
    if len(sizes) > 1:
        where = f"{len(sizes)} sizes from {sizes[0]:,} to {sizes[-1]:,}"
    return Message(
        f"At {where}, all {len(means)} replicates agree, though at n = {ladder[-1]:,} they do not. "
        "They may all have missed a rare event there, and then the error shown is too small.",
        "Use more replicates.",
        kind="agreement",
    )


def _band_factors(squares: Floats, freedom: int, excess: float = 0) -> Floats:
    """Chi-squared limits, with fewer degrees of freedom where errors have heavy tails.

    Their excess kurtosis is taken to be at least `excess`.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        relative_variance = (squares / squares.mean(axis=0)).var(axis=0, ddof=1)
        matched = 2 * freedom / np.fmax(2 + excess, relative_variance)  # Normal errors give 2.
    tails = np.array([[(1 - LEVEL) / 2], [(1 + LEVEL) / 2]])
    distinct, places = np.unique(matched, return_inverse=True)  # Each quantile is slow.
    return np.asarray(np.sqrt(distinct / chdtri(distinct, tails))[:, places])


def running_mean(
    f: Integrand | Callable[[Floats], Any],
    s: Sampler,
    sizes: Iterable[int],
    replicates: int = 1,
    rng: Seed = None,
) -> pd.DataFrame:
    """Each replicate's estimate at each size: columns `replicate`, `n` and `mean`.

    The sizes between the good ones are the point here, so they draw no warning.

    >>> qmc.integration.running_mean(lambda x: x[:, 0], qmc.Sobol(1), [1, 2, 3])["mean"].tolist()
    [0.0, 0.25, 0.25]
    """
    f, ladder = as_integrand(f, check_sampler(s).d), check_sizes(s, sizes)
    means = replicate_means(f, s, ladder, whole("replicates", replicates), key_from(rng)).table
    replicate, column = np.indices(means.shape).reshape(2, -1)
    return pd.DataFrame(
        {"replicate": replicate, "n": np.array(ladder)[column], "mean": means.reshape(-1)}
    )


def fitted_slope(sizes: ArrayLike, errors: ArrayLike) -> float | None:
    """The least-squares slope of log error on log n, over the larger half of the sizes.

    Small sizes are left out because rates set in late.

    Parameters
    ----------
    sizes, errors : array_like
        Equally long lists, such as the columns `n` and `rmse` from `convergence`.

    Returns
    -------
    float or None
        The slope, or None if under two errors are positive.

    Examples
    --------
    >>> round(qmc.fitted_slope([4, 16, 64], [1 / 2, 1 / 4, 1 / 8]), 6)
    -0.5
    """
    n, error = (
        float_array(name, given, "a list of numbers")
        for name, given in (("sizes", sizes), ("errors", errors))
    )
    if n.ndim != 1 or n.shape != error.shape or not (n > 0).all():
        raise QMCError(
            "sizes and errors must be equally long lists of numbers, the sizes positive."
        )
    usable = [k for k in np.argsort(n) if 0 < error[k] < np.inf]
    fitted = usable[-max(3, (len(usable) + 1) // 2) :]
    if len(set(n[fitted])) < 2:
        return None
    return float(np.polyfit(np.log(n[fitted]), np.log(error[fitted]), 1)[0])


def monte_carlo_equivalent(variance: float, rmse: float) -> float:
    """How many independent points give this error: σ² / rmse².

    >>> qmc.integration.monte_carlo_equivalent(4.0, 0.125)
    256.0
    """
    variance, rmse = real("variance", variance), real("rmse", rmse)
    if min(variance, rmse) < 0:
        raise QMCError(f"variance and rmse cannot be negative, but are {variance} and {rmse}.")
    return variance / rmse / rmse if rmse > 0 else np.inf
