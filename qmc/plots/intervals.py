"""Confidence intervals: whether they cover, what they are made from, and what they cost."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from scipy.special import ndtri

from qmc.core.arrays import Floats
from qmc.integration.estimate import Estimate
from qmc.integration.tolerance import Attempt
from qmc.plots import log_lines, reveal
from qmc.plots.canvas import Canvas, Panel, Span, columns, title_text
from qmc.plots.labels import decimals, number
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


def half_width(runs: pd.DataFrame) -> float:
    """The median half-width in a result of `qmc.coverage`."""
    return float((runs["high"] - runs["low"]).median() / 2)


def coverage_figure(
    runs: ByMethod[pd.DataFrame], level: float, shown: int | None = None, *, one_scale: bool = False
) -> go.Figure:
    """Results of `qmc.coverage`, a row each, beside the share that cover so far.

    The headings speak of the first `shown` intervals.
    """
    canvas, rows = Canvas(), styled(runs)
    count = max(len(each) for _, each in rows)
    across = {"range": [0, count + 1], "showgrid": False}
    tally = _coverage_panel(canvas, across | {"title": {"text": "intervals"}}, level, (0.76, 1))
    numbers = np.arange(1.0, count + 1)
    _draw_chance(tally, numbers, level, numbers)
    widest = max(_extent(each) for _, each in rows)
    for k, ((style, each), up) in enumerate(
        zip(rows, columns(len(rows), 0.085)[::-1], strict=True)
    ):
        is_last, reach = k == len(rows) - 1, widest if one_scale else _extent(each)
        panel = canvas.panel(
            across | {"showticklabels": is_last, "title": {"text": "experiment" * is_last}},
            {"range": [-reach, reach], "title": {"text": "error"}, "nticks": 4}
            | {"zeroline": True, "zerolinecolor": INK, "exponentformat": "power"},
            (0, 0.67),
            up,
        )
        _draw_intervals(panel, style, each, 2 * reach)
        first = each.head(shown or count)
        summary = f"{first['covers'].mean():.0%} cover · about ± {number(half_width(first), 2)}"
        panel.note(f"{title_text(style)}  {summary}", 0, 1, xanchor="left", yanchor="bottom")
        tally.trace(
            x=numbers[: len(each)],
            y=each["covers"].cumsum().to_numpy() / numbers[: len(each)],
            mode="lines",
            name=style.label,
            line={"color": style.color, "width": 3, "dash": style.dash},
            meta=reveal.UNTIL,
        )
    return canvas.figure(left=92, right=12, top=30, bottom=50)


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
        panel.trace(
            x=some.index.to_numpy() + 1,
            y=(some["estimate"] - some["truth"]).to_numpy(),
            error_y={"array": above, "arrayminus": below, "width": 0}
            | {
                "thickness": 2 if covers else 3,
                "color": translucent(style.color, 0.6) if covers else miss,
            },
            mode="markers",
            marker={"color": color, "symbol": symbol, "size": 5 if covers else 11},
            name="covers" if covers else "misses",
            meta=reveal.UNTIL,
        )


def _coverage_panel(canvas: Canvas, x: Spec, level: float, across: Span) -> Panel:
    low = max(0, min(level - 0.3, 0.65))
    panel = canvas.panel(x, {"range": [low, 1.01], "tickformat": ".0%"}, across)
    line = {"color": INK, "width": 2, "dash": "dash"}
    panel.shape("line", xref=f"{panel.x} domain", x0=0, x1=1, y0=level, y1=level, line=line)
    panel.title(f"Coverage: {level:.0%} claimed")
    return panel


def _draw_chance(panel: Panel, x: Floats, level: float, counts: Floats) -> None:
    """Two standard errors about the claimed level, for so many experiments."""
    noise = 2 * np.sqrt(level * (1 - level) / counts)
    panel.trace(
        x=np.concatenate([x, x[::-1]]),
        y=np.minimum(level + np.concatenate([noise, -noise[::-1]]), 1),
        mode="none",
        fill="toself",
        fillcolor=translucent(GREY, 0.16),
        hoverinfo="skip",
    )


def excess_kurtosis(estimate: Estimate) -> float:
    """0 for normal replicates, below it for two humps, and above it for heavy tails."""
    return float((_standardized(estimate) ** 4).mean() - 3)


def _standardized(estimate: Estimate) -> Floats:
    return (estimate.replicates - estimate.value) / (estimate.replicates.std() or 1)


def replicates_figure(estimates: ByMethod[Estimate]) -> go.Figure:
    """The histogram and the normal plot of each method's replicates, in standard deviations."""
    canvas, shown = Canvas(), styled(estimates)
    edges, grid = np.linspace(-_REACH, _REACH, 38), np.linspace(-_REACH, _REACH, 91)
    normal = {"mode": "lines", "line": {"color": INK, "width": 1.5}, "hoverinfo": "skip"}
    tallest = max(_REACH, *(1.1 * np.abs(_standardized(each)).max() for _, each in shown))
    for k, ((style, estimate), across) in enumerate(
        zip(shown, columns(len(shown), 0.025), strict=True)
    ):
        z = np.sort(_standardized(estimate))
        density = np.histogram(z, edges)[0] / len(z) / (edges[1] - edges[0])
        panel = canvas.panel(
            {"range": [-_REACH, _REACH], "showgrid": False, "showline": True, "dtick": 2},
            {"showticklabels": False, "showgrid": False, "rangemode": "tozero"}
            | {"title": {"text": "histogram" * (k == 0)}},
            across,
            (0.58, 1),
        )
        spread = f"sd {number(estimate.replicates.std(ddof=1), 2)}"
        panel.title(style, f"{spread} · kurtosis {decimals(excess_kurtosis(estimate), 1)}")
        look: Spec = {"color": translucent(style.color, 0.75), "line": {"width": 0}}
        panel.trace("bar", x=(edges[1:] + edges[:-1]) / 2, y=density, marker=look, name="density")
        panel.trace(x=grid, y=np.exp(-(grid**2) / 2) / np.sqrt(2 * np.pi), **normal)
        panel = canvas.panel(
            {"range": [-3.6, 3.6], "dtick": 2, "title": {"text": "normal quantile"}},
            {"range": [-tallest, tallest], "showticklabels": k == 0, "nticks": 6}
            | {"title": {"text": "error, in sd" * (k == 0)}},
            across,
            (0, 0.48),
        )
        panel.trace(x=grid, y=grid, **normal)
        look = {"color": style.color, "symbol": style.symbol, "size": 6}
        quantiles = ndtri((np.arange(len(z)) + 0.5) / len(z))
        panel.trace(x=quantiles, y=z, mode="markers", marker=look, name=style.label)
    return canvas.figure(left=56, right=4, top=52, bottom=50, bargap=0.05)


