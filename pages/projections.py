"""The score of every pair of coordinates, and the scatter of one."""

import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import coordinate, counted, number
from qmc.ui import controls, limits, methods, pickers, settings
from qmc.ui.methods import RANDOM, Preset
from qmc.ui.page import present
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

DEFECT, LISTED = 2, 5
FORMULA = r"""
The score of coordinates $i$ and $j$ is

$$\Bigl(\frac{36}{n} \sum_{a=1}^n \sum_{b=1}^n
B_2(\{x_{ai} - x_{bi}\})\, B_2(\{x_{aj} - x_{bj}\})\Bigr)^{1/2},
\qquad B_2(t) = t^2 - t + \tfrac16,$$

where $\{\cdot\}$ is the fractional part. It is the two-way part of the wrap-around discrepancy,
divided by its root mean square for independent points. So random points score about 1, good pairs
about 0.2, and stripes or holes 2 or more. Owen §15.8 explains why projections decide the error.
"""


def choose_pair(i: float, j: float) -> None:
    settings.choose({"x": str(round(i)), "y": str(round(j))})


def name(pair: tuple[int, ...]) -> str:
    return f"({coordinate(pair[0])}, {coordinate(pair[1])})"


with st.sidebar:
    method = methods.pick_method(Preset("halton"), min_d=2)
    d = pickers.pick_dimension(method, 30, 2, 360)
    size = pick_size(method.sampler(d), 1000, 2, 2**16)
    pair_controls = st.container()
    seed = pickers.pick_seed()

sheet = Worksheet()
try:
    limits.PAIR_SCAN.check(size, lambda n: n * d * (d - 1) / 2)
except limits.Refusal:
    pickers.read_coordinates(d, (0, 1))
    raise
sampler = sheet.let(method.name, method.sampler(d))
scan = sheet.run("scan", qmc.scan_projections, sampler, size.n, rng=seed)
ranked = {(int(i), int(j)): float(s) for i, j, s in scan[["i", "j", "score"]].head(LISTED).values}
worst = next(iter(ranked))
i, j = pair = pickers.read_coordinates(d, worst)
if d > 2:
    with pair_controls:
        pickers.show_coordinates(d, pair)

with st.container(key="toolbar", horizontal=True, vertical_alignment="center"):
    if method.entry.usual != "none":

        def scramble() -> None:
            """Keep the pair in view, so that the class sees the very stripes go."""
            choose_pair(i + 1, j + 1)
            on = st.session_state["scramble"]
            settings.choose({"randomize": method.entry.usual if on else "none"})

        controls.set_widget("scramble", sampler.randomized)
        verb = "Shift" if method.entry.usual == "shift" else "Scramble"
        st.toggle(f"**{verb}**", key="scramble", on_change=scramble)
    st.html('<p class="qmc-label">Worst pairs</p>', width="content")
    for rank, (listed, score) in enumerate(ranked.items(), 1):
        st.button(
            f"{listed[0] + 1}, {listed[1] + 1}: **{number(score)}**",
            key=f"rank{rank}",
            type="primary" if sorted(pair) == list(listed) else "secondary",
            on_click=choose_pair,
            args=(listed[0] + 1, listed[1] + 1),
        )

x = sheet.run("pair", sampler.points, size.n, rng=seed, dims=pair)
points = {method.style: x}
if method != RANDOM:
    points[RANDOM.style] = sheet.run("random", qmc.IID(d).points, size.n, rng=seed, dims=pair)
score = sheet.run("scores", qmc.pair_scores, x)[0, 1]

defects = int((scan["score"] >= DEFECT).sum())
verdict = "a defect" if score >= DEFECT else "more even than" if score < 0.7 else "much like"
finding = f"{name(pair)} scores **{number(score)}**, "
finding += (
    "a defect, as random points score about 1" if score >= DEFECT else f"{verdict} random points"
)
if d > 2:
    finding += (
        f"; **{defects or 'none'}** of the {counted(len(scan), 'pair')} score {DEFECT} or more"
    )
    is_worst = sorted(pair) == list(worst)
    finding += (
        ", and this one is the worst"
        if is_worst
        else f", and the worst is {name(worst)} at {number(ranked[worst])}"
    )

present(
    sheet,
    plots.projections_figure(scan, (i, j), points),
    finding + ".",
    formula=FORMULA,
    data=lambda: scan.assign(i=scan["i"] + 1, j=scan["j"] + 1).rename(columns={"i": "x", "j": "y"}),
    advice=[sampler.advice(size.n)],
    on_cell=choose_pair,
    keep_zoom=str(d),
)
