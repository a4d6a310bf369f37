"""The van der Corput sequence."""

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.primes import prime_base
from qmc.core.values import value
from qmc.samplers.nets.digits import place_values
from qmc.samplers.nets.net import Net


@value
class VanDerCorput(Net):
    """The radical inverse φ_b(i): the digits of i mirrored about the point (Owen §15.5).

    Parameters
    ----------
    base : int, optional
        A prime. Its powers are the good sizes.

    Examples
    --------
    >>> qmc.VanDerCorput().points(4)[:, 0].tolist()
    [0.0, 0.5, 0.25, 0.75]
    """

    base: int = 2

    def __post_init__(self) -> None:
        self._store(base=prime_base(self.base))

    @property
    def d(self) -> int:
        return 1

    def columns(self, m: int, dims: Ints) -> Ints:
        return np.repeat(place_values(self.base)[:m, None], len(dims), axis=1)
