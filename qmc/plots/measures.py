"""Discrepancy against n or d. A value that is not exact never gets a solid marker."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots import log_lines, wording
from qmc.plots.canvas import Canvas, Panel, columns
from qmc.plots.style import INK, RANDOM, ByMethod, Spec, Style, styled, translucent
from qmc.uniformity.discrepancies.measures import ESTIMATE, EXACT

_GUIDE = {"color": INK, "width": 1.5, "dash": "dot"}
_AXIS_TITLES = {"n": "number of points n", "d": "dimension d"}


def discrepancy_curve_spec(
    curves: Mapping[Style, StudySummary],
    title: str,
    against: str,
    relative: bool,
    log_power: int,
    floor: Mapping[int, float] | None = None,
) -> Spec:
    """Discrepancies `against` "n" or "d".

    `log_power` adds the rate log(n)^log_power / n, through the last point of the last curve.
    `floor` has `qmc.uniformity.roth_bound` at some sizes.
    """
    canvas, lines = Canvas(), [(style, each.table) for style, each in curves.items()]
    least = list((floor or {}).values())
    panel = canvas.panel(
        _axis(against, [curve for _, curve in lines]),
        log_lines.value_axis(title, [least, *(curve["discrepancy"] for _, curve in lines)]),
    )
    labels = []
    if floor:
        bottom, shade = (
            np.full(len(floor), 10 ** panel.y_axis["range"][0]),
            translucent(RANDOM.color, 0.25),
        )
        key = {"name": "Roth's bound: no points get here", "showlegend": True}
        panel.band(list(floor), bottom, least, shade, **key)
    if against == "n" and not relative:
        log_lines.draw_rates(panel, [-0.5, -1.0])
        if log_power:
            last = lines[-1][1]
            rate = np.log(last["n"]) ** log_power / last["n"]
            rate *= last["discrepancy"].iloc[-1] / rate.iloc[-1]
            name = f"rate (log n){f'<sup>{log_power}</sup>' if log_power > 1 else ''}/n"
            panel.trace(x=last["n"], y=rate, mode="lines", line=_GUIDE, name=name, showlegend=True)
    for style, curve in lines:
        is_sure = curve["status"].isin([EXACT, ESTIMATE])
        _draw_band(panel, style, curve[is_sure], against)
        log_lines.draw_line(panel, style, curve[against], curve["discrepancy"], hollow=~is_sure)
        slope = wording.slope(None if relative else curves[style].slope)
        detail = " · ".join(filter(None, [wording.known(curves[style].error), slope]))
        labels.append((style, detail, curve["discrepancy"].iloc[-1]))
    if not all(curve["status"].isin([EXACT, ESTIMATE]).all() for _, curve in lines):
        name = "from lower bounds" if relative else "lower bound only"
        look = {"symbol": "circle-open", "size": 12, "color": INK, "line": {"width": 2}}
        panel.markers([None], [None], look, name=name, showlegend=True)
    log_lines.label_ends(panel, labels)
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    return canvas.figure(
        left=84, right=log_lines.LABEL_ROOM, top=26, bottom=54, showlegend=True, legend=legend
    )


def sawtooth_spec(curves: ByMethod[pd.DataFrame], title: str) -> Spec:
    """Columns `n` and `value`, at every n. The axis spans the last curve."""
    canvas, lines = Canvas(), styled(curves)
    top = 1.25 * lines[-1][1]["value"].max()
    panel = canvas.panel(
        {"title": {"text": _AXIS_TITLES["n"]}, "tickformat": ",", "rangemode": "tozero"}
        | {"dtick": max(1, len(lines[-1][1]) // 8)},
        {"title": {"text": title}, "range": [0, top], "showline": True},
    )
    for style, curve in lines:
        line = {"color": style.color, "width": 1.5}
        panel.trace(
            x=curve["n"],
            y=curve["value"],
            mode="lines",
            line=line,
            name=style.label,
            showlegend=True,
        )
    legend = {"orientation": "h", "y": 1, "yanchor": "bottom"}
    return canvas.figure(left=70, right=24, top=26, bottom=54, showlegend=True, legend=legend)


def weights_spec(panels: Mapping[str, pd.DataFrame], style: Style) -> Spec:
    """For each named choice of weights: columns `d`, `discrepancy`, `random` and `lower_bound`."""
    canvas = Canvas()
    errors = log_lines.value_axis(
        "worst-case error",
        [table[["discrepancy", "random", "lower_bound"]] for table in panels.values()],
    )
    for k, ((name, table), across) in enumerate(
        zip(panels.items(), columns(len(panels), 0.04), strict=True)
    ):
        vertical = errors | ({"title": {"text": ""}, "showticklabels": False} if k else {})
        panel = canvas.panel(_axis("d", [table]), vertical, across)
        panel.title(name)
        floor = np.full(len(table), 10 ** errors["range"][0])
        key = {"name": "below the lower bound: no points get here", "showlegend": k == 0}
        panel.band(table["d"], floor, table["lower_bound"], translucent(RANDOM.color, 0.25), **key)
        _draw_band(panel, style, table, "d")
        for look, column in [(RANDOM, "random"), (style, "discrepancy")]:
            log_lines.draw_line(panel, look, table["d"], table[column], showlegend=k == 0)
    legend = {
        "orientation": "h",
        "y": 1,
        "yref": "container",
        "yanchor": "top",
        "traceorder": "reversed",
    }
    return canvas.figure(left=84, right=16, top=64, bottom=54, showlegend=True, legend=legend)


def crossover_spec(d: int, table: pd.DataFrame, crossing: float, style: Style) -> Spec:
    """A result of `crossover_rates`. The axes hold exponents, as n itself would overflow."""
    canvas = Canvas()
    powers = {"tickprefix": "10<sup>", "ticksuffix": "</sup>", "showline": True, "tickformat": "d"}
    low, high = table[["log10_qmc", "log10_mc"]].min().min(), max(0, table["log10_qmc"].max())
    panel = canvas.panel(
        powers | {"title": {"text": _AXIS_TITLES["n"]}, "rangemode": "tozero"},
        powers | {"title": {"text": "rate"}, "range": [low - 0.5, high + 1]},
    )
    looks = {
        "log10_qmc": Style(f"(log n)<sup>{d - 1}</sup>/n", style.color),
        "log10_mc": Style("n<sup>−1/2</sup>", RANDOM.color),
    }
    for column, look in looks.items():
        line = {"color": look.color, "width": 4}
        panel.trace(
            x=table["log10_n"],
            y=table[column],
            mode="lines",
            line=line,
            name=look.label,
            hoverinfo="skip",
        )
    if crossing:
        _mark(panel, crossing, -crossing / 2, f"n = 10<sup>{crossing:.1f}</sup>")
    details = ["the Koksma–Hlawka rate", "Monte Carlo"]
    log_lines.label_ends(
        panel,
        [
            (look, text, table[column].iloc[-1])
            for (column, look), text in zip(looks.items(), details, strict=True)
        ],
    )
    return canvas.figure(left=84, right=210, top=8, bottom=58)


def _draw_band(panel: Panel, style: Style, curve: pd.DataFrame, against: str) -> None:
    if "low" in curve and (curve["low"] < curve["high"]).any():
        panel.band(curve[against], curve["low"], curve["high"], translucent(style.color, 0.16))


def _mark(panel: Panel, x: float, y: float, text: str) -> None:
    panel.markers([x], [y], {"color": INK, "size": 13})
    panel.text(text, x, y, xanchor="left", yanchor="bottom", xshift=6, font={"size": 22})


def _axis(against: str, curves: list[pd.DataFrame]) -> dict[str, object]:
    low, high = min(c[against].min() for c in curves), max(c[against].max() for c in curves)
    return log_lines.size_axis(low, high) | {"title": {"text": _AXIS_TITLES[against]}}
