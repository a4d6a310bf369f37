"""How often the 95% intervals for a mean and for an error hold the truth, on rough integrands.

Run as `python -m benchmarks.intervals`. It prints the tables of docs/methods.md.
"""

import math
import warnings
from collections.abc import Sequence

import qmc

SEEDS, REFERENCE_POINTS, POINTS, MANY = range(200), 4096, 256, 50_000
MEANS = {
    "abs(x1-0.3)^(-0.3)": (0.3**0.7 + 0.7**0.7) / 0.7,
    "abs(x1-0.77)^(-0.1)": (0.77**0.9 + 0.23**0.9) / 0.9,
    "abs(x1-0.5)^(-0.4)": 2 * 0.5**0.6 / 0.6,
    "log(abs(x1-0.3))": 0.3 * math.log(0.3) + 0.7 * math.log(0.7) - 1,
    "(abs(x1-0.3)*abs(x2-0.5))^(-0.3)": (0.3**0.7 + 0.7**0.7) * 2 * 0.5**0.7 / 0.49,
    "(x1*x2*x3*x4)^(-0.3)": 0.7**-4,
    "exp(qnorm(x1)+0.6*qnorm(x2)+0.4*qnorm(x3))": math.exp(0.76),
    "(x1>0.37)+0.3*x2": 0.78,
    "x1+x2>1.2": 0.32,
}
ERRORS = [
    *(qmc.integrands.PointSingularity(2, strength) for strength in (0.1, 0.2, 0.3, 0.45)),
    qmc.integrands.PointSingularity(1, 0.1),
    qmc.integrands.Jump(2, across=True),
    qmc.AsianOption(4, "pca"),
    *map(qmc.Formula, ["abs(x1-0.3)^(-0.2)", "log(x1)", "exp(qnorm(x1))", "(x1>0.37)+0.3*x2"]),
]


def row(name: str, found: Sequence[qmc.Quantity], truth: float) -> str:
    stated = [each for each in found if each.basis != "doubtful"]
    covered = sum(each.covers(truth) for each in stated) / max(len(stated), 1)
    bounds = sum(each.basis == "lower bound" for each in found) / len(found)
    return f"| `{name}` | {covered:.0%} | {bounds:.0%} | {1 - len(stated) / len(found):.0%} |"


def main() -> None:
    warnings.simplefilter("ignore", qmc.QMCWarning)
    print("| Mean of | Holds | Only a lower bound | In doubt |")
    for text, mean in MEANS.items():
        f = qmc.Formula(text)
        print(row(text, [qmc.reference_value(f, REFERENCE_POINTS, k).mean for k in SEEDS], mean))
    print("| Error on | Holds | Only a lower bound | In doubt |")
    for g in ERRORS:
        net = qmc.NestedScramble(qmc.Sobol(g.d))
        truth = qmc.convergence(g, net, [POINTS], MANY, rng=len(SEEDS))["rmse"].iloc[0]
        studies = (qmc.convergence(g, net, [POINTS], rng=k) for k in SEEDS)
        print(
            row(repr(g), [qmc.integration.summarize_study(each).error for each in studies], truth)
        )


if __name__ == "__main__":
    main()
