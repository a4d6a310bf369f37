"""Error against n, and the running mean."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from qmc.integration.reference import Reference
from qmc.integration.studies import fitted_slope, monte_carlo_equivalent
from qmc.plots import log_lines
from qmc.plots.canvas import WHOLE, Canvas, Panel, Span
from qmc.plots.labels import decimals, number, rough_count
from qmc.plots.style import GREY, INK, RANDOM, ByMethod, Style, styled, translucent

_ROUNDING = 2.0**-49


def exact_to_rounding(study: pd.DataFrame) -> bool:
    """Whether the last error is mere rounding, so that its slope and size mean nothing."""
    return bool(study["rmse"].iloc[-1] <= _ROUNDING * abs(study["estimate"].iloc[-1]))


def convergence_figure(
    studies: ByMethod[pd.DataFrame],
    variance: float | None = None,
    exact: ByMethod[pd.DataFrame] | None = None,
    *,
    rates: Sequence[float] = (-0.5, -1.0, -1.5),
) -> go.Figure:
    """Results of `qmc.convergence`, with bands, fitted slopes and reference rates.

    Given the integrand's `variance`, each label also says how many random points would do as well.
    Results of `qmc.exact_error` are drawn as thin lines with rings.
    """
    canvas = Canvas()
    panel = draw_convergence(
        canvas,
        studies,
        variance,
        rates=rates,
        spanning=[curve["rmse"] for curve in (exact or {}).values()],
    )
    for k, (_, curve) in enumerate(styled(exact) if exact else []):
        panel.trace(
            x=curve["n"].to_numpy(),
            y=log_lines.positive(curve["rmse"]),
            mode="lines+markers",
            line={"color": INK, "width": 1.5},
            marker={"symbol": "circle-open", "size": 14},
            name="exact, from theory",
            showlegend=k == 0,
            hovertemplate="n = %{x:,}: %{y:.5g}",
        )
    legend = {"showlegend": bool(exact), "legend": {"x": 1, "xanchor": "right", "y": 1}}
    return canvas.figure(left=76, right=log_lines.LABEL_ROOM, top=8, bottom=54, **legend)


def draw_convergence(
    canvas: Canvas,
    studies: ByMethod[pd.DataFrame],
    variance: float | None = None,
    across: Span = WHOLE,
    rates: Sequence[float] = (-0.5, -1.0, -1.5),
    spanning: Sequence[pd.Series] = (),
) -> Panel:
    curves = styled(studies)
    low = min(study["n"].min() for _, study in curves)
    high = max(study["n"].max() for _, study in curves)
    # Rounding errors would flatten every other curve.
    inexact = [each for each in curves if not exact_to_rounding(each[1])] or curves
    panel = canvas.panel(
        log_lines.size_axis(low, high, most_ticks=round(8 * (across[1] - across[0]))),
        log_lines.value_axis(
            "root mean square error", [*spanning, *(study["rmse"] for _, study in inexact)]
        ),
        across,
    )
    log_lines.draw_rates(panel, rates)

    floor = 10 ** panel.y_axis["range"][0]
    for style, study in curves:
        panel.trace(
            x=np.concatenate([study["n"], study["n"][::-1]]),
            y=np.maximum(np.concatenate([study["high"], study["low"][::-1]]), floor),
            mode="none",
            fill="toself",
            fillcolor=translucent(style.color, 0.16),
            hoverinfo="skip",
        )
    for style, study in curves:
        log_lines.draw_line(panel, style, study["n"], study["rmse"])
    log_lines.label_ends(
        panel,
        [(style, _detail(style, each, variance), each["rmse"].iloc[-1]) for style, each in curves],
    )
    return panel


def _detail(style: Style, study: pd.DataFrame, variance: float | None) -> str:
    if exact_to_rounding(study):
        return "exact, up to rounding"
    slope = fitted_slope(study["n"], study["rmse"])
    parts = [] if slope is None else [f"slope {decimals(slope)}"]
    if variance and style != RANDOM:
        equivalent = monte_carlo_equivalent(variance, study["rmse"].iloc[-1])
        parts.append(f"like {rough_count(equivalent)} random")
    return " · ".join(parts)


def running_mean_figure(runs: ByMethod[pd.DataFrame], reference: Reference) -> go.Figure:
    """Results of `qmc.running_mean`, over the band of one Monte Carlo standard error."""
    canvas, curves = Canvas(), styled(runs)
    low = min(run["n"].min() for _, run in curves)
    high = max(run["n"].max() for _, run in curves)
    sizes = np.geomspace(low, high, 80)
    spread = np.sqrt(reference.variance / sizes) if reference.variance < np.inf else 0 * sizes
    finals = [abs(run["mean"].iloc[-1] - reference.value) for _, run in curves]
    reach = 1.15 * max(spread[0] or 4 * max(finals), *finals) or 1.0
    panel = canvas.panel(
        {"title": {"text": "number of points n"}, "range": [0, high * 1.01], "tickformat": ","},
        {
            "title": {"text": "estimate"},
            "range": [reference.value - reach, reference.value + reach],
            "showline": True,
        },
    )
    panel.trace(
        x=np.concatenate([sizes, sizes[::-1]]),
        y=reference.value + np.concatenate([spread, -spread[::-1]]),
        mode="none",
        fill="toself",
        fillcolor=translucent(GREY, 0.14),
        hoverinfo="skip",
    )
    level = {"y0": reference.value, "y1": reference.value}
    panel.shape("line", x0=0, x1=high, **level, line={"color": INK, "width": 1}, layer="below")
    for style, run in curves:
        for _, path in run.groupby("replicate"):
            panel.trace(
                x=path["n"].to_numpy(),
                y=path["mean"].to_numpy(),
                name=style.label,
                mode="lines" if len(path) > 32 else "lines+markers",
                line={"color": style.color, "width": 2.5, "dash": style.dash},
                marker={"symbol": style.symbol, "size": 10},
                hovertemplate="n = %{x:,}: %{y:.8g}",
            )
    ends = [(style, run["mean"].iloc[-1]) for style, run in curves]
    log_lines.label_ends(
        panel,
        [
            (style, f"off by {number(end - reference.value, 2, sign=True)}", end)
            for style, end in ends
        ],
    )
    return canvas.figure(left=84, right=log_lines.LABEL_ROOM, top=8, bottom=54)
