"""Discrepancies by name: of given points, of random points, and of a sampler as n or d grows."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, members, one_of, unit_points, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.core.quantity import Quantity
from qmc.core.table_facts import fact, with_facts
from qmc.integrands.base import normals
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.classical.iid import IID
from qmc.samplers.sizes import check_sizes, first_advice
from qmc.uniformity.discrepancies import expected
from qmc.uniformity.discrepancies.extreme import extreme_discrepancy
from qmc.uniformity.discrepancies.isotropic import isotropic_lower_bound
from qmc.uniformity.discrepancies.kernels import KERNELS, Weights, check_weights
from qmc.uniformity.discrepancies.lp_star import lp_star_discrepancy
from qmc.uniformity.discrepancies.star import CURVE_BUDGET, STAR_BUDGET, star_discrepancy
from qmc.uniformity.discrepancies.stein import stein_discrepancy
from qmc.uniformity.discrepancies.worst_case import random_worst_case_error, worst_case_error

EXACT, ESTIMATE, LOWER_BOUND = "exact", "estimate", "lower bound"
_STATUS = {"exact": EXACT, "estimated": ESTIMATE, "lower bound": LOWER_BOUND}
_FEW_COORDINATES = 8  # Up to here, a discrepancy near 1/n is simply a good one.


def _star(x: Floats, budget: int = STAR_BUDGET) -> Quantity:
    worst = star_discrepancy(x, budget=budget)
    return Quantity.exact(worst.value) if worst.exact else Quantity.at_least(worst.value)


def _l1_star(x: Floats) -> Quantity:
    return lp_star_discrepancy(x, 1).quantity


_UNWEIGHTED: dict[str, Callable[[Floats], Quantity]] = {
    "star": _star,
    "extreme": lambda x: Quantity.exact(extreme_discrepancy(x).value),
    "l1-star": _l1_star,
    "isotropic": lambda x: Quantity.at_least(isotropic_lower_bound(x).value),
    "stein": lambda x: Quantity.exact(stein_discrepancy(normals(x))),
}
KINDS = (*_UNWEIGHTED, *KERNELS)


def discrepancy(x: ArrayLike, kind: str = "centered") -> float:
    """A discrepancy of the points: always the root, never the square.

    Parameters
    ----------
    x : array_like
        Points in the unit cube, with shape (n, d).
    kind : str, optional
        "l2-star" (Owen (15.8)), "centered", "wrap-around", "mixture" or another kernel of
        `worst_case_error`. Or "star", "extreme", "l1-star", "isotropic" or "stein" (of Φ⁻¹ of the
        points), for which `star_discrepancy` and the functions of `qmc.uniformity` say more.

    Returns
    -------
    float
        The discrepancy. A mere lower bound draws a warning.

    Examples
    --------
    >>> round(qmc.discrepancy(qmc.Halton(2).points(72), "l2-star"), 6)
    0.016319
    """
    if one_of("kind", kind, KINDS) in KERNELS:
        return worst_case_error(x, kind)
    found = _UNWEIGHTED[kind](unit_points(x))
    value = found.value
    if found.basis == "lower bound":
        warn(
            f"This {kind} discrepancy, {value:.4g}, is only a lower bound.",
            "Report it as one.",
            kind="rough",
        )
    return value


def random_discrepancy(n: int, d: int, kind: str = "centered") -> float:
    """The exact root mean square of an L2 discrepancy over n independent uniform points.

    Parameters
    ----------
    n : int
        The number of points.
    d : int
        The number of coordinates.
    kind : str, optional
        Any kernel of `worst_case_error`, such as "l2-star" or "centered".

    Returns
    -------
    float
        The value to hold `discrepancy(x, kind)` against.

    Examples
    --------
    >>> round(qmc.random_discrepancy(6, 1, "l2-star"), 6)
    0.166667
    """
    return random_worst_case_error(n, d, one_of("kind", kind, KERNELS))


def discrepancy_curve(
    s: Sampler,
    sizes: Iterable[int],
    kind: str = "centered",
    replicates: int = 4,
    rng: Seed = None,
    *,
    weights: Weights = None,
    start: int = 0,
    use_theory: bool = False,
) -> pd.DataFrame:
    """The discrepancy of a sampler at each size.

    Parameters
    ----------
    s : Sampler
        The points.
    sizes : list of int
        The numbers of points, such as those from `size_ladder`.
    kind : str, optional
        As for `discrepancy`.
    replicates : int, optional
        For a random sampler, the value is the root mean square over so many draws.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    weights : float or list of float, optional
        For a kernel, as in `worst_case_error`.
    start : int, optional
        The number of points of a sequence to skip.
    use_theory : bool, optional
        Puts closed forms in place of simulation: for independent points, and for the part of a
        kernel discrepancy that replicates understate in high dimension.

    Returns
    -------
    DataFrame
        One row a size: `n`, `d`, `discrepancy`, `status` ("exact", "estimate" or "lower bound"),
        a 95% interval from `low` to `high`, and the number of `replicates`.

    Examples
    --------
    >>> qmc.discrepancy_curve(qmc.Grid(1), [1, 4], "star")["discrepancy"].tolist()
    [0.5, 0.125]
    """
    ladder = check_sizes(check_sampler(s), sizes)
    start = s.check_size(ladder[-1], start)[1]
    warn(first_advice(s, ladder))
    return _table(s, [(n, s.d) for n in ladder], kind, replicates, rng, weights, start, use_theory)


def discrepancy_by_dimension(
    s: Sampler,
    n: int,
    dimensions: Iterable[int],
    kind: str = "centered",
    replicates: int = 4,
    rng: Seed = None,
    *,
    weights: Weights = None,
    use_theory: bool = False,
) -> pd.DataFrame:
    """As `discrepancy_curve`, for the first d coordinates of n points, for each d of `dimensions`.

    >>> qmc.uniformity.discrepancy_by_dimension(qmc.Halton(9), 72, [1, 2], "star")["d"].tolist()
    [1, 2]
    """
    n = check_sampler(s).check_size(n)[0]
    ladder = sorted({whole("Each dimension", d, 1, s.d) for d in members("dimensions", dimensions)})
    warn(s.advice(n))
    return _table(s, [(n, d) for d in ladder], kind, replicates, rng, weights, 0, use_theory)


def relative_to_random(
    curve: pd.DataFrame,
    kind: str,
    replicates: int = 4,
    rng: Seed = None,
    *,
    weights: Weights = None,
) -> pd.DataFrame:
    """A curve with its values divided by those of independent points of the same n and d.

    The divisor is exact where it has a closed form. Elsewhere it is simulated, and a ratio that
    involves a bound is neither a bound nor exact: its status is "ratio of bounds".
    """
    sizes = list(zip(curve["n"], curve["d"], strict=True))
    weights = weights if kind in KERNELS else None
    random = _table(IID(curve["d"].max()), sizes, kind, replicates, rng, weights, 0, True)
    if np.array_equal(curve["discrepancy"], random["discrepancy"]):  # The very same points.
        ratio = curve.assign(discrepancy=1.0, status=EXACT, low=1.0, high=1.0)
        return with_facts(ratio, replicates=1)
    ratios = [
        ours / theirs for ours, theirs in zip(_quantities(curve), _quantities(random), strict=True)
    ]
    is_exact = [each.basis == "exact" for each in ratios]
    is_bounded = (curve["status"] == LOWER_BOUND) | (random["status"] == LOWER_BOUND).to_numpy()
    ratio = curve.assign(
        discrepancy=[each.value for each in ratios],
        status=np.where(is_bounded, "ratio of bounds", np.where(is_exact, EXACT, ESTIMATE)),
        low=[each.low for each in ratios],
        high=[each.high for each in ratios],
    )
    most = max(fact(curve, "replicates", 1), fact(random, "replicates"))
    return with_facts(ratio, replicates=most)


def _quantities(curve: pd.DataFrame) -> list[Quantity]:
    """Its values with their bands, whether or not they are bounds."""
    values = curve["discrepancy"]
    rows = zip(values, curve.get("low", values), curve.get("high", values), strict=True)
    return [Quantity.between(*row) if row[1] < row[2] else Quantity.exact(row[0]) for row in rows]


def _table(
    s: Sampler,
    sizes: Sequence[tuple[int, int]],
    kind: str,
    replicates: int,
    rng: Seed,
    weights: Weights,
    start: int,
    use_theory: bool,
) -> pd.DataFrame:
    kind, replicates = one_of("kind", kind, KINDS), whole("replicates", replicates)
    if weights is not None and kind not in KERNELS:
        raise QMCError(
            f"The {kind} discrepancy takes no weights.", "Leave them out, or use a kernel."
        )
    gammas, key = check_weights(weights, s.d), key_from(rng)
    is_known = use_theory and type(s) is IID and kind in expected.CLOSED_FORMS
    count = replicates if expected.varies(s, kind) and not is_known else 1

    def measure(n: int, d: int, r: int) -> Quantity:
        if is_known:
            return Quantity.exact(expected.of_random_points(n, d, kind, gammas[:d]))
        x = generate(s, Request(start + n, subkey(key, r), coordinates(None, d)), start)
        if kind not in KERNELS:
            return _star(x, CURVE_BUDGET) if kind == "star" else _UNWEIGHTED[kind](x)
        error = worst_case_error(x, kind, gammas[:d])
        if use_theory and count > 1 and s.randomized:
            error = expected.with_mean_diagonal(error, x, KERNELS[kind], gammas[:d])
        return Quantity.exact(error)

    costs, rows = [n * n * d for n, d in sizes], []
    for index, (n, d) in enumerate(sizes):
        found = []
        for r in range(count):
            with stage(index, costs), stage(r, [1] * count):
                found.append(measure(n, d, r))
        size = expected.over_replicates([each.value for each in found]) if count > 1 else found[0]
        status = LOWER_BOUND if found[0].basis == "lower bound" else _STATUS[size.basis]
        high = size.value if size.basis == "lower bound" else size.high
        rows.append((n, d, size.value, status, size.low, high))
    table = pd.DataFrame(rows, columns=["n", "d", "discrepancy", "status", "low", "high"])
    return with_facts(table, replicates=count)


def origin_dominates(s: Sampler, n: int, d: int, l2_star: float) -> bool:
    """Whether this L2-star discrepancy, in d coordinates, is mostly that of a point at the origin.

    The origin lies in every box. That adds 1/n to δ everywhere, which in high dimension, where
    nearly every box is tiny and otherwise empty, is all that L2-star sees.
    """
    first = np.empty((1, d))
    s.prepare(Request(n, 0, coordinates(None, d)))(0, first)
    return d > _FEW_COORDINATES and not first.any() and abs(n * l2_star - 1) < 0.3
