"""Hammersley point sets."""

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.primes import nth_primes
from qmc.core.values import value
from qmc.samplers.base import Request, check_dimension
from qmc.samplers.classical.halton import radical_inverses
from qmc.samplers.nets.digits import BITS, DigitalSampler, Digits, place_values
from qmc.samplers.nets.net import Net


@value
class Hammersley(DigitalSampler):
    """i/n, followed by the first d - 1 coordinates of Halton's point i (Owen §15.5).

    Scrambles treat i/n in base 2, which keeps the net that 2^m points form in the plane.

    Parameters
    ----------
    d : int
        The number of coordinates.

    Examples
    --------
    >>> qmc.Hammersley(2).points(4).tolist()
    [[0.0, 0.0], [0.25, 0.5], [0.5, 0.25], [0.75, 0.75]]
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    @property
    def extensible(self) -> bool:
        return False

    def plain_net(self) -> Net | None:
        return _RothNet(self.d) if self.d <= 2 else None

    def digits(self, request: Request) -> Digits:
        halton = radical_inverses(nth_primes(np.maximum(request.dims - 1, 0)), request.n)

        def fill(first: int, words: Ints) -> None:
            halton.fill(first, words)
            fractions = np.arange(first, first + len(words)) / request.n
            words[:, request.dims == 0] = np.rint(fractions * 2.0**BITS)[:, None]

        return Digits(halton.bases, fill)


@value
class _RothNet(Net):
    """2^m Hammersley points in the plane: the bits of the index in order, and mirrored."""

    d: int
    base: int = 2

    @property
    def extensible(self) -> bool:
        return False

    def columns(self, m: int, dims: Ints) -> Ints:
        places = place_values(2)[:m]
        return np.column_stack([places[::-1], places])[:, dims]
