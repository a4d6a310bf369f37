"""The Niederreiter sequence."""

from functools import lru_cache
from itertools import count

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import whole
from qmc.core.primes import prime_base
from qmc.core.values import value
from qmc.samplers.base import MAX_POINTS, check_dimension
from qmc.samplers.nets.digits import place_values
from qmc.samplers.nets.matrix_digits import index_length
from qmc.samplers.nets.net import Net
from qmc.samplers.nets.polynomials import coefficients, irreducibles

_LARGEST_BASE = 251


@value
class Niederreiter(Net):
    """A (t, d)-sequence from the first d monic irreducible polynomials, with t = Σ (degree - 1).

    For p of degree e, row Qe + k of its matrix holds the expansion of x^(e-1-k) / p(x)^(Q+1) in
    powers of 1/x. The numerators are in falling order, which makes every matrix triangular, and so
    every single coordinate a (0, 1)-sequence.

    Parameters
    ----------
    d : int
        The number of coordinates.
    base : int, optional
        A prime. Its powers are the good sizes.

    Examples
    --------
    >>> [qmc.t_value(qmc.Niederreiter(d), 12) for d in (2, 3, 4)]
    [0, 1, 3]
    """

    d: int
    base: int = 2

    def __post_init__(self) -> None:
        base = prime_base(whole("base", self.base, 2, _LARGEST_BASE))
        self._store(d=check_dimension(self.d), base=base)

    def columns(self, m: int, dims: Ints) -> Ints:
        return _columns(self.base, 1 << int(dims.max()).bit_length())[:m, dims]


@lru_cache(maxsize=16)
def _columns(base: int, d: int) -> Ints:
    blocks: list[Ints] = []
    for order in count(1):
        missing = d - sum(block.shape[1] for block in blocks)
        if missing == 0:
            break
        blocks.append(_columns_of_degree(irreducibles(base, order)[:missing], order, base))
    return np.hstack(blocks)


def _columns_of_degree(polynomials: Ints, order: int, base: int) -> Ints:
    # With y = 1/x and p's coefficients reversed into q(y), row r is y^r / q(y)^(Q+1).
    m, places = index_length(MAX_POINTS, base), place_values(base)
    lower = coefficients(polynomials, base, order).T[::-1]
    series, words = np.zeros((2, m, len(polynomials)), dtype=np.int64)
    series[0] = 1
    for row in range(m):
        if row % order == 0:
            for c in range(1, m):
                lags = min(c, order)
                series[c] = (series[c] - (lower[:lags] * series[c - 1 :: -1][:lags]).sum(0)) % base
        words[row:] += series[: m - row] * places[row]
    return np.asarray(words)
