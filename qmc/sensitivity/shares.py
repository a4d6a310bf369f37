"""What single ANOVA components hold of the variance, and of the error."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, float_array, listed, real, whole
from qmc.core.errors import QMCError
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand


def effect_share(f: Integrand, inputs: Sequence[int], effect: ArrayLike, variance: float) -> float:
    """A component's share of the variance: exact if known, and else that of `effect_on_grid`."""
    u = coordinates(inputs, check_integrand(f).d).tolist()
    if f.indices and len(u) == 1:
        return max(0.0, float(f.indices.first[u[0]]))
    if f.anova and f.indices:
        return max(0.0, float(f.anova.component(u)))
    squares = float((float_array("effect", effect) ** 2).mean())
    return squares / variance if squares and real("variance", variance) > 0 else 0.0


def random_rule_errors(f: Integrand, n: int, subsets: Iterable[Sequence[int]]) -> Floats:
    """The root mean square of `rule_errors` for n random points: σ_u / √n."""
    anova = check_integrand(f).anova
    if anova is None or f.indices is None:
        raise QMCError(
            "This needs a sum of products with a finite variance above 0.", kind="unsupported"
        )
    shares = np.maximum([anova.component(coordinates(u, f.d).tolist()) for u in subsets], 0)
    return np.asarray(np.sqrt(shares * anova.variance / whole("n", n)))


def exposed_pairs(scan: pd.DataFrame, importance: ArrayLike, order: Sequence[int]) -> pd.DataFrame:
    """A `scan_projections` with the `pair_importance` of the inputs that each pair feeds.

    Coordinate k feeds input `order[k]`. Rows are sorted by importance times squared score, which is
    roughly what a pair adds to the error.
    """
    matrix = float_array("importance", importance)
    inputs = coordinates(listed("order", order), len(matrix))
    table = scan.assign(importance=matrix[inputs[scan["i"]], inputs[scan["j"]]])
    return table.iloc[np.argsort(-(table["importance"] * table["score"] ** 2), kind="stable")]
