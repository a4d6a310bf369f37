"""The value to measure errors against: exact where possible, else computed, with its error."""

from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.core.values import value
from qmc.integrands.base import GaussianIntegrand, Integrand
from qmc.integrands.equivalents import ImportanceSampled
from qmc.integrands.function import check_integrand
from qmc.integrands.gradients import importance_shift
from qmc.integration.chunks import over_chunks, values_by_replicate
from qmc.integration.estimate import Estimate, integrate
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.sobol import Sobol

_REPLICATES, _TOO_NOISY = 16, 0.04
_VALUES_PER_REPLICATE = 2**19
_VARIANCE_SHARE = 8  # The variance needs few digits, so it gets this many times fewer points.


@dataclass(frozen=True)
class Reference:
    value: float
    stderr: float
    """The standard error of `value`: 0 if it is exact."""
    variance: float
    """The variance of f at a uniform point."""
    variance_stderr: float
    exact: bool
    """Whether `value` comes from a closed form."""


def reference_value(f: Integrand, n: int | None = None, rng: Seed = 2**40) -> Reference:
    """The mean and variance of f, from closed forms or 16 replicates of n scrambled Sobol' points.

    By default n is about 2^19 / d. The default seed is fixed, and far from those that people pick.

    >>> reference = qmc.reference_value(qmc.AsianOption(16))
    >>> round(reference.value, 3), reference.stderr < 5e-5, reference.exact
    (8.342, True, False)
    """
    check_integrand(f)
    net = NestedScramble(Sobol(f.d))
    if n is None:
        n = max(256, _VALUES_PER_REPLICATE >> (f.d - 1).bit_length())
    costs = [_VARIANCE_SHARE, 1]

    mean, stderr = f.mean, 0.0
    if mean is None:
        easier = f.easier_equivalent()
        with stage(0, costs):
            estimate = integrate(easier, NestedScramble(Sobol(easier.d)), n, _REPLICATES, rng)
        mean, stderr = estimate.value, estimate.stderr or 0.0

    variance, variance_stderr = f.variance, 0.0
    if variance is None:
        with stage(1, costs):
            spread = _mean_square_about(mean, f, net, max(1, n // _VARIANCE_SHARE), key_from(rng))
        variance, variance_stderr = spread.value, spread.stderr or 0.0
        if isinstance(f, GaussianIntegrand) and variance_stderr >= _TOO_NOISY * variance:
            # Rare values hold the variance, and a plain sample understates it and its error.
            square = _Square(f)
            tilted = ImportanceSampled(square, importance_shift(square))
            second = integrate(tilted, net, max(1, n // _VARIANCE_SHARE), _REPLICATES, rng)
            if (second.stderr or 0.0) < _TOO_NOISY * (second.value - mean**2):
                variance, variance_stderr = second.value - mean**2, second.stderr or 0.0
    return Reference(mean, stderr, variance, variance_stderr, exact=f.mean is not None)


@value
class _Square(GaussianIntegrand):
    f: Integrand

    @property
    def d(self) -> int:
        return self.f.d

    def of_normals(self, z: Floats) -> Floats:
        return self.f.of_normals(z) ** 2


def _mean_square_about(
    mean: float, f: Integrand, net: NestedScramble, n: int, key: int
) -> Estimate:
    def squares(first: int, x: Floats) -> Floats:
        return np.asarray(((values_by_replicate(f, x) - mean) ** 2).sum(axis=1))

    totals = np.zeros(_REPLICATES)
    for own, total in over_chunks(squares, net, n, _REPLICATES, key, threads=f.thread_safe):
        totals[own] += total
    return Estimate(totals / n, n, randomized=True)