def budget_figure(splits: ByMethod[pd.DataFrame], level: float, experiments: int) -> go.Figure:
    """Results of `qmc.split_budget`: the error, the interval and its coverage, against R."""
    canvas, shown = Canvas(), styled(splits)
    first = shown[0][1]
    counts = first["replicates"].to_numpy()
    ticks = [f"{r}<br>{n:,}" for r, n in zip(counts, first["n"], strict=True)]
    axis: Spec = {"type": "log", "tickvals": counts, "ticktext": ticks, "showline": True}
    axis.update(title={"text": "replicates R, over n"}, tickfont={"size": 14}, tickangle=0)
    spans = columns(3, 0.075)
    values = [each[column] for _, each in shown for column in ("rmse", "half_width")]
    for column, title, across in [
        ("rmse", "The true error", spans[0]),
        ("half_width", "The interval's half-width", spans[1]),
    ]:
        panel = canvas.panel(axis, log_lines.value_axis("", values), across)
        panel.title(title)
        for style, each in shown:
            log_lines.draw_line(
                panel, style, each["replicates"], each[column], showlegend=column == "rmse"
            )
    panel = _coverage_panel(canvas, axis, level, spans[2])
    _draw_chance(panel, counts, level, np.full(len(counts), experiments))
    for style, each in shown:
        log_lines.draw_line(panel, style, each["replicates"], each["coverage"])
    return canvas.figure(left=60, right=16, top=64, bottom=70, **TOP_LEGEND)


def tolerance_figure(attempts: ByMethod[Attempt], tolerance: float) -> go.Figure:
    """Results of `qmc.integrate_to_tolerance`: the half-width after each doubling."""
    canvas, shown = Canvas(), styled(attempts)
    steps = pd.concat(attempt.steps for _, attempt in shown)
    panel = canvas.panel(
        log_lines.size_axis(steps["evaluations"].min() / 1.2, steps["evaluations"].max() * 1.2)
        | {"title": {"text": "values of f so far"}},
        log_lines.value_axis("half-width of the interval", [steps["half_width"], [tolerance]]),
    )
    line = {"color": INK, "width": 2, "dash": "dash"}
    panel.shape("line", xref="x domain", x0=0, x1=1, y0=tolerance, y1=tolerance, line=line)
    panel.text(
        f"tolerance {tolerance:g}",
        0.01,
        np.log10(tolerance),
        xref="x domain",
        xanchor="left",
        yanchor="bottom",
    )
    labels = []
    for style, attempt in shown:
        log_lines.draw_line(panel, style, attempt.steps["evaluations"], attempt.steps["half_width"])
        outcome = f"met after {attempt.evaluations:,}" if attempt.met else "out of budget"
        labels.append((style, outcome, attempt.steps["half_width"].iloc[-1]))
    log_lines.label_ends(panel, labels)
    return canvas.figure(left=76, right=log_lines.LABEL_ROOM, top=8, bottom=54)
