"""A rough look at which inputs and which chosen pairs matter, at a cost that is known beforehand.

Unlike `sobol_indices`, it gives no intervals, and takes any integrand: a constant one gets zeros.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import check_subset, coordinates, listed, whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.core.progress import on_progress, report
from qmc.core.scaling import deviation
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.samplers.base import MAX_DIMENSION, Request, generate
from qmc.samplers.classical.latin_hypercube import LatinHypercube
from qmc.sensitivity.pick_freeze import Mixtures, X, Z, check_subsets
from qmc.uniformity.projections.pair_scores import DEFECT

_ROUNDING = 2.0**-44  # Of the size of the values of f.


def screen_inputs(f: Integrand, n: int = 128, rng: Seed = 0) -> pd.DataFrame:
    """Each `input` and its `total` index, the largest first. Ties keep their order.

    The indices are exact if f knows them, and else Jansen's estimates from n (d + 1) values.

    >>> qmc.sensitivity.screen_inputs(qmc.AsianOption(64, path="pca"))["input"][:2].tolist()
    [0, 1]
    """
    if exact := check_integrand(f).indices:
        totals = exact.total
    else:
        values = _mixtures(f, n, rng)
        totals = np.empty(f.d)
        for j in range(f.d):
            totals[j] = _mean_square(values.change(X, (j,), Z), values) / 2
            report((j + 1) / f.d)
    order = np.argsort(-(totals / (totals.max() or 1)).round(12), kind="stable")
    return pd.DataFrame({"input": order, "total": totals[order]})


def input_cost(f: Integrand, n: int) -> int:
    """The values of f that `screen_inputs` takes."""
    return 0 if f.indices else n * (f.d + 1)


def suspect_pairs(
    scan: pd.DataFrame, inputs: pd.DataFrame, order: Sequence[int] | None = None, count: int = 64
) -> pd.DataFrame:
    """Up to `count` bad pairs of a `scan_projections`: those likeliest to harm an integrand.

    Coordinate k feeds input `order[k]`, and the columns `first` and `second` name the inputs of
    each pair. Rows are ranked by score² times the two total indices from `screen_inputs`.
    """
    totals = inputs.sort_values("input")["total"].to_numpy()
    fed = coordinates(None if order is None else listed("order", order), len(totals))
    bad = scan.loc[scan["score"] >= DEFECT, ["i", "j", "score"]]
    bad = bad.assign(first=fed[bad["i"]], second=fed[bad["j"]])
    risk = totals[bad["first"]] * totals[bad["second"]] * bad["score"].to_numpy() ** 2
    return bad.iloc[np.argsort(-risk, kind="stable")[: whole("count", count, 0)]]


def screen_pairs(
    f: Integrand, pairs: pd.DataFrame | Iterable[Sequence[int]], n: int = 128, rng: Seed = 0
) -> pd.DataFrame:
    """The `pair_importance` of just these pairs of inputs, such as those from `suspect_pairs`.

    The table has `first`, `second`, their `importance`, and the standard deviation `sigma` of f.
    It is exact if f knows its ANOVA. Else it takes n values for each pair, for each input in a
    pair, and once more.

    >>> qmc.sensitivity.screen_pairs(qmc.Ishigami(), [(0, 1), (0, 2)])["importance"].round(3)
    0    0.000
    1    0.244
    Name: importance, dtype: float64
    """
    check_integrand(f)
    if not isinstance(pairs, pd.DataFrame):
        pairs = _as_table(check_subsets(pairs, f.d))
    subsets = [check_subset(u, f.d) for u in pairs[["first", "second"]].to_numpy().tolist()]
    shares, sigma = np.zeros(len(subsets)), np.nan
    if f.anova and f.indices:
        shares[:], sigma = [max(f.anova.superset(u), 0) for u in subsets], f.anova.variance**0.5
    elif subsets:
        values = _mixtures(f, n, rng)
        sigma = float(deviation(values.at(X)))
        for k, (i, j) in enumerate(subsets):
            alone = values.change(X, (i,), Z) + values.change(X, (j,), Z)
            shares[k] = _mean_square(values.change(X, (i, j), Z) - alone, values) / 4
            report((k + 1) / len(subsets))
    return pairs.assign(importance=shares, sigma=sigma)


def screened_importance(
    f: Integrand,
    scan: pd.DataFrame,
    inputs: pd.DataFrame,
    orders: Iterable[Sequence[int]],
    leaders: int = 12,
    count: int = 64,
    n: int = 128,
    rng: Seed = 0,
) -> Floats:
    """As `pair_importance`, but NaN for all pairs that were left unread.

    It reads the pairs among the first few `leaders` of `screen_inputs`, and up to `count` of the
    `suspect_pairs` of a scan in each order of the inputs.
    """
    wanted = list(combinations(inputs["input"].tolist()[: whole("leaders", leaders, 0)], 2))
    for order in orders:
        suspects = suspect_pairs(scan, inputs, order, count)
        wanted += zip(suspects["first"], suspects["second"], strict=True)
    found = screen_pairs(f, sorted({(min(u), max(u)) for u in wanted}), n, rng)
    i, j = found[["first", "second"]].to_numpy(np.intp).T
    shares = np.where(np.eye(f.d), 0, np.nan)
    shares[i, j] = shares[j, i] = found["importance"]
    return shares


def _as_table(subsets: Sequence[Sequence[int]]) -> pd.DataFrame:
    if any(len(u) != 2 for u in subsets):
        raise QMCError("Each pair must have two inputs.", "For more, use qmc.subset_indices.")
    return pd.DataFrame(subsets, columns=["first", "second"])


def pair_cost(f: Integrand, count: int, n: int) -> int:
    """The most values of f that `screen_pairs` takes for so many pairs."""
    count = min(count, f.d * (f.d - 1) // 2)
    return 0 if f.anova and f.indices else n * (1 + count + min(2 * count, f.d))


def _mixtures(f: Integrand, n: int, rng: Seed) -> Mixtures:
    """Latin hypercubes: with so few points, a net has bad pairs of its own."""
    n = whole("n", n, 2)
    if 2 * f.d > MAX_DIMENSION:
        raise QMCError(
            f"A screen is limited to {MAX_DIMENSION // 2:,} inputs, but f has {f.d:,}.",
            "Hold some of the inputs fixed.",
            kind="limit",
        )
    request = Request(n, key_from(rng), coordinates(None, 2 * f.d))
    with on_progress(None):
        return Mixtures(f, generate(LatinHypercube(2 * f.d), request), 0.0, 1.0)


def _mean_square(differences: Floats, values: Mixtures) -> float:
    """Over the variance of f. Differences at the level of rounding count as none."""
    plain, largest = values.at(X), float(np.abs(differences).max())
    if largest <= _ROUNDING * np.abs(plain).max():
        return 0.0
    # If only a mixture met a rare event, its size has to stand in for the spread.
    return float(np.mean((differences / (float(deviation(plain)) or largest)) ** 2))
