"""The error as an area, the bound beside the error, and the functions that do worst."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

import qmc
from qmc.core.arrays import Floats
from qmc.core.quantity import Quantity
from qmc.plots import log_lines, wording
from qmc.plots.canvas import Canvas, Panel, columns
from qmc.plots.labels import number
from qmc.plots.style import INK, RULE, ByMethod, Spec, Style, styled, translucent

_CANCELLED = 1e-6  # Of the unsigned area. The cells cannot resolve less.
_ROWS = [
    ("delta", "δ(x)", (0.69, 1)),
    ("slope", "f′(x)", (0.38, 0.63)),
    ("product", "−δ f′", (0, 0.32)),
]


def area_spec(results: ByMethod[tuple[Floats, pd.DataFrame]]) -> Spec:
    """For each set of points on a line and its `error_as_area`: δ, f′, and their product."""
    canvas, sets = Canvas(), styled(results)
    for column, title, up in _ROWS:
        values = np.concatenate([[0], *(table[column] for _, (_, table) in sets)])
        padding = 0.08 * np.ptp(values) or 1.0
        spans = columns(len(sets), 0.03)
        for k, ((style, (x, table)), across) in enumerate(zip(sets, spans, strict=True)):
            panel = canvas.panel(
                {"range": [-0.01, 1.01], "showticklabels": column == "product", "showgrid": False},
                {
                    "range": [values.min() - padding, values.max() + padding],
                    "zeroline": True,
                    "zerolinecolor": RULE,
                    "nticks": 4,
                }
                | {"showticklabels": k == 0, "title": {"text": "" if k else title}},
                across,
                up,
            )
            color = INK if column == "slope" else style.color
            fill = {"fill": "tozeroy", "fillcolor": translucent(style.color, 0.4)}
            panel.line(
                table["x"].to_numpy(np.float32),
                table[column].to_numpy(np.float32),
                color,
                2,
                **fill if column == "product" else {},
            )
            if column == "delta":
                area, whole = (
                    p @ table["width"] for p in (table["product"], abs(table["product"]))
                )
                shown = number(area if abs(area) > _CANCELLED * whole else 0, 2, sign=True)
                panel.title(style, f"signed area below: <b>≈ {shown}</b>")
                _draw_points(panel, style, x[:, 0], np.zeros(len(x)))
    return canvas.figure(left=74, right=8, top=50, bottom=28)


def bound_spec(tables: ByMethod[pd.DataFrame]) -> Spec:
    """Results of `qmc.uniformity.koksma_hlawka`: each bound dashed, above its true error."""
    canvas, curves = Canvas(), styled(tables)
    both = pd.concat(table for _, table in curves)
    panel = canvas.panel(
        log_lines.size_axis(both["n"].min(), both["n"].max()),
        log_lines.value_axis("error", [both["error"], both["bound"].replace(np.inf, 0)]),
    )
    labels = []
    for style, table in curves:
        last = table.iloc[-1]
        log_lines.draw_line(panel, style, table["n"], table["error"])
        labels.append((style, f"error of this run {number(last['error'], 2)}", last["error"]))
        if np.isfinite(last["bound"]):
            dashed = replace(style, label=f"{style.label}: bound", dash="dash")
            log_lines.draw_line(panel, dashed, table["n"], table["bound"], hollow=~table["exact"])
            bound = (Quantity.exact if last["exact"] else Quantity.at_least)(last["bound"])
            labels.append((dashed, f"D* V is {wording.known(bound)}", last["bound"]))
    log_lines.label_ends(panel, labels)
    return canvas.figure(left=84, right=log_lines.LABEL_ROOM, top=8, bottom=54)


def worst_functions_spec(
    functions: Mapping[str, tuple[pd.DataFrame, Floats, float]], x: Floats, style: Style
) -> Spec:
    """By name, a result of `graph_on_line`, the values at the points x, and the true mean."""
    canvas, spans = Canvas(), columns(len(functions), 0.06)
    for (name, (graph, seen, mean)), across in zip(functions.items(), spans, strict=True):
        panel = canvas.panel({"range": [-0.03, 1.03], "nticks": 4}, {"nticks": 5}, across)
        panel.title(name, f"estimate {number(seen.mean())}, mean {number(mean)}")
        fill = {"fill": "tozeroy", "fillcolor": translucent(style.color, 0.15)}
        curve = {"mode": "lines", "line": {"color": INK, "width": 2}, "hoverinfo": "skip"}
        panel.trace(x=graph["x"], y=graph["value"], **curve, **fill)
        _draw_points(panel, style, x[:, 0], seen)
    return canvas.figure(left=44, right=8, top=52, bottom=30)


def _draw_points(panel: Panel, style: Style, x: Floats, y: Floats) -> None:
    look = {"color": style.color, "symbol": style.symbol, "size": 10 if len(x) <= 32 else 5}
    panel.markers(x, y, look, name=style.label)


def worst_functions_figure(functions: Mapping[str, qmc.Integrand], x: Floats, style: Style) -> Spec:
    """Named integrands on a line, with the values that the points x see."""
    found = {
        name: (qmc.uniformity.graph_on_line(f, x), f(x), f.mean or 0)
        for name, f in functions.items()
    }
    return worst_functions_spec(found, x, style)
