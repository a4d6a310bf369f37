"""Shapley values, which share each variance component equally among its inputs."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.errors import warn
from qmc.core.keys import Seed
from qmc.core.table_facts import with_doubt
from qmc.integrands.base import Integrand
from qmc.sensitivity.indices import signed_subsets, sobol_indices
from qmc.sensitivity.pick_freeze import Mixtures, Z, check_variance, pick_freeze

_MOST_INPUTS_FOR_ALL_SUBSETS = 8


def shapley_values(f: Integrand, n: int = 2**12, rng: Seed = None) -> pd.DataFrame:
    """Each input's share of the variance, by Shapley's rule. The shares sum to 1.

    The method is "exact" if f has an `anova`. Otherwise, up to 8 inputs, it is "all subsets": the
    full formula on estimates of all 2^d indices, with 99% intervals. Beyond that it is "bracketed",
    with no value: between the first-order index and its average with the total one, widened by
    their intervals (see the notes to Owen's appendix A).

    Parameters
    ----------
    f : Integrand
        The function whose variance is split.
    n : int, optional
        The number of base points over all replicates.
    rng : int or Generator, optional
        The seed. None draws a fresh one.

    Returns
    -------
    DataFrame
        One row an `input`: a `value` between `low` and `high`, and the `method`. On a sign that
        the intervals are not to be trusted, a column `doubt` holds the kind of the warning.

    Examples
    --------
    >>> qmc.shapley_values(qmc.Ishigami())["value"].round(3).tolist()
    [0.436, 0.442, 0.122]
    """
    doubt = None
    if anova := check_variance(f).anova:
        method, values = "exact", anova.shapley
        low = high = values
    elif f.d <= _MOST_INPUTS_FOR_ALL_SUBSETS:
        method, (values, bounds, doubt) = "all subsets", _from_all_subsets(f, n, rng)
        low, high = bounds.T
    else:
        method, values, indices = "bracketed", np.full(f.d, np.nan), sobol_indices(f, n, rng)
        low = np.maximum(indices.first_interval[:, 0], 0)
        high = np.minimum((indices.first_interval + indices.total_interval)[:, 1] / 2, 1)
        doubt = indices.doubt
    table = pd.DataFrame(
        {"input": f.names, "value": values, "low": low, "high": high, "method": method}
    )
    return with_doubt(table, doubt)


def _from_all_subsets(f: Integrand, n: int, rng: Seed) -> tuple[Floats, Floats, str | None]:
    """Total indices make a game with the same Shapley values as closed ones, and less noise."""
    d, subsets = f.d, [u for u, _ in signed_subsets(tuple(range(f.d))) if u]

    def totals(values: Mixtures) -> Iterator[Floats]:
        return (values.change(Z, u) ** 2 / 2 for u in subsets)

    def weight(u: tuple[int, ...], j: int) -> float:
        return (1 if j in u else -1) / (d * math.comb(d - 1, len(u) - (j in u)))

    sample = pick_freeze(f, totals, n, rng, None, 16, 0.99)
    warn(sample.doubt)
    # The index of all inputs estimates the variance too. Dividing by it makes the sum exactly 1.
    sample = replace(sample, variances=sample.statistics[:, -1])
    columns = sample.statistics @ [[weight(u, j) for j in range(d)] for u in subsets]
    return *sample.shares(columns), sample.doubt
