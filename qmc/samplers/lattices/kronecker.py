"""Kronecker sequences."""

import math
from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import cache, partial

import numpy as np

from qmc.core.arrays import Floats, Ints, Keys
from qmc.core.checks import listed, one_of, real, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.primes import nth_primes
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Sampler, check_dimension
from qmc.samplers.lattices.lattice_sequence import shipped_vector

# A float step would lose one bit for each doubling of the index; 96 bits lose none up to 2^32.
_STEP_BITS = 96
_TUNED = "tuned_kronecker.txt"  # In units of 2^-32.


@value
class Kronecker(Sampler):
    """x_ij = {i α_j}, by default with α_j the square root of the j-th prime (Owen §15.14).

    Parameters
    ----------
    d : int
        The number of coordinates.
    alpha : list of float, "golden" or "tuned", optional
        The d steps. "golden" takes the powers of 1/φ, where φ^(d+1) = φ + 1. "tuned" is from
        `qmc.search.tuned_kronecker`, for every n up to 2^16.

    Examples
    --------
    >>> qmc.Kronecker(2).points(2)[1].round(4).tolist()
    [0.4142, 0.7321]
    """

    d: int
    alpha: Sequence[float] | str | None = None

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))
        if isinstance(self.alpha, str):
            if one_of("A named alpha", self.alpha, ["golden", "tuned"]) == "tuned":
                whole("With the tuned steps, d", self.d, 1, len(shipped_vector(_TUNED)))
        elif self.alpha is not None:
            alpha = tuple(real("Each entry of alpha", a) for a in listed("alpha", self.alpha))
            if len(alpha) != self.d:
                raise QMCError(
                    f"alpha has {len(alpha)} entries, but d is {self.d}.", "Give d of them."
                )
            self._store(alpha=alpha)

    def _steps(self, dims: Ints) -> list[int]:
        """α in units of 2^-96."""
        if self.alpha is None:
            return [math.isqrt(int(p) << 2 * _STEP_BITS) for p in nth_primes(dims)]
        if self.alpha == "tuned":
            return [shipped_vector(_TUNED)[j] << _STEP_BITS - 32 for j in dims]
        if isinstance(self.alpha, str):
            with localcontext(prec=50):
                ratio = _golden_ratio(self.d)
                return [int(2**_STEP_BITS / ratio ** int(j + 1)) for j in dims]
        return [int(Fraction(self.alpha[j]) * 2**_STEP_BITS) for j in dims]

    def prepare(self, request: Request) -> Fill:
        steps = self._steps(request.dims)
        high = np.array([(step >> 32) % 2**64 for step in steps], dtype=np.uint64)
        low = np.array([step % 2**32 for step in steps], dtype=np.uint64)
        return partial(_fill, high, low)


@cache
def _golden_ratio(d: int) -> Decimal:
    ratio = Decimal(3 ** (1 / (d + 1)))  # Just above the root, from where Newton's method is safe.
    for _ in range(12):
        ratio -= (ratio ** (d + 1) - ratio - 1) / ((d + 1) * ratio**d - 1)
    return ratio


@kernel
def _fill(high: Keys, low: Keys, first: int, out: Floats) -> None:
    for row in range(out.shape[0]):
        index = np.uint64(first + row)
        for j in range(out.shape[1]):
            fraction = index * high[j] + ((index * low[j]) >> np.uint64(32))
            out[row, j] = np.int64(fraction >> np.uint64(11)) * 2.0**-53
