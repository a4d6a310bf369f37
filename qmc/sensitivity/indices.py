"""Sobol' indices of single inputs, of groups and of interactions (Owen §A.6)."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from itertools import combinations

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import one_of
from qmc.core.errors import QMCError, warn
from qmc.core.executors import check_executor
from qmc.core.keys import Seed
from qmc.core.quantity import Quantity
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.samplers.base import Sampler
from qmc.sensitivity.pick_freeze import (
    Mixtures,
    Sample,
    Subset,
    X,
    Y,
    Z,
    as_quantities,
    check_subsets,
    pick_freeze,
    pooled_covariance,
)

_LARGEST_INTERACTION = 12


@dataclass(frozen=True)
class Estimator:
    blocks: int
    """The independent inputs of f in a base point."""
    cost: int
    """The values of f that it needs, for each base point."""
    product: Callable[[Mixtures, Subset], Floats]
    centre: Callable[[Mixtures, Subset], Floats] | None = None
    """What estimates the μ whose square is to be taken off, if any is."""


ESTIMATORS = {
    "A.15": Estimator(
        2, 2, lambda f, u: f.at(X) * f.at(Z, u), lambda f, u: (f.at(X) + f.at(Z, u)) / 2
    ),
    "A.16": Estimator(2, 2, lambda f, u: f.change(Z, u) ** 2 / 2),
    "A.18": Estimator(2, 3, lambda f, u: f.at(X) * f.change(Z, u)),
    "A.19": Estimator(3, 4, lambda f, u: -f.change(X, u, Y) * f.change(Z, u)),
}
"""By their numbers in Owen's book. (A.16) is for total indices, and the rest for closed ones.

They are those of Janon and others, Jansen, Mauntz and Saltelli, and Owen. Only the first is biased.
"""

_CLOSED = ("A.15", "A.18", "A.19")


@dataclass(frozen=True, eq=False)
class SobolIndices:
    """Estimates as shares of the variance. An interval is a (low, high) pair, one row an input."""

    names: tuple[str, ...]
    first: Floats
    first_interval: Floats
    total: Floats
    total_interval: Floats
    mean_dimension: float
    mean_dimension_interval: tuple[float, float]
    variance: float
    level: float
    evaluations: int
    doubt: str | None = None
    """Why the intervals are not to be trusted, if there is a sign of that."""

    def quantities(self, index: str) -> list[Quantity]:
        """Each input's "first" or "total" index, with its interval."""
        index = one_of("index", index, ("first", "total"))
        return as_quantities(getattr(self, index), getattr(self, f"{index}_interval"), self.doubt)

    @property
    def dimension(self) -> Quantity:
        """The mean dimension, with its interval."""
        return as_quantities([self.mean_dimension], [self.mean_dimension_interval], self.doubt)[0]

    def table(self) -> pd.DataFrame:
        """One row an input."""
        return pd.DataFrame(
            {
                "input": self.names,
                "first": self.first,
                "first_low": self.first_interval[:, 0],
                "first_high": self.first_interval[:, 1],
                "total": self.total,
                "total_low": self.total_interval[:, 0],
                "total_high": self.total_interval[:, 1],
            }
        )


@dataclass(frozen=True, eq=False)
class SubsetIndices:
    """Estimates as shares of the variance, for several subsets of the inputs."""

    table: pd.DataFrame
    """One row a `subset`. Each index has its interval in columns that end `_low` and `_high`."""
    variance: float
    level: float
    evaluations: int
    doubt: str | None = None

    def quantities(self, index: str) -> list[Quantity]:
        """A column of the table, with its intervals."""
        index = one_of("index", index, list(self.table.columns[1::3]))
        bounds = self.table[[f"{index}_low", f"{index}_high"]].to_numpy()
        return as_quantities(self.table[index], bounds, self.doubt)


def sobol_indices(
    f: Integrand,
    n: int,
    rng: Seed = None,
    *,
    sampler: Sampler | None = None,
    replicates: int = 16,
    level: float = 0.99,
    estimator: str = "A.18",
    executor: Executor | None = None,
) -> SobolIndices:
    """First-order indices by `estimator`, total ones by (A.16), and their sum, the mean dimension.

    An estimate of a first-order index near 0 can come out slightly negative. A warning says if rare
    values of f put the intervals in doubt.

    Parameters
    ----------
    f : Integrand
        The function whose variance is split.
    n : int
        The number of base points, which are shared out among the replicates. Each costs d + 2
        evaluations.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    sampler : Sampler, optional
        Randomized points with 2d coordinates, which give x and z in turn. By default scrambled
        Sobol'.
    replicates : int, optional
        The number of independent randomizations.
    level : float, optional
        The confidence level.
    estimator : {"A.18", "A.15", "A.19"}, optional
        By its number in Owen's book: Saltelli's; Janon's, which is biased; or Owen's, which is best
        for tiny indices, takes 3d coordinates and costs 2d + 2. (A.16) is Jansen's.
    executor : concurrent.futures.Executor, optional
        Runs the work there instead of on this machine's cores, to the same result.

    Returns
    -------
    SobolIndices
        `first` and `total`, as shares of the variance, and `mean_dimension`, each with its
        interval; `evaluations`; any `doubt`; and `table()`.

    Examples
    --------
    >>> indices = qmc.sobol_indices(qmc.WingWeight(), 2**14, rng=0)
    >>> indices.names[indices.total.argmax()], round(indices.mean_dimension, 2)
    ('Nz', 1.01)
    """
    singles: list[Subset] = [(j,) for j in range(check_integrand(f).d)]
    sample, closed, total = _closed_and_total(
        f, singles, estimator, n, rng, sampler, replicates, level, check_executor(executor)
    )
    (dimension,), ((low, high),) = sample.shares(total.sum(axis=1, keepdims=True))
    return SobolIndices(
        f.names,
        *sample.shares(closed),
        *sample.shares(total),
        mean_dimension=float(dimension),
        mean_dimension_interval=(float(low), float(high)),
        variance=sample.variance,
        level=sample.level,
        evaluations=sample.evaluations,
        doubt=sample.doubt,
    )


