"""Confidence intervals: whether they cover, what they are made from, and what they cost."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.special import ndtri

from qmc.core.quantity import Quantity
from qmc.integration.estimates.summaries import CoverageSummary, ReplicateShape
from qmc.integration.stopping.tolerance import ToleranceResult
from qmc.plots import log_lines, reveal, wording
from qmc.plots.canvas import Canvas, Panel, Span, columns, title_text
from qmc.plots.style import (
    GREY,
    INK,
    TOP_LEGEND,
    VERMILION,
    ByMethod,
    Spec,
    Style,
    styled,
    translucent,
)

_REACH = 4.5  # Of the histograms, in standard deviations.
_CHANCE = translucent(GREY, 0.16)


def coverage_spec(runs: Mapping[Style, CoverageSummary], level: float, *, one_scale: bool) -> Spec:
    """Intervals, in a row for each method, beside the share that cover so far."""
    canvas, rows = Canvas(), [(style, each.table) for style, each in runs.items()]
    count = max(len(each) for _, each in rows)
    across = {"range": [0, count + 1], "showgrid": False}
    tally = _coverage_panel(canvas, across | {"title": {"text": "intervals"}}, level, (0.76, 1))
    numbers = np.arange(1.0, count + 1)
    longest = max((each for _, each in rows), key=len)
    tally.band(numbers, longest["fewest"], longest["most"], _CHANCE)
    widest = max(_extent(each) for _, each in rows)
    for k, ((style, each), up) in enumerate(
        zip(rows, columns(len(rows), 0.085)[::-1], strict=True)
    ):
        is_last, reach = k == len(rows) - 1, widest if one_scale else _extent(each)
        panel = canvas.panel(
            across
            | {"showticklabels": is_last, "title": {"text": "experiment" if is_last else ""}},
            {"range": [-reach, reach], "title": {"text": "error"}, "nticks": 4}
            | {"zeroline": True, "zerolinecolor": INK, "exponentformat": "power"},
            (0, 0.67),
            up,
        )
        _draw_intervals(panel, style, each, 2 * reach)
        found = runs[style]
        summary = f"{found.covered} of {found.count} cover · {_reach_text(found)}"
        panel.note(f"{title_text(style)}  {summary}", 0, 1, xanchor="left", yanchor="bottom")
        tally.line(
            numbers[: len(each)],
            each["share"].to_numpy(),
            style.color,
            3,
            style.dash,
            name=style.label,
            meta=reveal.UNTIL,
        )
    return canvas.figure(left=92, right=12, top=30, bottom=50)


def _reach_text(found: CoverageSummary) -> str:
    if found.is_rounding or found.half_width.value == np.inf:
        return f"most {'have no width' if found.is_rounding else 'are endless'}"
    return f"reach {wording.known(found.half_width)}"


def _extent(runs: pd.DataFrame) -> float:
    """Room for all the estimates and for most of the intervals."""
    errors, widths = (runs["estimate"] - runs["truth"]).abs(), runs["high"] - runs["low"]
    finite = widths[np.isfinite(widths)]
    return 1.05 * float(errors.max() + (finite.quantile(0.75) / 2 if len(finite) else 0)) or 1.0


def _draw_intervals(panel: Panel, style: Style, runs: pd.DataFrame, longest: float) -> None:
    miss = VERMILION if style.color != VERMILION else INK
    for covers, color, symbol in [(True, style.color, style.symbol), (False, miss, "x")]:
        some = runs[runs["covers"] == covers]
        above = (some["high"] - some["estimate"]).clip(upper=longest).to_numpy()
        below = (some["estimate"] - some["low"]).clip(upper=longest).to_numpy()
        panel.markers(
            some.index.to_numpy() + 1,
            (some["estimate"] - some["truth"]).to_numpy(),
            {"color": color, "symbol": symbol, "size": 5 if covers else 11},
            error_y={"array": above, "arrayminus": below, "width": 0}
            | {
                "thickness": 2 if covers else 3,
                "color": translucent(style.color, 0.6) if covers else miss,
            },
            name="covers" if covers else "misses",
            meta=reveal.UNTIL,
        )


def _coverage_panel(canvas: Canvas, x: Spec, level: float, across: Span) -> Panel:
    low = max(0, min(level - 0.3, 0.65))
    panel = canvas.panel(x, {"range": [low, 1.01], "tickformat": ".0%"}, across)
    panel.level(level)
    panel.title(f"Coverage: {level:.0%} claimed")
    return panel


def replicates_spec(
    shapes: Mapping[Style, ReplicateShape],
    cells: Mapping[Style, Mapping[str, str]] | None = None,
    heading: str = "",
) -> Spec:
    """The histogram and the normal plot of each method's replicates, in standard deviations.

    Under them stand each method's `cells`, by the names of their rows, with a `heading` beside.
    """
    upper, lower = ((0.76, 1), (0.34, 0.68)) if cells else ((0.58, 1), (0, 0.48))
    canvas, shown = Canvas(), list(shapes.items())
    edges, grid = np.linspace(-_REACH, _REACH, 38), np.linspace(-_REACH, _REACH, 91)
    normal = {"mode": "lines", "line": {"color": INK, "width": 1.5}, "hoverinfo": "skip"}
    tallest = max(_REACH, *(1.1 * np.abs(each.standardized).max() for _, each in shown))
    for k, ((style, shape), across) in enumerate(
        zip(shown, columns(len(shown), 0.025), strict=True)
    ):
        z = shape.standardized
        density = np.histogram(z, edges)[0] / len(z) / (edges[1] - edges[0])
        panel = canvas.panel(
            {"range": [-_REACH, _REACH], "showgrid": False, "showline": True, "dtick": 2},
            {"showticklabels": False, "showgrid": False, "rangemode": "tozero"}
            | {"title": {"text": "histogram" if k == 0 else ""}},
            across,
            upper,
        )
        kurtosis = shape.kurtosis
        if kurtosis.basis == "estimated":  # A range would not fit.
            kurtosis = Quantity.around(kurtosis.value, kurtosis.high - kurtosis.value)
        spread = f"spread {wording.known(shape.deviation)}"
        panel.title(style, "only rounding" if shape.is_rounding else spread)
        look: Spec = {"color": translucent(style.color, 0.75), "line": {"width": 0}}
        panel.trace("bar", x=(edges[1:] + edges[:-1]) / 2, y=density, marker=look, name="density")
        panel.trace(x=grid, y=np.exp(-(grid**2) / 2) / np.sqrt(2 * np.pi), **normal)
        panel = canvas.panel(
            {"range": [-3.6, 3.6], "dtick": 2, "title": {"text": "normal quantile"}},
            {"range": [-tallest, tallest], "showticklabels": k == 0, "nticks": 6}
            | {"title": {"text": "error / spread" if k == 0 else ""}},
            across,
            lower,
        )
        if not shape.is_rounding:
            text = f"kurtosis {wording.with_interval(kurtosis, 2)}"
            panel.note(text, 0, 1, xanchor="left", yanchor="top")
        panel.trace(x=grid, y=grid, **normal)
        look = {"color": style.color, "symbol": style.symbol, "size": 6}
        quantiles = ndtri((np.arange(len(z)) + 0.5) / len(z))
        panel.markers(quantiles, z, look, name=style.label)
        if cells:
            rows = cells[style]
            names = {"tickvals": np.arange(len(rows)), "ticktext": list(rows), "showgrid": False}
            panel = canvas.panel(
                {"range": [-1, 1], "visible": False, "fixedrange": True},
                names
                | {"range": [len(rows) - 0.5, -0.5], "fixedrange": True, "showticklabels": k == 0}
                | {"title": {"text": heading if k == 0 else ""}},
                across,
                (0, 0.19),
            )
            panel.trace(x=[None], y=[None], hoverinfo="skip")  # Axes need a trace to be laid out.
            for row, text in enumerate(rows.values()):
                panel.text(text, 0, row)
    left, bottom = (88, 6) if cells else (56, 50)
    return canvas.figure(left=left, right=4, top=52, bottom=bottom, bargap=0.05)


def budget_spec(splits: ByMethod[pd.DataFrame], level: float) -> Spec:
    """Results of `split_budget`: the error, the interval and its coverage, against R."""
    canvas, shown = Canvas(), styled(splits)
    first = shown[0][1]
    counts = first["replicates"].to_numpy()
    ticks = [f"{r}<br>{n:,}" for r, n in zip(counts, first["n"], strict=True)]
    axis: Spec = {"type": "log", "tickvals": counts, "ticktext": ticks, "showline": True}
    axis.update(
        title={"text": "replicates, and points in each"}, tickfont={"size": 14}, tickangle=0
    )
    spans = columns(3, 0.075)
    values = [each[column] for _, each in shown for column in ("rmse", "half_width")]
    for column, title, across in [
        ("rmse", "The estimate's error", spans[0]),
        ("half_width", "The interval's ±", spans[1]),
    ]:
        panel = canvas.panel(axis, log_lines.value_axis("", values), across)
        panel.title(title)
        bottom, top = 10 ** np.array(panel.y_axis["range"])
        for style, each in shown:
            low, high = (
                each.get(f"{column}_{end}", each[column]).clip(bottom, top)
                for end in ("low", "high")
            )
            panel.band(each["replicates"], low, high, translucent(style.color, 0.16))
            log_lines.draw_line(
                panel, style, each["replicates"], each[column], showlegend=column == "rmse"
            )
    panel = _coverage_panel(canvas, axis, level, spans[2])
    panel.band(counts, first["fewest"], first["most"], _CHANCE)
    for style, each in shown:
        log_lines.draw_line(panel, style, each["replicates"], each["coverage"])
    return canvas.figure(left=60, right=16, top=64, bottom=70, **TOP_LEGEND)


def tolerance_spec(attempts: ByMethod[ToleranceResult], tolerance: float) -> Spec:
    """Results of `qmc.integrate_to_tolerance`: the half-width after each doubling."""
    canvas, shown = Canvas(), styled(attempts)
    steps = pd.concat(attempt.steps for _, attempt in shown)
    panel = canvas.panel(
        log_lines.size_axis(steps["evaluations"].min() / 1.2, steps["evaluations"].max() * 1.2)
        | {"title": {"text": "values of f so far"}},
        log_lines.value_axis(
            "the interval's reach each way, ±", [steps["half_width"], [tolerance]]
        ),
    )
    panel.level(tolerance)
    corner = {"xref": "x domain", "xanchor": "left", "yanchor": "bottom"}
    panel.text(f"tolerance {tolerance:g}", 0.01, np.log10(tolerance), **corner)
    labels = []
    for style, attempt in shown:
        log_lines.draw_line(panel, style, attempt.steps["evaluations"], attempt.steps["half_width"])
        outcome = (
            f"met after {attempt.evaluations:,}"
            if attempt.met
            else "not to be trusted"
            if attempt.estimate.doubt
            else "out of budget"
        )
        labels.append((style, outcome, attempt.steps["half_width"].iloc[-1]))
    log_lines.label_ends(panel, labels)
    return canvas.figure(left=76, right=log_lines.LABEL_ROOM, top=8, bottom=54)
