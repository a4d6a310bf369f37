"""Given points as a sampler."""

import hashlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.samplers.base import Fill, Request, Sampler, check_dimension
from qmc.samplers.sizes import powers


@dataclass(frozen=True, repr=False, eq=False)
class PointSet(Sampler):
    """The rows of an (n, d) array, in order. Fewer points are its first rows.

    `Shift` randomizes it, which gives error bars.

    Parameters
    ----------
    x : array_like
        Points in the unit cube, with shape (n, d).

    Examples
    --------
    >>> qmc.PointSet([[0.5, 0.25], [0.75, 0.5]]).points(1).tolist()
    [[0.5, 0.25]]
    """

    x: Any

    def __post_init__(self) -> None:
        x = np.array(unit_points(self.x), order="C")
        x.flags.writeable = False
        check_dimension(x.shape[1])
        self._store(x=x)

    @property
    def d(self) -> int:
        return int(self.x.shape[1])

    @property
    def max_points(self) -> int:
        return len(self.x)

    def good_sizes(self, limit: int) -> list[int]:
        return sorted({*powers(2, min(limit, len(self.x))), min(limit, len(self.x))})

    def prepare(self, request: Request) -> Fill:
        def fill(first: int, out: Floats) -> None:
            out[:] = self.x[first : first + len(out), request.dims]

        return fill

    def __repr__(self) -> str:
        return self._description

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PointSet) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    @cached_property
    def _description(self) -> str:
        digest = hashlib.sha256(self.x).hexdigest()[:32]
        return f"qmc.PointSet(<{len(self.x)} × {self.d} points {digest}>)"
