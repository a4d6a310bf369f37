"""The value to measure errors against: exact where possible, else computed, with its error."""

import math
from dataclasses import dataclass

from qmc.core.arrays import Floats
from qmc.core.errors import Message, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.scaling import unit_of
from qmc.core.values import value
from qmc.integrands.base import GaussianIntegrand, Integrand
from qmc.integrands.equivalents import ImportanceSampled
from qmc.integrands.formula.integrand import value_cost
from qmc.integrands.function import check_integrand, stated_seconds
from qmc.integrands.gradients import peak
from qmc.integrands.periodized import Periodized
from qmc.integration.estimates.doubts import doubt_about
from qmc.integration.estimates.estimate import Estimate, estimate_mean
from qmc.integration.estimates.intervals import student_quantile
from qmc.integration.estimates.means import replicate_means
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble

_REPLICATES, _SEED, _PILOT_POINTS = 16, 2**40, 64
_NOISY, _TOO_NOISY = 0.04, 0.2  # Standard errors, as shares of the variance.
_ROUNDING = 2.0**-44
_VALUES_PER_REPLICATE = 2**19
_SLOW = 4  # A formula that takes over this many times as long as most gets fewer points.
_MOST_SECONDS, _FEWEST_POINTS = 1.5, 16  # For a function that says how long it takes.
_MOST_WARPED, _WARPED_SHARE = 3, 16
_FINE = 1e-8  # A standard error, as a share of the mean, that is not worth bettering.
_SHARPEST_PEAK, _WIDENING = 0.8, 1.25
_VARIANCE_SHARE = 8  # The variance needs few digits, so it gets this many times fewer points.


@dataclass(frozen=True)
class Reference:
    """An integrand's mean and variance, to measure errors against."""

    value: float
    stderr: float
    """The standard error of `value`: 0 if it is exact. It is widened if a peak dominates it."""
    variance: float
    """The variance of f at a uniform point: 0 or infinite if it is beyond floating point."""
    variance_stderr: float
    exact: bool
    """Whether `value` comes from a closed form."""
    doubt: str | None = None
    """Why `value` is not to be trusted, if there is a sign of that."""
    variance_doubt: str | None = None

    @property
    def mean(self) -> Quantity:
        if self.exact:
            return Quantity.exact(self.value)
        return _estimated(self.value, self.stderr, self.doubt)

    def distance(self, estimate: float) -> Quantity:
        """How far an estimate is from the mean."""
        miss, mean = abs(estimate - self.value), self.mean
        if mean.basis == "estimated":
            return Quantity.between(miss, max(miss - mean.half_width, 0), miss + mean.half_width)
        return Quantity.exact(miss) if self.exact else Quantity.doubtful(miss)

    @property
    def spread(self) -> Quantity:
        """The variance, with its interval if it is estimated."""
        if not (self.variance_stderr or self.variance_doubt):
            return Quantity.exact(self.variance)
        return _estimated(self.variance, self.variance_stderr, self.doubt or self.variance_doubt)


def _estimated(value: float, stderr: float, doubt: str | None) -> Quantity:
    if doubt:
        return Quantity.doubtful(value)
    return Quantity.around(value, student_quantile(LEVEL, _REPLICATES) * stderr)


@dataclass(frozen=True)
class Known:
    """A value with its standard error, which is 0 if it is exact, and any doubt about it."""

    value: float
    stderr: float = 0.0
    doubt: str | None = None


