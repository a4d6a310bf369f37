"""Integrands made periodic, for lattice rules, with their means unchanged (Owen §16.6)."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy.special import beta, betainc

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, whole
from qmc.core.values import value
from qmc.integrands.base import Integrand
from qmc.integrands.boundary_singularities import BoundaryGrowth, boundary_growth, values_inside
from qmc.integrands.equivalents import Equivalent, mirrored
from qmc.integrands.function import check_integrand
from qmc.samplers.classical.iid import IID

METHODS = ("baker", "reflection", "linear", "beta", "sidi")
MOST_INPUTS = {"reflection": 12, "linear": 8}  # They take 2^d and 3^d evaluations a point.
_WARPS = ("beta", "sidi")
_PROBES = 4
_SMALL_ANGLE = 0.25
_POWER_ERROR = 1e-6


@value
class Periodized(Equivalent):
    """f with equal values on opposite faces of the cube.

    "baker" folds each input. "reflection" averages over mirror images, and "linear" subtracts a
    ramp along each axis. "beta" and "sidi" give f(φ(x)) ∏ φ′(x_j), where φ′ is the Beta(k, k)
    density or 1 - cos 2πx: that is smoother, but has a spike of height `peak` at the centre.

    >>> qmc.integrands.Periodized(qmc.ProductFunction([1]), "linear")([[0.1], [0.8]]).round(
    ...     12
    ... ).tolist()
    [1.0, 1.0]
    """

    method: str = "baker"
    k: int = 2

    def __post_init__(self) -> None:
        method = one_of("method", self.method, METHODS)
        whole(
            f"For {method} periodization, d", check_integrand(self.f).d, 1, MOST_INPUTS.get(method)
        )
        self._store(k=whole("k", self.k, 2, 20))

    @property
    def peak(self) -> float:
        """The factor by which the value at the centre is multiplied."""
        is_warped = self.method in _WARPS
        return float(self._warp(np.array([0.5]))[1][0] ** self.d) if is_warped else 1.0

    @cached_property
    def has_infinite_variance(self) -> bool:
        if self.method not in _WARPS:
            return self.f.has_infinite_variance
        # Where φ is like x^k, it turns u^-A into x^(k(1 - A) - 1).
        order, power = 3 if self.method == "sidi" else self.k, self._growth.power + _POWER_ERROR
        is_singular_inside = self.f.has_infinite_variance and power < 0.5
        return is_singular_inside or order * (1 - power) <= 0.5

    @cached_property
    def hidden_mean(self) -> float:
        return self.f.hidden_mean + (self._growth.hidden_mean if self.method in _WARPS else 0)

    @cached_property
    def _growth(self) -> BoundaryGrowth:
        return boundary_growth(self.f.evaluate, IID(self.d).points(_PROBES, rng=0))

    def easier_equivalent(self) -> Integrand:
        is_tamed = self.f.has_infinite_variance and not self.has_infinite_variance
        return self if is_tamed else self.f.easier_equivalent()

    def evaluate(self, x: Floats) -> Floats:
        if self.method in MOST_INPUTS:
            return self._axis_by_axis(x, 0)
        moved, slopes = (
            (2 * np.minimum(x, 1 - x), None) if self.method == "baker" else self._warp(x)
        )
        # A point strictly inside must stay so, however flat φ is at the ends.
        values = values_inside(self.f.evaluate, moved, is_on_face=(x == 0) | (x == 1))
        return values if slopes is None else np.asarray(values * slopes.prod(axis=1))

    def _warp(self, x: Floats) -> tuple[Floats, Floats]:
        if self.method == "sidi":
            return _angle_minus_sine(2 * np.pi * x) / (2 * np.pi), 2 * np.sin(np.pi * x) ** 2
        k = self.k
        return np.asarray(betainc(k, k, x)), np.asarray((x * (1 - x)) ** (k - 1) / beta(k, k))

    def _axis_by_axis(self, x: Floats, j: int) -> Floats:
        if j == self.d:
            return self.f.finite_values(x)

        def at(change: Callable[[Floats], Floats | float]) -> Floats:
            moved = x.copy()
            moved[:, j] = change(x[:, j])
            return self._axis_by_axis(moved, j + 1)

        if self.method == "reflection":
            return (at(lambda t: t) + at(mirrored)) / 2
        return at(lambda t: t) - (at(lambda t: 1.0) - at(lambda t: 0.0)) * (x[:, j] - 0.5)


def _angle_minus_sine(angles: Floats) -> Floats:
    """t - sin t, by its series where the two would cancel."""
    differences, is_small = angles - np.sin(angles), angles < _SMALL_ANGLE
    t = angles[is_small]
    series = np.ones(len(t))
    for k in (12, 10, 8, 6, 4):
        series = 1 - series * t * t / (k * (k + 1))
    differences[is_small] = series * t**3 / 6
    return np.asarray(differences)
