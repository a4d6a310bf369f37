"""Options on a price that follows a geometric Brownian motion."""

import math
from dataclasses import fields, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from scipy.special import ndtr

from qmc.core.arrays import Floats, row_sums
from qmc.core.checks import one_of, real, whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed
from qmc.core.values import is_built_in, value
from qmc.integrands.base import GaussianIntegrand, Integrand, Variation
from qmc.integrands.brownian import MAX_DATES, PATHS, unit_step_matrix, unit_step_paths
from qmc.integrands.domains import to_gaussian
from qmc.integrands.equivalents import Controlled, Equivalent, ImportanceSampled, PreIntegrated
from qmc.integrands.gradients import gradient_rotation, peak
from qmc.integrands.lognormal_average import LognormalAverage
from qmc.integrands.principal_axes import fixed_basis
from qmc.samplers.classical.iid import IID

_TURNED, _MOST_ROTATED_DATES = ("active", "imai-tan"), 512
_MOST_NEWTON_STEPS, _ROOT_TOLERANCE = 50, 1e-7  # The price is flat in the root, to first order.
_NO_NEW_SLOPE, _NUDGE, _MOST_MOVED = 1e-9, 1e-14, 1e-4
_WILD = 1  # From this Var(A) / E(A)² on, rare high prices hold much of the mean.
_HIGH_STRIKE = 30  # Times E(A). Beyond it, min(A, strike) is wild too.
# The price over E(A), below which the paths that pay are sought out: for a tame A, and a wild one.
_RARELY_PAYS, _HARDLY_PAYS = 1e-3, 1e-6


