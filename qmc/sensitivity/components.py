"""Single ANOVA components: their shares of the variance and their errors, with intervals."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import warn
from qmc.core.keys import Seed, key_from
from qmc.core.quantity import Quantity
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand, check_integrand
from qmc.integration.estimates.chunks import over_chunks
from qmc.integration.estimates.known_error import nested_twin
from qmc.integration.estimates.studies import root_mean_square
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.classical.iid import IID
from qmc.sensitivity.effects import anova_effect, rule_errors
from qmc.sensitivity.indices import signed_subsets
from qmc.sensitivity.pick_freeze import (
    Mixtures,
    Subset,
    X,
    Y,
    Z,
    as_quantities,
    check_subsets,
    check_variance,
    pick_freeze,
)
from qmc.sensitivity.shares import random_rule_errors

_ENOUGH_SEEN = 0.7  # Of a component's variance. With less, its rare values were missed.


@dataclass(frozen=True)
class ComponentShares:
    """The shares of the variance of some ANOVA components."""

    each: list[Quantity]
    together: Quantity


def component_shares(
    f: Integrand, subsets: Iterable[Sequence[int]], n: int = 4096, rng: Seed = 0
) -> ComponentShares:
    """The share of the variance in the component of exactly each subset, and their sum.

    They are exact where f allows it. If not, they have 99% intervals from n base points, each of
    which costs 2^(k + 1) values for a subset of k inputs.

    >>> round(qmc.sensitivity.component_shares(qmc.Ishigami(), [(0,), (1,)]).together.value, 4)
    0.7563
    """
    groups = check_subsets(subsets, check_variance(f).d)
    known = [share for u in groups if (share := _exact_share(f, u)) is not None]
    if len(known) == len(groups):
        return ComponentShares([*map(Quantity.exact, known)], Quantity.exact(min(1, sum(known))))

    def statistics(values: Mixtures) -> Iterator[Floats]:
        # (A.19) with a difference for each input. The two sums have only f_u(x) in common.
        for u in groups:
            at_x, at_z = (
                np.sum([sign * values.at(base, v, donor) for v, sign in signed_subsets(u)], axis=0)
                for base, donor in [(X, Y), (Z, X)]
            )
            yield (-1) ** len(u) * at_x * at_z

    sample = pick_freeze(f, statistics, n, rng, None, 16, 0.99, 3)
    warn(sample.doubt)
    columns = np.column_stack([sample.statistics, sample.statistics.sum(axis=1)])
    *each, together = as_quantities(*sample.shares(columns), sample.doubt)
    return ComponentShares(each, together)


def _exact_share(f: Integrand, u: Subset) -> float | None:
    if anova := f.anova:
        return max(0.0, anova.component(u))
    if f.indices and len(u) == 1:
        return float(f.indices.first[u[0]])
    return 1 - float(f.indices.first.sum()) if f.indices and f.d == 2 else None


def component_rmse(
    f: Integrand,
    s: Sampler,
    n: int,
    subsets: Iterable[Sequence[int]],
    replicates: int = 16,
    rng: Seed = None,
) -> list[Quantity]:
    """The root mean square of `rule_errors`, for a sum of products.

    It is exact for fixed points and for random ones. A linear scramble is measured as in
    `known_error`. Where the replicates missed much of a component's variance, it is doubtful.

    >>> qmc.sensitivity.component_rmse(qmc.ProductFunction([1]), qmc.IID(1), 16, [(0,)])[0].value
    0.25
    """
    groups = check_subsets(subsets, as_integrand(check_integrand(f), check_sampler(s).d).d)
    n, replicates = s.check_size(n)[0], whole("replicates", replicates, 2)
    spreads = random_rule_errors(f, 1, groups)
    if isinstance(s, IID):
        return [Quantity.exact(spread / math.sqrt(n)) for spread in spreads]
    if not s.uses_rng:
        return [Quantity.exact(abs(error)) for error in rule_errors(f, s, n, groups)]
    warn(s.advice(n))

    def sums(first: int, x: Floats) -> Floats:
        points = x.reshape(-1, f.d)
        effects = (anova_effect(f, u, points[:, u]).reshape(len(x), -1) for u in groups)
        return np.array([[each.sum(axis=0), (each * each).sum(axis=0)] for each in effects]).T

    means, twin = np.zeros((replicates, 2, len(groups))), nested_twin(s)
    for rows, part in over_chunks(sums, twin, n, replicates, key_from(rng), threads=f.thread_safe):
        means[rows] += part / n
    found = []
    for errors, seen, spread in zip(means[:, 0].T, means[:, 1].mean(axis=0), spreads, strict=True):
        rmse = root_mean_square(errors) if spread else Quantity.exact(0)
        found.append(rmse if seen >= _ENOUGH_SEEN * spread**2 else Quantity.doubtful(rmse.value))
    return found
