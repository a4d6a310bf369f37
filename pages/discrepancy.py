"""The local discrepancy of a box, the worst box, and discrepancy against n."""

import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import counted, number
from qmc.ui import controls, limits, methods, pickers, settings
from qmc.ui.catalog.parameters import Choice, Number
from qmc.ui.methods import RANDOM, Offer, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.text import listing
from qmc.ui.worksheet import Worksheet
from qmc.uniformity.measures import origin_dominates

BOX = (
    Number("box-x", "Box width", "Or drag in the picture.", 0.6, 0.0, 1.0, 0.01),
    Number("box-y", "Box height", "Or drag in the picture.", 0.7, 0.0, 1.0, 0.01),
)
KINDS = {
    "star": "Star",
    "l2-star": "L2-star",
    "centered": "Centered",
    "wrap-around": "Wrap-around",
    "mixture": "Mixture",
}
REPLICATES = 4
BOXES_FORMULA = r"""
The **local discrepancy** of the box $[0, a)$ is its share of the points less its volume,

$$\delta(a) = \frac1n \sum_{i=1}^n \mathbb{1}\{x_i \in [0, a)\} - \prod_j a_j,$$

and the **star discrepancy** is the worst of these, $D^* = \sup_a |\delta(a)|$. A box with too many
points is at its worst as its edges close in on them, so those on its edges count (Owen §15.2).
"""
CURVES_FORMULA = rf"""
**Star** is $\sup_a |\delta(a)|$, and **L2-star** is $(\int \delta(a)^2\, da)^{{1/2}}$ (Owen §15.2).
Like L2-star, the others have the form

$$D^2 = \iint K - \frac2n \sum_a \int K(x_a, y)\, dy + \frac1{{n^2}} \sum_a \sum_b K(x_a, x_b),$$

where $K$ is a product over coordinates. With $u = |x - y|$ and $c = |x - \frac12| + |y - \frac12|$,
its factor is $1 - \max(x, y)$ for L2-star, $1 + (c - u)/2$ for **centered**,
$\frac32 - u + u^2$ for **wrap-around**, and $\frac{{15}}8 - c/4 - 3u/4 + u^2/2$ for **mixture**, as
in SciPy's `qmc.discrepancy`. All are shown as roots. A randomized curve is the root mean square of
{REPLICATES} replicates, and slopes are fitted to the larger half of the sizes.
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


def curves() -> None:
    with st.sidebar:
        first = methods.pick_method(Preset("halton"))
        d = pickers.pick_dimension(first, 2, 1, 1000)
        kinds = {key: label for key, label in KINDS.items() if d <= 2 or key != "star"}
        explanation = "The star discrepancy is offered in one and two dimensions."
        kind = controls.control(Choice("kind", "Discrepancy", explanation, "centered", kinds))
        size = pick_size(
            qmc.IID(d), 2**11, 2**5, 2**14, label="Largest n", scope="curves", offer_any=False
        )
        rivals = methods.pick_rivals([Preset("sobol"), Preset("lattice-sequence")], d)
        seed = pickers.pick_seed()
    limits.DISCREPANCY_CURVE.check(size, lambda n: n * n * d)

    sheet, results, advice, swamped = Worksheet(), {}, [], []
    for method in methods.side_by_side([RANDOM, first, *rivals]):
        sampler = method.sampler(d)
        sizes = qmc.size_ladder(sampler, 4, size.n)
        curve = sheet.run(
            method.name, qmc.discrepancy_curve, sampler, sizes, kind, REPLICATES, rng=seed
        )
        results[method.style] = curve
        advice.append(sampler.advice(sizes[-1]))
        if kind == "l2-star" and origin_dominates(
            sampler, sizes[-1], curve["discrepancy"].iloc[-1]
        ):
            swamped.append(method.label)

    ends = [
        f"**{number(curve['discrepancy'].iloc[-1], 2)}** for {style.label}"
        + (f" (n = {curve['n'].iloc[-1]:,})" if curve["n"].iloc[-1] != size.n else "")
        for style, curve in sorted(
            results.items(), key=lambda each: each[1]["discrepancy"].iloc[-1]
        )
    ]
    title = f"{KINDS[kind].lower().replace('l2', 'L2')} discrepancy"
    if swamped:
        advice.append(
            f"For {listing(swamped)}, this is mostly the point at the origin: it lies in every "
            f"box, so it alone gives L2-star about 1/n, while in {d} dimensions nearly every box "
            "is tiny. Randomize the points or use the centered discrepancy."
        )
    present(
        sheet,
        plots.discrepancy_curve_figure(results, title),
        f"With {size.n:,} points in {counted(d, 'dimension')}, the {title} is {listing(ends)}.",
        formula=CURVES_FORMULA,
        data=lambda: stacked(results),
        advice=advice,
        keep_zoom=sheet.code,
    )


controls.run_tabs({"boxes": ("Boxes", boxes), "curves": ("Against n", curves)})
