"""Points to move by hand, and their scores beside those of others.

While a point moves, qmc/chart/playground.js redraws the traces that are marked `live`.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, Panel, columns, over_the_square
from qmc.plots.labels import axis_title
from qmc.plots.style import BLUE, GREY, INK, VERMILION, Spec, Style, translucent
from qmc.uniformity.discrepancies.star import StarDiscrepancy

MOST_POINTS = 100
YOURS = Style("Your points", INK)
_ROWS = 6.4
_BOX_LOOKS = {
    excess: {"fillcolor": translucent(color, 0.16), "line": {"color": color, "width": 3}}
    for excess, color in [("many", VERMILION), ("few", BLUE)]
}


class Score(NamedTuple):
    style: Style
    value: float
    text: str
    source: str = ""
    """Whose value it is, if it is quoted."""


class Ground(NamedTuple):
    """The integrand under the points."""

    key: str
    label: str
    mean: float
    heights: Floats
    """On a square grid, by rows."""


def playground_spec(
    x: Floats, worst: StarDiscrepancy, f: Ground, stars: Sequence[Score], errors: Sequence[Score]
) -> Spec:
    """The first of `stars` and of `errors` are the scores of x."""
    canvas, n = Canvas(), len(x)
    square = canvas.unit_square((axis_title(0), axis_title(1)), (0, 0.46))
    square.title(YOURS.label, "\N{NO-BREAK SPACE}")  # The second line is a live trace.
    square.trace(
        "heatmap",
        z=f.heights.astype(np.float32),
        **over_the_square(len(f.heights)),
        zsmooth="fast",
        colorscale=[[0, translucent(GREY, 0)], [1, translucent(GREY, 0.4)]],
        showscale=False,
        hoverinfo="skip",
    )
    (across, up), excess = worst.corner, "many" if worst.closed else "few"
    outline = {"x": [0, across, across, 0, 0], "y": [0, 0, up, up, 0]}
    square.trace(**outline, mode="lines", fill="toself", **_BOX_LOOKS[excess], **_live("box"))
    dots = {"color": INK, "size": 13 if n <= 40 else 9}
    square.markers(x[:, 0].tolist(), x[:, 1].tolist(), dots, cliponaxis=False, **_live("points"))
    count = f"worst box holds <b>{worst.count}</b>, fair share <b>{n * across * up:.2f}</b>"
    _label(square, 0.5, 1.018, count, "top center", **_live("count"))

    left, right = columns(2, 0.03, (0.49, 1))
    _bars(canvas, left, "Star discrepancy D*", "lower is more even", stars, "star")
    _bars(canvas, right, "Error of the mean", f.label.lower(), errors, "error")
    canvas.meta["playground"] = {
        "points": x.tolist(),
        "most": MOST_POINTS,
        "integrand": f.key,
        "mean": f.mean,
        "boxLooks": _BOX_LOOKS,
    }
    figure = canvas.figure(left=52, right=8, top=52, bottom=46, dragmode=False, hovermode=False)
    figure["layout"]["margin"]["autoexpand"] = False  # So that a drag can be placed in its panel.
    return figure


def _bars(
    canvas: Canvas,
    across: tuple[float, float],
    heading: str,
    detail: str,
    scores: Sequence[Score],
    name: str,
) -> None:
    longest = 1.2 * max(each.value for each in scores)
    panel = canvas.panel(
        {"range": [0, longest], "visible": False}, {"range": [_ROWS, 0], "visible": False}, across
    )
    panel.title(heading, detail)
    for row, (style, value, text, source) in enumerate(scores):
        bar, label = ({}, {}) if row else (_live(f"{name} bar"), _live(f"{name} label"))
        _label(panel, 0, row + 0.45, f"<b>{text}</b>  {style.label}", "middle right", **label)
        panel.line([0, value], [row + 0.8] * 2, style.color, 12, **bar)
        if source:
            _label(panel, 0, row + 1.17, f"<i>quoted from {source}</i>", "middle right")


def _label(panel: Panel, x: float, y: float, text: str, position: str, **trace: object) -> None:
    look = {"mode": "text", "textposition": position, "cliponaxis": False, "hoverinfo": "skip"}
    panel.trace(x=[x], y=[y], text=[text], **(look | trace))


def _live(part: str) -> Spec:
    return {"meta": {"live": part}, "hoverinfo": "skip"}
