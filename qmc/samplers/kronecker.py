"""Kronecker sequences."""

import math
from fractions import Fraction
from functools import partial

import numpy as np

from qmc.core.arrays import Floats, Keys
from qmc.core.checks import listed, real
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.primes import nth_primes
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Sampler, check_dimension

# A float step would lose one bit for each doubling of the index; 96 bits lose none up to 2^32.
_STEP_BITS = 96


@value
class Kronecker(Sampler):
    """x_ij = {i α_j}, by default with α_j the square root of the j-th prime (Owen §15.14).

    >>> qmc.Kronecker(2).points(2)[1].round(4).tolist()
    [0.4142, 0.7321]
    """

    d: int
    alpha: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))
        if self.alpha is not None:
            alpha = tuple(real("Each entry of alpha", a) for a in listed("alpha", self.alpha))
            if len(alpha) != self.d:
                raise QMCError(
                    f"alpha has {len(alpha)} entries, but d is {self.d}. Give d of them."
                )
            self._store(alpha=alpha)

    def prepare(self, request: Request) -> Fill:
        if self.alpha is None:
            steps = [math.isqrt(int(p) << 2 * _STEP_BITS) for p in nth_primes(request.dims)]
        else:
            steps = [int(Fraction(self.alpha[j]) * 2**_STEP_BITS) for j in request.dims]
        high = np.array([(step >> 32) % 2**64 for step in steps], dtype=np.uint64)
        low = np.array([step % 2**32 for step in steps], dtype=np.uint64)
        return partial(_fill, high, low)


@kernel
def _fill(high: Keys, low: Keys, first: int, out: Floats) -> None:
    for row in range(out.shape[0]):
        index = np.uint64(first + row)
        for j in range(out.shape[1]):
            fraction = index * high[j] + ((index * low[j]) >> np.uint64(32))
            out[row, j] = np.int64(fraction >> np.uint64(11)) * 2.0**-53
