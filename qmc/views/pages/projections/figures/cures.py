"""Two cures for a bad pair: more points, and randomization."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cells import shade_imbalance
from qmc.plots.cloud import draw_cloud, marker
from qmc.plots.labels import axis_title, number
from qmc.plots.reveal import UNTIL, UP_TO
from qmc.plots.style import GREY, INK, ByMethod, Spec, Style, styled, translucent
from qmc.uniformity.projections.diagnosis import PairDiagnosis


def healing_spec(
    style: Style,
    xy: Floats,
    n: int,
    counts: Ints,
    curve: pd.DataFrame,
    dims: Sequence[int] = (0, 1),
    heals_at: int | None = None,
    names: Sequence[str] = (),
) -> Spec:
    """Plane points past the first n arriving in the holes, beside a result of `score_curve`."""
    canvas = Canvas()
    square = canvas.unit_square((axis_title(dims[0], names), axis_title(dims[1], names)), (0, 0.44))
    key = shade_imbalance(square, counts)
    square.title(style, f"first {n:,} points{key}{'  ● new' if len(xy) > n else ''}")
    size = marker(style, len(xy), scale=1.3)
    if len(xy) > n:
        new = size | {"color": INK, "symbol": "circle"}
        draw_cloud(
            square,
            xy[n:],
            style,
            marker=new,
            meta=UP_TO | {"first": n},
            hoverinfo="skip",
            hovertemplate=None,
        )
    draw_cloud(square, xy[:n], style, marker=size)

    first, last = curve["n"].iloc[[0, -1]]
    panel = canvas.panel(
        log_lines.size_axis(first, last, most_ticks=4),
        log_lines.value_axis("score", [curve["score"], [0.5, 2]]),
        (0.56, 1),
    )
    panel.title("Score as points are added")
    panel.line([first, last], [1, 1], GREY, 3)
    panel.text(
        "random points", np.log10(first), 0, xanchor="left", yanchor="top", font={"color": GREY}
    )
    line = {"x": curve["n"].to_numpy(np.float64), "y": curve["score"].to_numpy(), "mode": "lines"}
    faint = {"color": translucent(style.color, 0.35), "width": 3}
    panel.trace(**line, line=faint, hovertemplate="n = %{x:,}: %{y:.3g}<extra></extra>")
    panel.trace(**line, line={"color": style.color, "width": 4}, meta=UNTIL, hoverinfo="skip")
    if heals_at is not None and heals_at <= last:
        dashed = {"color": INK, "width": 1.5, "dash": "dash"}
        panel.shape(
            "line", x0=heals_at, x1=heals_at, y0=0, y1=1, yref=f"{panel.y} domain", line=dashed
        )
        top = panel.y_axis["range"][1]
        panel.text(
            f"heals at {heals_at:,}", np.log10(heals_at), top, xanchor="right", yanchor="top"
        )
    return canvas.figure(left=52, right=20, top=52, bottom=50)


def cures_spec(results: ByMethod[tuple[Floats, PairDiagnosis]]) -> Spec:
    """One small square for each set of plane points, with its `qmc.diagnose_pair`."""
    canvas, sets = Canvas(), styled(results)
    rows = [(0.0, 1.0)] if len(sets) <= 4 else [(0.565, 1.0), (0.0, 0.435)]
    spans = [(across, up) for up in rows for across in columns(-(-len(sets) // len(rows)), 0.01)]
    for (style, (xy, found)), (across, up) in zip(sets, spans, strict=False):
        panel = canvas.unit_square(across=across, up=up, ticks=False)
        shade_imbalance(panel, found.counts)
        t = "" if found.t is None else f", t = {found.t}"
        text = f'<span style="color:{style.color}"><b>{style.label}</b></span>'
        panel.note(f"{text}<br>score {number(found.score, 2)}{t}", 0.5, 1, yanchor="bottom")
        draw_cloud(panel, xy, style, scale=1 if len(rows) == 1 else 0.65, among=len(sets))
    return canvas.figure(left=2, right=2, top=46, bottom=2)
