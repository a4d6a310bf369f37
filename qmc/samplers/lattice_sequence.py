"""Lattices that can be extended in n."""

from collections.abc import Sequence
from functools import cache, partial
from importlib.resources import files

import numpy as np

from qmc.core.arrays import Floats, Keys
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Sampler, check_dimension
from qmc.samplers.lattice import check_vector
from qmc.samplers.sizes import power_advice, powers

DEFAULT_VECTOR_POINTS = 2**20


@cache
def default_vector() -> tuple[int, ...]:
    """The vector that scripts/search_lattice_sequence.py finds."""
    text = (files("qmc.samplers") / "data/lattice_sequence.txt").read_text(encoding="ascii")
    return tuple(map(int, text.split()))


@value
class LatticeSequence(Sampler):
    """x_i = {φ_2(i) z}: for every m, the first 2^m points are a rank-1 lattice (Owen §16.8).

    The default z was searched for up to 2^20 points in up to 1,024 dimensions.

    >>> qmc.LatticeSequence(2, z=[1, 3]).points(4).tolist()
    [[0.0, 0.0], [0.5, 0.5], [0.25, 0.75], [0.75, 0.25]]
    """

    d: int
    z: Sequence[int] | None = None

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d), z=None if self.z is None else check_vector(self.z))
        if len(self.generator) < self.d:
            raise QMCError(
                f"The generating vector has {len(self.generator):,} entries, but d is {self.d:,}. "
                "Lower d, or pass a longer z."
            )

    @property
    def generator(self) -> tuple[int, ...]:
        """The d entries of z in use."""
        return tuple((self.z or default_vector())[: self.d])

    def good_sizes(self, limit: int) -> list[int] | None:
        return powers(2, limit if self.z else min(limit, DEFAULT_VECTOR_POINTS))

    def advice(self, n: int, start: int = 0) -> str | None:
        even = [entry for entry in self.generator if entry % 2 == 0]
        if even:
            return f"The generator {even[0]} is even, so its coordinate repeats. Use odd entries."
        if self.z is None and n > DEFAULT_VECTOR_POINTS:
            return (
                f"The default vector was chosen for up to {DEFAULT_VECTOR_POINTS} points, but "
                f"n = {n}. Use more replicates of that size, or pass a z made for more."
            )
        return power_advice("a lattice", 2, n, start)

    def prepare(self, request: Request) -> Fill:
        z = np.array([entry % 2**32 for entry in self.generator], dtype=np.uint64)
        return partial(_fill, z[request.dims])


@kernel
def _fill(z: Keys, first: int, out: Floats) -> None:
    for row in range(out.shape[0]):
        mirrored = 0
        for bit in range(32):
            mirrored |= ((first + row) >> bit & 1) << (31 - bit)
        for j in range(out.shape[1]):
            out[row, j] = np.uint32(np.uint64(mirrored) * z[j]) * 2.0**-32
