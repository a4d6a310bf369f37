"""The worst-case error in the space of a kernel (*A Taste of Quasi Monte Carlo*, §3 and §5)."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import lambertw

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points, whole
from qmc.core.errors import QMCError
from qmc.integrands.base import Integrand
from qmc.uniformity.discrepancies.double_sum import kernel_error, root
from qmc.uniformity.discrepancies.kernels import ProductKernel, Weights, check_kernel, check_weights
from qmc.uniformity.discrepancies.pod_weights import PODWeights, pod_error, random_pod_error

_VALUES_AT_ONCE = 2**20


def worst_case_error(
    x: ArrayLike, kernel: str = "unanchored", weights: Weights | PODWeights = None
) -> float:
    """The largest error of these points on any integrand of norm 1, for K = ∏ (1 + γ_j η).

    Parameters
    ----------
    x : array_like
        Points in the unit cube, with shape (n, d).
    kernel : str, optional
        η(x, y) is 1 - max(x, y) for "anchored"; B₂(|x - y|)/2 + (x - ½)(y - ½) for "unanchored";
        B₂(|x - y|) for "shift-averaged", which gives the root mean square of the last over random
        shifts; and Σ_(h≠0) exp(2πi h (x - y)) / |h|^α for "korobov", "korobov-4" and "korobov-6",
        with α = 2, 4 and 6. "l2-star", "centered", "wrap-around" and "mixture" are kernels too.
    weights : float, list of float or PODWeights, optional
        The γ_j: one for all, or one a coordinate, and 1 by default. With
        `qmc.uniformity.PODWeights`, K is 1 + Σ_u γ_u ∏_(j in u) η.

    Returns
    -------
    float
        The error: the root, never the square.

    Examples
    --------
    >>> round(qmc.worst_case_error(qmc.Grid(1).points(10), "shift-averaged") ** -2)
    600
    """
    points = unit_points(x)
    if isinstance(weights, PODWeights):
        return pod_error(points, check_kernel(kernel), weights)
    return kernel_error(points, check_kernel(kernel), check_weights(weights, points.shape[1]))


def random_worst_case_error(
    n: int, d: int, kernel: str = "unanchored", weights: Weights | PODWeights = None
) -> float:
    """Its root mean square for n independent points: the root of (∫K(x, x) dx - ∬K) / n.

    >>> round(qmc.uniformity.random_worst_case_error(10, 1, "shift-averaged") ** -2)
    60
    """
    if isinstance(weights, PODWeights):
        return random_pod_error(whole("n", n), whole("d", d), check_kernel(kernel), weights)
    form, gammas = check_kernel(kernel), check_weights(weights, whole("d", d))
    overall = form.constant + gammas * float(form.double_mean)
    excess = float(np.log1p(gammas * float(form.diagonal_mean - form.double_mean) / overall).sum())
    log_square = (
        float(np.log(overall).sum()) + excess + math.log(-math.expm1(-excess) / whole("n", n))
    )
    return root(log_square / math.log(2), d)


def worst_case_lower_bound(n: int, d: int, weights: Weights = None) -> float:
    """What no n points can beat for the "shift-averaged" kernel.

    The square is at least ∏(1 + γ_j/6) / n - 1, from the diagonal of the double sum (Theorem 8 of
    *A Taste of Quasi Monte Carlo*), and at least Σ γ_j / (6n²), from the coordinates one by one.

    >>> round(qmc.uniformity.worst_case_lower_bound(10, 1) ** -2)
    600
    """
    gammas, n = check_weights(weights, whole("d", d)), whole("n", n)
    if gammas.max() > 12:
        raise QMCError(
            "The bound needs a kernel that is nowhere negative.", "Use weights up to 12."
        )
    growth = float(np.log1p(gammas / 6).sum()) - math.log(n)
    diagonal = root((growth + math.log(-math.expm1(-growth))) / math.log(2), d) if growth > 0 else 0
    return max(diagonal, math.sqrt(gammas.sum() / 6) / n)


def crossover_digits(d: int) -> float:
    """log₁₀ of the n past which log(n)^(d-1)/n stays below n^(-1/2) (Owen §15.4).

    >>> round(10 ** qmc.uniformity.crossover_digits(3))
    5504
    """
    power = 2 * (whole("d", d) - 1)
    return 0.0 if power < math.e else float(-power * lambertw(-1 / power, -1).real / math.log(10))


@dataclass(frozen=True, eq=False, repr=False)
class _Representer(Integrand):
    points: Floats
    form: ProductKernel
    weights: Floats
    error: float = field(default=1.0)

    def __repr__(self) -> str:
        return f"the worst-case integrand of {len(self.points)} points"

    __eq__, __hash__ = object.__eq__, object.__hash__

    @property
    def d(self) -> int:
        return int(self.points.shape[1])

    @property
    def mean(self) -> float:
        means = self.form.mean_excess(self.weights, self.points)
        return (float(means.mean()) - self.form.double_mean_excess(self.weights)) / self.error

    def evaluate(self, x: Floats) -> Floats:
        sums = np.empty(len(x))
        for first in range(0, len(x), step := max(1, _VALUES_AT_ONCE // len(self.points))):
            rows = slice(first, first + step)
            sums[rows] = self.form.excess(self.weights, x[rows], self.points).mean(axis=1)
        return (sums - self.form.mean_excess(self.weights, x)) / self.error


def worst_case_integrand(
    x: ArrayLike, kernel: str = "unanchored", weights: Weights = None
) -> Integrand:
    """The integrand of norm 1 on which these points make their worst-case error.

    It is the mean of K(x_a, ·) over the points, less its mean over the cube, scaled.

    >>> x = qmc.Halton(2).points(9)
    >>> f = qmc.uniformity.worst_case_integrand(x)
    >>> bool(abs(f(x).mean() - f.mean - qmc.worst_case_error(x)) < 1e-12)
    True
    """
    points, form = unit_points(x).copy(), check_kernel(kernel)
    gammas = check_weights(weights, points.shape[1])
    return _Representer(points, form, gammas, kernel_error(points, form, gammas))
