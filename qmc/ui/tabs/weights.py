"""Discrepancy: how weights tame the growth with d, and when the asymptotic rate wins."""

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import number
from qmc.plots.measures import crossover_table, rounded_down
from qmc.samplers.sizes import powers
from qmc.ui import catalog, controls, limits, methods, pickers
from qmc.ui.catalog.parameters import Number
from qmc.ui.methods import Offer, Preset
from qmc.ui.page import present
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

_REPLICATES = 4
_WEIGHTS = r"""
With weights $\gamma_j$, which say how much each coordinate matters, the squared worst-case error,
averaged over random shifts, is

$$-1 + \frac1{n^2} \sum_a \sum_b \prod_j \bigl(1 + \gamma_j B_2(|x_{aj} - x_{bj}|)\bigr).$$

No points get it below $\frac1n \prod_j (1 + \gamma_j/6) - 1$, which grows exponentially in $d$
unless $\sum_j \gamma_j$ is finite (*A Taste of Quasi Monte Carlo*, §5), nor below $\sum_j \gamma_j
/ 6n^2$. Estimating every integral by 0 has error 1.
"""
_CROSSOVER = r"""
The best known point sets have $D^* = O((\log n)^{d-1}/n)$, which beats $n^{-1/2}$ for large $n$.
Leaving out the constants, the curves last cross where $\log n = 2(d - 1) \log\log n$. QMC works
long before that, because real integrands are not the worst case (Owen §15.4, §15.8).
"""


def growth() -> None:
    with st.sidebar:
        method = methods.pick_method(Preset("lattice-sequence"), Offer(min_d=3))
        d = controls.control(
            Number(
                "d",
                "Largest d",
                "Where the curves end.",
                min(128, method.entry.most_d),
                2,
                min(method.entry.most_d, 512),
            ),
            "weights",
        )
        size = pick_size(method.sampler(d), 2**8, 2**3, 2**12, scope="weights", offer_any=False)
        first = controls.control(
            Number(
                "weight",
                "First weight γ₁",
                "How much the first coordinate counts.",
                1.0,
                0.05,
                4.0,
                0.05,
            ),
            slider=True,
        )
        decay = controls.control(
            Number("decay", "Decay", "The power of j that divides γ₁.", 2.0, 0.25, 4.0, 0.25),
            slider=True,
        )
        seed = pickers.pick_seed()
    limits.DISCREPANCY_CURVE.check(size, lambda n: n * n * d)

    sheet, n, tables = Worksheet(), size.n, {}
    s, dimensions = sheet.let(method.name, method.sampler(d)), sorted({*powers(2, d), d})
    for name, power, title in [
        ("constant", 0.0, f"Constant weights: γ<sub>j</sub> = {first:g}"),
        ("decaying", decay, f"Decaying weights: γ<sub>j</sub> = {first:g}/j<sup>{decay:g}</sup>"),
    ]:
        gammas = sheet.run(f"{name}_weights", qmc.decaying_weights, d, power, first)
        table = sheet.run(
            name,
            qmc.discrepancy_by_dimension,
            s,
            n,
            dimensions,
            "shift-averaged",
            _REPLICATES,
            rng=seed,
            weights=gammas,
        )
        sheet.run(f"{name}_bound", qmc.worst_case_lower_bound, n, d, gammas)
        tables[title] = table.assign(
            random=[
                qmc.random_worst_case_error(n, k, "shift-averaged", gammas[:k]) for k in dimensions
            ],
            lower_bound=[qmc.worst_case_lower_bound(n, k, gammas[:k]) for k in dimensions],
        )
    constant, decaying = (table.iloc[-1] for table in tables.values())
    present(
        sheet,
        plots.weights_figure(tables, method.style),
        f"At d = {d}, constant weights give {n:,} points a worst-case error of "
        f"**{number(constant['discrepancy'], 2)}**, and no points can do better than "
        f"{rounded_down(constant['lower_bound'])}; decaying weights give "
        f"**{number(decaying['discrepancy'], 2)}**, "
        f"against {number(decaying['random'], 2)} for random points.",
        formula=_WEIGHTS,
        data=lambda: pd.concat(
            table.assign(weights=name)
            for name, table in zip(("constant", "decaying"), tables.values(), strict=True)
        ),
        advice=[s.advice(n)],
    )


def crossover() -> None:
    with st.sidebar:
        d = controls.control(
            Number("d", "Dimension d", "The number of coordinates of each point.", 10, 2, 360),
            "crossover",
        )
    sheet = Worksheet()
    digits = sheet.run("digits", qmc.crossover_digits, d)
    when = (
        f"only once n passes **{number(10**digits, 2)}**"
        if digits < 300
        else f"only once n has **{digits + 0.5:,.0f} digits**"
    )
    present(
        sheet,
        plots.crossover_figure(d, catalog.SAMPLERS["sobol"].style),
        f"In {d} dimensions, the rate that Koksma–Hlawka guarantees stays below Monte Carlo's "
        f"{when if digits else '**from the start**'}.",
        formula=_CROSSOVER,
        data=lambda: crossover_table(d),
        keep_zoom=str(d),
    )
