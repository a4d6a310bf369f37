"""The indices of groups of inputs, as well as they can be had."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from qmc.core.keys import Seed
from qmc.core.quantity import Quantity
from qmc.integrands.base import Integrand
from qmc.sensitivity.indices import subset_indices
from qmc.sensitivity.pick_freeze import check_subsets, check_variance


@dataclass(frozen=True)
class GroupShares:
    """The closed and the total shares of the variance of some groups of inputs."""

    closed: list[Quantity]
    """The share of the variance that each group explains alone."""
    total: list[Quantity]
    """The same, with its interactions with other inputs."""


def group_shares(
    f: Integrand, subsets: Iterable[Sequence[int]], n: int = 4096, rng: Seed = 0
) -> GroupShares:
    """Exact if f has an `anova`, and else from `subset_indices` with n base points.

    >>> [
    ...     round(each.value, 2)
    ...     for each in qmc.sensitivity.group_shares(qmc.Ishigami(), [(0, 1), (2,)]).total
    ... ]
    [1.0, 0.24]
    """
    groups = check_subsets(subsets, check_variance(f).d)
    if anova := f.anova:
        closed, total = (
            [Quantity.exact(min(max(index(u), 0), 1)) for u in groups]
            for index in (anova.closed, anova.total)
        )
        return GroupShares(closed, total)
    found = subset_indices(f, groups, n, rng)
    return GroupShares(found.quantities("closed"), found.quantities("total"))
