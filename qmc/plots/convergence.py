"""Error against n, and the running mean."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.table_facts import fact
from qmc.integration.estimates.reference import Reference
from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots import log_lines, wording
from qmc.plots.canvas import WHOLE, Canvas, Panel, Span
from qmc.plots.cloud import draw_cloud
from qmc.plots.labels import axis_title, counted
from qmc.plots.style import GREY, INK, ByMethod, Spec, Style, styled, translucent


def convergence_spec(
    studies: Mapping[Style, StudySummary],
    rates: Sequence[float] = log_lines.RATES,
    exact: ByMethod[pd.DataFrame] | None = None,
) -> Spec:
    """Errors with their bands, and reference rates. Those of `exact_error` get rings."""
    exact = exact or {
        style: each.known
        for style, each in studies.items()
        if each.known is not None and fact(each.known, "source") == "formula"
    }
    canvas, known = Canvas(), [curve["rmse"] for curve in exact.values()]
    panel = draw_convergence(canvas, studies, WHOLE, rates, known)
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
    legend = {"showlegend": True, "legend": {"x": 1, "xanchor": "right", "y": 1}}
    return canvas.figure(left=76, right=log_lines.LABEL_ROOM, top=8, bottom=54, **legend)


def points_and_errors_spec(
    style: Style,
    xy: Floats,
    studies: Mapping[Style, StudySummary],
    rates: Sequence[float],
    dims: tuple[int, int] = (0, 1),
    *,
    label_room: int = 130,
) -> Spec:
    """One set of plane points, beside the errors of several."""
    canvas = Canvas()
    square = canvas.unit_square((axis_title(dims[0]), axis_title(dims[1])), (0, 0.33))
    square.title(style, counted(len(xy), "point"))
    draw_cloud(square, xy, style, scale=0.8)
    draw_convergence(canvas, studies, (0.45, 1), rates, [])
    return canvas.figure(left=52, right=label_room, top=52, bottom=54)


def draw_convergence(
    canvas: Canvas,
    studies: Mapping[Style, StudySummary],
    across: Span,
    rates: Sequence[float],
    spanning: Sequence[pd.Series],
) -> Panel:
    missed = {style: each.table for style, each in studies.items() if each.is_misleading}
    curves = [
        (style, each.known if each.known is not None and style in missed else each.table)
        for style, each in studies.items()
    ]
    low = min(study["n"].min() for _, study in curves)
    high = max(study["n"].max() for _, study in curves)
    # Rounding errors would flatten every other curve.
    inexact = [each for each in curves if not studies[each[0]].is_rounding] or curves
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
        lower, upper = (np.maximum(study.get(end, study["rmse"]), floor) for end in ("low", "high"))
        panel.band(study["n"], lower, upper, translucent(style.color, 0.16))
    for k, (style, seen) in enumerate(missed.items()):
        key = {"name": "what the replicates show", "showlegend": k == 0}
        panel.line(seen["n"], np.maximum(seen["rmse"], floor / 10), style.color, 2, "dot", **key)
    for style, study in curves:
        needed = studies[style].equivalent
        worth = f"as with {wording.count(needed)} random points" if needed else ""
        log_lines.draw_line(panel, style, study["n"], study["rmse"], last_hover=worth)
    ends = [(style, _detail(studies[style]), study["rmse"].iloc[-1]) for style, study in curves]
    log_lines.label_ends(panel, ends)
    return panel


def _detail(study: StudySummary) -> str:
    if study.error.basis == "doubtful":
        return "no error seen yet" if study.is_rounding else "not to be trusted"
    if study.is_rounding:
        return "exact, up to rounding" if study.error.basis == "exact" else "only rounding seen"
    return wording.slope(study.slope)


def running_mean_spec(runs: ByMethod[pd.DataFrame], reference: Reference) -> Spec:
    """Results of `running_mean`, over the band of one Monte Carlo standard error."""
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
    panel.band(sizes, reference.value - spread, reference.value + spread, translucent(GREY, 0.14))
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
        [(style, f"off by {wording.known(reference.distance(end))}", end) for style, end in ends],
    )
    return canvas.figure(left=84, right=log_lines.LABEL_ROOM, top=8, bottom=54)


def filter_spec(
    kalman: pd.DataFrame,
    means: Mapping[Style, Floats],
    particles: int,
    studies: Mapping[Style, StudySummary],
) -> Spec:
    """Filters with few particles about Kalman's, beside the error of their log-likelihoods."""
    canvas, steps, mean = Canvas(), kalman["step"].to_numpy(), kalman["mean"].to_numpy()
    panel = canvas.panel({"title": {"text": "step"}}, {"title": {"text": "state"}}, (0, 0.46))
    panel.title(f"Filters with {particles} particles", "× observed   ┈ Kalman's filter")
    reach = 2 * np.sqrt(kalman["variance"].to_numpy())
    panel.band(steps, mean - reach, mean + reach, translucent(GREY, 0.14))
    seen = kalman["observation"].to_numpy()
    panel.markers(steps, seen, {"color": INK, "symbol": "x-thin-open", "size": 8}, name="observed")
    for style, each in means.items():
        panel.line(steps, each, style.color, 3, style.dash, name=f"{style.label}, filtered")
    panel.line(steps, mean, INK, 1.5, "dot", name="Kalman")
    panel = draw_convergence(canvas, studies, (0.59, 1), (-0.5, -1.0), [])
    panel.title("Error of the log-likelihood")
    return canvas.figure(left=56, right=190, top=52, bottom=54)
