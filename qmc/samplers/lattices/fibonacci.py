"""Fibonacci lattices."""

import math
from itertools import count

from qmc.core.errors import Message
from qmc.core.values import value
from qmc.samplers.lattices.lattice import RankOneLattice
from qmc.samplers.sizes import recommend

_GOLDEN_SECTION = (math.sqrt(5) - 1) / 2


@value
class FibonacciLattice(RankOneLattice):
    """The plane lattice with n = F_m and z = (1, F_(m-1)) (Owen §16.1).

    For other n, z_2 is the first number from n/φ, rounded, that shares no factor with n.

    >>> qmc.samplers.FibonacciLattice().vector(377)
    [1, 233]
    """

    @property
    def d(self) -> int:
        return 2

    def vector(self, n: int) -> list[int]:
        z = next(z for z in count(round(n * _GOLDEN_SECTION)) if math.gcd(z, n) == 1)
        return [1 % n, z % n]

    def good_sizes(self, limit: int) -> list[int]:
        sizes = [1, 2]
        while sizes[-1] <= limit:
            sizes.append(sizes[-1] + sizes[-2])
        return sizes[:-1]

    def advice(self, n: int, start: int = 0) -> str | None:
        good = self.good_sizes(2 * n)
        if n in good:
            return None
        return Message(
            f"n = {n} is not a Fibonacci number, so this is not a Fibonacci lattice.",
            recommend(n, good),
            kind="size",
        )
