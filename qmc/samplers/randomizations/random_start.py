"""Halton points from a random starting index."""

from functools import partial
from typing import ClassVar

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.compiled import kernel
from qmc.core.keys import below
from qmc.core.values import value
from qmc.samplers.base import Request, Sampler
from qmc.samplers.classical.halton import Halton
from qmc.samplers.nets.digits import BITS, Digits, fill_places
from qmc.samplers.nets.van_der_corput import VanDerCorput
from qmc.samplers.randomizations.scramble import Scramble


@value
class RandomStart(Scramble):
    """x_ij = φ(N_j + i), with each N_j random, so that the first point is uniform (Owen §17.10).

    Any stretch of Halton points is as even as the first, and has the same stripes.

    >>> sorted(int(8 * x) for x in qmc.samplers.RandomStart(qmc.Halton(1)).points(8, rng=0)[:, 0])
    [0, 1, 2, 3, 4, 5, 6, 7]
    """

    needs: ClassVar[str] = "Halton or van der Corput points, which are even from any index on"

    @classmethod
    def suits(cls, sampler: Sampler) -> bool:
        return isinstance(sampler, Halton | VanDerCorput)

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        return digits.then(partial(_add_to_index, digits.bases, keys))

    def digits(self, request: Request) -> Digits:
        if isinstance(self.sampler, Halton) and self.sampler.permutation:
            return self.sampler.permuted(RandomStart(Halton(self.d)).digits(request))
        return super().digits(request)


@kernel
def _add_to_index(bases: Ints, keys: Keys, words: Ints) -> None:
    """A word's leading digit is its index's lowest, so the carries run down the word."""
    places, start = np.empty(BITS, np.int64), np.empty(BITS, np.int64)
    for j in range(words.shape[1]):
        base, start_word = bases[j], 0
        length = fill_places(base, places)
        for k in range(length):
            start[k] = below(keys[j], k, base)
            start_word += start[k] * places[k]
        for row in range(len(words)):
            rest, moved, carry = words[row, j], start_word, 0
            for k in range(length):
                if rest == 0 and carry == 0:
                    break
                digit, rest = divmod(rest, places[k])
                added = digit + carry
                carry = int(start[k] + added >= base)
                moved += (added - carry * base) * places[k]
            words[row, j] = moved
