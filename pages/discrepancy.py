"""The local discrepancy of a box, the worst box, measures, and the bounds that they give."""

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import counted, number
from qmc.ui import controls, methods, pickers, settings
from qmc.ui.catalog.parameters import Number
from qmc.ui.methods import RANDOM, Offer, Preset
from qmc.ui.page import present
from qmc.ui.sizes import pick_size
from qmc.ui.tabs import koksma_hlawka, measures, weights
from qmc.ui.worksheet import Worksheet

BOX = (
    Number("box-x", "Box width", "Or drag in the picture.", 0.6, 0.0, 1.0, 0.01),
    Number("box-y", "Box height", "Or drag in the picture.", 0.7, 0.0, 1.0, 0.01),
)
BOXES_FORMULA = r"""
The **local discrepancy** of the box $[0, a)$ is its share of the points less its volume,

$$\delta(a) = \frac1n \sum_{i=1}^n \mathbb{1}\{x_i \in [0, a)\} - \prod_j a_j,$$

and the **star discrepancy** is the worst of these, $D^* = \sup_a |\delta(a)|$. A box with too many
points is at its worst as its edges close in on them, so those on its edges count (Owen §15.2).
"""


def move_box(x: float, y: float) -> None:
    settings.choose({side.key: f"{at:.2f}" for side, at in zip(BOX, (x, y), strict=True)})


def boxes() -> None:
    with st.sidebar:
        method = methods.pick_method(Preset("halton"), Offer(min_d=2))
        d = pickers.pick_dimension(method, 2, 2, 1000)
        dims = pickers.pick_coordinates(d, 2)
        size = pick_size(method.sampler(d), 32, 1, 2**13)
        corner = []
        for column, side in zip(st.columns(2), BOX, strict=True):
            with column:
                corner.append(controls.control(side, slider=True))
        seed = pickers.pick_seed()

    sheet, points = Worksheet(), {}
    for each in methods.side_by_side([method, RANDOM]):
        x = sheet.run(each.name, each.sampler(d).points, size.n, rng=seed, dims=dims)
        points[each.style] = x, sheet.run(f"{each.name}_worst", qmc.star_discrepancy, x)
    x, worst = points[method.style]
    count = sheet.run("count", qmc.count_in_box, x, corner)
    delta = sheet.run("delta", qmc.local_discrepancy, x, corner)

    finding = (
        f"Your box holds **{count:,}** of {counted(size.n, 'point')} ({count / size.n:.1%}) in "
        f"{corner[0] * corner[1]:.1%} of the area, so "
        f"**δ = {number(float(delta), 2, sign=True)}**; "
        f"the worst box (dotted) has too {'many' if worst.closed else 'few'} points and gives "
        f"**D\\* = {number(worst.value)}**"
    )
    if len(points) > 1:
        finding += f", against {number(points[RANDOM.style][1].value)} for the random points"
    present(
        sheet,
        plots.local_discrepancy_figure(points, corner, dims),
        finding + ".",
        formula=BOXES_FORMULA,
        data=lambda: pd.concat(
            pd.DataFrame(x, columns=[f"x{j + 1}" for j in dims]).assign(
                method=style.label, star_discrepancy=worst.value
            )
            for style, (x, worst) in points.items()
        ),
        advice=[method.sampler(d).advice(size.n)],
        on_drag=move_box,
    )


controls.run_tabs(
    {
        "boxes": ("Boxes", boxes),
        "curves": (
            "Measures",
            {
                "n": ("Against n", measures.against_n),
                "d": ("Against d", measures.against_d),
                "every-n": ("At every n", measures.every_n),
            },
        ),
        "koksma-hlawka": (
            "Koksma–Hlawka",
            {
                "area": ("The error is an area", koksma_hlawka.area),
                "bound": ("Bound and error", koksma_hlawka.bound),
                "worst": ("The worst functions", koksma_hlawka.worst_functions),
            },
        ),
        "weights": (
            "Weights",
            {
                "growth": ("Growth with d", weights.growth),
                "crossover": ("When the rate wins", weights.crossover),
            },
        ),
    }
)
