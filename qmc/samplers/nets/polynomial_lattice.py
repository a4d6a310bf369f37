"""Polynomial lattice rules: digital nets made as lattices are, with polynomials for integers."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import listed, whole
from qmc.core.errors import Message
from qmc.core.primes import prime_base
from qmc.core.values import value
from qmc.samplers.base import MAX_POINTS, check_dimension
from qmc.samplers.nets.digital_net import column_words
from qmc.samplers.nets.net import Net
from qmc.samplers.nets.polynomials import binary_product, degree, expansion

# (modulus, multiplier) for 2^1 … 2^20 points, from scripts/search_polynomial_korobov.py.
KOROBOV_RULES = (
    (3, 1),
    (7, 2),
    (11, 7),
    (19, 11),
    (37, 16),
    (67, 21),
    (131, 86),
    (283, 187),
    (515, 347),
    (1033, 557),
    (2053, 618),
    (4105, 2198),
    (8219, 6191),
    (16417, 4786),
    (32771, 23934),
    (65579, 47224),
    (131081, 91115),
    (262153, 157239),
    (524327, 469779),
    (1048585, 960022),
)


@value
class PolynomialLattice(Net):
    """The base^m points whose digits are the first m in the expansion of h(x) q_j(x) / p(x).

    h runs over all polynomials of degree under m, and the rule is even only with all its points. A
    polynomial is given by its value at the base: x³ + x + 1 is 11.

    Parameters
    ----------
    q : list of int
        One polynomial a coordinate, each of degree under m.
    modulus : int
        The polynomial p, whose degree is m.
    base : int, optional
        A prime.

    Examples
    --------
    >>> (8 * qmc.PolynomialLattice([1, 3], 11).points(8)[1]).tolist()
    [1.0, 3.0]
    """

    q: Sequence[int]
    modulus: int
    base: int = 2

    def __post_init__(self) -> None:
        base = prime_base(self.base)
        modulus = whole("modulus", self.modulus, base, base ** (degree(MAX_POINTS, base) + 1) - 1)
        name, largest = (
            "Each entry of q, of lower degree than the modulus,",
            base ** degree(modulus, base) - 1,
        )
        q = tuple(whole(name, entry, 1, largest) for entry in listed("q", self.q))
        check_dimension(len(q))
        self._store(q=q, modulus=modulus, base=base)

    @property
    def d(self) -> int:
        return len(self.q)

    @property
    def max_points(self) -> int:
        return int(self.base ** degree(self.modulus, self.base))

    def good_sizes(self, limit: int) -> list[int]:
        return [self.max_points] if self.max_points <= limit else []

    def advice(self, n: int, start: int = 0) -> str | None:
        if n == self.max_points:
            return None
        return Message(
            "This rule is even only when all its points are used.",
            f"Use n = {self.max_points}.",
            kind="size",
        )

    def columns(self, m: int, dims: Ints) -> Ints:
        size = self.most_digits
        digits = expansion(np.array(self.q)[dims], self.modulus, self.base, 2 * size - 1)
        return column_words(digits[:, np.add.outer(range(size), range(m))], self.base)


@value
class PolynomialKorobov(Net):
    """For each n = 2^m up to 2^20, a tabulated `PolynomialLattice` with q = (1, a, a², …).

    >>> qmc.samplers.PolynomialKorobov(3).rule(3).modulus
    11
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    @property
    def base(self) -> int:
        return 2

    @property
    def extensible(self) -> bool:
        return False

    @property
    def max_points(self) -> int:
        return int(2 ** len(KOROBOV_RULES))

    def rule(self, m: int) -> PolynomialLattice:
        """The rule with 2^m points."""
        return korobov_rule(self.d, *KOROBOV_RULES[whole("m", m, 1, len(KOROBOV_RULES)) - 1])

    def columns(self, m: int, dims: Ints) -> Ints:
        return self.rule(m).columns(m, dims)


def korobov_rule(d: int, modulus: int, a: int) -> PolynomialLattice:
    q = accumulate(range(d - 1), lambda power, _: binary_product(power, a, modulus), initial=1)
    return PolynomialLattice(list(q), modulus)
