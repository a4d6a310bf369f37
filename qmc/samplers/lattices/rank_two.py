"""Lattices with two generating vectors."""

import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import listed, whole
from qmc.core.errors import Message, QMCError
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Sampler
from qmc.samplers.lattices.lattice import check_vector


@value
class RankTwoLattice(Sampler):
    """{i z / (n / copies) + k · second / copies}: shifted copies of one rank-1 lattice.

    Its good sizes are multiples of `copies`.

    >>> (4 * qmc.samplers.RankTwoLattice([1, 1], [0, 1], 2).points(4)).tolist()
    [[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]]
    """

    z: Sequence[int]
    second: Sequence[int]
    copies: int

    def __post_init__(self) -> None:
        copies = whole("copies", self.copies, 2, 2**16)
        second = tuple(
            whole("Each entry of second", c, 0, copies - 1) for c in listed("second", self.second)
        )
        self._store(z=check_vector(self.z), second=second, copies=copies)
        if len(second) != self.d:
            raise QMCError(
                f"z has {self.d} entries and second has {len(second)}.", "Make them agree."
            )

    @property
    def d(self) -> int:
        return len(self.z)

    @property
    def extensible(self) -> bool:
        return False

    def check_size(self, n: int, start: int = 0) -> tuple[int, int]:
        n, start = super().check_size(n, start)
        if n % self.copies:
            lower = max(n - n % self.copies, self.copies)
            raise QMCError(
                f"n must be a multiple of the {self.copies} copies, such as {lower}, not {n}.",
                kind="size",
            )
        return n, start

    def advice(self, n: int, start: int = 0) -> str | None:
        # The common factors of two rows' minors give the size of the group they generate.
        rows = [
            [entry * self.copies for entry in self.z],
            [c * (n // self.copies) for c in self.second],
        ]
        first = math.gcd(*rows[0], *rows[1])
        minors = math.gcd(
            *(a * d - b * c for (a, c), (b, d) in combinations(zip(*rows, strict=True), 2))
        )
        distinct = n // math.gcd(first, n) * (n // math.gcd(minors // first, n))
        if distinct == n:
            return None
        return Message(
            f"Only {distinct} of these {n} points are distinct.",
            "Change a vector, or n.",
            kind="spoiled",
        )

    def prepare(self, request: Request) -> Fill:
        n, each = request.n, max(1, request.n // self.copies)
        z = np.array([self.z[j] % each for j in request.dims], dtype=np.uint64)
        second = np.array(self.second, dtype=np.uint64)[request.dims]

        def fill(first: int, out: Floats) -> None:
            k, i = np.divmod(np.arange(first, first + len(out), dtype=np.uint64)[:, None], each)
            out[:] = (i * z % each * self.copies + k * second % self.copies * each) % n / n

        return fill
