"""The baker transformation."""

from qmc.core.arrays import Floats
from qmc.core.compiled import kernel
from qmc.core.values import value
from qmc.samplers.base import HIGHEST, Fill, Request, Wrapper


@value
class Baker(Wrapper):
    """Fold each coordinate by x → min(2x, 2 - 2x), which keeps it uniform (Owen §16.6).

    The integrand then looks periodic to a lattice. Fold last: `Baker(Shift(lattice))`.

    Parameters
    ----------
    sampler : Sampler
        The points to fold.

    Examples
    --------
    >>> qmc.Baker(qmc.Lattice([1])).points(4).ravel().tolist()
    [0.0, 0.5, 1.0, 0.5]
    """

    @property
    def coordinatewise(self) -> bool:
        return self.sampler.coordinatewise

    def prepare(self, request: Request) -> Fill:
        fill_inner = self.sampler.prepare(request)
        top = HIGHEST if self.uses_rng else 1.0

        def fill(first: int, out: Floats) -> None:
            fill_inner(first, out)
            _fold(out.reshape(-1), top)

        return fill


@kernel
def _fold(flat: Floats, top: float) -> None:
    for k in range(len(flat)):
        flat[k] = min(2 * flat[k], 2 - 2 * flat[k], top)
