"""Streams of numbers read d at a time, to drive MCMC, where the order of the points matters."""

import math

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.core.values import is_built_in, value
from qmc.samplers.base import (
    Fill,
    Request,
    Sampler,
    Wrapper,
    check_dimension,
    check_sampler,
)
from qmc.samplers.classical.iid import IID
from qmc.samplers.sizes import recommend

# A primitive root of each prime: see scripts/search_congruential.py.
MULTIPLIERS = {61: 10, 251: 136, 509: 206, 1021: 65, 2039: 1570, 4093: 209, 8191: 6502, 16381: 5133}
_LARGEST_MODULUS = 2**24


@value
class Stream(Sampler):
    """A one-dimensional sequence, cut into points of d consecutive numbers.

    This is how not to drive MCMC: van der Corput's numbers are even, but not in pairs.

    >>> qmc.samplers.Stream(qmc.VanDerCorput(), 2).points(2).tolist()
    [[0.0, 0.5], [0.25, 0.75]]
    """

    sequence: Sampler
    d: int

    def __post_init__(self) -> None:
        if check_sampler(self.sequence).d != 1 or not self.sequence.extensible:
            raise QMCError(
                f"A stream is a sequence with 1 coordinate, unlike {self.sequence!r}.",
                kind="unsupported",
            )
        self._store(d=check_dimension(self.d))

    @property
    def randomized(self) -> bool:
        return self.sequence.randomized and (self.d == 1 or _is_independent(self.sequence))

    @property
    def uses_rng(self) -> bool:
        return self.sequence.uses_rng

    def why_not_uniform(self) -> str:
        return f"each is {self.d} consecutive numbers of one sequence, which depend on each other"

    @property
    def max_points(self) -> int:
        return self.sequence.max_points // self.d

    def prepare(self, request: Request) -> Fill:
        only = np.zeros(1, dtype=np.int64)
        fill_numbers = self.sequence.prepare(Request(request.n * self.d, request.key, only))

        def fill(first: int, out: Floats) -> None:
            numbers = np.empty((len(out) * self.d, 1))
            fill_numbers(first * self.d, numbers)
            out[:] = numbers.reshape(-1, self.d)[:, request.dims]

        return fill


def _is_independent(sequence: Sampler) -> bool:
    if not is_built_in(sequence):
        return False
    if isinstance(sequence, Wrapper):
        return not sequence.repeats_points and _is_independent(sequence.sampler)
    if isinstance(sequence, Stream):
        return _is_independent(sequence.sequence)
    return isinstance(sequence, IID)


@value
class Congruential(Sampler):
    """The whole period of the generator u → a·u modulo a prime n, read d numbers at a time.

    The origin comes first, and then every run of d numbers occurs once, so the points are a
    Korobov lattice in the generator's order. With good multipliers, consecutive points become
    jointly even too: completely uniformly distributed, as MCMC needs (Owen §17.13). Use with
    `Shift`.

    >>> (7 * qmc.samplers.Congruential(2, a=3).points(7)).round().astype(int).tolist()
    [[0, 0], [1, 3], [2, 6], [4, 5], [3, 2], [6, 4], [5, 1]]
    """

    d: int
    a: int | None = None

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d), a=None if self.a is None else whole("a", self.a))

    @property
    def extensible(self) -> bool:
        return False

    @property
    def max_points(self) -> int:
        return _LARGEST_MODULUS

    def good_sizes(self, limit: int) -> list[int] | None:
        return [n for n, a in MULTIPLIERS.items() if n <= limit and self.a in {None, a}]

    def prepare(self, request: Request) -> Fill:
        n, period = request.n, self._period(request.n)
        lap = (n - 1) // math.gcd(self.d, n - 1)  # After so many points they would repeat.

        def fill(first: int, out: Floats) -> None:
            row = np.arange(first, first + len(out))[:, None] - 1
            out[:] = (row >= 0) * period[(row * self.d + row // lap + request.dims) % (n - 1)] / n

        return fill

    def _period(self, n: int) -> Ints:
        a = self.a or MULTIPLIERS.get(n)
        if a is None:
            raise QMCError(
                f"No multiplier is tabulated for n = {n}.", recommend(n, MULTIPLIERS), kind="size"
            )
        powers = np.ones(1, dtype=np.int64)
        while len(powers) < n - 1:
            powers = np.append(powers, powers * pow(a, len(powers), n) % n)
        powers = powers[: n - 1]
        if n < 3 or np.bincount(powers, minlength=n)[1:].min() == 0:
            raise QMCError(
                f"The generator with a = {a} does not reach every number below n = {n}.",
                "n must be an odd prime and a a primitive root of it, such as 65 for 1021.",
            )
        return powers
