"""Korobov lattices."""

import math
from itertools import accumulate

from qmc.core.checks import whole
from qmc.core.errors import Message
from qmc.core.values import value
from qmc.samplers.base import check_dimension
from qmc.samplers.lattices.lattice import RankOneLattice, repeat_advice, shared_factor_advice
from qmc.samplers.sizes import recommend

# A multiplier for the largest prime below each power of 2. From 1021 to 131071 they are L'Ecuyer
# and Lemieux's, as listed in Owen's Table 16.1; the rest come from scripts/search_korobov.py.
MULTIPLIERS = {
    7: 3,
    13: 6,
    31: 12,
    61: 6,
    127: 9,
    251: 96,
    509: 63,
    1021: 76,
    2039: 1487,
    4093: 1516,
    8191: 5130,
    16381: 4026,
    32749: 14251,
    65521: 8950,
    131071: 28823,
    262139: 44702,
    524287: 37473,
    1048573: 504522,
}


@value
class Korobov(RankOneLattice):
    """The rank-1 lattice with z = (1, a, a², …) modulo n (Owen §16.1).

    Parameters
    ----------
    d : int
        The number of coordinates.
    a : int, optional
        The multiplier, which suits one n only. Left out, it is looked up for each n in a table,
        which has the largest prime below each power of 2.

    Examples
    --------
    >>> qmc.Korobov(4, a=76).vector(1021)
    [1, 76, 671, 967]
    >>> qmc.Korobov(2).vector(2039)
    [1, 1487]
    """

    d: int
    a: int | None = None

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d), a=None if self.a is None else whole("a", self.a))

    def vector(self, n: int) -> list[int]:
        a = self.a or MULTIPLIERS[min(MULTIPLIERS, key=lambda size: abs(math.log(size / n)))]
        return list(accumulate(range(self.d - 1), lambda z, _: z * a % n, initial=1 % n))

    def good_sizes(self, limit: int) -> list[int] | None:
        return [n for n in MULTIPLIERS if n <= limit and math.gcd(self.a or 1, n) == 1]

    def advice(self, n: int, start: int = 0) -> str | None:
        if self.a is not None or n in MULTIPLIERS:
            shared = self.d > 1 and shared_factor_advice("The multiplier", [self.a or 1], n)
            return shared or repeat_advice(self.vector(n), n)
        return Message(
            f"No Korobov multiplier is tabulated for n = {n}, so one meant for another size stands "
            "in.",
            recommend(n, MULTIPLIERS),
            kind="size",
        )
