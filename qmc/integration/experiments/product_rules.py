"""Classical one-dimensional rules taken along every axis, whose cost is k^d."""

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import one_of, whole
from qmc.core.errors import QMCError
from qmc.core.progress import report
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.integration.estimates.studies import error_table
from qmc.samplers.base import MAX_POINTS, rows_per_block

RULES = {"midpoint": (2, 1), "simpson": (3, 2)}
"""For each rule, its fewest useful nodes to a side, and the step between valid numbers of them."""


def product_rule(f: Integrand, k: int, rule: str = "midpoint") -> float:
    """The estimate from k nodes to a side. For "simpson", k is odd and nodes lie on the boundary.

    `rule` is "midpoint" or "simpson".

    >>> round(
    ...     qmc.integration.product_rule(
    ...         qmc.Function(lambda x: x.prod(axis=1) ** 3, 2), 3, "simpson"
    ...     ),
    ...     12,
    ... )
    0.0625
    """
    k, d = whole("k", k), check_integrand(f).d
    n, total = k**d, 0.0
    if n > MAX_POINTS:
        raise QMCError(
            f"{k} nodes to a side make {k}^{d} points, more than 2^32.",
            "Use a sampler.",
            kind="limit",
        )
    nodes, weights = _nodes_and_weights(k, one_of("rule", rule, RULES))
    for first in range(0, n, rows_per_block(d)):
        index = np.arange(first, min(n, first + rows_per_block(d)))
        digits = index[:, None] // k ** np.arange(d) % k
        total += weights[digits].prod(axis=1) @ f.finite_values(nodes[digits])
        report(first / n)
    return float(total)


def product_rule_error(f: Integrand, rule: str, most: int) -> pd.DataFrame:
    """As `convergence`, for the product rules of at most so many points.

    With r = 2 for the midpoint rule and 4 for Simpson's, the error falls only like n^(-r/d).
    """
    (k, step), d = RULES[one_of("rule", rule, RULES)], check_integrand(f).d
    if k**d > whole("most", most):
        count = f"{k**d:,}" if d < 20 else f"{k}^{d}"
        raise QMCError(
            f"In {d} dimensions even {k} nodes to a side make {count} points.", kind="limit"
        )
    sides = []
    while k**d <= most:
        sides.append(k)
        k += step * max(1, round(k * (2 ** (1 / d) - 1) / step))
    estimates = np.array([[product_rule(f, side, rule) for side in sides]])
    return error_table(f, [side**d for side in sides], estimates)


def _nodes_and_weights(k: int, rule: str) -> tuple[Floats, Floats]:
    if rule == "midpoint":
        return (np.arange(k) + 0.5) / k, np.full(k, 1 / k)
    if k < 3 or k % 2 == 0:
        raise QMCError(
            f"Simpson's rule needs an odd number of nodes, at least 3, but k is {k}.", kind="size"
        )
    weights = np.where(np.arange(k) % 2, 4.0, 2.0)
    weights[[0, -1]] = 1
    return np.linspace(0, 1, k), weights / weights.sum()
