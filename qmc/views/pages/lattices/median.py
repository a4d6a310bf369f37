from dataclasses import replace

import qmc
from qmc.plots import wording
from qmc.plots.style import AMBER, GREEN, Style
from qmc.views.kit import Ask, Choice, Refusal, Result, Worksheet, catalog, limits, pick, view
from qmc.views.pages.lattices.figures.medians import trials_spec

_EXPERIMENTS = 60
_COUNT = Choice(
    "lattices",
    "Lattices K",
    "An odd number has a middle one.",
    "11",
    {k: k for k in ("3", "5", "11", "21")},
)
_FORMULA = rf"""
Draw $K$ generating vectors at random, with no search, and shift each lattice. Most are good, but
a few have a short dual vector and a large error, which then rules their mean. The **median** of the
$K$ estimates ignores those, and needs no weights or smoothness to be chosen (Owen §16.9). It gains
most on smooth periodic integrands. Each dot is one of {_EXPERIMENTS} experiments. The typical error
is their median, shown by a bar with its 95% interval.
"""


@view("lattices?tab=median", "Median", ["median of lattices"], [limits.EXPERIMENTS])
def median(ask: Ask, sheet: Worksheet) -> Result:
    """Can the search be skipped?"""
    f = sheet.let("f", pick.integrand(ask, "periodic", only=lambda f: f.mean is not None))
    size = pick.size(
        ask, qmc.samplers.RandomLattice(f.d), 509, (2**5, 2**13), "median", values=11 * _EXPERIMENTS
    )
    count, seed = int(ask(_COUNT)), pick.seed(ask)
    if f.mean is None:
        raise Refusal(
            "For a formula, this view is limited to a known mean.",
            remedy="Give it under Inputs, mean.",
            kind="unsupported",
        )
    size = replace(size, values=count * _EXPERIMENTS)
    limits.EXPERIMENTS.check(size, lambda n: n * count * _EXPERIMENTS * f.d)
    trials = sheet.run(
        "trials", qmc.integration.lattice_trials, f, size.n, count, _EXPERIMENTS, rng=seed
    )
    styles = {
        "first": Style("One lattice", catalog.SAMPLERS["random-lattice"].style.color),
        "mean": Style(f"Mean of {count}", AMBER, "square"),
        "median": Style(f"Median of {count}", GREEN, "diamond"),
    }
    typical = sheet.run("typical", qmc.integration.typical_errors, trials)
    mean, middle = (
        f"**{wording.known(typical[key]) if typical[key].value else 'mere rounding'}**"
        for key in ("mean", "median")
    )
    takeaway = {
        "median": "The median of random lattices ignores the bad ones, and beats their mean.",
        "mean": "Here the mean of random lattices does better than their median.",
        None: "There is no clear difference between the mean and the median of random lattices.",
    }[wording.winner({key: typical[key] for key in ("mean", "median")})]
    return Result(
        trials_spec({style: (trials[key], typical[key]) for key, style in styles.items()}),
        f"With {count} random lattices of {size.n:,} points, the typical error is {mean} for their "
        f"mean and {middle} for their median.",
        trials,
        _FORMULA,
        takeaway=takeaway,
    )
