"""A lattice beside its dual, the choice of its generator, CBC, and periodizing."""

import math

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import number, vector
from qmc.ui import catalog, controls, pickers, settings
from qmc.ui.catalog.parameters import Choice, Number, Switch
from qmc.ui.page import present
from qmc.ui.tabs import periodizing
from qmc.ui.worksheet import Worksheet

STYLE = catalog.SAMPLERS["lattice"].style
SEARCH_SIZES = {
    str(n): f"{n:,}" for n in (61, 64, 251, 256, 1000, 1021, 1024, 4093, 4096, 16381, 16384)
}
DUAL_FORMULA = r"""
The lattice is $\{i\,(1, z_2)/n\}$, and its **dual** is the whole vectors $h$ with
$h_1 + h_2 z_2 \equiv 0 \pmod n$. The wave $e^{2\pi i\, h \cdot x}$ has mean 0, but for a dual $h$
it is 1 at every point. So the error is the sum of the integrand's Fourier coefficients over the
dual, and a good dual keeps away from the origin and the axes. With $r(h) = \prod_j \max(1, |h_j|)$,
the **Zaremba index** is the least $r(h)$, and $P_2 = \sum r(h)^{-2}$, over $h \ne 0$ (Owen §16.4).
"""
CBC_FORMULA = r"""
With weights $\gamma_j = j^{-\text{decay}}$, the squared worst-case error, averaged over shifts, is

$$-1 + \frac1n \sum_{k=0}^{n-1} \prod_j \bigl(1 + \gamma_j B_2(\{k z_j/n\})\bigr).$$

The **component-by-component** search fixes each $z_j$ in turn to make it least. For $n$ a prime or
a power of 2, one FFT scores all the candidates. The best is no worse than their average, which
gives the bound (*A Taste of Quasi Monte Carlo*, §6 and §8). Candidates $z$ and $n - z$ tie.
"""


def use_everywhere(rule: qmc.Lattice) -> None:
    """A button that makes this lattice the sampler of every other page."""

    def use() -> None:
        choices = {"sampler": "lattice", "vector": ",".join(map(str, rule.z)), "d": str(rule.d)}
        settings.choose(choices | {"made-for": str(rule.n), "n": str(rule.n), "any-n": None})
        st.toast("The other pages now use this lattice.")

    st.button("Use on the other pages", key="use", on_click=use, width="stretch")


def pick_plane_lattice() -> qmc.Lattice:
    n = controls.control(Number("n", "Points n", "Try 144 or 377.", 144, 3, 2048), "lattices")
    explanation = "The second entry of the generating vector (1, z₂)."
    z = controls.control(
        Number("generator", "z₂", explanation, min(5, n - 1), 1, n - 1), slider=True
    )
    return qmc.Lattice((1, z), n)


def dual() -> None:
    with st.sidebar:
        rule = pick_plane_lattice()
        n, z = rule.n or 0, rule.z[1]
        steps = [
            ("−1", max(z - 1, 1)),
            ("+1", min(z + 1, n - 1)),
            ("Best", best_generator(qmc.plane_lattices(n))),
        ]
        for column, (label, to) in zip(st.columns(3), steps, strict=True):
            column.button(
                label,
                key=f"step{label}",
                width="stretch",
                on_click=settings.choose,
                args=({"generator": str(to)},),
            )
        lines = controls.control(Switch("lines", "Lines", "The lines that carry the points.", True))
        wave = controls.control(
            Switch("wave", "Wave", "The coarsest wave that the rule gets wrong.", False)
        )
        use_everywhere(rule)
        seed = pickers.pick_seed()

    sheet, reach = Worksheet(), math.ceil(2 * math.sqrt(n))
    xy = sheet.run("x", sheet.let("rule", rule).points, n)
    vectors = sheet.run("dual", qmc.dual_vectors, rule, n, 1.5 * reach)
    h = next(row for row in vectors.tolist() if row[::-1] > [0, 0])
    p2, index = (
        sheet.run("p2", qmc.p_alpha, rule, n),
        sheet.run("zaremba", qmc.zaremba_index, rule, n),
    )
    random = sheet.run("random", qmc.IID(2).points, n, rng=seed)
    present(
        sheet,
        plots.dual_figure(STYLE, xy, vectors, reach, random, lines=lines, wave=wave),
        f"The shortest dual vector, **{vector(h)}**, puts the points on lines "
        f"**{number(1 / math.hypot(*h), 2)}** apart, "
        f"where the rule takes that wave for a constant; the Zaremba index is **{index}** and P₂ "
        f"= **{number(p2)}**.",
        formula=DUAL_FORMULA,
        data=lambda: pd.DataFrame(vectors, columns=["h1", "h2"]),
        advice=[rule.advice(n)],
        keep_zoom=str(n),
    )


