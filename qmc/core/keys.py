"""Randomness as a pure function of a 64-bit key and a counter.

Nothing is drawn from a stream, so any row or coordinate can be made alone, on any thread, with the
same result. Saved links rely on every constant in this file: a change alters their points.
"""

from numbers import Integral

import numpy as np

from qmc.core.arrays import Floats, Ints, Keys
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.floats import as_float

Seed = int | np.random.Generator | np.random.SeedSequence | None

# The constants of the SplitMix64 generator.
_STEP, _FIRST, _SECOND = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB
_LARGEST_EXACT_SHUFFLE = 64
_FEISTEL_ROUNDS = 6


def key_from(rng: Seed) -> int:
    """One key from a seed or a Generator, which it advances. None gives a fresh key."""
    is_seed = isinstance(rng, Integral) and not isinstance(rng, bool) and int(rng) >= 0
    if not (
        is_seed or rng is None or isinstance(rng, np.random.Generator | np.random.SeedSequence)
    ):
        raise QMCError(
            f"rng must be a whole number of at least 0, a NumPy Generator or None, but is {rng!r}."
        )
    return int(np.random.default_rng(rng).integers(2**64, dtype=np.uint64))


def subkeys(key: int | Keys, counters: Ints) -> Keys:
    """Independent keys, one for each counter: `draw`, for arrays, which broadcast."""
    bits = np.asarray(key, np.uint64) + (counters.astype(np.uint64) + np.uint64(1)) * np.uint64(
        _STEP
    )
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(_FIRST)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(_SECOND)
    return np.asarray(bits ^ (bits >> np.uint64(31)))


def uniforms(keys: Keys, counters: Ints) -> Floats:
    """`uniform`, for arrays."""
    return ((subkeys(keys, counters) >> np.uint64(12)) + 0.5) * 2.0**-52


def subkey(key: int, counter: int) -> int:
    """One of `subkeys`, in Python's own integers, which is many times quicker."""
    bits = (int(key) + (int(counter) + 1) * _STEP) % 2**64
    bits = (bits ^ bits >> 30) * _FIRST % 2**64
    bits = (bits ^ bits >> 27) * _SECOND % 2**64
    return bits ^ bits >> 31


@kernel
def draw(key: np.uint64, counter: int) -> np.uint64:
    """64 random bits: output number `counter` of SplitMix64 started at `key`."""
    bits = key + np.uint64(counter + 1) * np.uint64(_STEP)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(_FIRST)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(_SECOND)
    return bits ^ (bits >> np.uint64(31))


@kernel
def uniform(key: np.uint64, counter: int) -> float:
    """The centre of one of 2^52 equal cells of (0, 1), so never 0 or 1."""
    return (as_float(np.int64(draw(key, counter) >> np.uint64(12))) + 0.5) * 2.0**-52


@kernel
def below(key: np.uint64, counter: int, size: int) -> int:
    """A uniform integer from 0 to size - 1, for size up to 2^32."""
    bits, span, half = draw(key, counter), np.uint64(size), np.uint64(32)
    low = ((bits & np.uint64(0xFFFFFFFF)) * span) >> half
    return np.int64(((bits >> half) * span + low) >> half)  # type: ignore[return-value]


@kernel
def shuffled(key: np.uint64, index: int, size: int) -> int:
    """Entry `index` of a random permutation of 0 … size - 1, without storing the permutation.

    Small permutations are decoded from a random Lehmer code, so all are equally likely. That costs
    O(index), so in large ones only entry 0 is, and a Feistel network orders the rest.
    """
    if size <= _LARGEST_EXACT_SHUFFLE or index == 0:
        place, earlier = below(key, index, size - index), index
    else:
        place, earlier = _feistel(key, index - 1, size - 1), 1
    for k in range(earlier - 1, -1, -1):
        place += place >= below(key, k, size - k)
    return place


@kernel
def _feistel(key: np.uint64, index: int, size: int) -> int:
    side = int(np.sqrt(size - 1)) + 1
    while True:  # Walk the cycle until it re-enters the range.
        left, right = divmod(index, side)
        for step in range(1, _FEISTEL_ROUNDS + 1):
            left += below(key, step * side + right, side)
            left, right = right, left - side if left >= side else left
        index = left * side + right
        if index < size:
            return index


@kernel
def fill_shuffled(key: np.uint64, first: int, size: int, out: Ints) -> None:
    """`shuffled` for the indices from `first` on. A table of the draws makes a long run quick."""
    side = int(np.sqrt(max(size - 2, 0))) + 1
    if size <= _LARGEST_EXACT_SHUFFLE:
        for k in range(len(out)):
            out[k] = below(key, first + k, size - first - k)
        for earlier in range(first + len(out) - 2, -1, -1):
            taken = below(key, earlier, size - earlier)
            later = out[max(0, earlier + 1 - first) :]
            for k in range(len(later)):
                later[k] += later[k] >= taken
        return
    if len(out) < side:
        for k in range(len(out)):
            out[k] = shuffled(key, first + k, size)
        return

    moves, taken = np.empty(_FEISTEL_ROUNDS * side, np.uint32), below(key, 0, size)
    for k in range(len(moves)):
        moves[k] = below(key, side + k, side)
    high, low = divmod(first - 1, side)
    for k in range(len(out)):
        left, right = max(high, 0), low
        while first + k > 0:
            for step in range(_FEISTEL_ROUNDS):
                left += moves[np.uint64(step * side + right)]
                left, right = right, left - side if left >= side else left
            if left * side + right < size - 1:
                break
        place = left * side + right
        out[k] = place + (place >= taken) if first + k else taken
        high, low = (high, low + 1) if low + 1 < side else (high + 1, 0)


@kernel
def shuffle_each(keys: Keys, indices: Ints, most: int, size: int, out: Ints) -> None:
    """`shuffled` for many keys, with indices of at most `most`, in loops that vectorize."""
    if size > _LARGEST_EXACT_SHUFFLE:
        for k in range(len(out)):
            out[k] = shuffled(keys[k], indices[k], size)
        return
    for earlier in range(most, -1, -1):
        left = size - earlier & 0xFF
        for k in range(len(out)):
            taken = below(keys[k], earlier, left)
            out[k] = out[k] + (out[k] >= taken) if earlier < indices[k] else taken
