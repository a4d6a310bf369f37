"""An option's price, its paths, and what each variance reduction buys."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.quantity import Quantity
from qmc.integrands.asian_option import AsianOption
from qmc.integration.estimates.estimate import Estimate
from qmc.plots import wording
from qmc.plots.canvas import Canvas, Panel, Span, columns, title_text
from qmc.plots.labels import number, percent
from qmc.plots.style import (
    AMBER,
    BLUE,
    GREEN,
    GREY,
    INK,
    PINK,
    VERMILION,
    ByMethod,
    Spec,
    Style,
    styled,
    translucent,
)

PATH_STYLES = {
    "standard": Style("Standard", VERMILION, "square"),
    "bridge": Style("Brownian bridge", GREEN, "triangle-up"),
    "pca": Style("Principal components", BLUE, "diamond"),
    "active": Style("Active subspace", PINK, "cross", "dot"),
    "imai-tan": Style("Imai and Tan", AMBER, "star", "dot"),
}


def price_text(estimate: Estimate, level: float = 0.99) -> str:
    if estimate.doubt:
        return "not to be trusted" if estimate.replicates.any() else "no path has paid"
    if estimate.stderr is None:
        return number(estimate.value, 5)
    return wording.with_interval(Quantity.between(estimate.value, *estimate.interval(level)))


def price_spec(
    option: AsianOption,
    prices: Floats,
    estimates: ByMethod[Estimate],
    level: float = 0.99,
    truth: float | None = None,
) -> Spec:
    """Some price paths, marked by whether they pay, beside each method's interval."""
    canvas, rows = Canvas(), styled(estimates)
    panel, pays = _price_panel(canvas, option, (0, 0.4)), prices.mean(axis=1) > option.strike
    _draw_paths(panel, option, prices[~pays], translucent(GREY, 0.5), 1.2)
    _draw_paths(panel, option, prices[pays], translucent(AMBER, 0.9), 2.5)
    panel.level(option.strike)
    panel.title(
        f"{pays.sum()} of {len(pays)} paths pay", "bold: the average beats the dashed strike"
    )

    panel = canvas.panel(
        {"title": {"text": "price of the option"}, "showline": True, "nticks": 6},
        {"range": [len(rows) - 0.6, -0.75], "visible": False},
        (0.47, 1),
    )
    detail = "from equally many paths"
    if truth is not None:
        detail = "equal work; dotted: the true price"
        panel.line([truth, truth], panel.y_axis["range"], translucent(GREY, 0.8), 1.5, "dot")
    panel.title(f"The price, with {level:.0%} intervals", detail)
    for row, (style, estimate) in enumerate(rows):
        has_bar = estimate.stderr is not None and not estimate.doubt
        reach = estimate.interval(level)[1] - estimate.value if has_bar else 0
        panel.markers(
            [estimate.value],
            [row],
            {"color": style.color, "symbol": style.symbol, "size": 12},
            error_x={"array": [reach], "thickness": 4, "width": 8},
            name=style.label,
        )
        label = f"{title_text(style)}  {price_text(estimate, level)}"
        panel.text(label, 0, row, xref=f"{panel.x} domain", xanchor="left", yshift=26)
    return canvas.figure(left=60, right=12, top=52, bottom=50)


def skeleton_spec(paths: Mapping[AsianOption, tuple[Floats, float]], k: int) -> Spec:
    """Each option's `completions` and `share_of_path` for k inputs, side by side."""
    canvas, spans = Canvas(), columns(len(paths), 0.025)
    for (option, (prices, share)), across in zip(paths.items(), spans, strict=True):
        panel, style = _price_panel(canvas, option, across), PATH_STYLES[option.path]
        if panel.suffix:
            panel.y_axis.update(matches="y", showticklabels=False, title={"text": ""})
        _draw_paths(panel, option, prices[1:], translucent(style.color, 0.65), 1.3)
        _draw_paths(panel, option, prices[:1, : k if option.path == "standard" else None], INK, 4)
        panel.title(style, f"{percent(share)} of the path's variance")
    return canvas.figure(left=60, right=8, top=52, bottom=50)


def _price_panel(canvas: Canvas, option: AsianOption, across: Span) -> Panel:
    return canvas.panel(
        {"title": {"text": "time"}, "range": [0, option.maturity], "showline": True, "nticks": 4},
        {"title": {"text": "price of the asset"}, "showline": True},
        across,
    )


def _draw_paths(panel: Panel, option: AsianOption, paths: Floats, color: str, width: float) -> None:
    """One trace with gaps: Plotly takes milliseconds over each trace, however short."""
    times = np.append(np.arange(paths.shape[1] + 1) * option.maturity / option.d, np.nan)
    panel.line(
        np.tile(times, len(paths)),
        np.pad(paths, [(0, 0), (1, 1)], constant_values=(option.spot, np.nan)).ravel(),
        color,
        width,
    )


def plan_name(plan: str) -> str:
    return plan if plan.count("+") < 3 else "all four"


def reductions_spec(
    tables: Mapping[Style, pd.DataFrame], gains: Mapping[Style, Sequence[Quantity | None]]
) -> Spec:
    """Results of `compare_reductions` and their `reduction_gains`, as a table of bars."""
    canvas, shown = Canvas(), list(tables.items())
    sound = [g.high for each in gains.values() for g in each if g and g.basis != "doubtful"]
    top = np.log10(max([10, *sound]))

    def lengths(gain: Quantity | None) -> Floats:
        """To the value, and to the ends of its interval."""
        if gain is None or gain.basis == "doubtful":
            return np.full(3, top + 0.5 if gain is None else 0)
        return np.log10(np.maximum([gain.value, gain.low, gain.high], 0.4)) + 0.5

    for (style, table), across in zip(shown, columns(len(shown), 0.03), strict=True):
        panel = canvas.panel(
            {"range": [0, 2.2 * (top + 0.5)], "visible": False},
            {"autorange": "reversed", "automargin": True, "ticklabelstandoff": 8}
            | {"showticklabels": style == shown[0][0], "showgrid": False},
            across,
        )
        ends, lows, highs = np.array([lengths(gain) for gain in gains[style]]).T
        panel.trace(
            "bar",
            x=ends,
            y=[plan_name(plan) for plan in table["plan"]],
            orientation="h",
            marker={"color": translucent(style.color, 0.75)},
            error_x={"array": highs - ends, "arrayminus": ends - lows, "color": INK, "width": 5},
            hoverinfo="skip",
        )
        for row, (gain, end) in enumerate(zip(gains[style], highs, strict=True)):
            text = f"<b>{wording.multiple(gain)}</b>" if gain else "only rounding"
            panel.text(text, end, row, xanchor="left", xshift=5, font={"size": 17})
        for row, seconds in enumerate(table["seconds"]):
            time = f"{number(1000 * seconds, 2)} ms"
            panel.text(time, 1, row, xref=f"{panel.x} domain", xanchor="right")
        heading = title_text(style, "times less variance (log scale)")
        panel.note(heading, 0, 1, xanchor="left", yanchor="bottom", align="left")
        panel.note("time", 1, 1, xanchor="right", yanchor="bottom")
    return canvas.figure(left=60, right=12, top=52, bottom=8)
