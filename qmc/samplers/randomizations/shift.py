"""The random shift modulo 1."""

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.compiled import kernel, stands_in_for
from qmc.core.keys import uniforms
from qmc.core.values import value
from qmc.samplers.base import LOWEST, Fill, Request, Wrapper


@value
class Shift(Wrapper):
    """Add one uniform vector to every point, modulo 1: Cranley and Patterson's rotation.

    It suits any points, and keeps a lattice a (shifted) lattice (Owen §17.3).

    Parameters
    ----------
    sampler : Sampler
        The points to shift.

    Examples
    --------
    >>> x = qmc.Shift(qmc.Lattice([1])).points(4, rng=0)
    >>> ((x - x[0]) % 1).round(12).ravel().tolist()
    [0.0, 0.25, 0.5, 0.75]
    """

    @property
    def randomized(self) -> bool:
        return True

    @property
    def coordinatewise(self) -> bool:
        return self.sampler.coordinatewise

    def prepare(self, request: Request) -> Fill:
        fill_inner = self.sampler.prepare(request.inner())
        shift = uniforms(request.coordinate_keys(), np.zeros(1, np.int64))

        def fill(first: int, out: Floats) -> None:
            fill_inner(first, out)
            _rotate(shift, out)

        return fill


@kernel
def _rotate_compiled(shift: Floats, out: Floats) -> None:
    for row in range(out.shape[0]):
        for j in range(out.shape[1]):
            moved = out[row, j] + shift[j]
            out[row, j] = max(moved - 1 if moved >= 1 else moved, LOWEST)


@stands_in_for(_rotate_compiled)
def _rotate(shift: Floats, out: Floats) -> None:
    out += shift
    np.maximum(out - (out >= 1), LOWEST, out=out)
