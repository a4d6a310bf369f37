"""A net for one integrand, from its Sobol' indices."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import coordinates, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import on_progress, report, stage
from qmc.core.values import value
from qmc.integrands.base import Integrand
from qmc.integrands.dimension import with_dimension
from qmc.integrands.function import check_integrand
from qmc.samplers.base import Request, generate
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.search.found_net import (
    FoundNet,
    NetForEachSize,
    check_digits,
    check_searchable,
    matrices_of,
)
from qmc.search.net_rows import sobol_rows
from qmc.search.weighted_net import most_weighted_digits, weighted_rows
from qmc.sensitivity.pick_freeze import Mixtures, X, Z

# A seed's net depends on all of these.
_PILOT_POINTS, _FITTING_ROUNDS, _LEAST_SHARE = 128, 30, 1e-5
_MOST_SUM = 4  # With more, all the variance is in high orders, which no net can help.
_ROUNDING = 2.0**-46


class _Pilot(NamedTuple):
    weights: tuple[float, ...] | None
    """None where no search can help."""
    evaluations: int


@value
class TailoredNet(NetForEachSize):
    """For each n = 2^m, the points of `tailored_net(f, m, seed)`. One pilot serves all sizes.

    >>> qmc.sensitivity.TailoredNet(qmc.WingWeight()).pilot_evaluations
    0
    """

    f: Integrand
    seed: int = 0

    def __post_init__(self) -> None:
        check_searchable(check_integrand(self.f).d)
        self._store(seed=whole("seed", self.seed, 0))
        try:
            hash(self.f)
        except TypeError:
            raise QMCError(
                "The pilot is remembered under f, but this f cannot be hashed.",
                "Wrap its function in a lambda, or use qmc.tailored_net(f, m).",
            ) from None

    @property
    def d(self) -> int:
        return self.f.d

    @property
    def max_points(self) -> int:
        return 1 << most_weighted_digits(self.d)

    @property
    def pilot_evaluations(self) -> int:
        """How many values of f it takes to estimate the indices: none if they are known."""
        return _remembered_pilot(self.f, key_from(self.seed)).evaluations

    def rows(self, m: int) -> Ints:
        return _tailor(_remembered_pilot, self.f, m, key_from(self.seed))[0]


def tailored_net(
    f: Integrand | Callable[[Floats], Any], m: int, rng: Seed = 0, *, d: int | None = None
) -> FoundNet:
    """A net of 2^m points which, once scrambled, gives f a small variance.

    The search is for a product whose inputs interact as much as those of f do. Unless d ≤ 2 or the
    Sobol' indices of f are known, a pilot estimates that from 256 (d + 1) values.

    Parameters
    ----------
    f : Integrand or callable
        The function to average. A plain one takes an (n, d) array to n numbers.
    m : int
        The power of 2.
    rng : int or Generator, optional
        The seed of the pilot and the search.
    d : int, optional
        The number of inputs, which a plain function needs.

    Returns
    -------
    FoundNet
        An unrandomized `DigitalNet` that is good at its full size only. `pilot_evaluations` counts
        the values of f that went into it.

    Examples
    --------
    >>> f = qmc.ProductFunction.f2()
    >>> nets = qmc.Sobol(25), qmc.tailored_net(f, 10)
    >>> before, after = (
    ...     qmc.uniformity.exact_variance(f, qmc.NestedScramble(s), 1024) for s in nets
    ... )
    >>> before / after > 2
    True
    """
    f = with_dimension(f, d, "qmc.tailored_net(f, m, d=5)")
    m = check_digits(m, f.d, most_weighted_digits(check_searchable(f.d)))
    rows, evaluations = _tailor(_pilot, f, m, key_from(rng))
    report(1)
    return FoundNet(matrices_of(rows), pilot_evaluations=evaluations)


def pilot_cost(f: Integrand) -> int:
    """The most values of f that the pilot takes."""
    return 0 if f.d <= 2 or f.indices else 2 * _PILOT_POINTS * (f.d + 1)


def _tailor(
    run_pilot: Callable[[Integrand, int], _Pilot], f: Integrand, m: int, key: int
) -> tuple[Ints, int]:
    costs = [1, 3]
    with stage(0, costs):
        pilot = run_pilot(f, key)
    if pilot.weights is None:
        return sobol_rows(f.d, m), pilot.evaluations
    with stage(1, costs):
        return weighted_rows(pilot.weights, m, subkey(key, 1)), pilot.evaluations


def _pilot(f: Integrand, key: int) -> _Pilot:
    """Weights from each input's total index less its first-order one.

    Every net here integrates main effects equally well, so only interactions count.
    """
    if f.d <= 2:  # Sobol's net has t = 0, and is kept whatever f is.
        return _Pilot(None, 0)
    if exact := f.indices:
        return _Pilot(_product_weights(exact.total - exact.first), 0)

    request = Request(_PILOT_POINTS, subkey(key, 0), coordinates(None, 2 * f.d))
    with on_progress(None):
        values = Mixtures(f, generate(NestedScramble(Sobol(2 * f.d)), request), 0.0, 1.0)
    plain = np.append(values.at(X), values.at(Z))
    if (spread := np.ptp(plain)) <= _ROUNDING * np.abs(plain).max():
        warn(
            f"{f!r} is constant at the {len(plain)} points of the pilot, so there is nothing to "
            "tailor a net to, and Sobol's stands in.",
            "If f varies only in a rare event, make that common with "
            "qmc.integrands.ImportanceSampled.",
            kind="rare-values",
        )
        return _Pilot(None, len(plain))
    interactions = np.empty(f.d)
    for j in range(f.d):
        # One difference of four values has far less noise than the two indices would have.
        difference = values.change(X, (j,), Z) + values.change(Z, (j,), X)
        interactions[j] = np.mean((difference / spread) ** 2) / 4
        report((j + 1) / f.d)
    weights = _product_weights(interactions / np.var(plain / spread))
    return _Pilot(weights, values.count * _PILOT_POINTS)


_remembered_pilot = lru_cache(maxsize=32)(_pilot)


def _product_weights(interactions: Floats) -> tuple[float, ...]:
    """The γ of a product in which about these shares of the variance are each input's interactions.

    Neither the mean of f nor its units matter. No input gets 0: a pilot can miss a small effect.
    """
    wanted = np.maximum(interactions, _LEAST_SHARE * max(interactions.max(), _LEAST_SHARE))
    weights = np.full(len(wanted), 1 / len(wanted))
    for _ in range(_FITTING_ROUNDS):
        logs = np.log1p(weights)
        shares = weights * np.expm1(logs.sum() - logs) / np.expm1(logs.sum())
        weights = np.clip(weights * np.sqrt(wanted / shares), _LEAST_SHARE**2, 1)
        weights *= min(1, _MOST_SUM / weights.sum())
    # Rounded, so that the last bits of f, which differ between machines, do not change the net.
    fractions, exponents = np.frexp(weights)
    return tuple(np.ldexp(np.rint(fractions * 32) / 32, exponents).tolist())
