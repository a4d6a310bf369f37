"""How much of the variance lies beyond each dimension, and the errors of estimated indices."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, Panel, columns
from qmc.plots.style import GREY, TOP_LEGEND, ByMethod, Spec, Style, styled, translucent
from qmc.sensitivity.dimension import Dimension, Dimensions

_FLOOR, _MOST_ORDERS, _MOST_MARKED = 1e-6, 10, 40


def effective_text(dimension: Dimension) -> str:
    least, most = dimension.effective
    return str(least) if least == most else f"{least} to {most}"


def dimensions_spec(results: ByMethod[Dimensions], share: float = 0.99) -> Spec:
    """Results of `qmc.dimensions`. A curve crosses the line at the effective dimension."""
    canvas, shown = Canvas(), styled(results)
    for sense, title, unit, across in zip(
        ["superposition", "truncation"],
        ["By order: superposition", "By leading inputs: truncation"],
        ["interactions of up to s inputs", "the first s inputs"],
        columns(2, 0.05),
        strict=True,
    ):
        d, is_left = len(shown[0][1].truncation.shares), across[0] == 0
        last = min(d, _MOST_ORDERS) if is_left else d
        panel = canvas.panel(
            {"title": {"text": unit}, "range": [-0.03 * last, 1.03 * last], "showline": True}
            | ({"dtick": 1} if last <= 12 else {}),
            {"type": "log", "range": [np.log10(_FLOOR) - 0.15, 0.2], "showticklabels": is_left}
            | {
                "tickvals": 10.0 ** np.arange(-6, 1),
                "title": {"text": "variance left out" if is_left else ""},
            }
            | {"ticktext": ["≤ 0.0001%", "0.001%", "0.01%", "0.1%", "1%", "10%", "100%"]},
            across,
        )
        texts = [
            (style.color, "in doubt" if each.doubt else effective_text(getattr(each, sense)))
            for style, each in shown
        ]
        effective = [f'<span style="color:{color}"><b>{text}</b></span>' for color, text in texts]
        panel.title(title, f"effective dimension {' · '.join(effective)}")
        panel.level(1 - share)
        for style, each in shown:
            _draw_left_out(panel, style, getattr(each, sense).shares.head(last), is_left)
    return canvas.figure(left=108, right=8, top=84, bottom=50, **TOP_LEGEND)


def _draw_left_out(panel: Panel, style: Style, shares: pd.DataFrame, in_legend: bool) -> None:
    s = np.append(0, shares["s"])
    left, most, least = (
        np.maximum(1 - np.append(0, shares[column]), _FLOOR) for column in ("share", "low", "high")
    )
    panel.band(s, least, most, translucent(style.color, 0.14))
    if (is_bound := np.isnan(left)).any():
        panel.trace(
            x=s[is_bound],
            y=most[is_bound],
            mode="lines+markers",
            line={"color": style.color, "width": 2, "dash": "dot"},
            marker={"symbol": "triangle-down-open", "size": 11, "line": {"width": 2}},
            name="at most (bracketed)",
            legendrank=2000,
            showlegend=not any(trace.get("legendrank") for trace in panel.canvas.traces),
        )
    panel.trace(
        x=s,
        y=left,
        mode="lines+markers" if len(s) <= _MOST_MARKED else "lines",
        line={"color": style.color, "width": 3},
        marker={"symbol": style.symbol, "size": 11},
        name=style.label,
        showlegend=in_legend,
        hovertemplate="s = %{x}: %{y:.3%}",
    )


def estimators_spec(panels: Mapping[tuple[str, str], Mapping[Style, pd.DataFrame]]) -> Spec:
    """Results of `estimator_errors` relative to the index, in panels by (title, detail)."""
    canvas = Canvas()
    tables = [table for curves in panels.values() for table in curves.values()]
    costs = pd.concat(tables)["evaluations"]
    for (heading, curves), across in zip(panels.items(), columns(len(panels), 0.09), strict=True):
        is_left, errors = across[0] == 0, [each["rmse"] / each["exact"] for each in curves.values()]
        panel = canvas.panel(
            log_lines.size_axis(costs.min(), costs.max(), 5) | {"title": {"text": "values of f"}},
            log_lines.value_axis("error ÷ index" if is_left else "", errors),
            across,
        )
        panel.title(*heading)
        for (style, table), relative in zip(curves.items(), errors, strict=True):
            if "low" in table and style.color != GREY:
                low, high = (table[end] / table["exact"] for end in ("low", "high"))
                panel.band(table["evaluations"], low, high, translucent(style.color, 0.12))
            log_lines.draw_line(panel, style, table["evaluations"], relative, showlegend=is_left)
    return canvas.figure(left=76, right=8, top=52, bottom=50, showlegend=True)
