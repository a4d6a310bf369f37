"""Matoušek's random linear scramble."""

from functools import partial

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.compiled import kernel
from qmc.core.keys import below, draw
from qmc.core.values import value
from qmc.samplers.digital_shift import add_random_digits
from qmc.samplers.digits import BITS, Digits, fill_places
from qmc.samplers.scramble import Scramble

_MATRIX_COUNTER = BITS  # The digital shift uses the counters below this.


@value
class LinearScramble(Scramble):
    """Multiply the digits by a random invertible lower triangular matrix, then shift them.

    Estimates have the variance of the nested scramble, at less cost (Owen §17.6).

    >>> sorted(int(9 * x) for x in qmc.LinearScramble(qmc.Faure(3)).points(9, rng=0)[:, 2])
    [0, 1, 2, 3, 4, 5, 6, 7, 8]
    """

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        return digits.then_affine(
            partial(_multiply, digits.bases, keys), partial(add_random_digits, digits.bases, keys)
        )


@kernel
def _multiply(bases: Ints, keys: Keys, words: Ints) -> None:
    places, sums = np.empty(BITS, np.int64), np.empty(BITS, np.int64)
    packed, columns = np.empty(BITS, np.int64), np.empty((BITS, BITS), np.int64)
    for j in range(words.shape[1]):
        base, key = bases[j], draw(keys[j], _MATRIX_COUNTER)
        if base == 2:
            for bit in range(BITS):
                packed[bit] = 1 << bit | np.int64(draw(key, bit)) & ((1 << bit) - 1)
            for row in range(len(words)):
                word, product = words[row, j], 0
                for bit in range(BITS):
                    product ^= packed[bit] & -(word >> bit & 1)
                words[row, j] = product
            continue

        length = fill_places(base, places)
        for c in range(length):
            columns[c, c] = 1 + below(key, c * BITS + c, base - 1)
            for k in range(c + 1, length):
                columns[c, k] = below(key, c * BITS + k, base)
        for row in range(len(words)):
            rest, product = words[row, j], 0
            sums[:length] = 0
            for c in range(length):
                if rest:
                    digit, rest = divmod(rest, places[c])
                    for k in range(c, length):
                        sums[k] += digit * columns[c, k]
                product += sums[c] % base * places[c]
            words[row, j] = product