def best_generator(table: pd.DataFrame) -> int:
    return int(table["z"].iloc[table["p2"].round(12).argmin()])


def generators() -> None:
    with st.sidebar:
        rule = pick_plane_lattice()
        use_everywhere(rule)
    sheet, n, z = Worksheet(), rule.n or 0, rule.z[1]
    table, xy = sheet.run("table", qmc.plane_lattices, n), sheet.run("x", rule.points, n)
    random, best = (
        sheet.run("random", qmc.random_worst_case_error, n, 2, "korobov") ** 2,
        best_generator(table),
    )
    present(
        sheet,
        plots.generators_figure(STYLE, xy, table, z, random),
        f"z₂ = {z} has P₂ = **{number(table['p2'][z - 1])}**, and the best, z₂ = **{best}**, has "
        f"**{number(table['p2'][best - 1])}**; "
        f"{(table['p2'] < random).mean():.0%} of all choices beat the {number(random)} of random "
        "points.",
        formula=DUAL_FORMULA,
        data=lambda: table,
        advice=[rule.advice(n)],
        on_cell=lambda x, y: settings.choose({"generator": str(round(x))}),
        keep_zoom=str(n),
    )


def search() -> None:
    with st.sidebar:
        n = int(
            controls.control(
                Choice(
                    "n",
                    "Points n",
                    "A prime or a power of 2, for which the search is fast.",
                    "1021",
                    SEARCH_SIZES,
                ),
                "cbc",
            )
        )
        d = controls.control(
            Number("d", "Dimension d", "The number of components to choose.", 10, 2, 100), "cbc"
        )
        decay = controls.control(
            Number("decay", "Decay", "The weights are 1/j to this power.", 2.0, 0.0, 4.0, 0.25),
            slider=True,
        )
        done = controls.control(Number("step", "Step", "The component being chosen.", 2, 1, d))
    sheet = Worksheet()
    gammas = sheet.run("weights", qmc.decaying_weights, d, decay)
    steps, bound = (
        sheet.run("steps", qmc.cbc_steps, n, gammas),
        sheet.run("bound", qmc.cbc_bound, n, gammas),
    )
    random = [
        qmc.random_worst_case_error(n, k, "shift-averaged", gammas[:k]) for k in range(1, d + 1)
    ]
    z = [step.chosen for step in steps]
    with st.sidebar:
        use_everywhere(qmc.Lattice(z, n))
    so_far = vector(z[:done]) if done <= 8 else f"(…, {', '.join(map(str, z[done - 6 : done]))})"
    present(
        sheet,
        plots.cbc_figure(STYLE, steps, done, bound, random),
        f"After step {done}, z = **{so_far}** has an error of "
        f"**{number(steps[done - 1].error)}**, under the "
        f"proved bound of {number(bound[done - 1])}; random points have "
        f"{number(random[done - 1])}.",
        formula=CBC_FORMULA,
        data=lambda: pd.DataFrame(
            {"z": z, "error": [step.error for step in steps], "bound": bound, "random": random}
        ),
        keep_zoom=f"{sheet.code} {done}",
    )


controls.run_tabs(
    {
        "dual": ("Lattice and dual", dual),
        "generators": ("Every z₂", generators),
        "cbc": ("Component by component", search),
        "periodizing": (
            "Periodizing",
            {
                "functions": ("The function", periodizing.functions),
                "rates": ("The rate it buys", periodizing.rates),
                "spike": ("The spike it costs", periodizing.spike),
            },
        ),
    }
)
