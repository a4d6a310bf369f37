"""Independent uniform points: plain Monte Carlo."""

from functools import partial

import numpy as np

from qmc.core.arrays import Floats, Keys
from qmc.core.compiled import kernel, stands_in_for
from qmc.core.keys import uniform, uniforms
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Sampler, check_dimension


@value
class IID(Sampler):
    """Independent points, each uniform on the cube.

    Parameters
    ----------
    d : int
        The number of coordinates.

    Examples
    --------
    >>> qmc.IID(3).points(100, rng=0).shape
    (100, 3)
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    @property
    def randomized(self) -> bool:
        return True

    @property
    def coordinatewise(self) -> bool:
        return True

    def prepare(self, request: Request) -> Fill:
        return partial(_fill, request.coordinate_keys())


@kernel
def _fill_compiled(keys: Keys, first: int, out: Floats) -> None:
    for row in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[row, j] = uniform(keys[j], first + row)


@stands_in_for(_fill_compiled)
def _fill(keys: Keys, first: int, out: Floats) -> None:
    out[:] = uniforms(keys, np.arange(first, first + len(out))[:, None])
