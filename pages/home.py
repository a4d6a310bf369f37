"""Random points, a lattice and a net race to measure a quarter disc."""

from dataclasses import replace

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.core.compiled import without_waiting
from qmc.plots.labels import counted, number, rough_count
from qmc.ui import catalog, pickers, settings
from qmc.ui.catalog.parameters import Number
from qmc.ui.chart import Scrub
from qmc.ui.page import present
from qmc.ui.sitemap import PAGES
from qmc.ui.worksheet import Worksheet

MOST_POINTS, REPLICATES = 1024, 100
SIZE = Number("n", "Points n", "", 256, 1, MOST_POINTS)
NEXT_PAGES = ["lessons", "points", "projections", "discrepancy", "convergence", "sensitivity"]
RUNNERS = {
    "iid": ("Random", qmc.IID(2)),
    # This vector keeps the points well apart at every power of 2 up to MOST_POINTS.
    "lattice-sequence": ("Lattice", qmc.Shift(qmc.LatticeSequence(2, z=(1, 375)))),
    "sobol": ("Net (Sobol')", qmc.NestedScramble(qmc.Sobol(2))),
}
FORMULA = rf"""
The share of the points that land in the quarter disc estimates its area:

$$\hat\mu = \frac1n \sum_{{i=1}}^n \mathbb{{1}}\{{x_{{i1}}^2 + x_{{i2}}^2 < 1\}} \approx \pi/4.$$

The error is the root mean square of $\hat\mu - \pi/4$ over {REPLICATES} independent runs. For
random points it is $\sigma/\sqrt n$. The lattice is shifted and the net is scrambled at random, so
that each run differs while the points stay evenly spread (Owen §17.1).
"""

with st.sidebar:
    st.markdown(
        "**Quasi-Monte Carlo** averages a function over points placed to fill space evenly, "
        "where Monte Carlo places them at random."
    )
    st.subheader("Where next")
    with st.container(key="next"):
        for entry in map(PAGES.__getitem__, NEXT_PAGES):
            st.page_link(entry.file, label=f"**{entry.title}** {entry.question}")
    seed = pickers.pick_seed()
n = settings.read(SIZE, scope="home")

sheet = Worksheet()
disc = sheet.let("disc", qmc.QuarterDisc())
runs = {}
for key, (label, sampler) in RUNNERS.items():
    name, sizes = key.partition("-")[0], range(1, MOST_POINTS + 1)
    sheet.let(name, sampler)
    with without_waiting():  # This page shows before anything is compiled.
        runs[replace(catalog.SAMPLERS[key].style, label=label)] = (
            sheet.run(f"{name}_points", sampler.points, MOST_POINTS, rng=seed),
            sheet.run(f"{name}_error", qmc.convergence, disc, sampler, sizes, REPLICATES, rng=seed),
        )

random, lattice, net = (study["rmse"].iloc[n - 1] for _, study in runs.values())
needed = qmc.monte_carlo_equivalent(disc.variance, net)
present(
    sheet,
    plots.growth_figure(runs),
    f"Counting which of **{counted(n, 'point')}** fall in the quarter disc gives its area with a "
    f"typical error of **{number(random, 2)}** for random points, **{number(lattice, 2)}** for the "
    f"lattice and **{number(net, 2)}** for the net; to match the net, random points would need "
    f"**n ≈ {rough_count(needed)}**.",
    formula=FORMULA,
    data=lambda: pd.concat(
        study[["n", "rmse"]].assign(method=style.label, x1=x[:, 0], x2=x[:, 1])
        for style, (x, study) in runs.items()
    ),
    scrub=Scrub(SIZE, n, scope="home"),
)
