"""Random digit permutations: the positional scramble."""

from functools import partial

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.compiled import kernel
from qmc.core.keys import draw, fill_shuffled, shuffled
from qmc.core.values import value
from qmc.samplers.classical.halton import RadicalInverses
from qmc.samplers.nets.digits import BITS, Digits, fill_places
from qmc.samplers.randomizations.digital_shift import add_random_digits
from qmc.samplers.randomizations.scramble import Scramble


@value
class PermutationScramble(Scramble):
    """Permute the k-th digit of every point by the same uniform permutation π_k (Owen §17.6).

    It breaks up the stripes of Halton and Faure points. In base 2 it is a digital shift.

    With `shared=True` one permutation serves every digit, as in (17.22). On its own that would send
    equal digits to equal digits, so that points are not uniform; a digital shift follows it.

    >>> sorted(
    ...     int(3 * x)
    ...     for x in qmc.samplers.PermutationScramble(qmc.Halton(2)).points(3, rng=0)[:, 1]
    ... )
    [0, 1, 2]
    """

    shared: bool = False

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        arguments = digits.bases, keys, bool(self.shared)
        if isinstance(digits, RadicalInverses):
            permuted = Digits(digits.bases, partial(_fill_permuted_inverses, *arguments))
        else:
            permuted = digits.then(partial(_permute, *arguments))
        if self.shared:
            return permuted.then(partial(add_random_digits, digits.bases, keys))
        return permuted


@kernel
def _order(key: np.uint64, shared: bool, k: int) -> np.uint64:
    """The key of π_k."""
    return draw(key, BITS if shared else k)  # The shift draws below BITS.


@kernel
def _fill_permuted_inverses(bases: Ints, keys: Keys, shared: bool, first: int, words: Ints) -> None:
    rows, last = len(words), first + len(words) - 1
    places, images = np.empty(BITS, np.int64), np.empty(rows, np.int64)
    coarse, fine = np.empty(rows, np.int64), np.empty(rows, np.int64)
    for j in range(words.shape[1]):
        base = bases[j]
        length = fill_places(base, places)
        # From the index's highest digit down: entry i of `fine` is what digits k and up give for
        # the i-th value that index // base^k takes in this block.
        fine[0] = 0
        for k in range(length - 1, -1, -1):
            coarse, fine = fine, coarse
            low, order = first // places[length - 1 - k], _order(keys[j], shared, k)
            count, digit = last // places[length - 1 - k] - low + 1, low % base
            period, before_carry = min(count, base), min(count, base - digit)
            fill_shuffled(order, digit, base, images[:before_carry])
            fill_shuffled(order, 0, base, images[before_carry:period])
            parent = image = 0
            for i in range(count):
                fine[i] = coarse[parent] + images[image] * places[k]
                parent += image + 1 == before_carry
                image = image + 1 if image + 1 < period else 0
        for row in range(rows):
            words[row, j] = fine[row]


@kernel
def _permute(bases: Ints, keys: Keys, shared: bool, words: Ints) -> None:
    places, zero_tails = np.empty(BITS, np.int64), np.empty(BITS + 1, np.int64)
    orders = np.empty(BITS, np.uint64)
    for j in range(words.shape[1]):
        base = bases[j]
        length = fill_places(base, places)
        zero_tails[length] = 0  # Entry k: what zeros from digit k on turn into.
        for k in range(length - 1, -1, -1):
            orders[k] = _order(keys[j], shared, k)
            zero_tails[k] = zero_tails[k + 1] + shuffled(orders[k], 0, base) * places[k]
        if base == 2:
            for row in range(len(words)):
                words[row, j] ^= zero_tails[0]
            continue

        # Each digit's image is worked out once, unless the table would outweigh the block.
        known = np.full((length, min(base, len(words))), -1, np.int32)
        for row in range(len(words)):
            rest, permuted, k = words[row, j], 0, 0
            while rest:
                digit = int(rest / places[k])  # Exact below 2^52, and faster than //.
                rest -= digit * places[k]
                image = known[k, digit] if digit < known.shape[1] else -1
                if image < 0:
                    image = shuffled(orders[k], digit, base)
                    if digit < known.shape[1]:
                        known[k, digit] = image
                permuted += image * places[k]
                k += 1
            words[row, j] = permuted + zero_tails[k]
