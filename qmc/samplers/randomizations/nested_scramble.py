"""Owen's nested uniform scramble."""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from qmc.core.arrays import Ints, Keys
from qmc.core.compiled import inlined_kernel, kernel, stands_in_for
from qmc.core.floats import as_float
from qmc.core.keys import below, draw, fill_shuffled, shuffle_each, subkeys
from qmc.core.values import value
from qmc.samplers.nets.digits import BITS, Digits, fill_places, is_binary
from qmc.samplers.nets.matrix_digits import MatrixDigits
from qmc.samplers.randomizations.scramble import Scramble

_SUBTREE_LEVELS = 6  # One 64-bit draw holds the 63 flips of a binary tree this deep.
_TREE_LEVELS = 36
_TAIL_BITS = BITS - _TREE_LEVELS
_VECTOR_RUN = 256
_TOP_LEVELS, _SHORT_DIGITS = 12, 18
_FEWEST_DIGITS_FOR_TABLES, _MOST_TABLES = 14, 256


@value
class NestedScramble(Scramble):
    """Permute each digit by a uniform permutation that depends on all the digits before it.

    This is the scramble of Owen §17.5. Each node's permutation is derived from the digits that
    lead to it, so no tree is stored.

    Parameters
    ----------
    sampler : Sampler
        Points that are made of digits: a digital net, or Halton's or Hammersley's points.

    Examples
    --------
    >>> sorted(int(8 * x) for x in qmc.NestedScramble(qmc.Sobol(2)).points(8, rng=0)[:, 1])
    [0, 1, 2, 3, 4, 5, 6, 7]
    """

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        if not is_binary(digits.bases):
            return digits.then(partial(_scramble_any_base, digits.bases, keys))
        # Repeating the keys gives the inner loop a length worth vectorizing even when d is small.
        repeated = keys[None].repeat(-(-_VECTOR_RUN // len(keys)), axis=0).reshape(-1)
        if _is_worth_tables(digits):
            tops = _top_flips(keys)
            return digits.then(lambda words: _scramble_short(repeated, tops, words.reshape(-1)))
        return digits.then(lambda words: _scramble_binary(repeated, words.reshape(-1)))


def _is_worth_tables(digits: Digits) -> bool:
    """Whether this is a net with many points, all of whose words end in zeros."""
    if not isinstance(digits, MatrixDigits) or len(digits.bases) > _MOST_TABLES:
        return False
    is_short = not ((digits.columns | digits.shift) % (1 << BITS - _SHORT_DIGITS)).any()
    return is_short and len(digits.columns) >= _FEWEST_DIGITS_FOR_TABLES


@inlined_kernel
def _tree_flips(key: np.uint64, marked: int, first: int, end: int) -> np.uint64:
    """The flips of the digits from `first` up to `end`, for a word with a 1 put before it.

    That 1 gives prefixes of different lengths different names.
    """
    flips = np.uint64(0)
    for level in range(first, end, _SUBTREE_LEVELS):
        subtree = draw(key, marked >> (BITS - level))
        path = np.uint64(marked >> (BITS - level - _SUBTREE_LEVELS) & 63 | 64)
        for height in range(_SUBTREE_LEVELS, 0, -1):
            # The processor's shift units are the bottleneck, so double by adding.
            flips += flips + (subtree >> (path >> np.uint64(height)) & np.uint64(1))
    return flips


@inlined_kernel
def _scrambled_bits(key: np.uint64, word: int, first: int) -> int:
    """The word with its digits from `first` on scrambled."""
    # Knowing that no bit is above the mark, the compiler uses shorter multiplications.
    marked = word & (1 << BITS) - 1 | 1 << BITS
    flips = _tree_flips(key, marked, first, _TREE_LEVELS)
    # A net's 2^32 points have all parted below the tree, so each is alone in its subtree and one
    # draw gives the flips along the rest of its path.
    tail = draw(key, marked >> _TAIL_BITS) >> np.uint64(64 - _TAIL_BITS)
    return word ^ np.int64(flips << np.uint64(_TAIL_BITS) | tail)  # type: ignore[return-value]


@kernel
def _top_flips(keys: Keys) -> NDArray[np.uint16]:
    """Entry [j, p] has the flips of coordinate j's leading digits, where those are p."""
    tops = np.empty((len(keys), 1 << _TOP_LEVELS), np.uint16)
    for j in range(len(keys)):
        for prefix in range(1 << _TOP_LEVELS):
            marked = (prefix | 1 << _TOP_LEVELS) << BITS - _TOP_LEVELS
            tops[j, prefix] = _tree_flips(keys[j], marked, 0, _TOP_LEVELS)
    return tops


@kernel
def _scramble_short(keys: Keys, tops: NDArray[np.uint16], flat: Ints) -> None:
    """`_scramble_binary`, for words that have only zeros after their first `_SHORT_DIGITS`."""
    columns, top = np.arange(len(keys)) % len(tops), np.empty(len(keys), np.int64)
    for begin in range(0, len(flat), len(keys)):
        run = flat[begin : begin + len(keys)]
        for k in range(len(run)):  # Apart, since look-ups do not vectorize.
            top[k] = tops[np.uint64(columns[k]), np.uint64(run[k] >> BITS - _TOP_LEVELS)]
        for k in range(len(run)):
            # Told of the zeros, the compiler takes their flips from fixed bits of each draw.
            word = run[k] & -1 << BITS - _SHORT_DIGITS
            run[k] = _scrambled_bits(keys[k], word, _TOP_LEVELS) ^ top[k] << BITS - _TOP_LEVELS


@kernel
def _scramble_binary_compiled(keys: Keys, flat: Ints) -> None:
    for begin in range(0, len(flat), len(keys)):
        run = flat[begin : begin + len(keys)]
        for k in range(len(run)):
            run[k] = _scrambled_bits(keys[k], run[k], 0)


@stands_in_for(_scramble_binary_compiled)
def _scramble_binary(keys: Keys, flat: Ints) -> None:
    keys, marked = np.resize(keys, len(flat)), flat | 1 << BITS
    flat ^= (subkeys(keys, marked >> _TAIL_BITS) >> np.uint64(64 - _TAIL_BITS)).view(np.int64)
    for level in range(0, _TREE_LEVELS, _SUBTREE_LEVELS):
        subtree = subkeys(keys, marked >> (BITS - level)).view(np.int64)
        for depth in range(_SUBTREE_LEVELS):
            below_node = BITS - level - depth
            node = marked >> below_node & (1 << depth) - 1 | 1 << depth
            flat ^= (subtree >> node & 1) << (below_node - 1)


@kernel
def _scramble_any_base(bases: Ints, keys: Keys, words: Ints) -> None:
    """A level of the tree at a time, for all the rows, so that the inner loops vectorize."""
    places, rows = np.empty(BITS, np.int64), len(words)
    work = np.empty((5, rows), np.int64)
    rest, nodes, digits, images, scrambled = work[0], work[1], work[2], work[3], work[4]
    orders = np.empty(rows, np.uint64)
    for j in range(words.shape[1]):
        base, key = bases[j] & 0xFFFFFFFF, keys[j]  # The mask allows quicker multiplications.
        for row in range(rows):
            rest[row] = words[row, j]
        if base == 2:
            for row in range(rows):
                scrambled[row] = _scrambled_bits(key, rest[row], 0)
        else:
            length = fill_places(base, places)
            level = _look_up_top(key, base, places[:length], rest, nodes, scrambled)
            while level < length:
                most = _take_digits(places[level], rest, digits)
                if most < 0:
                    break
                for row in range(rows):
                    orders[row] = draw(key, nodes[row])
                shuffle_each(orders, digits, most, base, images)
                for row in range(rows):
                    scrambled[row] = scrambled[row] * base + images[row]
                    nodes[row] = nodes[row] * base + digits[row]
                level += 1
            for _ in range(level, length):  # Most digits are trailing zeros.
                for row in range(rows):
                    scrambled[row] = scrambled[row] * base + below(draw(key, nodes[row]), 0, base)
                    nodes[row] *= base
        for row in range(rows):
            words[row, j] = scrambled[row]


@kernel
def _look_up_top(
    key: np.uint64, base: int, places: Ints, rest: Ints, nodes: Ints, scrambled: Ints
) -> int:
    """Scramble the levels that have fewer branches than there are rows, and count them."""
    table, images = np.empty(len(rest), np.int64), np.empty(min(base, len(rest)), np.int64)
    table[0], count, level = 0, 1, 0
    while count * base <= len(rest) and level < len(places):
        for prefix in range(count - 1, -1, -1):
            fill_shuffled(draw(key, count + prefix), 0, base, images)
            above = table[prefix] * base
            for digit in range(base):
                table[prefix * base + digit] = above + images[digit]
        count, level = count * base, level + 1
    place = places[0] * base // count
    for row in range(len(rest)):
        prefix = int(rest[row] / place)  # Exact below 2^52, and faster than //.
        rest[row] -= prefix * place
        nodes[row], scrambled[row] = count + prefix, table[prefix]
    return level


@kernel
def _take_digits(place: int, rest: Ints, digits: Ints) -> int:
    """Move the leading digit of each `rest` to `digits`. Give the largest, or -1 if none."""
    most = remaining = 0
    for row in range(len(rest)):
        remaining |= rest[row]
        digits[row] = np.int32(as_float(rest[row]) / place)
        rest[row] -= digits[row] * place
        most = max(most, digits[row])
    return most if remaining else -1
