"""Weights that also depend on how many coordinates a set has."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import listed, real
from qmc.core.errors import QMCError
from qmc.core.progress import report
from qmc.core.values import Value, value
from qmc.uniformity.discrepancies.kernels import ProductKernel

_VALUES_AT_ONCE = 2**17
_LEAST_SHARE = 1e-13  # Of the terms that cancel. Above it, about three digits are left.
_LARGEST_SUM = 1e130


@value
class PODWeights(Value):
    """Product and order-dependent weights: a set u of coordinates has γ_u = Γ_|u| ∏_(j in u) γ_j.

    `order` is Γ₁, Γ₂, …, and sets larger than it lists have weight 0. `product` has a γ_j for each
    coordinate; with all of them 1, the weights are order-dependent.

    >>> pairs_at_most = qmc.uniformity.PODWeights([1, 0.1], [1] * 5)
    >>> qmc.cbc(61, pairs_at_most).z
    (1, 17, 16, 18, 14)
    """

    order: Sequence[float]
    product: Sequence[float]

    def __post_init__(self) -> None:
        order, product = (
            tuple(real(f"Each entry of {name}", each, above=0) for each in listed(name, given))
            for name, given in (("order", self.order), ("product", self.product))
        )
        self._store(order=order[: len(product)], product=product)
        with np.errstate(over="ignore", invalid="ignore"):
            if not self.total(np.full(len(product), 1 / 6)) < _LARGEST_SUM:
                raise QMCError(
                    "With these weights the errors overflow.", "Use smaller ones.", kind="precision"
                )

    def first(self, d: int) -> "PODWeights":
        """Those of the first d coordinates."""
        return PODWeights(self.order, self.product[:d])

    def total(self, factors: Iterable[Floats | float]) -> Floats:
        """Σ_u γ_u ∏_(j in u) factors[j], over the sets that are not empty."""
        by_order: list[Floats] = [np.ones(())]
        for gamma, factor in zip(self.product, factors, strict=True):
            include(by_order, gamma * factor, len(self.order))
        return np.asarray(sum(g * each for g, each in zip(self.order, by_order[1:], strict=True)))

    def check_dimension(self, d: int) -> None:
        if len(self.product) != d:
            raise QMCError(
                f"There are {len(self.product)} weights for {d} coordinates.", "Give one for each."
            )


def include(by_order: list[Floats], factor: Floats | float, most: int) -> None:
    """Entry k is the sum over the sets of size k of their products. Take in one more factor."""
    if len(by_order) <= most:
        by_order.append(np.zeros(()))
    for k in range(len(by_order) - 1, 0, -1):
        by_order[k] = by_order[k] + factor * by_order[k - 1]


def running_totals(factors: Floats, orders: Floats) -> Floats:
    """In each row, Σ_u orders[|u|] ∏ factors over the sets within the first 1, 2, … columns."""
    by_order, totals = [np.ones(len(factors))], np.empty_like(factors)
    with np.errstate(over="ignore"):  # An infinite bound is still one.
        for j, factor in enumerate(factors.T):
            include(by_order, factor, orders.shape[1])
            totals[:, j] = sum(g * each for g, each in zip(orders.T, by_order[1:], strict=False))
    return totals


def pod_error(points: Floats, form: ProductKernel, weights: PODWeights) -> float:
    """The worst-case error for K = 1 + Σ_u γ_u ∏ η, in O(n² d) time for each order."""
    n, d = points.shape
    constant = _total_of(form, weights, d, float(form.double_mean))
    singles = float(weights.total(form.mean_at(column) for column in points.T).mean())
    pairs = size = 0.0
    for first in range(0, n, step := max(1, _VALUES_AT_ONCE // n)):
        block = weights.total(form.eta(at[first : first + step, None], at) for at in points.T)
        pairs, size = pairs + block.sum() / n**2, size + np.abs(block).sum() / n**2
        report(min(1, (first + step) / n))
    square = constant - 2 * singles + pairs
    if not _LEAST_SHARE * (constant + 2 * abs(singles) + size) < square < math.inf:
        raise QMCError(
            f"With these weights, the error of {n:,} points in {d:,} dimensions is lost to "
            "rounding.",
            "Use fewer points, or product weights, which are summed more precisely.",
            kind="precision",
        )
    return math.sqrt(square)


def random_pod_error(n: int, d: int, form: ProductKernel, weights: PODWeights) -> float:
    diagonal = _total_of(form, weights, d, float(form.diagonal_mean))
    return math.sqrt((diagonal - _total_of(form, weights, d, float(form.double_mean))) / n)


def _total_of(form: ProductKernel, weights: PODWeights, d: int, factor: float) -> float:
    weights.check_dimension(d)
    if not form.constant:
        raise QMCError(
            "The L2-star kernel has no terms for smaller sets.",
            'Use "anchored".',
            kind="unsupported",
        )
    return float(weights.total([factor] * d))
