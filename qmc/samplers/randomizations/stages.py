"""A randomization caught part of the way through, to show how it works."""

from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import coordinates, whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.nets.digits import DigitalSampler, word_lengths
from qmc.samplers.randomizations.scramble import Scramble
from qmc.samplers.randomizations.shift import Shift


def digit_bases(s: Sampler, dims: Iterable[int] | None = None) -> Ints:
    """The base in which each coordinate's digits are randomized: 2 for points that have none."""
    chosen = coordinates(dims, s.d)
    if isinstance(s, DigitalSampler):
        return s.digits(Request(1, 0, chosen)).bases
    return np.full(len(chosen), 2, dtype=np.int64)


def partly_randomized(
    s: Sampler, n: int, digits: int, *, rng: Seed = None, dims: Iterable[int] | None = None
) -> Floats:
    """The points of a scramble with only their first `digits` digits changed so far.

    For a `Shift`, they have moved by the first so many binary digits of the shift.

    >>> s = qmc.DigitalShift(qmc.Sobol(1))
    >>> (qmc.samplers.partly_randomized(s, 4, 1, rng=0)[:, 0] % 0.5).tolist()
    [0.0, 0.0, 0.25, 0.25]
    """
    if not isinstance(check_sampler(s), Scramble | Shift):
        raise QMCError(
            f"{s!r} does not end in a scramble or a shift.", "Wrap it in one.", kind="unsupported"
        )
    assert isinstance(s, Scramble | Shift)
    request = Request(s.check_size(n)[0], key_from(rng), coordinates(dims, s.d))
    digits = whole("digits", digits, 0)
    if isinstance(s, Shift):
        before, cells = generate(s.sampler, request.inner()), 2.0 ** min(digits, 52)
        shift = (generate(s, request)[0] - before[0]) % 1
        return np.asarray((before + np.floor(shift * cells) / cells) % 1)

    assert isinstance(s.sampler, DigitalSampler)
    original, scrambled = s.sampler.digits(request.inner()), s.digits(request)
    old, new = np.empty((2, request.n, len(request.dims)), dtype=np.int64)
    original.fill(0, old)
    scrambled.fill(0, new)
    lengths = word_lengths(original.bases)
    unchanged = original.bases ** np.maximum(lengths - digits, 0)
    return np.asarray((new - new % unchanged + old % unchanged) / original.bases**lengths)
