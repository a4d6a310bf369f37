from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import qmc
from qmc.core.keys import below, draw, fill_shuffled, key_from, shuffle_each, shuffled, subkeys

KEYS = subkeys(1, np.arange(12_000))


def test_draws_are_splitmix64():
    published = [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F]
    assert [draw(np.uint64(0), k) for k in range(3)] == published
    assert subkeys(0, np.arange(3)).tolist() == published


@given(st.integers(0, 2**64 - 1), st.integers(1, 2**32))
def test_below_is_the_scaled_draw(key, size):
    assert below(np.uint64(key), 5, size) == draw(np.uint64(key), 5) * size >> 64


@given(st.integers(0, 2**64 - 1), st.integers(1, 300))
def test_shuffled_is_a_permutation(key, size):
    assert sorted(shuffled(np.uint64(key), i, size) for i in range(size)) == list(range(size))


@given(st.integers(0, 2**64 - 1), st.sampled_from([2, 3, 64, 65, 66, 101, 102, 700]), st.data())
def test_the_quick_shuffles_agree_with_the_plain_one(key, size, data):
    first = data.draw(st.integers(0, size - 1))
    indices = np.arange(first, data.draw(st.integers(first + 1, size)))
    out, key, keys = np.empty_like(indices), np.uint64(key), subkeys(key, indices)
    fill_shuffled(key, first, size, out)
    assert out.tolist() == [shuffled(key, i, size) for i in indices]
    shuffle_each(keys, indices, indices[-1], size, out)
    assert out.tolist() == [shuffled(*each, size) for each in zip(keys, indices, strict=True)]


def test_all_small_permutations_are_equally_likely():
    seen = Counter(tuple(shuffled(key, i, 4) for i in range(4)) for key in KEYS)
    assert len(seen) == 24
    assert stats.chisquare(list(seen.values())).pvalue > 1e-3


@pytest.mark.parametrize("size", [67, 1009])
@pytest.mark.parametrize(("i", "j"), [(0, 1), (1, 2), (3, 12)])
def test_large_permutations_place_pairs_uniformly(size, i, j):
    first, second = np.array([(shuffled(key, i, size), shuffled(key, j, size)) for key in KEYS]).T
    assert stats.chisquare(np.bincount(second, minlength=size)).pvalue > 1e-3
    assert stats.chisquare(np.bincount((first - second) % size, minlength=size)[1:]).pvalue > 1e-3


def test_seeds():
    assert key_from(0) == key_from(np.int32(0)) == key_from(np.random.default_rng(0)) != key_from(1)
    generator = np.random.default_rng(3)
    assert key_from(generator) != key_from(generator)
    assert key_from(None) != key_from(None)


@pytest.mark.parametrize("rng", [-1, 1.5, "7", True])
def test_bad_seeds(rng):
    with pytest.raises(qmc.QMCError, match="rng must be"):
        key_from(rng)
