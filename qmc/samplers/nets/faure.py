"""The Faure sequence."""

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.errors import QMCError
from qmc.core.primes import prime_at_least, prime_base
from qmc.core.values import value
from qmc.samplers.base import check_dimension
from qmc.samplers.nets.digits import place_values
from qmc.samplers.nets.net import Net


@value
class Faure(Net):
    """A (0, d)-sequence in a prime base of at least d (Owen §15.7).

    Coordinate j has the j-th power of Pascal's matrix.

    Parameters
    ----------
    d : int
        The number of coordinates.
    base : int, optional
        A prime of at least d, or 0 for the smallest. Its powers are the good sizes.

    Examples
    --------
    >>> (9 * qmc.Faure(3).points(9)[3]).round().tolist()
    [1.0, 4.0, 7.0]
    """

    d: int
    base: int = 0

    def __post_init__(self) -> None:
        d = check_dimension(self.d)
        base = prime_base(self.base) if self.base else prime_at_least(d)
        if base < d:
            raise QMCError(
                f"Faure points in {d} dimensions need a base of at least {d}, but base is {base}.",
                f"Use {prime_at_least(d)}.",
            )
        self._store(d=d, base=base)

    def __repr__(self) -> str:
        return f"qmc.Faure({self.d})" if self.base == prime_at_least(self.d) else super().__repr__()

    def columns(self, m: int, dims: Ints) -> Ints:
        # Column c of coordinate j holds the coefficients of (x + j)^c, the constant first.
        places = place_values(self.base)[:m]
        coefficients = np.zeros((m, len(dims)), dtype=np.int64)
        coefficients[0] = 1
        words = np.empty_like(coefficients)
        for c in range(m):
            words[c] = places @ coefficients
            coefficients = (np.roll(coefficients, 1, axis=0) + dims * coefficients) % self.base
        return words
