"""Primes, for bases and moduli."""

import math
from functools import cache
from itertools import count
from typing import Any

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import whole
from qmc.core.errors import QMCError

LARGEST_BASE = 2**20


def is_prime(number: int) -> bool:
    return number >= 2 and all(number % k for k in range(2, math.isqrt(number) + 1))


def prime_at_least(number: int) -> int:
    return next(filter(is_prime, count(number)))


@cache
def _primes_below_largest_base() -> Ints:
    sieve = np.ones(LARGEST_BASE, dtype=bool)
    sieve[:2] = False
    for k in range(2, math.isqrt(LARGEST_BASE) + 1):
        if sieve[k]:
            sieve[k * k :: k] = False
    return np.flatnonzero(sieve).astype(np.int64)


def nth_primes(positions: Ints) -> Ints:
    """The primes at these positions of 2, 3, 5, …, counting from 0."""
    return _primes_below_largest_base()[positions]


def prime_base(base: Any) -> int:
    number = whole("base", base, 2, LARGEST_BASE)
    if not is_prime(number):
        raise QMCError(
            f"base must be a prime, but is {number}.",
            f"The next prime is {prime_at_least(number)}.",
        )
    return number
