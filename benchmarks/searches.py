"""Time the searches for nets and the scans of pairs, and measure how good the nets are."""

import math
import time
from collections.abc import Callable
from functools import partial

import numpy as np

import qmc
from benchmarks.timing import (
    Call,
    heading,
    median_seconds,
    milliseconds,
    noting_steal,
    row,
    verdict,
)

REPLICATES, SEEDS = 1000, 10


def worst_and_defects(net: qmc.Sampler, m: int) -> tuple[float, int]:
    scores = qmc.pair_scores(net.points(2**m))
    return float(np.nanmax(scores)), int((scores >= 2).sum()) // 2


def pair_table() -> None:
    heading(
        "d, n",
        "Search (ms)",
        "Worst pair",
        "Pairs of 2 or more",
        f"Worst pair of {SEEDS} seeds",
        "Target",
        "Worst triple",
        "t",
    )
    for d, m, target in (40, 10, 1.25), (50, 10, 1.35), (64, 11, 1.55), (100, 10, None):
        # Searches are remembered, so they are timed before any other use of these seeds.
        (seconds,) = median_seconds(partial(qmc.search_net, d, m))
        nets = qmc.Sobol(d), qmc.search_net(d, m)
        (worst, defects), (new_worst, new_defects) = (worst_and_defects(net, m) for net in nets)
        of_all = max(worst_and_defects(qmc.search_net(d, m, k), m)[0] for k in range(SEEDS))
        triples = [qmc.uniformity.scan_triples(net, 2**m, count=1)["score"][0] for net in nets]
        row(
            f"{d}, {2**m:,}",
            milliseconds(seconds),
            f"{worst:.2f} → {new_worst:.2f}",
            f"{defects} → {new_defects}",
            f"{of_all:.2f}",
            verdict(f"{target}", of_all <= target) if target else "",
            " → ".join(f"{score:.2f}" for score in triples),
            " → ".join(str(qmc.t_value(net, m)) for net in nets),
        )


def tailored_table() -> None:
    heading("Integrand", "n", "Search (ms)", "Pilot values", "Times less variance", "Target")
    cases = {
        "Wing weight": (qmc.WingWeight(), [6, 2.5, 2.5]),
        "f₁": (qmc.ProductFunction.f1(), None),
        "f₂": (qmc.ProductFunction.f2(), None),
        "Asian option": (qmc.AsianOption(), None),
        "Five periods of a sine, d = 4": (qmc.ProductFunction([0.5] * 4, "wave"), None),
    }
    for name, (f, targets) in cases.items():
        for k, m in enumerate([8, 10, 12]):
            (seconds,) = median_seconds(partial(qmc.tailored_net, f, m))
            net = qmc.tailored_net(f, m)
            before, after = (
                qmc.integrate(f, qmc.NestedScramble(s), 2**m, REPLICATES, rng=0).replicates.var()
                for s in (qmc.Sobol(f.d), net)
            )
            gain, pilot = before / after, f"{net.pilot_evaluations:,}"
            outcome = verdict(f"{targets[k]}", gain >= targets[k]) if targets else ""
            row(name, f"{2**m:,}", milliseconds(seconds), pilot, f"{gain:.1f}", outcome)


def scan_table() -> None:
    def ladder(seed: int) -> object:
        return [qmc.search.SearchedNet(10, seed).points(2**m) for m in range(4, 14)]

    heading("Work", "qmc (ms)")
    calls: dict[str, Call] = {
        "`scan_projections`, Halton, 1,000 × 30": partial(
            qmc.scan_projections, qmc.Halton(30), 1000
        ),
        "`scan_projections`, Sobol', 1,024 × 40": partial(
            qmc.scan_projections, qmc.Sobol(40), 1024
        ),
        "`scan_patterns`, Halton, 1,000 × 30": partial(
            qmc.uniformity.scan_patterns, qmc.Halton(30), 1000
        ),
        "`scan_patterns`, Halton, 65,536 × 6": partial(
            qmc.uniformity.scan_patterns, qmc.Halton(6), 2**16
        ),
        "`SearchedNet(10)` at 16, 32, … 8,192 points": ladder,
    }
    for work, call in calls.items():
        row(work, milliseconds(*median_seconds(call)))


def screen_table() -> None:
    """In processor time, with each case run once. Exact scores are timed on 48 of the columns."""

    def seconds(call: Callable[[], object]) -> float:
        started = time.process_time()
        call()
        return time.process_time() - started

    qmc.worst_pairs(qmc.IID(100).points(1024, rng=0))  # Load the kernels.
    heading("Scrambled Sobol'", "`worst_pairs` (s)", "`pair_scores` (s, scaled up)", "Gain")
    for n, d in (4096, 250), (4096, 1000), (65_536, 250):
        x = qmc.LinearScramble(qmc.Sobol(d)).points(n, rng=1)
        screened = seconds(partial(qmc.worst_pairs, x))
        exact = seconds(partial(qmc.pair_scores, x[:, :48])) * math.comb(d, 2) / math.comb(48, 2)
        gain = verdict(f"{exact / screened:.0f}×", exact >= 10 * screened)
        row(f"{n:,} × {d:,}", f"{screened:.1f}", f"{exact:.0f}", gain)


def star_table() -> None:
    def optimized(n: int, seed: int) -> object:
        return qmc.search.optimize_star(n)

    heading("n", "`optimize_star` (ms)", "Target", "Star discrepancy", "Target")
    cases = (16, 1, 0.0745), (30, 1, 0.0430), (60, 1, 0.0230), (100, 1, 0.0146), (260, 10, 0.0063)
    for n, most_seconds, reach in cases:
        (seconds,) = median_seconds(partial(optimized, n))
        value = qmc.star_discrepancy(qmc.search.optimize_star(n)).value
        in_time = verdict(f"{most_seconds} s", seconds <= most_seconds)
        row(
            f"{n}",
            milliseconds(seconds),
            in_time,
            f"{value:.5f}",
            verdict(f"{reach}", value <= reach),
        )


def print_tables() -> None:
    pair_table()
    tailored_table()
    scan_table()
    screen_table()
    star_table()


if __name__ == "__main__":
    with noting_steal():
        print_tables()
