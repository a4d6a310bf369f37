"""Integrands made periodic, for lattice rules, with their means unchanged (Owen §16.6)."""

from collections.abc import Callable

import numpy as np
from scipy.special import beta, betainc

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, whole
from qmc.core.values import value
from qmc.integrands.base import Integrand
from qmc.integrands.equivalents import Equivalent
from qmc.integrands.function import check_integrand
from qmc.samplers.base import HIGHEST, LOWEST

METHODS = ("baker", "reflection", "linear", "beta", "sidi")
MOST_INPUTS = {"reflection": 12, "linear": 8}  # They take 2^d and 3^d evaluations a point.


@value
class Periodized(Equivalent):
    """f with equal values on opposite faces of the cube.

    "baker" folds each input. "reflection" averages over mirror images, and "linear" subtracts a
    ramp along each axis. "beta" and "sidi" give f(φ(x)) ∏ φ′(x_j), where φ′ is the Beta(k, k)
    density or 1 - cos 2πx: that is smoother, but has a spike of height `peak` at the centre.

    >>> qmc.Periodized(qmc.ProductFunction([1]), "linear")([[0.1], [0.8]]).round(12).tolist()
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
        is_warped = self.method in {"beta", "sidi"}
        return float(self._warp(np.array([0.5]))[1][0] ** self.d) if is_warped else 1.0

    def easier_equivalent(self) -> Integrand:
        return self.f.easier_equivalent()

    def evaluate(self, x: Floats) -> Floats:
        if self.method in MOST_INPUTS:
            return self._axis_by_axis(x, 0)
        moved, slopes = (1 - np.abs(2 * x - 1), None) if self.method == "baker" else self._warp(x)
        # A point strictly inside must stay so, however flat φ is at the ends.
        values = self.f.finite_values(
            np.where((x > 0) & (x < 1), np.clip(moved, LOWEST, HIGHEST), moved)
        )
        return values if slopes is None else np.asarray(values * slopes.prod(axis=1))

    def _warp(self, x: Floats) -> tuple[Floats, Floats]:
        if self.method == "sidi":
            return np.clip(x - np.sin(2 * np.pi * x) / (2 * np.pi), 0, 1), 1 - np.cos(2 * np.pi * x)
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
            return (at(lambda t: t) + at(lambda t: 1 - t)) / 2
        return at(lambda t: t) - (at(lambda t: 1.0) - at(lambda t: 0.0)) * (x[:, j] - 0.5)
