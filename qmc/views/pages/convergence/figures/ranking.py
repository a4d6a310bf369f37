"""Methods ranked by their errors, each with its interval."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from qmc.plots import log_lines
from qmc.plots.canvas import Canvas
from qmc.plots.style import Spec, Style, translucent

_ROOM_FOR_NOTES = 0.2  # Of the axis.
_ZERO_BELOW = 30  # An error of 0 gets an arrow, this many times below the least of the others.


def ranking_spec(table: pd.DataFrame, styles: Sequence[Style], notes: Sequence[str]) -> Spec:
    """A result of `qmc.compare_samplers`, with a style and a few words for each row."""
    ends = table[["low", "rmse", "high"]].to_numpy()
    floor = ends[ends > 0].min() / _ZERO_BELOW if (ends > 0).any() else 1e-16
    ends, most = np.maximum(ends, floor), table["n"].max()
    across = log_lines.value_axis(f"error (RMSE) at n = {most:,}", [ends])
    left, right = across["range"]
    across["range"] = [left, right + _ROOM_FOR_NOTES * (right - left)]
    labels = [
        (f"<b>{style.label}</b>" if k == 0 else style.label) + (f", n = {n:,}" if n < most else "")
        for k, (style, n) in enumerate(zip(styles, table["n"], strict=True))
    ]
    rows = {"tickvals": list(range(len(table))), "ticktext": labels, "automargin": True}
    canvas = Canvas()
    panel = canvas.panel(across, rows | {"range": [len(table) - 0.4, -0.6], "showgrid": False})
    shade = {"fillcolor": translucent(styles[0].color, 0.15), "line": {"width": 0}}
    panel.box(ends[0, 0], -0.6, ends[0, 2], len(table) - 0.4, layer="below", **shade)
    for k, (style, (low, rmse, high), note) in enumerate(zip(styles, ends, notes, strict=True)):
        row = table.iloc[k]
        panel.line([low, high], [k, k], style.color, 3)
        panel.markers(
            [rmse],
            [k],
            {
                "color": style.color,
                "symbol": style.symbol if row["rmse"] else "triangle-left",
                "size": 13,
            },
            name=style.label,
            hovertemplate=f"{row['rmse']:.2g}, from {row['replicates']} replicates of {row['n']:,}",
        )
        look = {"xanchor": "left", "xshift": 8, "font": {"color": style.color}}
        panel.text(note if k else f"<b>{note}</b>", float(np.log10(high)), k, **look)
    return canvas.figure(left=10, right=12, top=6, bottom=50)
