"""Rank-1 lattices (Owen §16.1)."""

import math
from abc import abstractmethod
from collections.abc import Sequence
from functools import partial
from itertools import count
from typing import Any

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.core.checks import listed, whole
from qmc.core.compiled import kernel
from qmc.core.errors import Message
from qmc.core.values import value
from qmc.samplers.base import MAX_POINTS, Fill, Request, Sampler, check_dimension
from qmc.samplers.sizes import recommend


@value
class RankOneLattice(Sampler):
    """The n points {i z / n}, for a generating vector z that may depend on n."""

    @abstractmethod
    def vector(self, n: int) -> list[int]:
        """The generating vector of the n-point rule, reduced modulo n."""

    @property
    def extensible(self) -> bool:
        return False

    def prepare(self, request: Request) -> Fill:
        return partial(_fill, np.array(self.vector(request.n), np.int64)[request.dims], request.n)


@value
class Lattice(RankOneLattice):
    """The rank-1 lattice {i z / n}, i = 0 … n - 1, with generating vector z.

    Parameters
    ----------
    z : list of int
        One entry a coordinate. A size that shares a factor with one draws a warning.
    n : int, optional
        The size that z was made for. Other sizes then draw a warning.

    Examples
    --------
    >>> qmc.Lattice([1, 2]).points(5).tolist()
    [[0.0, 0.0], [0.2, 0.4], [0.4, 0.8], [0.6, 0.2], [0.8, 0.6]]
    """

    z: Sequence[int]
    n: int | None = None

    def __post_init__(self) -> None:
        self._store(
            z=check_vector(self.z), n=None if self.n is None else whole("n", self.n, 1, MAX_POINTS)
        )

    def good_sizes(self, limit: int) -> list[int] | None:
        if self.n is None:
            return None
        return [self.n] if self.n <= limit else []

    @property
    def d(self) -> int:
        return len(self.z)

    def vector(self, n: int) -> list[int]:
        return [entry % n for entry in self.z]

    def advice(self, n: int, start: int = 0) -> str | None:
        if self.n not in {None, n}:
            return Message(
                f"This generating vector was made for another size than {n}.",
                f"Use n = {self.n}.",
                kind="size",
            )
        return shared_factor_advice("The generator", self.z, n) or repeat_advice(self.vector(n), n)


def check_vector(z: Any) -> tuple[int, ...]:
    vector = tuple(whole("Each entry of z", entry) for entry in listed("z", z))
    check_dimension(len(vector))
    return vector


def shared_factor_advice(what: str, generators: Sequence[int], n: int) -> str | None:
    """Advice for a rule one of whose coordinates takes fewer than n values."""

    def suits(size: int) -> bool:
        return all(math.gcd(entry, size) == 1 for entry in generators)

    if suits(n):
        return None
    entry = max(generators, key=lambda entry: math.gcd(entry, n))
    factor = math.gcd(entry, n)
    nearest = [next(filter(suits, count(n, step))) for step in (-1, 1)]
    return Message(
        f"{what} {entry} shares the factor {factor} with n = {n}, so a coordinate takes only "
        f"{n // factor} distinct {'values' if n > factor else 'value'}.",
        recommend(n, nearest),
        kind="size",
    )


def repeat_advice(z: Sequence[int], n: int) -> str | None:
    """Advice for a rule two of whose coordinates are equal, or mirror images."""
    if n <= 2 * len(z):  # So few points leave no choice.
        return None
    seen: dict[int, int] = {}
    for j, entry in enumerate(z):
        if (first := seen.setdefault(min(entry % n, -entry % n), j)) != j:
            return Message(
                f"Entries {first + 1} and {j + 1} of the generating vector agree up to sign modulo "
                f"n = {n}, so in those coordinates the points lie on a diagonal.",
                "Use a larger n or another vector.",
                kind="spoiled",
            )
    return None


@kernel
def _fill(z: Ints, n: int, first: int, out: Floats) -> None:
    numerators = np.empty(len(z), np.int64)
    for j in range(len(z)):  # Both factors are below 2^32, so the unsigned product is exact.
        numerators[j] = np.uint64(first) * np.uint64(z[j]) % np.uint64(n)
    for row in range(out.shape[0]):
        for j in range(out.shape[1]):
            out[row, j] = numerators[j] / n
            following = numerators[j] + z[j]
            numerators[j] = following - n if following >= n else following
