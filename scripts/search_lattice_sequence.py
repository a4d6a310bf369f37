"""Write the default generating vector of `LatticeSequence`, by an embedded CBC search.

The criterion is the squared shift-averaged error for the kernel ∏(1 + γ_j B₂), with γ_j = 1/j².
At each n = 2^5 … 2^20, a candidate for the next component adds some multiple of the least that any
candidate adds there. The one chosen has the smallest sum of squares of these multiples.

Odd numbers modulo 2^m are ±5^k, and B₂ is even, so the sums for all candidates 5^k at once are a
circular correlation over the points with odd index, one for each m.
"""

from pathlib import Path

import numpy as np

from qmc.core.arrays import Floats

TARGET = Path(__file__).parents[1] / "qmc/samplers/data/lattice_sequence.txt"
TIE = 1e-6


def b2(x: Floats) -> Floats:
    return x * x - x + 1 / 6


def search(d: int, low: int, high: int) -> list[int]:
    """A vector of d components for 2^low … 2^high points."""
    fives = np.array([pow(5, k, 2**high) for k in range(2 ** (high - 2))])
    candidates = np.minimum(fives, 2**high - fives)
    waves = {m: b2(fives[: 2 ** (m - 2)] % 2**m / 2**m) for m in range(2, high + 1)}
    spectra = {m: np.fft.rfft(wave) for m, wave in waves.items()}
    products = {m: np.ones(len(wave)) for m, wave in waves.items()}
    at_origin = at_half = 1.0

    z: list[int] = []
    for j in range(1, d + 1):
        sums = np.array([at_origin / 6 - at_half / 12])
        losses = np.zeros(1)
        for m, wave in waves.items():
            odd_points = np.fft.irfft(spectra[m] * np.fft.rfft(products[m]).conj(), len(wave))
            sums = np.resize(sums, len(wave)) + 2 * odd_points
            if m >= low:
                losses = np.resize(losses, len(wave)) + (sums / sums.min()) ** 2
        tied = np.flatnonzero(losses <= losses.min() * (1 + TIE))
        best = tied[candidates[tied].argmin()] if z else 0
        z.append(int(candidates[best]))
        for m, wave in waves.items():
            products[m] *= 1 + np.roll(wave, -best) / j**2
        at_origin, at_half = at_origin * (1 + 1 / (6 * j**2)), at_half * (1 - 1 / (12 * j**2))
    return z


if __name__ == "__main__":
    TARGET.write_text("".join(f"{entry}\n" for entry in search(1024, 5, 20)), encoding="ascii")
