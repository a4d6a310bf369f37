"""The Sobol' sequence."""

from functools import cache, lru_cache
from importlib.resources import files

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import one_of, whole
from qmc.core.values import value
from qmc.samplers.base import check_dimension
from qmc.samplers.nets.digits import BITS
from qmc.samplers.nets.net import Net

_INDEX_BITS = 32


@value
class Sobol(Net):
    """A (t, d)-sequence in base 2 (Owen §15.7), with Joe and Kuo's direction numbers.

    These are SciPy's unscrambled points, but in natural order where SciPy uses Gray-code order. The
    good sizes are the powers of 2.

    Parameters
    ----------
    d : int
        The number of coordinates.
    directions : {"joe-kuo", "bratley-fox"}, optional
        The direction numbers. Bratley and Fox's are older, have worse pairs, and need d ≤ 40.

    Examples
    --------
    >>> qmc.Sobol(2).points(4).tolist()
    [[0.0, 0.0], [0.5, 0.5], [0.25, 0.75], [0.75, 0.25]]
    """

    d: int
    directions: str = "joe-kuo"

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))
        one_of("directions", self.directions, ["joe-kuo", "bratley-fox"])
        if self.directions == "bratley-fox":
            whole("With Bratley and Fox's direction numbers, d", self.d, 1, 40)

    @property
    def base(self) -> int:
        return 2

    def columns(self, m: int, dims: Ints) -> Ints:
        if self.directions == "bratley-fox":
            return _bratley_fox_columns()[:m, dims]
        return _joe_kuo_columns(1 << int(dims.max()).bit_length())[:m, dims]


@cache
def _joe_kuo_table() -> tuple[Ints, Ints]:
    with (files("qmc.samplers") / "data/joe_kuo.npz").open("rb") as file, np.load(file) as table:
        return table["polynomials"].astype(np.int64), table["initial"].astype(np.int64)


def primitive_polynomials() -> Ints:
    """Those of coordinates 2, 3, …: by degree and then by value, as is usual."""
    return _joe_kuo_table()[0][1:]


@lru_cache(maxsize=16)
def _joe_kuo_columns(d: int) -> Ints:
    polynomials, initial = _joe_kuo_table()
    return direction_columns(polynomials[:d], initial[:d])


@cache
def _bratley_fox_columns() -> Ints:
    with (files("qmc.samplers") / "data/bratley_fox.txt").open(encoding="ascii") as file:
        table = np.loadtxt(file, dtype=np.int64)
    return direction_columns(table[:, 0], table[:, 1:])


def direction_columns(polynomials: Ints, initial: Ints) -> Ints:
    """Generating matrices from primitive polynomials, written in binary, and first m-values.

    For the polynomial x^s + a_1 x^(s-1) + … + a_s, the later values follow from
    m_k = m_(k-s) ⊕ 2 a_1 m_(k-1) ⊕ … ⊕ 2^s a_s m_(k-s). The polynomial 1 gives the identity.
    """
    degrees = np.frexp(polynomials)[1] - 1
    each = np.arange(len(polynomials))
    m = np.ones((_INDEX_BITS, len(polynomials)), dtype=np.int64)
    m[: initial.shape[1]] = np.maximum(initial.T, 1)
    for k in range(_INDEX_BITS):
        later = m[np.maximum(k - degrees, 0), each]
        for lag in range(1, min(k, int(degrees.max())) + 1):
            coefficient = (lag <= degrees) & (polynomials >> np.maximum(degrees - lag, 0))
            later ^= coefficient * (m[k - lag] << lag)
        m[k] = np.where(k >= degrees, later, m[k])
    return m << (BITS - 1 - np.arange(_INDEX_BITS))[:, None]
