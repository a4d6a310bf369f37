"""Random points, a lattice and a net race to measure a quarter disc."""

from dataclasses import replace
from typing import cast

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.labels import counted
from qmc.views.kit import Ask, Number, Result, Scrub, Worksheet, catalog, pick, view
from qmc.views.pages.home.figures.growth import growth_spec

_MOST_POINTS, REPLICATES = 1024, 100
_SIZE = Number("n", "Points n", "", 256, 1, _MOST_POINTS)
_RUNNERS = {
    "iid": ("Random", qmc.IID(2)),
    # This vector keeps the points well apart at every power of 2 up to _MOST_POINTS.
    "lattice-sequence": ("Lattice", qmc.Shift(qmc.LatticeSequence(2, z=(1, 375)))),
    "sobol": ("Net (Sobol')", qmc.NestedScramble(qmc.Sobol(2))),
}
_FORMULA = rf"""
The share of the points that land in the quarter disc estimates its area:

$$\hat\mu = \frac1n \sum_{{i=1}}^n \mathbb{{1}}\{{x_{{i1}}^2 + x_{{i2}}^2 < 1\}} \approx \pi/4.$$

The error is the root mean square of $\hat\mu - \pi/4$ over {REPLICATES} independent runs. For
random points it is known to be $\sigma/\sqrt n$.
 The lattice is shifted and the net is scrambled at random, so
that each run differs while the points stay evenly spread (Owen §17.1).
"""


def _way_in(ask: Ask) -> tuple[str, str]:
    """Whoever starts the dashboard with a function or points has come for those."""
    memory = ask.settings.memory
    if memory.function:
        return "**Your function** · what to use", "convergence?tab=advice"
    if any(each.is_given for each in memory.sets.values()):
        return "**Your points** · the audit", "audit"
    return "**Start here** · 10 minutes", "points?lesson=start"


@view("", "The race", ["Monte Carlo", "quasi-Monte Carlo"])
def race(ask: Ask, sheet: Worksheet) -> Result:
    """Why not just use random points?"""
    ask.toolbar.group("definition").write(
        "**Quasi-Monte Carlo** averages a function over points placed to fill space evenly, "
        "where Monte Carlo places them at random."
    )
    ask.toolbar.group("start-here").link(*_way_in(ask))
    seed, n = pick.seed(ask.toolbar.popover("seeding", "Seed")), ask.read(_SIZE, "home")

    disc, sizes, runs = (
        sheet.let("disc", qmc.integrands.QuarterDisc()),
        range(1, _MOST_POINTS + 1),
        {},
    )
    for key, (label, s) in _RUNNERS.items():
        name = key.partition("-")[0]
        error = qmc.integration.known_error if s == qmc.IID(2) else qmc.convergence
        runs[replace(catalog.SAMPLERS[key].style, label=label)] = (
            sheet.run(f"{name}_points", sheet.let(name, s).points, _MOST_POINTS, rng=seed),
            cast(
                pd.DataFrame,
                sheet.run(f"{name}_error", error, disc, s, sizes, REPLICATES, rng=seed),
            ),
        )
    sheet.warnings.clear()  # Every n is shown on purpose, even those at which few points land.
    lattice, net = (
        sheet.run(
            f"{name}_summary", qmc.integration.summarize_study, sheet.results[f"{name}_error"]
        ).error_at(n)
        for name in ("lattice", "sobol")
    )
    random = qmc.Quantity.exact(disc.variance / n) ** 0.5
    finding = (
        f"Counting which of **{counted(n, 'point')}** fall in the quarter disc gives its area with "
        f"a typical error of **{wording.known(random)}** for random points, "
        f"**{wording.known(lattice)}** for the lattice and **{wording.known(net)}** for the net"
    )
    takeaway = "With so few points there is no clear difference between the net and random ones."
    if net.is_below(random):
        needed = wording.count(net**-2 * disc.variance)
        finding += f"; to match the net, random points would need **{needed}**"
        winners = "Evenly spread points" if lattice.is_below(random) else "The net's points"
        takeaway = f"{winners} measure the area more closely than random points do."
    finding += "."
    data = {s: t[["n", "rmse"]].assign(x1=x[:, 0], x2=x[:, 1]) for s, (x, t) in runs.items()}
    return Result(
        growth_spec(runs), finding, data, _FORMULA, takeaway=takeaway, scrub=Scrub(_SIZE, n, "home")
    )