def subset_indices(
    f: Integrand,
    subsets: Iterable[Sequence[int]],
    n: int,
    rng: Seed = None,
    *,
    sampler: Sampler | None = None,
    replicates: int = 16,
    level: float = 0.99,
    estimator: str = "A.18",
) -> SubsetIndices:
    """The closed and the total Sobol' index of groups of inputs.

    Parameters
    ----------
    f : Integrand
        The function whose variance is split.
    subsets : list of tuple of int
        The groups, with inputs counted from 0.
    n : int
        The number of base points over all replicates.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    sampler : Sampler, optional
        As for `sobol_indices`.
    replicates : int, optional
        The number of independent randomizations.
    level : float, optional
        The confidence level.
    estimator : {"A.18", "A.15", "A.19"}, optional
        That of the closed index, as for `sobol_indices`.

    Returns
    -------
    SubsetIndices
        Its `table` has a row a `subset`, with `closed`, `total` and their intervals.

    Examples
    --------
    >>> groups = qmc.subset_indices(qmc.Ishigami(), [(0, 2), (1,)], 2**14, rng=0)
    >>> groups.table["total"].round(1).tolist()
    [0.6, 0.4]
    """
    groups = check_subsets(subsets, check_integrand(f).d)
    sample, closed, total = _closed_and_total(
        f, groups, estimator, n, rng, sampler, replicates, level
    )
    return _tabulated(groups, sample, closed=closed, total=total)


def interaction_indices(
    f: Integrand,
    n: int,
    rng: Seed = None,
    *,
    subsets: Iterable[Sequence[int]] | None = None,
    sampler: Sampler | None = None,
    replicates: int = 16,
    level: float = 0.99,
) -> SubsetIndices:
    """The share of the variance in the interaction of each pair of inputs, or of each subset u.

    It comes from the alternating sum of f over the 2^|u| ways to take the inputs u from x or z.

    Parameters
    ----------
    f : Integrand
        The function whose variance is split.
    n : int
        The number of base points over all replicates.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    subsets : list of tuple of int, optional
        The subsets, with inputs counted from 0. By default every pair.
    sampler : Sampler, optional
        As for `sobol_indices`.
    replicates : int, optional
        The number of independent randomizations.
    level : float, optional
        The confidence level.

    Returns
    -------
    SubsetIndices
        Its `table` has, with intervals, the share of the `component` of exactly u, which for a pair
        is its second-order index, and the `superset` importance, the share of all that contain u.

    Examples
    --------
    >>> qmc.interaction_indices(qmc.Ishigami(), 2**14, rng=0).table["superset"].round(1).tolist()
    [0.0, 0.2, 0.0]
    """
    d = check_integrand(f).d
    if subsets is None and d < 2:
        raise QMCError(f"An interaction needs two inputs, but {f!r} has one.", kind="unsupported")
    groups = check_subsets(combinations(range(d), 2) if subsets is None else subsets, d)
    if max(map(len, groups)) > _LARGEST_INTERACTION:
        raise QMCError(
            f"An interaction of k inputs costs 2^k values, so k is at most {_LARGEST_INTERACTION}.",
            kind="limit",
        )

    def statistics(values: Mixtures) -> Iterator[Floats]:
        for u in groups:
            difference = np.sum([sign * values.at(Z, v) for v, sign in signed_subsets(u)], axis=0)
            yield from (values.at(X) * difference, difference**2 / 2 ** len(u))

    sample = pick_freeze(f, statistics, n, rng, sampler, replicates, level)
    warn(sample.doubt)
    columns = sample.statistics
    return _tabulated(groups, sample, component=columns[:, 0::2], superset=columns[:, 1::2])


def signed_subsets(u: Subset) -> Iterator[tuple[Subset, int]]:
    """Each subset v of u, with the sign (-1)^|u - v| of Möbius inversion."""
    for size in range(len(u) + 1):
        for v in combinations(u, size):
            yield v, (-1) ** (len(u) - size)


def _closed_and_total(
    f: Integrand,
    groups: list[Subset],
    estimator: str,
    n: int,
    rng: Seed,
    sampler: Sampler | None,
    replicates: int,
    level: float,
    executor: Executor | None = None,
) -> tuple[Sample, Floats, Floats]:
    closed = ESTIMATORS[one_of("estimator", estimator, _CLOSED)]
    statistics = partial(_statistics, estimator, groups)
    sample = pick_freeze(f, statistics, n, rng, sampler, replicates, level, closed.blocks, executor)
    warn(sample.doubt)
    total, products, *centres = np.split(sample.statistics, 3 if closed.centre else 2, axis=1)
    return sample, pooled_covariance(products, centres[0]) if centres else products, total


def _statistics(estimator: str, groups: list[Subset], values: Mixtures) -> Iterator[Floats]:
    closed = ESTIMATORS[estimator]
    terms = filter(None, [ESTIMATORS["A.16"].product, closed.product, closed.centre])
    return (term(values, u) for term in terms for u in groups)


def _tabulated(groups: list[Subset], sample: Sample, **numerators: Floats) -> SubsetIndices:
    table = pd.DataFrame({"subset": groups})
    for name, columns in numerators.items():
        table[name], table[[f"{name}_low", f"{name}_high"]] = sample.shares(columns)
    return SubsetIndices(table, sample.variance, sample.level, sample.evaluations, sample.doubt)
