"""A box as a sum of anchored ones, and an error as a sum of integrals of δ."""

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.plots import wording
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cloud import draw_cloud, marker
from qmc.plots.labels import axis_title, counted, number
from qmc.plots.style import BLUE, INK, RULE, VERMILION, Spec, Style, translucent
from qmc.uniformity.discrepancies.identities import HlawkaTerms

_SIGNS = {1: ("+", VERMILION), -1: ("−", BLUE)}
_SIGNED_COLORS = [
    [0, translucent(BLUE, 0.8)],
    [0.5, translucent(BLUE, 0)],
    [0.5, translucent(VERMILION, 0)],
    [1, translucent(VERMILION, 0.8)],
]


def corners_spec(style: Style, xy: Floats, parts: pd.DataFrame) -> Spec:
    """Plane points and a result of `box_from_corners`: the box, and then its four parts."""
    canvas, (high, *_, low) = Canvas(), parts["corner"]
    whole = canvas.unit_square(across=(0, 0.46))
    count, delta = parts["sign"] @ parts["count"], round(parts["sign"] @ parts["delta"], 14)
    whole.title("The box [a, b)", f"{counted(count, 'point')}, δ = {number(delta, 2)}")
    whole.box(*low, *high, fillcolor=translucent(VERMILION, 0.15), line={"color": INK, "width": 2})
    draw_cloud(whole, xy, style)
    places = [
        (across, up) for up in ((0.55, 1), (0, 0.45)) for across in columns(2, 0.02, (0.5, 1))
    ]
    for name, part, place in zip("bcda", parts.to_dict("records"), places, strict=True):
        (x, y), (sign, color) = part["corner"], _SIGNS[part["sign"]]
        anchors = {"xanchor": "left" if name in "bc" else "right"}
        anchors["yanchor"] = "bottom" if name in "bd" else "top"
        whole.text(f"<b>{name}</b>", x, y, font={"size": 22}, **anchors)
        panel = canvas.unit_square(("", ""), *place, ticks=False)
        detail = f"{counted(part['count'], 'point')}, δ = {number(round(part['delta'], 14), 2)}"
        heading = f'<span style="color:{color}"><b>{sign} [0, {name})</b></span>'
        panel.note(f"{heading}  {detail}", 0.5, 1, yanchor="bottom")
        panel.box(0, 0, x, y, fillcolor=translucent(color, 0.25), line={"width": 0}, layer="below")
        panel.box(*low, *high, line={"color": INK, "width": 1, "dash": "dot"})
        draw_cloud(panel, xy, style, scale=0.3)
    return canvas.figure(left=36, right=4, top=52, bottom=28)


def hlawka_spec(style: Style, xy: Floats, found: HlawkaTerms) -> Spec:
    """What each term integrates: red where it adds to the error, and blue where it takes away."""
    canvas, spans = Canvas(), columns(3, 0.085)
    reach = 1.08 * float(max(np.abs(found.top).max(), np.abs(found.right).max())) or 1.0
    names = ["Top edge: −δ f<sub>1</sub>", "Right edge: −δ f<sub>2</sub>"]
    for j, values in enumerate([found.top, found.right]):
        panel = canvas.panel(
            {"range": [-0.02, 1.02], "title": {"text": axis_title(j)}, "nticks": 4},
            {"range": [-reach, reach], "zeroline": True, "zerolinecolor": RULE, "nticks": 6},
            spans[j],
        )
        panel.title(names[j], f"area <b>{wording.known(found.terms[j], 3)}</b>")
        x, y = np.repeat(found.edges[j], 2)[1:-1], np.repeat(values, 2)
        for sign, (_, color) in _SIGNS.items():
            fill = {"fill": "tozeroy", "fillcolor": translucent(color, 0.55)}
            panel.line(x, np.where(sign * y > 0, y, 0), color, 0, **fill)
        panel.markers(xy[:, j], np.zeros(len(xy)), _outlined(style, len(xy), 0.3))
    panel = canvas.unit_square((axis_title(0), axis_title(1)), spans[2])
    panel.title("Square: δ f<sub>12</sub>", f"volume <b>{wording.known(found.terms[2], 3)}</b>")
    top = max(float(np.abs(found.square).max()), 1e-3 * reach)  # Or rounding would look like much.
    panel.trace(
        "heatmap",
        x=found.edges[0],
        y=found.edges[1],
        z=found.square.T.astype(np.float32),
        zmin=-top,
        zmax=top,
        colorscale=_SIGNED_COLORS,
        showscale=False,
        hovertemplate="%{z:.3g}<extra></extra>",
    )
    draw_cloud(panel, xy, style, marker=_outlined(style, len(xy), 0.5))
    return canvas.figure(left=52, right=4, top=56, bottom=50)


def _outlined(style: Style, n: int, scale: float) -> Spec:
    return marker(style, n, scale=scale) | {"line": {"color": INK, "width": 1}}
