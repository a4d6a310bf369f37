"""The gain coefficients of pairs of coordinates."""

from collections.abc import Mapping

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, columns
from qmc.plots.labels import axis_title, counted
from qmc.plots.style import Spec

_COLORS = [[0, "#6aa9dc"], [0.5, "#eceae4"], [0.75, "#f5b887"], [1, "#e8783a"]]


def gains_spec(gains: Mapping[tuple[int, ...], Floats], n: int) -> Spec:
    """Results of `gain_coefficients` by pair: blue under 1, grey at 1, and orange above."""
    canvas = Canvas()
    top = np.log(max(4, *(each.max() for each in gains.values())))
    for (pair, table), across in zip(gains.items(), columns(len(gains), 0.08), strict=True):
        digits = np.arange(1, len(table) + 1)
        x, y = (
            {"title": {"text": f"digit of {axis_title(j)}: coarse to fine", "standoff": 10}}
            | {"tickvals": digits, "range": [0.5, len(table) + 0.5], "showgrid": False}
            for j in pair
        )
        panel = canvas.square(x, y, across)
        panel.title(
            " with ".join(map(axis_title, pair)),
            f"variance ÷ that of {counted(n, 'random point')}",
        )
        shade = np.where(table < 1, table - 1, np.log(np.maximum(table, 1)) / top)
        panel.trace(
            "heatmap",
            x=digits,
            y=digits,
            z=shade.T,
            zmin=-1,
            zmax=1,
            colorscale=_COLORS,
            showscale=False,
            xgap=2,
            ygap=2,
            text=[[f"{gain:.3g}" for gain in row] for row in table.T],
            texttemplate="%{text}",
            textfont={"size": 18 if len(table) <= 9 else 13, "color": "#111"},
            hoverinfo="skip",
        )
    return canvas.figure(left=60, right=8, top=52, bottom=58)
