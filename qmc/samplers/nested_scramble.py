"""Owen's nested uniform scramble."""

from functools import partial

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.compiled import inlined_kernel, kernel
from qmc.core.keys import draw, shuffled
from qmc.core.values import value
from qmc.samplers.digits import BITS, Digits, fill_places, is_binary
from qmc.samplers.scramble import Scramble

_SUBTREE_LEVELS = 6  # One 64-bit draw holds the 63 flips of a binary tree this deep.
_TREE_LEVELS = 36
_VECTOR_RUN = 256


@value
class NestedScramble(Scramble):
    """Permute each digit by a uniform permutation that depends on all the digits before it.

    This is the scramble of Owen §17.5. Each node's permutation is derived from the digits that
    lead to it, so no tree is stored.

    >>> sorted(int(8 * x) for x in qmc.NestedScramble(qmc.Sobol(2)).points(8, rng=0)[:, 1])
    [0, 1, 2, 3, 4, 5, 6, 7]
    """

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        if not is_binary(digits.bases):
            return digits.then(partial(_scramble_any_base, digits.bases, keys))
        # Repeating the keys gives the inner loop a length worth vectorizing even when d is small.
        repeated = np.tile(keys, -(-_VECTOR_RUN // len(keys)))
        return digits.then(lambda words: _scramble_binary(repeated, words.reshape(-1)))


@inlined_kernel
def _scrambled_bits(key: np.uint64, word: int) -> int:
    marked = word | 1 << BITS  # The leading 1 gives prefixes of different lengths different names.
    flips = np.int64(0)
    for level in range(0, _TREE_LEVELS, _SUBTREE_LEVELS):
        subtree = np.int64(draw(key, marked >> (BITS - level)))
        path = (word >> (BITS - level - _SUBTREE_LEVELS) & 63) | 64
        for depth in range(_SUBTREE_LEVELS):
            flips = flips << 1 | (subtree >> (path >> (_SUBTREE_LEVELS - depth)) & 1)
    # A net's 2^32 points have all parted by now, so each is alone in its subtree and one draw
    # gives the flips along its whole path.
    tail_bits = BITS - _TREE_LEVELS
    tail = np.int64(draw(key, marked >> tail_bits) >> np.uint64(64 - tail_bits))
    return word ^ (flips << tail_bits | tail)  # type: ignore[return-value]


@kernel
def _scramble_binary(keys: Keys, flat: Ints) -> None:
    for begin in range(0, len(flat), len(keys)):
        run = flat[begin : begin + len(keys)]
        for k in range(len(run)):
            run[k] = _scrambled_bits(keys[k], run[k])


@kernel
def _scramble_any_base(bases: Ints, keys: Keys, words: Ints) -> None:
    places = np.empty(BITS, np.int64)
    for j in range(words.shape[1]):
        base, key = bases[j], keys[j]
        if base == 2:
            for row in range(len(words)):
                words[row, j] = _scrambled_bits(key, words[row, j])
            continue
        length = fill_places(base, places)
        for row in range(len(words)):
            rest, node, scrambled = words[row, j], 1, 0
            for k in range(length):
                digit = rest // places[k] if rest else 0
                rest -= digit * places[k]
                scrambled += shuffled(draw(key, node), digit, base) * places[k]
                node = node * base + digit
            words[row, j] = scrambled
