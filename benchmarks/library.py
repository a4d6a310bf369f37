"""Time whole public calls against SciPy's: the median of several, each with a new seed."""

import statistics
import time
from collections.abc import Callable
from itertools import combinations

from scipy.stats import qmc as scipy_qmc

import qmc

Call = Callable[[int], object]
N, D, RUNS = 2**16, 32, 9


def milliseconds(call: Call) -> float:
    call(0)
    times = []
    for seed in range(1, RUNS + 1):
        started = time.perf_counter()
        call(seed)
        times.append(time.perf_counter() - started)
    return 1000 * statistics.median(times)


def points(sampler: qmc.Sampler) -> Call:
    return lambda seed: sampler.points(N, rng=seed)


def star(n: int, d: int) -> Call:
    return lambda seed: qmc.star_discrepancy(qmc.NestedScramble(qmc.Halton(d)).points(n, rng=seed))


def cases() -> dict[str, tuple[Call, Call | None]]:
    wide, tall = qmc.IID(40).points(1024, rng=0), qmc.IID(10).points(4096, rng=0)
    plane = qmc.IID(2).points(2**14, rng=0)
    return {
        "Sobol', 2^16 × 32, linear scramble": (
            points(qmc.LinearScramble(qmc.Sobol(D))),
            lambda seed: scipy_qmc.Sobol(D, rng=seed).random(N),
        ),
        "Sobol', 2^16 × 32, nested scramble": (points(qmc.NestedScramble(qmc.Sobol(D))), None),
        "Halton, 2^16 × 32, permuted": (
            points(qmc.PermutationScramble(qmc.Halton(D))),
            lambda seed: scipy_qmc.Halton(D, rng=seed).random(N),
        ),
        "Shifted lattice sequence, 2^16 × 32": (points(qmc.Shift(qmc.LatticeSequence(D))), None),
        "Centered discrepancy, 4096 × 10": (
            lambda seed: qmc.discrepancy(tall, "centered"),
            lambda seed: scipy_qmc.discrepancy(tall, workers=2),
        ),
        "Scores of all pairs, 1024 × 40": (
            lambda seed: qmc.pair_scores(wide),
            lambda seed: [
                scipy_qmc.discrepancy(wide[:, pair], method="L2-star")
                for pair in combinations(range(40), 2)
            ],
        ),
        "Star discrepancy, 16,384 × 2": (lambda seed: qmc.star_discrepancy(plane), None),
        **{
            f"Star discrepancy, {n} × {d}": (star(n, d), None)
            for n, d in [(1024, 3), (256, 4), (100, 5)]
        },
        "CBC, n = 65,521, d = 100": (lambda seed: qmc.cbc(65_521, qmc.decaying_weights(100)), None),
        "CBC, n = 2^16, d = 100": (lambda seed: qmc.cbc(N, qmc.decaying_weights(100)), None),
    }


def main() -> None:
    print("| Work | qmc (ms) | SciPy (ms) | Ratio |\n|---|---|---|---|")
    for name, (ours, theirs) in cases().items():
        own = milliseconds(ours)
        peer = milliseconds(theirs) if theirs else None
        comparison = f"{peer:.1f} | {peer / own:.1f}×" if peer else " | "
        print(f"| {name} | {own:.1f} | {comparison} |", flush=True)


if __name__ == "__main__":
    main()
