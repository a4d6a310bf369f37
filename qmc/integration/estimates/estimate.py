"""Estimates from independent replicates of a randomized rule (Owen §17.1)."""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import float_array, one_of, whole
from qmc.core.errors import QMCError, warn
from qmc.core.executors import check_executor
from qmc.core.keys import Seed, key_from
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.scaling import deviation
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand, check_integrand
from qmc.integration.estimates.doubts import count_apart, doubt_about, why_no_error_bar
from qmc.integration.estimates.intervals import METHODS, intervals
from qmc.integration.estimates.means import replicate_means
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.lattices.random_lattice import RandomLattice


@dataclass(frozen=True, eq=False, repr=False)
class Estimate:
    """The mean of some replicates, with its error bar if they are independent.

    For a rule that is not randomized, `stderr` is None and `interval` raises.

    Parameters
    ----------
    replicates : ndarray
        The estimate of each replicate. A rule that is not randomized has one.
    n : int
        The number of points in each replicate.
    randomized : bool
        Whether each point was uniform on the cube.
    doubt : str, optional
        Why `stderr` and `interval` are not to be trusted, if there is a sign of that.
    uses_rng : bool, optional
        For a rule that is not `randomized`, whether its points are random all the same.
    magnitude : float, optional
        The usual size of a value of f, if it was noted. It sets the rounding error.
    """

    replicates: Floats
    n: int
    randomized: bool
    doubt: str | None = None
    uses_rng: bool = False
    magnitude: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "replicates", float_array("replicates", self.replicates))

    @property
    def value(self) -> float:
        return float(self.replicates.mean())

    @property
    def median(self) -> float:
        """The median of the replicates, which ignores the rare very bad one (Owen §16.9)."""
        return float(np.median(self.replicates))

    @property
    def stderr(self) -> float | None:
        """The standard error of `value`; None without two replicates of a randomized rule."""
        if len(self.replicates) < 2:
            return None
        return float(deviation(self.replicates)) / math.sqrt(len(self.replicates))

    def interval(
        self, level: float = 0.99, method: str = "t", rng: Seed = 0
    ) -> tuple[float, float]:
        """A confidence interval for the mean.

        Parameters
        ----------
        level : float, optional
            The confidence level.
        method : {"t", "percentile", "bootstrap-t"}, optional
            "t" is `value` ± Student's quantile times `stderr`. The others resample the replicates.
            With few of those, "percentile" is too short, and "bootstrap-t" can be infinite.
        rng : int or Generator, optional
            The seed of that resampling.

        Returns
        -------
        tuple of float
            The low and the high end.
        """
        one_of("method", method, METHODS)
        if self.stderr is None:
            remedy = (
                "Use at least 2 replicates."
                if self.randomized
                else "Randomize the whole sampler, as with qmc.Shift or qmc.NestedScramble."
            )
            cause = f"{self._why_no_error.capitalize()}, and so no interval."
            raise QMCError(cause, remedy, kind="budget" if self.randomized else "not-randomized")
        low, high = intervals(self.replicates[None], level, method, key_from(rng))[0]
        return float(low), float(high)

    @property
    def quantity(self) -> Quantity:
        """The value with Student's 95% interval; doubtful if there is no sound one."""
        if self.stderr is None or self.doubt:
            return Quantity.doubtful(self.value)
        return Quantity.between(self.value, *self.interval(LEVEL))

    @property
    def is_rounding(self) -> bool:
        """Whether there are several replicates, and they differ by rounding alone."""
        return len(self.replicates) > 1 and not count_apart(self.replicates, self.magnitude)

    @property
    def _why_no_error(self) -> str:
        if self.randomized:
            return "a single replicate has no standard error"
        if self.uses_rng:
            return "a rule whose points are random but not uniform has no standard error"
        return "a deterministic rule has no standard error"

    def __repr__(self) -> str:
        if self.stderr is None:
            return f"Estimate({self.value:.10g} from {self.n} points; {self._why_no_error})"
        caution = " (not to be trusted: see .doubt)" if self.doubt else ""
        return (
            f"Estimate({self.value:.10g}, standard error {self.stderr:.2g}{caution}, "
            f"from {len(self.replicates)} replicates of {self.n} points)"
        )


def integrate(
    f: Integrand | Callable[[Floats], Any],
    s: Sampler,
    n: int,
    replicates: int = 16,
    rng: Seed = None,
    *,
    executor: Executor | None = None,
) -> Estimate:
    """Estimate the mean of f from `replicates` independent randomizations of n points each.

    If the replicates give no sound error bar, as when they all agree, a warning says why. So it
    does if the points are random without being uniform, and give no error bar at all.

    Parameters
    ----------
    f : Integrand or callable
        The function to average. A plain one takes an (n, d) array to n numbers.
    s : Sampler
        The points. Only a `randomized` sampler gives an error bar.
    n : int
        The number of points in each replicate.
    replicates : int, optional
        The number of independent randomizations.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    executor : concurrent.futures.Executor, optional
        Runs the work there instead of on this machine's cores, to the same result.

    Returns
    -------
    Estimate
        With `value`, `stderr`, `interval()` and any `doubt`.

    Examples
    --------
    >>> f = qmc.WingWeight()
    >>> low, high = qmc.integrate(f, qmc.NestedScramble(qmc.Sobol(10)), 1024, rng=0).interval()
    >>> low < f.mean < high and high - low < 0.02
    True
    """
    f, n = as_integrand(f, check_sampler(s).d), s.check_size(n)[0]
    replicates, key = whole("replicates", replicates), key_from(rng)
    warn(s.advice(n))
    warn(why_no_error_bar(s))
    estimate = estimate_mean(f, s, n, replicates, key, check_executor(executor))
    warn(estimate.doubt)
    return estimate


def estimate_mean(
    f: Integrand,
    s: Sampler,
    n: int,
    replicates: int,
    key: int,
    executor: Executor | None = None,
    *,
    check_tails: bool = True,
) -> Estimate:
    """`integrate`, with no checks and no warning."""
    means = replicate_means(f, s, [n], replicates, key, executor, check_tails=check_tails)
    column = means.table[:, 0]
    doubt = doubt_about(column, means.magnitude, f, has_heavy_tail=means.has_heavy_tail)
    return Estimate(column, n, s.randomized, doubt, s.uses_rng, means.magnitude)


def median_of_lattices(f: Integrand, n: int, count: int = 11, rng: Seed = None) -> float:
    """The median of `count` estimates on random lattices: no search is needed (Owen §16.9).

    >>> f = qmc.ProductFunction([0.5, 0.5], "b4")
    >>> abs(qmc.integration.median_of_lattices(f, 1021, rng=0) - 1) < 1e-6
    True
    """
    s = RandomLattice(check_integrand(f).d)
    n, count = s.check_size(n)[0], whole("count", count)
    warn(s.advice(n))
    return float(np.median(replicate_means(f, s, [n], count, key_from(rng)).table))
