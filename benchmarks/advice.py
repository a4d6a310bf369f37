"""How good the choice of `compare_samplers` is, on every built-in integrand.

Each method's true error is taken from many replicates that no comparison sees. Comparisons with
many seeds are then held against it.
"""

import argparse
import warnings

import numpy as np
import pandas as pd

import qmc
from qmc.views.kit.catalog import INTEGRANDS

FACTOR = 2
_TRUTH_SEED = 2**40
_ROUNDING = 1e-13  # Of the size of the values of f.
_WIDE = 100  # With more inputs, fewer seeds and replicates keep the run short.


def true_errors(f: qmc.Integrand, budget: int, replicates: int) -> dict[str, float]:
    """By name. An error at the level of rounding is 0."""
    errors, size = {}, np.abs(f(qmc.IID(f.d).points(256, rng=0))).mean()
    for k, (name, s, n) in enumerate(qmc.advice.plan_comparison(f, budget).candidates):
        means = qmc.integrate(f, s, n, replicates, rng=_TRUTH_SEED + k).replicates
        error = means.std(ddof=1) if f.mean is None else np.sqrt(np.mean((means - f.mean) ** 2))
        errors[name] = float(error) if error > _ROUNDING * size else 0.0
    return errors


def trials(
    f: qmc.Integrand, budget: int, seeds: int, replicates: int, cap: int | None = None
) -> pd.DataFrame:
    """One row a comparison. `cap` is in multiples of the budget."""
    most = cap and cap * budget
    with warnings.catch_warnings(action="ignore", category=qmc.QMCWarning):
        truth = true_errors(f, budget, replicates)
        tables = [
            qmc.compare_samplers(f, budget, rng=seed, max_evaluations=most) for seed in range(seeds)
        ]
    best, rows = min(truth.values()), []
    for table in tables:
        first = table.iloc[0]
        error = truth[first["name"]]
        rows.append(
            {
                "within": error <= FACTOR * best,
                "ratio": error / best if best else np.inf if error else 1.0,
                "covers": first["low"] <= error <= first["high"],
                "warned": "doubt" in table or "peaked" in table,
                "spent": table["evaluations"].sum() / budget,
            }
        )
    return pd.DataFrame(rows)


def _line(label: str, runs: pd.DataFrame) -> str:
    return (
        f"{label:<24}{len(runs):>6}{runs['within'].mean():>10.1%}{runs['ratio'].max():>8.2f}"
        f"{runs['covers'].mean():>9.1%}{runs['warned'].mean():>8.0%}{runs['spent'].mean():>8.0f}"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--budgets", type=int, nargs="+", default=[100, 1024])
    parser.add_argument("--seeds", type=int, default=40)
    parser.add_argument("--replicates", type=int, default=4000, help="for each true error")
    parser.add_argument("--cap", type=int, help="on values of f, in multiples of the budget")
    parser.add_argument("--integrands", nargs="+", choices=INTEGRANDS, default=list(INTEGRANDS))
    options, found = parser.parse_args(), []
    print(f"{'':<24}{'runs':>6}{'within 2':>10}{'worst':>8}{'covers':>9}{'warned':>8}{'spent':>8}")
    for key in options.integrands:
        f = INTEGRANDS[key].make()
        share = 4 if f.d > _WIDE else 1
        for budget in options.budgets:
            found.append(
                trials(
                    f, budget, -(-options.seeds // share), options.replicates // share, options.cap
                )
            )
            print(_line(f"{key}, {budget}", found[-1]), flush=True)
    runs = pd.concat(found)
    print(_line("All", runs))
    for label, part in ("With no warning", ~runs["warned"]), ("With a warning", runs["warned"]):
        if part.any():
            print(_line(label, runs[part]))


if __name__ == "__main__":
    main()