def reference_value(f: Integrand, n: int | None = None, rng: Seed = _SEED) -> Reference:
    """The mean and variance of f, from closed forms or 16 replicates of n scrambled Sobol' points.

    With up to three inputs, a change of variables is tried as well, for a peak at a face. A warning
    says if either number is not to be trusted.

    Parameters
    ----------
    f : Integrand
        The function to average.
    n : int, optional
        The number of points in each replicate: by default about 2^19 / d, or less for a slow
        formula or function.
    rng : int or Generator, optional
        The seed. The default is fixed, and far from those that people pick.

    Returns
    -------
    Reference
        The mean's `value` and `stderr`, whether it is `exact`, and the `variance` with its
        `variance_stderr`.

    Examples
    --------
    >>> reference = qmc.reference_value(qmc.AsianOption(16))
    >>> round(reference.value, 3), reference.stderr < 5e-5, reference.exact
    (8.342, True, False)
    """
    net, key = NestedScramble(Sobol(check_integrand(f).d)), key_from(rng)
    n, costs = _default_size(f) if n is None else net.check_size(n)[0], [_VARIANCE_SHARE, 1]
    if f.mean is None:
        warn(net.advice(n))
    with stage(0, costs):
        mean = reference_mean(f, n, key)
    with stage(1, costs):
        variance = _variance(f, mean, max(1, n // _VARIANCE_SHARE), key)
    warn(mean.doubt or variance.doubt)
    numbers = mean.value, mean.stderr, variance.value, variance.stderr
    return Reference(*numbers, f.mean is not None, mean.doubt, variance.doubt)


def reference_mean(f: Integrand, n: int | None = None, key: int | None = None) -> Known:
    """The `value` of `reference_value`, with any doubt left for the caller to pass on."""
    if (mean := f.mean) is not None:
        return Known(mean)
    easier, n = f.easier_equivalent(), n or _default_size(f)
    key = key_from(_SEED) if key is None else key
    plain = _estimate(easier, n, key)
    if plain.doubt or easier.d > _MOST_WARPED or plain.stderr <= _FINE * abs(plain.value):
        return plain
    # A peak at a face skews the replicates, and their interval then misses too often. The warp
    # flattens the peak, and so needs fewer points. It is no cure for a doubt.
    try:
        warped = _estimate(Periodized(easier, "sidi"), max(n // _WARPED_SHARE, 2), key)
    except (ValueError, ArithmeticError):  # f may fail so near a face.
        return plain
    return warped if not warped.doubt and 2 * warped.stderr < plain.stderr else plain


def _estimate(f: Integrand, n: int, key: int) -> Known:
    estimate, widening = _replicated(f, n, key, doubts_tails=True)
    doubt = None
    if estimate.doubt:
        why = Message(estimate.doubt)
        doubt = Message(f"The reference value is in doubt. {why.cause}", why.remedy, kind="rough")
    return Known(estimate.value, (estimate.stderr or 0.0) * widening, doubt)


def _replicated(f: Integrand, n: int, key: int, *, doubts_tails: bool) -> tuple[Estimate, float]:
    """An estimate, and the factor by which Student's interval must grow if a peak skews it.

    For 16 draws of u^-A, the factor that restores 95% is within 5% of 1.25 / (1 - A), up to 0.8.
    """
    means = replicate_means(f, NestedScramble(Sobol(f.d)), [n], _REPLICATES, key, check_tails=True)
    column, is_heavy = means.table[:, 0], doubts_tails and means.has_heavy_tail
    doubt = doubt_about(column, means.magnitude, f, has_heavy_tail=is_heavy)
    widening = _WIDENING / (1 - min(means.peak.shape, _SHARPEST_PEAK)) if means.peak else 1.0
    return Estimate(column, n, True, doubt), widening


def _default_size(f: Integrand) -> int:
    d = max(f.d, value_cost(f) // _SLOW)
    n = max(256, _VALUES_PER_REPLICATE >> (d - 1).bit_length())
    while n > _FEWEST_POINTS and n * _REPLICATES * (stated_seconds(f) or 0) > _MOST_SECONDS:
        n //= 2
    return n


def _variance(f: Integrand, mean: Known, n: int, key: int) -> Known:
    if (exact := f.variance) is not None:
        return Known(exact)
    if f.has_infinite_variance:
        return Known(math.inf)
    if easier := f.easier_square():
        return _from_square(*easier, mean, n, key)[0]

    net = NestedScramble(Sobol(f.d))
    pilot = f.finite_values(net.points(_PILOT_POINTS, rng=_SEED))
    unit = float(unit_of(pilot - mean.value))
    # The squares of many an ordinary f have a heavy tail, and a rough variance will do.
    plain, widening = _replicated(_Square(f, unit, mean.value), n, key, doubts_tails=False)
    stderr = plain.stderr or 0.0
    # If rare values hold the variance, a plain sample understates it and its error.
    is_rough = plain.doubt is not None or stderr >= _NOISY * plain.value
    if is_rough and isinstance(f, GaussianIntegrand) and (shift := peak(f, power=2)) is not None:
        height = float(unit_of(f.of_normals(shift[None])))
        square = ImportanceSampled(_Square(f, height), shift)
        tilted, is_sharp = _from_square(square, height, mean, n, key)
        if is_sharp:
            return tilted
    variance, doubt = plain.value * unit * unit, None
    if plain.doubt or stderr > _TOO_NOISY * plain.value:
        doubt = Message(
            f"The reference variance, {variance:.2g}, may be far too small: its {_REPLICATES} "
            "replicates either agree or are ruled by a few large values, so rare values may hold "
            "most of it.",
            "Use more points.",
            kind="rough",
        )
    return Known(variance, widening * stderr * unit * unit, doubt)


def _from_square(
    square: Integrand, unit: float, mean: Known, n: int, key: int
) -> tuple[Known, bool]:
    """The variance of f, and whether it is precise. `square` has the mean of (f / unit)²."""
    net = NestedScramble(Sobol(square.d))
    second = estimate_mean(square, net, n, _REPLICATES, key, check_tails=False)
    first = mean.value / unit
    variance = second.value - first * first
    stderr = math.hypot(
        second.stderr or 0.0, 2 * first * mean.stderr / unit, _ROUNDING * second.value
    )
    return Known(variance * unit * unit, stderr * unit * unit), stderr < _NOISY * variance


@value
class _Square(Integrand):
    """((f - centre) / unit)²."""

    f: Integrand
    unit: float
    centre: float = 0.0

    @property
    def d(self) -> int:
        return self.f.d

    @property
    def thread_safe(self) -> bool:  # type: ignore[override]
        return self.f.thread_safe

    def evaluate(self, x: Floats) -> Floats:
        return ((self.f.finite_values(x) - self.centre) / self.unit) ** 2

    def of_normals(self, z: Floats) -> Floats:
        return ((self.f.of_normals(z) - self.centre) / self.unit) ** 2
