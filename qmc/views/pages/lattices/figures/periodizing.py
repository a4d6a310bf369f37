"""A function on a line made periodic, and what that costs in many dimensions."""

from collections.abc import Mapping

import pandas as pd

import qmc
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, columns
from qmc.plots.labels import number
from qmc.plots.style import ByMethod, Spec, Style, each_styled, styled, translucent


def periodic_spec(functions: Mapping[Style, pd.DataFrame]) -> Spec:
    """Results of `graph_on_line`, each with its periodic extension faint on either side."""
    canvas = Canvas()
    rows = [(0.58, 1.0), (0.0, 0.42)]
    spans = [(across, up) for up in rows for across in columns(-(-len(functions) // 2), 0.05)]
    for (style, graph), (across, up) in zip(functions.items(), spans, strict=False):
        panel = canvas.panel({"range": [-0.5, 1.5], "tickvals": [0, 1]}, {"nticks": 4}, across, up)
        panel.title(style)
        x, y = graph.to_numpy().T
        for offset, opacity in [(-1, 0.35), (1, 0.35), (0, 1)]:
            line = {"color": translucent(style.color, opacity), "width": 3}
            panel.trace(x=x + offset, y=y, mode="lines", line=line, hoverinfo="skip")
    return canvas.figure(left=40, right=8, top=30, bottom=26)


def spike_spec(tables: ByMethod[pd.DataFrame]) -> Spec:
    """For each method, columns `d`, `rmse` and `peak`. By a `known_rmse`, `rmse` is dotted."""
    canvas, curves = Canvas(), styled(tables)
    axis = {"title": {"text": "dimension d"}, "showline": True, "rangemode": "tozero"}
    best = "known_rmse" if all("known_rmse" in table for _, table in curves) else "rmse"
    for column, title, across in [
        ("peak", "Height of the spike", (0, 0.36)),
        (best, "Root mean square error", (0.48, 1)),
    ]:
        panel = canvas.panel(
            axis, log_lines.value_axis("", [table[column] for _, table in curves]), across
        )
        panel.title(title, "dotted: what a few replicates show" if column == "known_rmse" else "")
        for style, table in curves:
            if column == "known_rmse":
                panel.line(table["d"], log_lines.positive(table["rmse"]), style.color, 2, "dot")
            log_lines.draw_line(panel, style, table["d"], table[column])
    ends = [(style, table[best].iloc[-1]) for style, table in curves]
    log_lines.label_ends(panel, [(style, number(end, 2), end) for style, end in ends])
    return canvas.figure(left=64, right=150, top=52, bottom=54)


def periodic_figure(functions: Mapping[Style, qmc.Integrand]) -> Spec:
    """Integrands of one input, each with its periodic extension faint on either side."""
    return periodic_spec(each_styled(functions, qmc.uniformity.graph_on_line))
