"""Latin hypercube samples."""

from functools import partial

import numpy as np

from qmc.core.arrays import Floats, Keys
from qmc.core.compiled import kernel
from qmc.core.keys import draw, fill_shuffled, uniform
from qmc.core.values import value
from qmc.samplers.base import HIGHEST, Fill, Request, Sampler, check_dimension


@value
class LatinHypercube(Sampler):
    """One point in each of the n equal slabs of every coordinate: x_ij = (π_j(i) + u_ij) / n.

    The π_j are random permutations and the u_ij are uniform, all independent.

    Parameters
    ----------
    d : int
        The number of coordinates.

    Examples
    --------
    >>> sorted(int(4 * x) for x in qmc.LatinHypercube(1).points(4, rng=0)[:, 0])
    [0, 1, 2, 3]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    @property
    def randomized(self) -> bool:
        return True

    @property
    def extensible(self) -> bool:
        return False

    @property
    def coordinatewise(self) -> bool:
        return True

    def prepare(self, request: Request) -> Fill:
        return partial(_fill, request.coordinate_keys(), request.n)


@kernel
def _fill(keys: Keys, n: int, first: int, out: Floats) -> None:
    slabs = np.empty(len(out), np.int64)
    for j in range(out.shape[1]):
        fill_shuffled(draw(keys[j], 0), first, n, slabs)
        jitter = draw(keys[j], 1)
        for row in range(len(out)):
            out[row, j] = min((slabs[row] + uniform(jitter, first + row)) / n, HIGHEST)
