"""The values of combinations of coordinates, beside those for random points."""

from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas
from qmc.plots.cloud import MOST_SVG_POINTS, marker
from qmc.plots.style import RANDOM, ByMethod, Spec, styled, translucent

_BINS = 121


def collapse_spec(values: ByMethod[Sequence[Floats]], names: Sequence[str]) -> Spec:
    """For each method, one or two results of `combination_values`, and their `names`.

    The first is shown as a histogram, and against the second as a scatter.
    """
    canvas, sets = Canvas(), styled(values)[::-1]
    reach = [
        [min(each[k].min() for _, each in sets) - 0.1, max(each[k].max() for _, each in sets) + 0.1]
        for k in range(len(names))
    ]
    first_axis = {"title": {"text": names[0]}, "range": reach[0], "showline": True}
    bars = canvas.panel(first_axis, {"title": {"text": "points"}}, (0, 0.52 if names[1:] else 1))
    edges = np.linspace(reach[0][0], reach[0][1], _BINS + 1)
    for style, each in sets:
        bars.trace(
            "bar",
            x=(edges[1:] + edges[:-1]) / 2,
            y=np.histogram(each[0].round(9), edges)[0],
            width=edges[1] - edges[0],
            marker={"color": translucent(style.color, 0.85), "line": {"width": 0}},
            name=style.label,
            showlegend=True,
        )
    if names[1:]:
        second_axis = {"title": {"text": names[1]}, "range": reach[1], "showline": True}
        scatter = canvas.panel(first_axis, second_axis, (0.62, 1))
        for style, each in sets:
            x, y = (column[:MOST_SVG_POINTS].astype(np.float32) for column in each)
            look = marker(style, len(x), scale=0.7 if style == RANDOM else 1.4)
            scatter.markers(x, y, look, name=style.label)
    legend = {"orientation": "h", "y": 1, "yanchor": "bottom", "traceorder": "reversed"}
    return canvas.figure(
        left=64, right=8, top=30, bottom=54, barmode="overlay", showlegend=True, legend=legend
    )
