"""Acceptance-rejection, and the smoother rule that weights each proposal in its place."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import real, unit_points, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.progress import stage
from qmc.integrands.base import Integrand
from qmc.integrands.function import Function, check_integrand
from qmc.integration.estimates.means import replicate_means
from qmc.integration.estimates.studies import error_table
from qmc.samplers.base import Sampler, check_randomized
from qmc.samplers.sizes import check_sizes, first_advice


def accepted(chance: Integrand, x: ArrayLike) -> np.ndarray:
    """Which rows are kept: those whose last coordinate is below the `chance` of their others.

    >>> qmc.integration.accepted(qmc.Formula("x1"), [[0.5, 0.2], [0.5, 0.7]]).tolist()
    [True, False]
    """
    points = unit_points(x)
    _check_coordinates(chance, points.shape[1])
    return np.asarray(points[:, -1] < _chances(chance, points))


def rejection_convergence(
    f: Integrand,
    chance: Integrand,
    s: Sampler,
    sizes: Iterable[int],
    replicates: int = 16,
    rng: Seed = None,
    *,
    mean: float | None = None,
    weighted: bool = False,
) -> pd.DataFrame:
    """As `convergence`, for the mean of f over the `accepted` ones among n proposals.

    If `weighted`, none is rejected, and each counts by its chance. Either way a replicate is a
    ratio, with a small bias, which only errors from the true `mean` include.
    """
    _check_coordinates(chance, check_randomized(s).d)
    if check_integrand(f).d != chance.d:
        raise QMCError(f"f has {f.d} inputs and chance has {chance.d}.", "Make them agree.")
    ladder, key = check_sizes(s, sizes), key_from(rng)
    replicates, mean = whole("replicates", replicates, 2), mean and real("mean", mean)
    warn(first_advice(s, ladder))

    def weights(x: Floats) -> Floats:
        chances = _chances(chance, x)
        return chances if weighted else (x[:, -1] < chances).astype(np.float64)

    def values(x: Floats) -> Floats:
        terms = weights(x)
        if (kept := terms > 0).any():
            terms[kept] *= f.finite_values(np.ascontiguousarray(x[kept, :-1]))
        return terms

    top, bottom = Function(values, s.d, mean), Function(weights, s.d)
    with stage(0, [1, 1]):
        shares = replicate_means(bottom, s, ladder, replicates, key).table
    if not shares.all():
        raise QMCError(
            f"One replicate accepted none of its {ladder[shares.all(axis=0).argmin()]:,} points.",
            "Use larger sizes.",
            kind="rare-values",
        )
    with stage(1, [1, 1]):
        sums = replicate_means(top, s, ladder, replicates, key)
    return error_table(top, ladder, sums.table / shares, sums.magnitude / shares.mean())


def _check_coordinates(chance: Integrand, d: int) -> None:
    if check_integrand(chance).d + 1 != d:
        raise QMCError(
            f"The points need {chance.d + 1} coordinates, but have {d}: one for each input of "
            "chance, and a last one to decide by."
        )


def _chances(chance: Integrand, x: Floats) -> Floats:
    values = np.array(chance.finite_values(np.ascontiguousarray(x[:, :-1])))
    if values.min() < 0 or values.max() > 1 + 1e-12:
        raise QMCError(
            f"A chance must be from 0 to 1, but these run from {values.min():g} to "
            f"{values.max():g}.",
            "Divide the density by its largest value.",
        )
    return values
