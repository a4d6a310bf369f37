"""Lattices that can be extended in n."""

from collections.abc import Sequence
from functools import cache, partial
from importlib.resources import files

import numpy as np

from qmc.core.arrays import Floats, Keys
from qmc.core.checks import one_of, whole
from qmc.core.compiled import kernel, stands_in_for
from qmc.core.errors import Message, QMCError
from qmc.core.values import value
from qmc.samplers.base import MAX_POINTS, Fill, Request, Sampler, check_dimension
from qmc.samplers.lattices.lattice import check_vector, repeat_advice
from qmc.samplers.sizes import power_advice, powers

# Named vectors: the file that holds each, or its Korobov multiplier, and the most points it is for.
# The multipliers are Hickernell, Hong, L'Ecuyer and Lemieux's, as listed in Owen's Table 16.4.
_NAMED: dict[str | None, tuple[str | int, int]] = {
    None: ("lattice_sequence.txt", 2**20),
    "tuned": ("tuned_lattice_sequence.txt", 2**16),
    "korobov-17797": (17797, 2**17),
    "korobov-407641": (407641, 2**20),
    "korobov-1267": (1267, 2**17),
    "korobov-4450341": (4450341, 2**24),
}


def default_vector() -> tuple[int, ...]:
    return shipped_vector("lattice_sequence.txt")


@cache
def shipped_vector(name: str) -> tuple[int, ...]:
    """A vector that scripts/search_sequences.py finds."""
    return tuple(
        map(int, (files("qmc.samplers") / "data" / name).read_text(encoding="ascii").split())
    )


@value
class LatticeSequence(Sampler):
    """x_i = {φ_2(i) z}: for every m, the first 2^m points are a rank-1 lattice (Owen §16.8).

    Parameters
    ----------
    d : int
        The number of coordinates.
    z : list of int or str, optional
        The generating vector, of at least d odd entries. The default is from `embedded_cbc`, for up
        to 2^20 points in 1,024 dimensions. "tuned" is from `qmc.search.tuned_lattice_sequence`, for
        every n up to 2^16. "korobov-17797", "korobov-407641", "korobov-1267" and "korobov-4450341"
        are the rules of Owen's Table 16.4, meant for d ≤ 32.
    n : int, optional
        The most points that z was made for. More then draw a warning.

    Examples
    --------
    >>> qmc.LatticeSequence(2, z=[1, 3]).points(4).tolist()
    [[0.0, 0.0], [0.5, 0.5], [0.25, 0.75], [0.75, 0.25]]
    """

    d: int
    z: Sequence[int] | str | None = None
    n: int | None = None

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))
        if self.n is not None:
            self._store(n=whole("n", self.n, 1, MAX_POINTS))
        if isinstance(self.z, str):
            one_of("A named z", self.z, [name for name in _NAMED if name])
        elif self.z is not None:
            self._store(z=check_vector(self.z))
        if len(self.generator) < self.d:
            raise QMCError(
                f"The generating vector has {len(self.generator):,} entries, but d is {self.d:,}.",
                "Lower d, or pass a longer z.",
            )

    @property
    def generator(self) -> tuple[int, ...]:
        """The d entries of z in use."""
        if not isinstance(self.z, str | None):
            return tuple(self.z[: self.d])
        source = _NAMED[self.z][0]
        if isinstance(source, str):
            return shipped_vector(source)[: self.d]
        return tuple(pow(source, j, 2**32) for j in range(self.d))

    @property
    def _largest_intended_size(self) -> int:
        most = _NAMED[self.z][1] if isinstance(self.z, str | None) else self.max_points
        return min(most, self.n or most)

    def good_sizes(self, limit: int) -> list[int] | None:
        return powers(2, min(limit, self._largest_intended_size))

    def advice(self, n: int, start: int = 0) -> str | None:
        even = [entry for entry in self.generator if entry % 2 == 0]
        if even:
            return Message(
                f"The generator {even[0]} is even, so its coordinate repeats.",
                "Use odd entries.",
                kind="spoiled",
            )
        if start + n > self._largest_intended_size:
            return Message(
                f"This vector was chosen for up to {self._largest_intended_size} points, but "
                f"{'start + n' if start else 'n'} = {start + n}.",
                "Use more replicates of that size, or a z made for more.",
                kind="size",
            )
        # At small n any long vector repeats. Only one that always does is the caller's mistake.
        return repeat_advice(self.generator, 2**32) or power_advice("a lattice", 2, n, start)

    def prepare(self, request: Request) -> Fill:
        z = np.array([entry % 2**32 for entry in self.generator], dtype=np.uint64)
        return partial(_fill, z[request.dims])


@kernel
def _fill_compiled(z: Keys, first: int, out: Floats) -> None:
    for row in range(out.shape[0]):
        mirrored = 0
        for bit in range(32):
            mirrored |= ((first + row) >> bit & 1) << (31 - bit)
        for j in range(out.shape[1]):
            out[row, j] = np.uint32(np.uint64(mirrored) * z[j]) * 2.0**-32


@stands_in_for(_fill_compiled)
def _fill(z: Keys, first: int, out: Floats) -> None:
    bits = np.arange(32, dtype=np.uint64)
    indices = np.arange(first, first + len(out), dtype=np.uint64)
    mirrored = ((indices[:, None] >> bits & np.uint64(1)) << bits[::-1]).sum(axis=1)
    out[:] = np.outer(mirrored, z).astype(np.uint32) * 2.0**-32
