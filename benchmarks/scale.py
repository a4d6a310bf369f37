"""Memory at 2^26 points, and how time grows when n or d is ten times the usual."""

import math
import subprocess
import sys
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import qmc
from benchmarks.timing import heading, median_seconds, milliseconds, noting_steal, row, verdict

MOST_MEGABYTES = 500
SLACK = 1.5  # For noise, and for arrays that outgrow the processor's cache.
_LONG_RUN = """
import resource, sys, time, qmc
started = time.perf_counter()
qmc.integrate(qmc.AsianOption(32, "pca"), qmc.NestedScramble(qmc.Sobol(32)), 2**26, 1, rng=0)
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
print(time.perf_counter() - started, peak * (1 if sys.platform == "darwin" else 1024) / 1e6)
"""


@dataclass(frozen=True)
class Job:
    name: str
    order: str
    cost: Callable[[int, int], float]
    n: int
    d: int
    run: Callable[[int, int, int], object]
    """It takes n, d and a seed."""


def net(d: int) -> qmc.Sampler:
    return qmc.NestedScramble(qmc.Sobol(d))


def points(name: str, sampler: Callable[[int], qmc.Sampler]) -> Job:
    return Job(
        name,
        "n d",
        lambda n, d: n * d,
        2**18,
        32,
        lambda n, d, seed: sampler(d).points(n, rng=seed),
    )


def jobs() -> list[Job]:
    def product(d: int) -> qmc.Integrand:
        return qmc.ProductFunction([0.1] * d)

    return [
        points("Sobol', linear scramble", lambda d: qmc.LinearScramble(qmc.Sobol(d))),
        points("Sobol', nested scramble", net),
        points("Halton, permuted", lambda d: qmc.samplers.PermutationScramble(qmc.Halton(d))),
        points("Latin hypercube", qmc.LatinHypercube),
        points("Shifted lattice sequence", lambda d: qmc.Shift(qmc.LatticeSequence(d))),
        Job(
            *("`integrate`", "n d", lambda n, d: n * d, 2**14, 16),
            lambda n, d, seed: qmc.integrate(product(d), net(d), n, rng=seed),
        ),
        Job(
            *("`sobol_indices`", "n d²", lambda n, d: n * d * d, 2**14, 10),
            lambda n, d, seed: qmc.sobol_indices(product(d), n, rng=seed),
        ),
        Job(
            *("Centered discrepancy", "n² d", lambda n, d: n * n * d, 4096, 10),
            lambda n, d, seed: qmc.discrepancy(qmc.IID(d).points(n, rng=seed), "centered"),
        ),
        Job(
            *("Scores of all pairs", "d² n log n", lambda n, d: d * d * n * math.log(n), 1024, 40),
            lambda n, d, seed: qmc.pair_scores(qmc.IID(d).points(n, rng=seed)),
        ),
    ]


@noting_steal()
def main() -> None:
    # In a process of its own, so that the peak is this run's.
    seconds, peak = map(float, subprocess.check_output([sys.executable, "-c", _LONG_RUN]).split())
    outcome = verdict(f"target {MOST_MEGABYTES}", peak < MOST_MEGABYTES)
    print(f"Integrating 2^26 points in d = 32: {seconds:.0f} s, and {peak:.0f} MB ({outcome}).")

    warnings.simplefilter("ignore", qmc.QMCWarning)  # Ten times a power of 2 is not one.
    heading("Work", "Order", "n × d", "ms", "At 10 n (order)", "At 10 d (order)")
    for job in jobs():
        sizes = (job.n, job.d), (10 * job.n, job.d), (job.n, 10 * job.d)
        usual, *larger = median_seconds(*(partial(job.run, *size) for size in sizes))
        growths = []
        for size, seconds in zip(sizes[1:], larger, strict=True):
            growth, order = seconds / usual, job.cost(*size) / job.cost(job.n, job.d)
            growths.append(verdict(f"{growth:.0f}× ({order:.0f}×)", growth <= SLACK * order))
        row(job.name, job.order, f"{job.n:,} × {job.d}", milliseconds(usual), *growths)


if __name__ == "__main__":
    main()
