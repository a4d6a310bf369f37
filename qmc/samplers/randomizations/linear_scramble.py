"""Matoušek's random linear scramble."""

from functools import partial

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.checks import one_of
from qmc.core.compiled import kernel
from qmc.core.keys import below, draw
from qmc.core.values import value
from qmc.samplers.nets.digits import BITS, Digits, fill_places
from qmc.samplers.randomizations.digital_shift import add_random_digits
from qmc.samplers.randomizations.scramble import Scramble

_MATRIX_COUNTER = BITS  # The digital shift uses the counters below this.
_RANDOM, _STRIPED, _BINOMIAL = range(3)
_MATRICES = {"random": _RANDOM, "striped": _STRIPED, "i-binomial": _BINOMIAL}


@value
class LinearScramble(Scramble):
    """Multiply the digits by a random invertible lower triangular matrix, then shift them.

    Estimates have the variance of the nested scramble, at less cost (Owen §17.6).

    Parameters
    ----------
    sampler : Sampler
        Points that are made of digits: a digital net, or Halton's or Hammersley's points.
    matrix : {"random", "i-binomial", "striped"}, optional
        The last two need fewer random digits (notes to Owen's chapter 17): "i-binomial" is constant
        along each diagonal, and "striped" repeats a nonzero digit down each column.

    Examples
    --------
    >>> sorted(int(9 * x) for x in qmc.LinearScramble(qmc.Faure(3)).points(9, rng=0)[:, 2])
    [0, 1, 2, 3, 4, 5, 6, 7, 8]
    """

    matrix: str = "random"

    def __post_init__(self) -> None:
        super().__post_init__()
        one_of("matrix", self.matrix, _MATRICES)

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        return digits.then_affine(
            partial(_multiply, digits.bases, keys, _MATRICES[self.matrix]),
            partial(add_random_digits, digits.bases, keys),
        )


@kernel
def _binary_column(key: np.uint64, kind: int, bit: int) -> int:
    """The column that multiplies this bit of a word, itself as a word."""
    lower = (1 << bit) - 1
    if kind == _RANDOM:
        lower &= int(np.int64(draw(key, bit)))
    elif kind == _BINOMIAL:
        lower &= int(np.int64(draw(key, 0) >> np.uint64(63 - bit)))
    return 1 << bit | lower


@kernel
def _entry(key: np.uint64, kind: int, row: int, column: int, base: int) -> int:
    if kind == _STRIPED:
        row = column
    elif kind == _BINOMIAL:
        row, column = row - column, 0
    counter = column * BITS + row
    return 1 + below(key, counter, base - 1) if row == column else below(key, counter, base)


@kernel
def _multiply(bases: Ints, keys: Keys, kind: int, words: Ints) -> None:
    places, sums = np.empty(BITS, np.int64), np.empty(BITS, np.int64)
    packed, columns = np.empty(BITS, np.int64), np.empty((BITS, BITS), np.int64)
    for j in range(words.shape[1]):
        base, key = bases[j], draw(keys[j], _MATRIX_COUNTER)
        if base == 2:
            for bit in range(BITS):
                packed[bit] = _binary_column(key, kind, bit)
            for row in range(len(words)):
                word, product = words[row, j], 0
                for bit in range(BITS):
                    product ^= packed[bit] & -(word >> bit & 1)
                words[row, j] = product
            continue

        length = fill_places(base, places)
        for c in range(length):
            for k in range(c, length):
                columns[c, k] = _entry(key, kind, k, c, base)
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
