"""A function on a line made periodic, and what that costs in many dimensions."""

from collections.abc import Mapping, Sequence
from itertools import product

import pandas as pd

import qmc
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, Span, columns
from qmc.plots.convergence import draw_convergence
from qmc.plots.labels import number
from qmc.plots.style import ByMethod, Spec, Style, each_styled, styled, translucent


def periodic_rates_spec(
    graphs: Mapping[Style, pd.DataFrame], studies: Mapping[Style, qmc.integration.StudySummary]
) -> Spec:
    """Versions of one function, beside the errors of integrating each."""
    canvas = Canvas()
    _draw_graphs(canvas, graphs, columns(2, 0.05, (0, 0.37)), columns(3, 0.16)[::-1])
    draw_convergence(canvas, studies, (0.5, 1), (-1.0, -2.0, -3.0), [])
    return canvas.figure(left=40, right=log_lines.LABEL_ROOM, top=30, bottom=54)


def _draw_graphs(
    canvas: Canvas,
    graphs: Mapping[Style, pd.DataFrame],
    spans: Sequence[Span],
    rows: Sequence[Span],
) -> None:
    """Results of `graph_on_line`, each with its periodic extension faint on either side."""
    for (style, graph), (up, across) in zip(graphs.items(), product(rows, spans), strict=False):
        panel = canvas.panel({"range": [-0.5, 1.5], "tickvals": [0, 1]}, {"nticks": 4}, across, up)
        panel.title(style)
        x, y = graph.to_numpy().T
        for offset, opacity in [(-1, 0.35), (1, 0.35), (0, 1)]:
            line = {"color": translucent(style.color, opacity), "width": 3}
            panel.trace(x=x + offset, y=y, mode="lines", line=line, hoverinfo="skip")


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
    canvas, graphs = Canvas(), each_styled(functions, qmc.uniformity.graph_on_line)
    _draw_graphs(canvas, graphs, columns(-(-len(graphs) // 2), 0.05), [(0.58, 1.0), (0.0, 0.42)])
    return canvas.figure(left=40, right=8, top=30, bottom=26)
