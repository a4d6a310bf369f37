"""The digital shift."""

from functools import partial

import numpy as np

from qmc.core.arrays import Ints, Keys
from qmc.core.compiled import kernel
from qmc.core.keys import below, draw
from qmc.core.values import value
from qmc.samplers.nets.digits import BITS, Digits, fill_places
from qmc.samplers.randomizations.scramble import Scramble


@value
class DigitalShift(Scramble):
    """Add the digits of one uniform vector to those of every point, without carries (Owen §17.6).

    It keeps a net a net, and also keeps its stripes.

    Parameters
    ----------
    sampler : Sampler
        Points that are made of digits: a digital net, or Halton's or Hammersley's points.

    Examples
    --------
    >>> sorted(int(4 * x) for x in qmc.DigitalShift(qmc.Sobol(1)).points(4, rng=0)[:, 0])
    [0, 1, 2, 3]
    """

    def scramble(self, digits: Digits, keys: Keys) -> Digits:
        return digits.then_affine(
            lambda words: None, partial(add_random_digits, digits.bases, keys)
        )


@kernel
def add_random_digits(bases: Ints, keys: Keys, words: Ints) -> None:
    places = np.empty(BITS, np.int64)
    for j in range(words.shape[1]):
        base = bases[j]
        if base == 2:
            flips = np.int64(draw(keys[j], 0) >> np.uint64(64 - BITS))
            for row in range(len(words)):
                words[row, j] ^= flips
            continue
        for k in range(fill_places(base, places)):
            added = below(keys[j], k, base)
            for row in range(len(words)):
                wraps = words[row, j] // places[k] % base + added >= base
                words[row, j] += (added - base * wraps) * places[k]
