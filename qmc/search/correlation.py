"""S(z) = Σ_k q_k B₂({kz/n}) for every candidate z at once: the heart of each CBC search.

Listed as powers of one generator, the units modulo a prime, or ±5^k modulo a power of 2, turn these
sums into circular correlations, which FFTs do in O(n log n). Other n take O(n²).
"""

import math
from collections.abc import Iterator

import numpy as np
from scipy import fft

from qmc.core.arrays import Floats, Ints
from qmc.core.compiled import summing_kernel
from qmc.core.errors import QMCError
from qmc.core.primes import is_prime, prime_at_least
from qmc.core.threads import in_order
from qmc.uniformity.discrepancies.any_size import b2

MOST_FAST_POINTS, MOST_PLAIN_POINTS = 2**24, 2**14
_CANDIDATES_PER_TASK = 512
_EPSILON = np.finfo(float).eps


class Correlation:
    """Sums for the candidates up to n/2 that share no factor with n. q must have q_k = q_(n-k)."""

    def __init__(self, n: int) -> None:
        self.n, self.wave = n, b2(np.arange(n) / n)
        orbits: list[Ints] = []
        if n > 2 and n & (n - 1) == 0:
            fives = _powers(5, n // 4, n)
            orbits = [
                fives[: 2**level] * (n >> (level + 2)) % n for level in range(n.bit_length() - 2)
            ]
        elif n > 2 and is_prime(n):
            orbits = [_powers(_primitive_root(n), n // 2, n)]
        elif n > MOST_PLAIN_POINTS:
            raise QMCError(
                f"Past {MOST_PLAIN_POINTS} points the search needs a prime or a power of 2, which "
                f"{n} is not.",
                f"Use n = {prime_at_least(n)} or {1 << n.bit_length()}.",
                kind="size",
            )
        self._orbits = [(orbit, fft.rfft(self.wave[orbit])) for orbit in orbits]
        self.candidates: Ints = (
            np.array([z for z in range(1, n // 2 + 1) if math.gcd(z, n) == 1])
            if not orbits
            else np.minimum(orbits[-1], n - orbits[-1])
        )

    def sums(self, q: Floats) -> Floats:
        if not self._orbits:
            return plain_sums(q, self.wave, self.candidates)
        *_, whole = self.running_sums(q)
        return whole

    def running_sums(self, q: Floats) -> Iterator[Floats]:
        """For n = 2^m, the sums over the lattices of 4, 8, … n points. Each repeats cyclically."""
        sums = np.array([q[0] / 6 - (q[self.n // 2] / 12 if self.n % 2 == 0 else 0)])
        for orbit, spectrum in self._orbits:
            sums = np.resize(sums, len(orbit)) + 2 * fft.irfft(
                spectrum * fft.rfft(q[orbit]).conj(), len(orbit)
            )
            yield sums

    def column(self, z: int) -> Floats:
        return self.wave[np.arange(self.n) * z % self.n]

    def best(self, sums: Floats, q: Floats) -> list[int]:
        """The candidates that tie, but for rounding, for the least sum, in increasing order."""
        return sorted(self.candidates[sums <= sums.min() + rounding(q, self.wave)].tolist())


def rounding(q: Floats, wave: Floats) -> float:
    """The most that rounding moves a sum of q times the wave, whatever the scale of q."""
    largest = float(np.abs(q).max()) or 1.0
    return largest * float(8 * _EPSILON * np.linalg.norm(q / largest) * np.linalg.norm(wave))


def plain_sums(q: Floats, wave: Floats, candidates: Ints) -> Floats:
    starts = range(0, len(candidates), _CANDIDATES_PER_TASK)
    return np.concatenate(
        list(in_order(lambda k: _sums(q, wave, candidates[k : k + _CANDIDATES_PER_TASK]), starts))
    )


def _powers(generator: int, count: int, n: int) -> Ints:
    found = np.ones(1, dtype=np.int64)
    while len(found) < count:
        found = np.append(found, found * pow(generator, len(found), n) % n)
    return found[:count]


def _primitive_root(n: int) -> int:
    divisors = [k for k in range(1, math.isqrt(n) + 1) if (n - 1) % k == 0]
    primes = {p for k in divisors for p in (k, (n - 1) // k) if is_prime(p)}
    return next(g for g in range(2, n) if all(pow(g, (n - 1) // p, n) != 1 for p in primes))


@summing_kernel
def _sums(q: Floats, wave: Floats, candidates: Ints) -> Floats:
    sums, n = np.zeros(len(candidates)), len(q)
    for c, z in enumerate(candidates):
        at, total = 0, 0.0
        for k in range(n):
            total += q[k] * wave[at]
            at += z - n if at + z >= n else z
        sums[c] = total
    return sums
