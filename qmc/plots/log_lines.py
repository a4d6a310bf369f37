"""Curves against n on log axes, labelled at their ends so that no legend has to be decoded."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.plots.canvas import Panel, title_text
from qmc.plots.labels import number
from qmc.plots.style import INK, Spec, Style

LABEL_ROOM = 285
RATES = (-0.5, -1.0, -1.5)
_MOST_TWO_LINE_LABELS = 6
_RATE_NAMES = {
    -0.5: "−1/2",
    -1.0: "−1",
    -1.5: "−3/2",
    -2.0: "−2",
    -2.5: "−5/2",
    -3.0: "−3",
    -3.5: "−7/2",
    -4.0: "−4",
}


def size_axis(low: float, high: float, most_ticks: int = 8) -> Spec:
    """A log axis for n, with ticks at powers of 2."""
    first, last = math.ceil(math.log2(low) - 0.1), math.floor(math.log2(high) + 0.1)
    ticks = [2**k for k in range(last, first - 1, -max(1, -(-(last - first + 1) // most_ticks)))]
    return {
        "type": "log",
        "range": [math.log10(low) - 0.06, math.log10(high) + 0.06],
        "tickvals": ticks,
        "ticktext": [f"{tick:,}" for tick in ticks],
        "title": {"text": "number of points n"},
        "showline": True,
    }


def value_axis(title: str, values: Sequence[ArrayLike]) -> Spec:
    """A log axis that spans the positive values."""
    joined = np.concatenate([np.ravel(each) for each in values])
    logs = np.log10(joined[joined > 0]) if (joined > 0).any() else np.array([-16.0, 0.0])
    padding = 0.1 + 0.04 * float(np.ptp(logs))
    axis = {
        "type": "log",
        "range": [logs.min() - padding, logs.max() + padding],
        "title": {"text": title},
        "exponentformat": "power",
        "showline": True,
        "automargin": True,
    }
    if np.ptp(logs) >= 2.3:
        return axis | {"dtick": math.ceil(np.ptp(logs) / 8)}
    # Over a short range, Plotly's own minor labels are bare digits that read as values.
    steps = [1, 2, 5] if np.ptp(logs) > 0.6 else [1, 1.2, 1.5, 2, 3, 4, 5, 6, 8]
    decades = range(math.floor(logs.min()) - 1, math.ceil(logs.max()) + 1)
    ticks = [step * 10.0**decade for decade in decades for step in steps]
    labels = [f"{tick:,.10g}" if 1e-4 <= tick < 1e6 else number(tick, 2) for tick in ticks]
    return axis | {"tickvals": ticks, "ticktext": labels}


def positive(values: ArrayLike) -> Floats:
    """The values, with gaps where a log axis has no place for them."""
    array = np.asarray(values, dtype=np.float64)
    return np.where(array > 0, array, np.nan)


def draw_line(
    panel: Panel,
    style: Style,
    n: ArrayLike,
    values: ArrayLike,
    *,
    hollow: ArrayLike = False,
    last_hover: str = "",
    **trace: Any,
) -> None:
    is_hollow = np.broadcast_to(hollow, np.shape(n))
    symbols = np.where(is_hollow, f"{style.symbol}-open", style.symbol)
    hovers = np.where(is_hollow, "%{x:,}: from a lower bound, %{y:.3g}", "%{x:,}: %{y:.3g}")
    if last_hover:
        hovers = np.append(hovers[:-1], f"{hovers[-1]}, {last_hover}")
    panel.trace(
        x=np.asarray(n),
        y=positive(values),
        name=style.label,
        mode="lines+markers",
        line={"color": style.color, "width": 3, "dash": style.dash},
        marker={"symbol": symbols, "size": 11, "line": {"width": 2 * is_hollow}},
        hovertemplate=hovers,
        **trace,
    )


def draw_rates(panel: Panel, rates: Sequence[float]) -> None:
    """A fan of dotted lines with these slopes, in the corner that falling curves leave empty."""
    (left, right), (bottom, top) = panel.x_axis["range"], panel.y_axis["range"]
    if not rates:
        return
    run = min(0.25 * (right - left), 0.3 * (top - bottom) / -min(rates))
    start_x = left + 0.02 * (right - left)
    start_y = bottom + 0.05 * (top - bottom) - min(rates) * run
    for rate in rates:
        panel.line(
            [10**start_x, 10 ** (start_x + run)],
            [10**start_y, 10 ** (start_y + rate * run)],
            INK,
            1.5,
            "dot",
        )
        name = f"n<sup>{_RATE_NAMES[rate]}</sup>"
        panel.text(name, start_x + run, start_y + rate * run, xanchor="left", font={"size": 20})


def label_ends(panel: Panel, labels: Sequence[tuple[Style, str, float]]) -> None:
    """Write each (method, detail, last value) in the right margin, as near its curve as fits.

    The curve is the trace of that name. The dashboard's chart keeps the label by it in a zoom.
    """
    bottom, top = panel.y_axis["range"]
    is_log = panel.y_axis.get("type") == "log"

    def height(value: float) -> float:
        position = (math.log10(value) if value > 0 else bottom) if is_log else value
        return float((position - bottom) / (top - bottom))

    ordered = sorted(labels, key=lambda label: label[2])
    lines = 2 if len(labels) <= _MOST_TWO_LINE_LABELS and any(label[1] for label in labels) else 1
    gap = min(0.07 * lines + 0.015, 1 / len(ordered))
    places = _spread([height(value) for _, _, value in ordered], gap)
    canvas = panel.canvas
    curves = {t.get("name"): k for k, t in enumerate(canvas.traces) if t["xaxis"] == panel.x}
    canvas.meta["ends"] = {"gap": gap, "labels": []}
    for (style, detail, _), place in zip(ordered, places, strict=True):
        canvas.meta["ends"]["labels"].append(
            {
                "annotation": len(canvas.annotations),
                "trace": curves[style.label],
                "heading": title_text(style),
            }
        )
        panel.note(
            title_text(style, detail).replace("<br>", "<br>" if lines == 2 else "  "),
            1,
            place,
            xanchor="left",
            yanchor="middle",
            align="left",
            xshift=6,
        )


def _spread(wanted: list[float], gap: float) -> list[float]:
    """Increasing places in (0, 1), at least `gap` apart, near those wanted."""
    places: list[float] = []
    for place in wanted:
        places.append(max(place, places[-1] + gap if places else gap / 2))
    ceiling = 1 - gap / 2
    for k in reversed(range(len(places))):
        places[k] = min(places[k], ceiling)
        ceiling = places[k] - gap
    return places
