"""The Koksma-Hlawka inequality, and the identity behind it (Owen §15.2, §15.4)."""

from collections.abc import Iterable
from itertools import product

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, unit_points
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.integrands.base import Integrand, Variation
from qmc.integrands.function import Function, as_integrand, check_integrand
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.sizes import check_sizes, first_advice
from qmc.uniformity.discrepancies.star import CURVE_BUDGET, star_discrepancy

_CELLS = 2048
_GRID_SIDES = {1: (2**12, 2**15, 2**18), 2: (2**6, 2**8, 2**10)}
_SETTLED = 0.01


def hardy_krause_variation(f: Integrand) -> Variation:
    """V(f), anchored at (1, …, 1): from a closed form, or for d ≤ 2 from ever finer grids.

    >>> qmc.uniformity.hardy_krause_variation(qmc.Function(lambda x: x[:, 0] * x[:, 1], 2)).value
    3.0
    >>> qmc.uniformity.hardy_krause_variation(qmc.AsianOption()).value
    inf
    """
    check_integrand(f)
    if f.variation is not None:
        return f.variation
    if f.d > 2:
        raise QMCError(
            f"{f!r} has no known variation, and in {f.d} dimensions it is a sum of 2^{f.d} - 1 "
            "integrals. It is computed for d ≤ 2 only.",
            kind="limit",
        )
    try:
        coarse, middle, fine = (_variation_on_grid(f, side) for side in _GRID_SIDES[f.d])
    except QMCError as problem:
        if problem.kind not in {"boundary", "infinite"}:
            raise
        return Variation(np.inf, "it is unbounded, or undefined on the boundary", exact=False)
    if fine - middle > max(_SETTLED * fine, 0.7 * (middle - coarse)):
        growth = f"{coarse:.3g}, {middle:.3g}, {fine:.3g}"
        reason = f"it keeps growing on finer grids: {growth}"
        return Variation(np.inf, reason, exact=False, keeps_growing=True)
    return Variation(fine, f"summed over a grid of {_GRID_SIDES[f.d][-1]:,} to a side", exact=False)


def _variation_on_grid(f: Integrand, side: int) -> float:
    axes = np.meshgrid(*[np.linspace(0, 1, side + 1)] * f.d, indexing="ij")
    values, total = f(np.column_stack([axis.ravel() for axis in axes])).reshape(axes[0].shape), 0.0
    for varying in product((False, True), repeat=f.d):
        face = values[tuple(slice(None) if free else -1 for free in varying)]
        for axis in range(face.ndim):
            face = np.diff(face, axis=axis)
        total += float(np.abs(face).sum()) * any(varying)
    return total


def error_as_area(f: Integrand, x: ArrayLike) -> pd.DataFrame:
    """For points on a line, the pieces of error = -∫δ f′ (15.4), on fine cells that end at points.

    Columns `x` and `width` of each cell, `delta`, `slope`, and `product`, which is -δ f′.

    >>> table = qmc.uniformity.error_as_area(qmc.Function(lambda x: x, 1), [[0.75]])
    >>> float(table["product"] @ table["width"])
    0.25
    """
    line = _sorted_column(x)
    edges = np.union1d(np.linspace(0, 1, _CELLS + 1), line)
    edges = edges[np.diff(edges, append=np.inf) > 1e-9]  # A sliver's slope would be all rounding.
    middles, widths = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    delta = np.searchsorted(line, middles) / len(line) - middles
    slope = np.diff(as_integrand(f, 1)(edges[:, None])) / widths
    columns = {"x": middles, "width": widths, "delta": delta, "slope": slope}
    return pd.DataFrame(columns | {"product": -delta * slope})


def koksma_hlawka(f: Integrand, s: Sampler, sizes: Iterable[int], rng: Seed = None) -> pd.DataFrame:
    """For one run of the sampler: `n`, the true `error`, `star` and `bound`, which is D* V(f).

    Where `exact` is false, D* or V(f) is a lower bound, so the true `bound` is higher still.

    >>> row = qmc.uniformity.koksma_hlawka(qmc.ProductFunction([1]), qmc.Sobol(1), [8]).iloc[0]
    >>> round(float(row["bound"] / row["error"]), 6)
    2.0
    """
    f, ladder = as_integrand(f, check_sampler(s).d), check_sizes(s, sizes)
    variation, key = hardy_krause_variation(f), key_from(rng)
    if f.mean is None:
        raise QMCError(
            f"The true error needs the mean of {f!r}.",
            "Give it as Function(…, mean=…).",
            kind="unsupported",
        )
    warn(first_advice(s, ladder))
    rows = []
    for k, n in enumerate(ladder):
        with stage(k, [size**2 for size in ladder]):
            x = generate(s, Request(n, key, coordinates(None, s.d)))
            worst = star_discrepancy(x, budget=CURVE_BUDGET)
        error, bound = abs(f(x).mean() - f.mean), worst.value * variation.value
        rows.append((n, error, worst.value, bound, worst.exact and variation.exact))
    return pd.DataFrame(rows, columns=["n", "error", "star", "bound", "exact"])


def sharpest_integrand(x: ArrayLike) -> Integrand:
    """1 in the worst box and 0 outside. Its variation is 1, so its error, D*, equals the bound.

    >>> f = qmc.uniformity.sharpest_integrand([[0.25], [0.5]])
    >>> float(f([[0.25], [0.5]]).mean() - f.mean)
    0.5
    """
    worst = star_discrepancy(x)
    corner = np.array(worst.corner)

    def in_worst_box(points: Floats) -> np.ndarray:
        return np.asarray((points <= corner if worst.closed else points < corner).all(axis=1))

    return Function(in_worst_box, len(corner), mean=float(corner.prod()))


def fooling_integrand(x: ArrayLike) -> Integrand:
    """For points on a line, an integrand with mean 1 that is 0 at every one of them.

    >>> qmc.uniformity.fooling_integrand([[0.5]])([[0.5], [1.0]]).tolist()
    [0.0, 2.0]
    """
    line = _sorted_column(x)
    area = (line[0] ** 2 + (1 - line[-1]) ** 2) / 2 + (np.diff(line) ** 2).sum() / 4
    padded = np.concatenate([[-np.inf], line, [np.inf]])

    def distance_to_nearest(points: Floats) -> Floats:
        at = points[:, 0]
        after = np.searchsorted(padded, at)
        return np.asarray(np.minimum(padded[after] - at, at - padded[after - 1]) / area)

    return Function(distance_to_nearest, 1, mean=1)


def _sorted_column(x: ArrayLike) -> Floats:
    points = unit_points(x)
    if points.shape[1] != 1:
        raise QMCError(f"x must have one column, but has {points.shape[1]}.", "Pass x[:, [j]].")
    return np.sort(points[:, 0])
