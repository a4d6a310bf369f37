"""The Halton sequence."""

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.primes import nth_primes
from qmc.core.values import value
from qmc.samplers.base import Request, check_dimension
from qmc.samplers.digits import DigitalSampler, Digits, word_lengths
from qmc.samplers.matrix_digits import index_length, matrix_digits


@value
class Halton(DigitalSampler):
    """Coordinate j is the van der Corput sequence in the j-th prime base (Owen §15.5).

    >>> (6 * qmc.Halton(2).points(3)).tolist()
    [[0.0, 0.0], [3.0, 2.0], [1.5, 4.0]]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    def digits(self, request: Request) -> Digits:
        return radical_inverses(nth_primes(request.dims), request.n)


def radical_inverses(bases: Ints, n: int) -> Digits:
    """The words of φ_b(i) for i < n. Every generating matrix is the identity."""
    exponents = word_lengths(bases) - 1 - np.arange(index_length(n, int(bases.min())))[:, None]
    return matrix_digits(bases, np.where(exponents >= 0, bases ** np.maximum(exponents, 0), 0))