@value
class AsianOption(GaussianIntegrand):
    """The discounted payoff of a call on the average price at d dates (Owen §17.8).

    The price is a geometric Brownian motion, averaged over t_j = j · maturity / d for j = 1 … d.

    Parameters
    ----------
    d : int, optional
        The number of dates.
    path : {"standard", "bridge", "pca", "active", "imai-tan"}, optional
        Changes which inputs matter, but not the mean. The first three are those of
        `brownian_matrix`. The others turn the standard path to suit this contract: by its
        `qmc.integrands.active_subspace`, and by the linear transformation of Imai and Tan.
    spot, strike : float, optional
        The price at time 0, and the strike price.
    rate, volatility : float, optional
        The interest rate and the volatility, for a unit of time.
    maturity : float, optional
        The time of the last date.

    Examples
    --------
    >>> round(qmc.AsianOption(16).geometric_mean, 4)
    7.8921
    """

    d: int = 16
    path: str = "standard"
    spot: float = 100
    strike: float = 100
    rate: float = 0.05
    volatility: float = 0.3
    maturity: float = 1

    def __post_init__(self) -> None:
        path = one_of("path", self.path, [*PATHS, *_TURNED])
        self._store(
            d=whole("d", self.d, 1, _MOST_ROTATED_DATES if path in _TURNED else MAX_DATES),
            spot=real("spot", self.spot, above=0),
            strike=real("strike", self.strike, above=0),
            rate=real("rate", self.rate),
            volatility=real("volatility", self.volatility, above=0),
            maturity=real("maturity", self.maturity, above=0),
        )
        real("rate times maturity", self.rate * self.maturity, above=-100, below=100)

    @property
    def mean(self) -> float | None:
        """Known only for one date, where it is Black and Scholes's price."""
        return self.geometric_mean if self.d == 1 else None

    @cached_property
    def mean_bounds(self) -> tuple[float, float]:
        if self.mean is not None or not is_built_in(self):
            return super().mean_bounds
        low, high = self._average.call_bounds(self.strike)
        return self.discount * low, self.discount * high

    @property
    def variation(self) -> Variation:
        return Variation(math.inf, "it is unbounded")

    @property
    def geometric(self) -> "GeometricAsianOption":
        """The same call on the geometric average of the same paths: an excellent control."""
        return GeometricAsianOption(**self._terms)

    @property
    def geometric_mean(self) -> float:
        """The exact price of `geometric`, whose average is lognormal."""
        d = self.d
        spread = self.volatility * math.sqrt(self.maturity * (d + 1) * (2 * d + 1) / 6) / d
        return float(self._lognormal_call(self._trend.mean(), spread))

    @property
    def matrix(self) -> Floats:
        """A, with A Aᵀ = min(t_i, t_j). The Brownian path is A z."""
        return self._unit_matrix * math.sqrt(self.maturity / self.d)

    def completions(self, k: int, count: int = 3, rng: Seed = None) -> Floats:
        """The skeleton that k random first inputs make, and below it `count` whole price paths.

        All share those inputs. The skeleton holds the rest at their median (Owen's Figure 17.5).
        """
        k = whole("k", k, 0, self.d)
        z = to_gaussian(IID(self.d).points(1 + whole("count", count), rng=rng))
        z[0, k:], z[1:, :k] = 0, z[0, :k]
        return np.exp(self.log_prices(z))

    def share_of_path(self, k: int) -> float:
        """The share of the Brownian path's variance, over all dates, in its first k inputs."""
        squares = self._unit_matrix**2
        return float(squares[:, : whole("k", k, 0, self.d)].sum() / squares.sum())

    def log_prices(self, z: Floats) -> Floats:
        paths = z @ self._unit_matrix.T if self.path in _TURNED else unit_step_paths(z, self.path)
        paths *= self._step_spread
        paths += self._trend
        return paths

    def of_normals(self, z: Floats) -> Floats:
        return self.payoff(self.log_prices(z))

    def payoff(self, log_prices: Floats) -> Floats:
        """That of each row, which may have any number of dates. The rows may be overwritten."""
        return self._payoff(row_sums(np.exp(log_prices, out=log_prices)) / log_prices.shape[1])

    def over_first_input(self, others: Floats) -> Floats:
        prices, slopes, root = self._given_others(others)
        paid = prices * ndtr(slopes - root[:, None])
        return np.asarray(self.discount * (paid.mean(axis=1) - self.strike * ndtr(-root)))

    def easier_equivalent(self) -> Integrand:
        """On principal components, with a variance reduction that suits the average price A.

        If A varies little, the geometric option is a control. If it varies much, the payoff is
        made bounded: by put-call parity, or by drawing paths in proportion to A. An option that
        rarely pays is sampled about the peak of its payoff times the density.
        """
        if not is_built_in(self):
            return self
        option, average = replace(self, path="pca"), self._average
        share = average.call_bounds(self.strike)[0] / average.mean
        smooth, is_wild = PreIntegrated(option), average.relative_variance > _WILD
        if not is_wild and share > _RARELY_PAYS:
            return Controlled(smooth, PreIntegrated(option.geometric))
        if is_wild and share > 1 / 4 and self.strike <= _HIGH_STRIKE * average.mean:
            return _ByParity(option)
        if is_wild and share > _HARDLY_PAYS:
            return _AsShare(option)
        shift = peak(smooth)
        return smooth if shift is None else ImportanceSampled(smooth, shift)

    def easier_square(self) -> tuple[Integrand, float] | None:
        average = self._average
        moneyness, spread = self.strike / average.mean, average.relative_variance
        if not is_built_in(self) or spread <= _WILD * max(1, moneyness * moneyness):
            return None
        unit = self.discount * average.mean * math.sqrt(spread)
        return _SquareByParity(replace(self, path="pca")), unit

    def _with_gradient(self, z: Floats) -> tuple[float, Floats]:
        """The payoff at one point, and its exact gradient: differences would keep only 8 digits."""
        log_prices = self.log_prices(z[None])
        slopes = self._slopes_of_average(log_prices[0]) @ self._unit_matrix
        paid = float(self.payoff(log_prices)[0])
        return paid, slopes * (self.discount * self._step_spread if paid > 0 else 0)

    def _slopes_of_average(self, log_prices: Floats) -> Floats:
        """How fast it rises with each log price."""
        return np.asarray(np.exp(log_prices) / self.d)

    def _given_others(self, others: Floats) -> tuple[Floats, Floats, Floats]:
        """Each price's mean over the first input, its slope in that, and where the call pays."""
        # Every price rises with the first input, so the option pays beyond one root.
        log_prices, slopes = self._without_first_input(others)
        root = (math.log(self.strike) - log_prices.mean(axis=1)) / slopes.mean()
        for _ in range(_MOST_NEWTON_STEPS):  # The log of the average is convex: this converges.
            logs = log_prices + np.outer(root, slopes)
            top = logs.max(axis=1)
            prices = np.exp(logs - top[:, None])
            total = prices.sum(axis=1)
            step = (top + np.log(total / self.d / self.strike)) * total / (prices @ slopes)
            root -= step
            if np.abs(step).max() < _ROOT_TOLERANCE:
                break
        return np.exp(log_prices + slopes**2 / 2), slopes, root

    @property
    def discount(self) -> float:
        return math.exp(-self.rate * self.maturity)

    def _payoff(self, averages: Floats) -> Floats:
        return self.discount * np.maximum(averages - self.strike, 0)

    def _without_first_input(self, others: Floats) -> tuple[Floats, Floats]:
        """The log prices with the first input at 0, and how fast each rises with it."""
        z = np.column_stack([np.zeros(len(others)), others])
        return self.log_prices(z), self._unit_matrix[:, 0] * self._step_spread

    def _lognormal_call(self, centre: Floats, spread: float) -> Floats:
        depth = (centre - math.log(self.strike)) / spread
        paid = np.exp(centre + spread**2 / 2) * ndtr(depth + spread)
        return np.asarray(self.discount * (paid - self.strike * ndtr(depth)))

    @property
    def _average(self) -> LognormalAverage:
        return LognormalAverage(self._trend, self._step_spread)

    @property
    def _terms(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @property
    def _unit_matrix(self) -> Floats:
        if self.path not in _TURNED:
            return unit_step_matrix(self.d, self.path)
        turn = _active_matrix if self.path == "active" else _imai_tan_matrix
        return turn(replace(AsianOption(**self._terms), path="standard"))

    @property
    def _step_spread(self) -> float:
        return self.volatility * math.sqrt(self.maturity / self.d)

    @property
    def _trend(self) -> Floats:
        dates = self.maturity * np.arange(1, self.d + 1) / self.d
        return np.asarray(math.log(self.spot) + (self.rate - self.volatility**2 / 2) * dates)


@value
class _ByParity(Equivalent, GaussianIntegrand):
    """The call as E(A) less min(A, strike), which is bounded, averaged over the first input."""

    f: AsianOption

    def of_normals(self, z: Floats) -> Floats:
        option = self.f
        prices, slopes, root = option._given_others(z[:, :-1])
        capped = (prices * ndtr(root[:, None] - slopes)).mean(axis=1) + option.strike * ndtr(-root)
        return np.asarray(option.discount * (option._average.mean - capped))


@value
class _AsShare(Equivalent, GaussianIntegrand):
    """E(A) times the call's share of A, which is bounded, on paths drawn in proportion to A.

    Such a path drifts up until one date, which the last input picks.
    """

    f: AsianOption

    def of_normals(self, z: Floats) -> Floats:
        option, forwards = self.f, self.f._average.forwards
        dates = np.searchsorted(forwards.cumsum()[:-1] / forwards.sum(), ndtr(z[:, -1]))
        others = z[:, :-1] + option._step_spread * option._unit_matrix[dates, 1:]
        prices, slopes, root = option._given_others(others)
        paid = (prices * ndtr(slopes - root[:, None])).mean(axis=1) - option.strike * ndtr(-root)
        return np.asarray(option.discount * forwards.mean() * (paid / prices.mean(axis=1)))


@value
class _SquareByParity(GaussianIntegrand):
    """The call's square as E(A - strike)² less the put's square, all over Var(A)."""

    option: AsianOption

    @property
    def d(self) -> int:
        return self.option.d

    def of_normals(self, z: Floats) -> Floats:
        option, average = self.option, self.option._average
        averages = np.exp(option.log_prices(z)).mean(axis=1)
        puts = np.maximum(option.strike - averages, 0) / average.mean
        excess = (1 - option.strike / average.mean) ** 2 - puts**2
        return np.asarray(1 + excess / average.relative_variance)


@lru_cache(maxsize=4)
def _active_matrix(option: AsianOption) -> Floats:
    rotation, is_informed = gradient_rotation(option)
    if not is_informed:
        raise QMCError(
            f"The active path follows the slope of the payoff, but {option!r} pays nothing on any "
            "path tried.",
            'Lower the strike or the volatility, or use path="pca".',
            kind="unsupported",
        )
    return rotation.cumsum(axis=0)


@lru_cache(maxsize=16)
def _imai_tan_matrix(option: AsianOption) -> Floats:
    """Each input in turn takes the direction, of those left, in which the average rises fastest.

    The slope is taken where the earlier inputs are 1 and the others 0. Each step magnifies rounding
    errors, so the steps end once a nudge to the slopes would move a direction. Any will do by then.
    """
    d = option.d
    directions, nudged = np.zeros((2, d, d))
    for k, nudge in enumerate(_NUDGE * IID(d).points(d, rng=0)):
        directions[k] = _steepest_direction(option, directions[:k], np.zeros(d))
        nudged[k] = _steepest_direction(option, nudged[:k], nudge)
        if not directions[k].any() or np.linalg.norm(nudged[k] - directions[k]) > _MOST_MOVED:
            directions[k:] = fixed_basis(np.linalg.svd(directions[:k])[2][k:])
            break
    return np.asarray(directions.T.cumsum(axis=0))


def _steepest_direction(option: AsianOption, earlier: Floats, nudge: Floats) -> Floats:
    """A unit vector at right angles to the earlier ones, or 0 if no slope is left."""
    log_prices = option.log_prices(earlier.sum(axis=0, keepdims=True))[0]
    slope = np.exp(log_prices - log_prices.max())[::-1].cumsum()[::-1]
    new = slope / np.linalg.norm(slope) + nudge
    for _ in range(2):  # Twice, against rounding.
        new -= earlier @ new @ earlier
    length = np.linalg.norm(new)
    return np.asarray(new / length if length > _NO_NEW_SLOPE else 0 * new)


@value
class GeometricAsianOption(AsianOption):
    """The call on the geometric average of the prices, whose mean is known.

    >>> round(qmc.integrands.GeometricAsianOption(250).mean, 6)
    7.521246
    """

    @property
    def mean(self) -> float:
        return self.geometric_mean

    def payoff(self, log_prices: Floats) -> Floats:
        return self._payoff(np.exp(row_sums(log_prices) / log_prices.shape[1]))

    def over_first_input(self, others: Floats) -> Floats:
        log_prices, slopes = self._without_first_input(others)
        return self._lognormal_call(log_prices.mean(axis=1), slopes.mean())

    def easier_equivalent(self) -> Integrand:
        return self

    def easier_square(self) -> None:
        return None

    def _slopes_of_average(self, log_prices: Floats) -> Floats:
        return np.full(self.d, np.exp(log_prices.mean()) / self.d)
