"""The ANOVA of a table of numbers (Owen §A.1)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import float_array
from qmc.core.errors import QMCError
from qmc.sensitivity.pick_freeze import Subset

_MOST_AXES = 8


@dataclass(frozen=True, eq=False)
class TableAnova:
    """The ANOVA decomposition of a table of values."""

    effects: dict[Subset, Floats]
    """Tables that sum to the given one, by the axes that they depend on. () is the grand mean."""

    @property
    def sums_of_squares(self) -> dict[Subset, float]:
        return {u: float((effect**2).sum()) for u, effect in self.effects.items() if u}


def table_anova(table: ArrayLike) -> TableAnova:
    """Split a table, with one axis a factor, into its mean, main effects and interactions.

    >>> qmc.sensitivity.table_anova([[1, 3], [2, 8]]).sums_of_squares
    {(0,): 9.0, (1,): 16.0, (0, 1): 4.0}
    """
    values = float_array("table", table, "full of finite numbers")
    if not values.size or not 1 <= values.ndim <= _MOST_AXES or not np.isfinite(values).all():
        raise QMCError(f"table must be full of finite numbers, with 1 to {_MOST_AXES} axes.")
    effects: dict[Subset, Floats] = {(): values}
    for axis in range(values.ndim):
        for u, part in list(effects.items()):
            effects[u] = np.broadcast_to(part.mean(axis=axis, keepdims=True), part.shape).copy()
            effects[(*u, axis)] = part - effects[u]
    return TableAnova(effects)
