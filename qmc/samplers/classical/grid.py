"""Product grids, with a point at the centre of each cell or anywhere in it."""

from functools import partial
from itertools import count, takewhile

import numpy as np

from qmc.core.arrays import Floats, Ints, Keys
from qmc.core.compiled import kernel
from qmc.core.errors import Message
from qmc.core.keys import uniform
from qmc.core.values import value
from qmc.samplers.base import HIGHEST, MAX_POINTS, Fill, Request, Sampler, check_dimension
from qmc.samplers.sizes import recommend


@value
class Grid(Sampler):
    """The centres of n equal cells, k to a side where n = k^d.

    Any other n is factored into d sides as nearly equal as its prime factors allow, so the cells
    always fill the cube.

    Parameters
    ----------
    d : int
        The number of coordinates.

    Examples
    --------
    >>> qmc.Grid(2).points(4).tolist()
    [[0.25, 0.25], [0.75, 0.25], [0.25, 0.75], [0.75, 0.75]]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    @property
    def extensible(self) -> bool:
        return False

    def good_sizes(self, limit: int) -> list[int] | None:
        if self.d == 1:
            return None
        return list(takewhile(lambda size: size <= limit, (k**self.d for k in count(1))))

    def advice(self, n: int, start: int = 0) -> str | None:
        sides = _sides(n, self.d)
        if sides[0] == sides[-1]:
            return None
        problem = (
            f"n = {n} is not of the form k^{self.d}, so the grid has {sides[0]} cells along one "
            f"side and {sides[-1]} along another."
        )
        if 2**self.d > MAX_POINTS:
            remedy = f"Even two to a side need 2^{self.d} points: use another sampler."
        else:
            side = int(n ** (1 / self.d))
            remedy = recommend(n, (k**self.d for k in range(max(side - 1, 1), side + 3)))
        return Message(problem, remedy, kind="size")

    def prepare(self, request: Request) -> Fill:
        sides = _sides(request.n, self.d)
        strides = np.cumprod(sides) // sides
        dims = request.dims
        return partial(
            _fill, sides[dims], strides[dims], request.coordinate_keys(), self.randomized
        )


@value
class JitteredGrid(Grid):
    """One uniform point in each cell of `Grid`: stratified sampling.

    >>> (2 * qmc.samplers.JitteredGrid(2).points(4, rng=0)).astype(int).tolist()
    [[0, 0], [1, 0], [0, 1], [1, 1]]
    """

    @property
    def randomized(self) -> bool:
        return True


def _sides(n: int, d: int) -> Ints:
    """d whole numbers with product n, largest first."""
    factors, divisor = [], 2
    while divisor * divisor <= n:
        if n % divisor:
            divisor += 1
        else:
            factors.append(divisor)
            n //= divisor
    sides = np.ones(d, dtype=np.int64)
    for factor in [n, *reversed(factors)]:
        sides[sides.argmin()] *= factor
    return np.sort(sides)[::-1]


@kernel
def _fill(sides: Ints, strides: Ints, keys: Keys, jitter: bool, first: int, out: Floats) -> None:
    for row in range(out.shape[0]):
        for j in range(out.shape[1]):
            cell = (first + row) // strides[j] % sides[j]
            inside = uniform(keys[j], first + row) if jitter else 0.5
            out[row, j] = min((cell + inside) / sides[j], HIGHEST)
