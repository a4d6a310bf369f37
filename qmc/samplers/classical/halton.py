"""The Halton sequence."""

from functools import partial

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.checks import one_of, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.keys import key_from, shuffled, subkeys
from qmc.core.primes import nth_primes
from qmc.core.values import value
from qmc.samplers.base import Request, check_dimension
from qmc.samplers.nets.digits import BITS, DigitalSampler, Digits, fill_places, word_lengths
from qmc.samplers.nets.matrix_digits import MatrixDigits, index_length, matrix_digits


@value
class Halton(DigitalSampler):
    """Coordinate j is the van der Corput sequence in the j-th prime base (Owen §15.5).

    Parameters
    ----------
    d : int
        The number of coordinates.
    permutation : {"faure", "reversed", "random"}, optional
        Maps every digit by a fixed permutation that keeps 0, to break up stripes: that of (15.18);
        (0, b - 1, …, 2, 1); or one for each base, drawn from `seed`. None of these is a
        randomization: the origin stays, and `rng` changes nothing.
    seed : int, optional
        Picks the "random" permutations.

    Examples
    --------
    >>> (6 * qmc.Halton(2).points(3)).tolist()
    [[0.0, 0.0], [3.0, 2.0], [1.5, 4.0]]
    """

    d: int
    permutation: str | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d), seed=whole("seed", self.seed, 0))
        if self.permutation is not None:
            one_of("permutation", self.permutation, ["faure", "reversed", "random"])
        if self.seed and self.permutation != "random":
            raise QMCError('seed picks the permutations, so it needs permutation="random".')

    def digits(self, request: Request) -> Digits:
        return self.permuted(radical_inverses(nth_primes(request.dims), request.n))

    def permuted(self, digits: Digits) -> Digits:
        if self.permutation is None:
            return digits
        if self.permutation == "random":
            keys = subkeys(key_from(self.seed), digits.bases)
            return digits.then(partial(_permute_at_random, digits.bases, keys))
        return digits.then(partial(_permute, digits.bases, self.permutation == "faure"))


class RadicalInverses(MatrixDigits):
    """Words whose k-th digit is digit k of the index. A scramble can count instead of dividing."""


def radical_inverses(bases: Ints, n: int) -> Digits:
    """The words of φ_b(i) for i < n. Every generating matrix is the identity."""
    exponents = word_lengths(bases) - 1 - np.arange(index_length(n, int(bases.min())))[:, None]
    digits = matrix_digits(bases, np.where(exponents >= 0, bases ** np.maximum(exponents, 0), 0))
    return RadicalInverses(**vars(digits))


@kernel
def _permute(bases: Ints, faure: bool, words: Ints) -> None:
    places = np.empty(BITS, np.int64)
    for j in range(words.shape[1]):
        base = bases[j]
        length = fill_places(base, places)
        for row in range(len(words)):
            rest, permuted = words[row, j], 0
            for k in range(length):
                if rest == 0:
                    break
                digit, rest = divmod(rest, places[k])
                image = _faure_image(digit, base) if faure else (base - digit) % base
                permuted += image * places[k]
            words[row, j] = permuted


@kernel
def _permute_at_random(bases: Ints, keys: Keys, words: Ints) -> None:
    places = np.empty(BITS, np.int64)
    for j in range(words.shape[1]):
        length = fill_places(bases[j], places)
        for row in range(len(words)):
            rest, permuted = words[row, j], 0
            for k in range(length):
                if rest == 0:
                    break
                digit, rest = divmod(rest, places[k])
                if digit:
                    permuted += (1 + shuffled(keys[j], digit - 1, bases[j] - 1)) * places[k]
            words[row, j] = permuted


@kernel
def _faure_image(digit: int, base: int) -> int:
    """Faure's recursion: an odd size sets its middle aside, and what is left is dealt in two."""
    depth = upper_halves = image = 0
    while base >> depth > 1:
        size, half = base >> depth, base >> (depth + 1)
        if size & 1 and digit == half:
            image = half
            break
        if digit >= half:
            digit -= size - half
            upper_halves |= 1 << depth
        depth += 1
    for level in range(depth - 1, -1, -1):
        size = base >> level
        image = 2 * image + (upper_halves >> level & 1)
        image += size & 1 and image >= size >> 1
    return image
