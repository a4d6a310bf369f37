"""The random shift modulo 1."""

from qmc.core.arrays import Floats, Keys
from qmc.core.compiled import kernel
from qmc.core.keys import uniform
from qmc.core.values import value
from qmc.samplers.base import LOWEST, Fill, Request, Wrapper


@value
class Shift(Wrapper):
    """Add one uniform vector to every point, modulo 1: Cranley and Patterson's rotation.

    It suits any points, and keeps a lattice a (shifted) lattice (Owen §17.3).

    >>> x = qmc.Shift(qmc.Lattice([1])).points(4, rng=0)
    >>> ((x - x[0]) % 1).round(12).ravel().tolist()
    [0.0, 0.25, 0.5, 0.75]
    """

    @property
    def randomized(self) -> bool:
        return True

    def prepare(self, request: Request) -> Fill:
        fill_inner, keys = self.sampler.prepare(request.inner()), request.coordinate_keys()

        def fill(first: int, out: Floats) -> None:
            fill_inner(first, out)
            _rotate(keys, out)

        return fill


@kernel
def _rotate(keys: Keys, out: Floats) -> None:
    shift = out[0].copy()
    for j in range(len(shift)):
        shift[j] = uniform(keys[j], 0)
    for row in range(out.shape[0]):
        for j in range(out.shape[1]):
            moved = out[row, j] + shift[j]
            out[row, j] = max(moved - 1 if moved >= 1 else moved, LOWEST)
