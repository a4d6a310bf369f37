"""Designs and their analysis: coverage through files, errors beside SALib's, and a large table."""

import argparse
import math
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import qmc
from qmc.core.arrays import Floats
from qmc.model.writing import design_bytes

_KINK = np.array([0, 1, 4.5, 9, 99, 99])
_TIMED = """
import resource, sys, time, qmc
wall, cpu = time.perf_counter(), time.process_time()
found = qmc.analyze_runs(sys.argv[1], "y")
wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
print(f"{found.runs:,} runs of 20 inputs: {wall:.1f} s, {cpu:.1f} s of CPU, {peak:.0f} MB at most")
"""


class Case(NamedTuple):
    name: str
    f: Callable[[Floats], Floats]
    mean: Any
    first: Floats
    total: Floats
    laws: tuple[str, ...] = ()
    """Of the inputs, if they are not uniform from 0 to 1."""

    @property
    def inputs(self) -> str:
        laws = self.laws or ["0 1"] * len(self.first)
        return "\n".join(f"x{j + 1} {law}" for j, law in enumerate(laws))


def cases() -> list[Case]:
    smooth: dict[str, Any] = {"Ishigami": qmc.Ishigami(), "Wing weight": qmc.WingWeight()}
    found = [Case(k, f, f.mean, f.indices.first, f.indices.total) for k, f in smooth.items()]
    parts = 1 / 3 / (1 + _KINK) ** 2
    whole = np.prod(1 + parts)
    first, total = parts / (whole - 1), parts * whole / (1 + parts) / (whole - 1)
    steps = np.array([0.21, 0.24 / 4, 0.16 / 16]) / 0.28
    found.append(Case("Sobol' g, with kinks", _kinked, 1, first, total))
    return [*found, Case("A sum of three steps", _stepped, 1.05, steps, steps)]


def hard_cases() -> list[Case]:
    """Skewed inputs, long tails and singularities."""
    spreads = np.array([1, 0.6, 0.4])
    skewed, normal = tuple(f"0 {each} lognorm" for each in spreads), ("0 1 norm",) * 3

    def lognormal(power: float) -> tuple[float, Floats, Floats]:
        squares = (power * spreads) ** 2
        parts, whole = np.expm1(squares), np.exp(squares.sum())
        first = parts / (whole - 1)
        return whole**0.5, first, first * whole / (1 + parts)

    tail = _sum(math.exp(0.5), math.exp(2) - math.e, 4, 1)
    peak = _sum(1 / 0.7 + 1, 2.5 - 1 / 0.49, 1 / 12, 1 / 12)
    return [
        Case("abc, lognormal", lambda x: x.prod(axis=1), *lognormal(1), skewed),
        Case("ac/b, lognormal", lambda x: x[:, 0] * x[:, 2] / x[:, 1], *lognormal(1), skewed),
        Case("√(abc), lognormal", lambda x: x.prod(axis=1) ** 0.5, *lognormal(0.5), skewed),
        Case("exp(a) + 2b + c, normal", lambda x: np.exp(x[:, 0]) + x @ [0, 2, 1], *tail, normal),
        Case("a^−0.3 + b + c", lambda x: x[:, 0] ** -0.3 + x @ [0, 1, 1], *peak),
    ]


def smoothed_cases() -> list[Case]:
    jump, waves = _sum(0.78, 0.37 * 0.63, 0.0075), _sum(0.5, 0.5, 1 / 12)
    return [
        cases()[0],
        Case("(a > 0.37) + 0.3b", lambda x: (x[:, 0] > 0.37) + 0.3 * x[:, 1], *jump),
        Case("sin(20πa) + b", lambda x: np.sin(20 * np.pi * x[:, 0]) + x[:, 1], *waves),
        hard_cases()[-1],
    ]


def _sum(mean: float, *variances: float) -> tuple[float, Floats, Floats]:
    shares = np.array(variances) / sum(variances)
    return mean, shares, shares


def _stepped(x: Floats) -> Floats:
    return np.asarray((x > [0.3, 0.4, 0.8]) @ [1, 0.5, 0.25])


def _kinked(x: Floats) -> Floats:
    return np.asarray(np.prod((np.abs(4 * x - 2) + _KINK) / (1 + _KINK), axis=1))


def ours(case: Case, runs: int, seed: int, through_files: bool = False) -> Any:
    table = qmc.make_design(case.inputs, runs, rng=seed)
    table["y"] = case.f(table.iloc[:, 1:-1].to_numpy())
    if through_files:
        table = table.sample(frac=1, random_state=seed)
        return qmc.analyze_runs(table.to_csv(index=False, float_format="%.6g").encode(), "y")
    return qmc.analyze_runs(table, "y")


def theirs(case: Case, n: int, seed: int) -> tuple[Floats, Floats]:
    from SALib.analyze.sobol import analyze
    from SALib.sample.sobol import sample

    d = len(case.first)
    problem = {"num_vars": d, "names": [f"x{j}" for j in range(d)], "bounds": [[0, 1]] * d}
    x = sample(problem, n, calc_second_order=False, seed=seed)
    found = analyze(problem, case.f(x), calc_second_order=False, conf_level=0.99, seed=seed + 1)
    return np.array([found["S1"], found["ST"]]), np.array([found["S1_conf"], found["ST_conf"]])


