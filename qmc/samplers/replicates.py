"""Many randomizations of one sampler, made together."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from qmc.core.arrays import Floats, Keys
from qmc.core.checks import coordinates
from qmc.core.keys import subkeys
from qmc.core.values import is_built_in
from qmc.samplers.base import Request, Sampler

Replicates = Callable[[int, int], Floats]
"""`make(first, rows)` gives an array whose entry [i, r] is point first + i of replicate r."""


@dataclass(frozen=True)
class _SideBySide(Request):
    """A request in which each column has the key of its own replicate, and `key` is unused."""

    keys: Keys

    def coordinate_keys(self) -> Keys:
        return subkeys(subkeys(self.keys, np.zeros(1, np.int64)), self.dims)

    def inner(self) -> Request:
        return _SideBySide(self.n, self.key, self.dims, subkeys(self.keys, np.ones(1, np.int64)))


def prepare_replicates(s: Sampler, n: int, keys: Keys) -> Replicates:
    """One replicate of n points for each key.

    Setting up a short replicate costs more than filling it, so where the sampler allows, all are
    the columns of one wide request.
    """
    d, dims = s.d, coordinates(None, s.d)
    if len(keys) > 1 and s.coordinatewise and is_built_in(s):
        fills = [s.prepare(_SideBySide(n, 0, np.tile(dims, len(keys)), keys.repeat(d)))]
    else:
        fills = [s.prepare(Request(n, key, dims)) for key in keys.tolist()]

    def make(first: int, rows: int) -> Floats:
        blocks = np.empty((len(fills), rows, len(keys) * d // len(fills)))
        for fill, block in zip(fills, blocks, strict=True):
            fill(first, block)
        return np.ascontiguousarray(blocks.swapaxes(0, 1)).reshape(rows, len(keys), d)

    return make
