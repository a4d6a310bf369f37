"""Bounds, rates and functions tabulated, so that they can be drawn beside what was measured."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.checks import float_array, members, whole
from qmc.core.errors import QMCError
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.samplers.base import Sampler
from qmc.samplers.sizes import check_sizes, powers
from qmc.uniformity.discrepancies.any_size import expected_squared_discrepancy
from qmc.uniformity.discrepancies.kernels import Weights
from qmc.uniformity.discrepancies.pod_weights import PODWeights, running_totals
from qmc.uniformity.discrepancies.worst_case import (
    crossover_digits,
    random_worst_case_error,
    worst_case_lower_bound,
)


def crossover_rates(d: int) -> pd.DataFrame:
    """log₁₀ of n, of (log n)^(d−1)/n and of n^(−1/2), well past the place where they cross."""
    digits = np.linspace(0.5, max(8, 1.35 * crossover_digits(d)), 300)
    qmc_rate = (d - 1) * np.log10(digits * np.log(10)) - digits
    return pd.DataFrame({"log10_n": digits, "log10_qmc": qmc_rate, "log10_mc": -digits / 2})


def worst_case_by_dimension(
    n: int, weights: ArrayLike | PODWeights, dimensions: Iterable[int]
) -> pd.DataFrame:
    """By `d`, the shift-averaged worst-case error of `random` points, and a `lower_bound`."""
    if isinstance(weights, PODWeights):
        singles, n = np.array([weights.product]) / 6, whole("n", n)
        ends = np.array([whole("d", d, 1, singles.size) for d in members("dimensions", dimensions)])
        random = np.sqrt(running_totals(singles, np.array([weights.order]))[0] / n)
        least = np.sqrt(weights.order[0] * singles.cumsum()) / n  # From single coordinates alone.
        return pd.DataFrame({"d": ends, "random": random[ends - 1], "lower_bound": least[ends - 1]})
    gammas = np.ravel(float_array("weights", weights))
    rows = [
        (
            d,
            random_worst_case_error(n, d, "shift-averaged", gammas[: whole("d", d)]),
            worst_case_lower_bound(n, d, gammas[:d]),
        )
        for d in members("dimensions", dimensions)
    ]
    return pd.DataFrame(rows, columns=["d", "random", "lower_bound"])


def rms_discrepancy_curve(s: Sampler, sizes: Iterable[int], weights: Weights) -> pd.DataFrame:
    """The root of `expected_squared_discrepancy` at these sizes: columns `n` and `rmse`."""
    n = np.array(check_sizes(s, sizes))
    squares = expected_squared_discrepancy(s, int(n[-1]), weights)
    return pd.DataFrame({"n": n, "rmse": np.sqrt(squares[n - 1])})


def scaled_discrepancy(curve: pd.DataFrame, base: int | None = None) -> pd.DataFrame:
    """A `discrepancy_curve` at n = 1, 2, … with a `value`: n times the discrepancy.

    Given a `base`, it is the discrepancy over that at the last power of the base instead.
    """
    if not isinstance(curve, pd.DataFrame) or list(curve.get("n", [0])) != [
        *range(1, len(curve) + 1)
    ]:
        raise QMCError("This needs a result of discrepancy_curve at every n from 1 on.")
    n, values = curve["n"].to_numpy(), curve["discrepancy"].to_numpy()
    if base is None:
        return curve.assign(value=n * values)
    good = np.array(powers(whole("base", base, 2), len(n)))
    return curve.assign(value=values / values[good[np.searchsorted(good, n, side="right") - 1] - 1])


def graph_on_line(f: Integrand, points: ArrayLike = ()) -> pd.DataFrame:
    """An integrand at fine steps `x` of its first input, and around `points`, where it may jump.

    Any other inputs are held at 1/2.
    """
    at = np.ravel(float_array("points", points))
    x = np.concatenate([(np.arange(1024) + 0.5) / 1024, at, at - 1e-9, at + 1e-9])
    x = np.unique(np.clip(x, 0, 1))
    others = np.full((len(x), check_integrand(f).d - 1), 0.5)
    return pd.DataFrame({"x": x, "value": f(np.column_stack([x, others]))})