def coverage(chosen: list[Case], seeds: int, budgets: list[int]) -> None:
    print("\n| Function | Budget | Mean | First-order | Total | Worst index | Doubted |")
    print("|---" * 7 + "|")
    for case, runs in product(chosen, budgets):
        found = [ours(case, runs, seed, through_files=True) for seed in range(seeds)]
        hits = _hits(case, found)
        shares = [hits[0], *hits[1:].reshape(2, -1).mean(axis=1), hits[1:].min()]
        _print_row(case, f"{runs:,}", shares, found)


def coverage_by_smoothing(seeds: int) -> None:
    print("\n| Function | Rows | Mean | First-order | Worst index | Doubted |\n" + "|---" * 6 + "|")
    for case, is_random in product(smoothed_cases(), (True, False)):
        found = []
        for seed in range(seeds):
            if is_random:
                x = np.random.default_rng(seed).random((2000, len(case.first)))
                table = pd.DataFrame(x).add_prefix("x").assign(y=case.f(x))
            else:
                table = qmc.make_design(case.inputs, 512, purpose="mean", rng=seed)
                table["y"] = case.f(table.iloc[:, 1:-1].to_numpy())
            found.append(qmc.analyze_runs(table, "y"))
        hits, rows = _hits(case, found), "2,000 random" if is_random else "512, for the mean"
        _print_row(case, rows, [hits[0], hits[1:].mean(), hits[1:].min()], found)


def _hits(case: Case, found: list[Any]) -> Floats:
    """How often each interval covers, among the analyses that call their intervals sound."""
    hits = []
    for each in (each for each in found if each.has_sound_intervals):
        totals = [] if each.total is None else [each.total_interval]
        low, high = np.vstack([each.mean.interval(), each.first_interval, *totals]).T
        truth = np.array([case.mean, *case.first, *case.total])[: len(low)]
        hits.append((low <= truth) & (truth <= high))
    return np.asarray(np.mean(hits, axis=0))


def _print_row(case: Case, size: str, shares: list[Any], found: list[Any]) -> None:
    doubted = np.mean([not each.has_sound_intervals for each in found])
    cells = " | ".join(f"{each:.1%}" for each in shares)
    print(f"| {case.name} | {size} | {cells} | {doubted:.0%} |", flush=True)


def beside_salib(seeds: int, sizes: list[int]) -> None:
    print("\nEach cell has ours, then SALib's.\n")
    print(
        "| Function | Runs | Error, first | Error, total | Half-width, first | Half-width, total |"
    )
    print("|---" * 6 + "|")
    for case in cases():
        truth = np.array([case.first, case.total])
        for n in sizes:
            runs, results = n * (truth.shape[1] + 2), []
            for seed in range(seeds):
                found = ours(case, runs, seed)
                reach = np.ptp([found.first_interval, found.total_interval], axis=2) / 2
                results.append([([found.first, found.total], reach), theirs(case, n, seed)])
            values, reaches = np.moveaxis(np.array(results), 2, 0)
            errors = np.sqrt(((values - truth) ** 2).mean(axis=(0, 3)))
            pairs = [*errors.T, *reaches.mean(axis=(0, 3)).T]
            cells = " | ".join(f"{a:.2g}, {b:.2g}" for a, b in pairs)
            print(f"| {case.name} | {runs:,} | {cells} |", flush=True)


def large_table() -> None:
    inputs = "\n".join(f"x{j} {j} {j + 1} {'norm' if j % 2 else 'unif'}" for j in range(20))
    table = qmc.make_design(inputs, 102_000, rng=0)
    x = table.iloc[:, 1:-1].to_numpy()
    table["y"] = np.sin(x / 10).sum(axis=1) + np.hypot(x[:, 0], x[:, 1]) * x[:, 2]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "runs.csv")
        path.write_bytes(design_bytes(table))
        # Through a shell that forks, or the peak would be this process's.
        subprocess.run(
            ["sh", "-c", '"$@"; true', "", sys.executable, "-c", _TIMED, path], check=True
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts", nargs="*", default=["coverage", "hard", "smoothing", "salib", "large"]
    )
    parser.add_argument("--seeds", type=int, help="default: 100 for coverage, and 30 beside SALib")
    options = parser.parse_args()
    warnings.simplefilter("ignore", qmc.QMCWarning)
    if "coverage" in options.parts:
        coverage(cases()[:2], options.seeds or 100, [1000, 5000])
    if "hard" in options.parts:
        coverage([*cases()[2:], *hard_cases()], options.seeds or 100, [1000])
    if "smoothing" in options.parts:
        coverage_by_smoothing(options.seeds or 100)
    if "salib" in options.parts:
        beside_salib(options.seeds or 30, [64, 512, 4096])
    if "large" in options.parts:
        large_table()


if __name__ == "__main__":
    main()
