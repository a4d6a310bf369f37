"""A model that runs elsewhere: its inputs, its design, and the analysis of its outputs."""

import html
from collections.abc import Mapping, Sequence
from itertools import combinations

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.model.results import Analysis
from qmc.plots.canvas import Canvas, Panel, Span, columns
from qmc.plots.cloud import draw_cloud, marker_kind
from qmc.plots.labels import number
from qmc.plots.style import AMBER, BLUE, INK, RULE, TOP_LEGEND, Spec, Style, translucent

MOST_PANELS, MOST_BARS = 12, 14
_MOST_MARKERS, _STEP = 4096, 1.07
_DESIGN = Style("Design", BLUE)
_SMALL = {"tickfont": {"size": 15}, "tickangle": 0, "showgrid": False, "showline": True}


def _shown(name: str, longest: int = 18) -> str:
    return html.escape(name if len(name) <= longest else f"{name[: longest - 1]}…", quote=False)


def _grid(count: int, widest: int, gaps: tuple[float, float]) -> list[tuple[Span, Span]]:
    rows = -(-count // widest)
    wide = -(-count // rows)
    return [
        (columns(wide, gaps[0])[k % wide], columns(rows, gaps[1])[-1 - k // wide])
        for k in range(count)
    ]


def _two_ticks(x: Floats) -> Spec:
    """Round numbers inside either end. In so narrow a panel, Plotly may find only one."""
    low, high = float(x.min()), float(x.max())
    span = high - low or abs(low) or 1.0
    power = np.floor(np.log10(span))
    for step in (k * 10.0**p for p in (power, power - 1, power - 2) for k in (5, 2, 1)):
        ends = step * np.array([np.ceil(low / step - 0.02), np.floor(high / step + 0.02)])
        if ends[1] - ends[0] >= 0.55 * span:
            break
    digits = (
        next(k for k in range(1, 18) if abs(float(f"{e:.{k}g}") - e) <= step / 99) for e in ends
    )
    texts = list(map(number, ends, digits))
    reach = [min(low, ends[0]) - span / 100, max(high, ends[1]) + span / 100]
    return _SMALL | {
        "range": reach,
        "tickvals": ends,
        "ticktext": texts,
        "ticks": "outside",
        "ticklen": 3,
    }


def densities_spec(described: pd.DataFrame, densities: pd.DataFrame) -> Spec:
    """Some rows of `qmc.model.describe_inputs`, each drawn from `qmc.model.input_densities`."""
    canvas, rows = Canvas(), described.to_dict("records")
    for row, place in zip(
        rows, _grid(len(rows), 3 if len(rows) > 4 else 2, (0.09, 0.17)), strict=True
    ):
        curve = densities[densities["input"] == row["input"]]
        x, y = curve["x"].to_numpy(), curve["density"].to_numpy()
        top = 1.1 * min(y.max(), 4 * np.quantile(y, 0.95)) or 1
        panel = canvas.panel(_two_ticks(x), {"visible": False, "range": [0, top]}, *place)
        color, name = AMBER if row["group"] else BLUE, _shown(row["input"], 12)
        heading = f"<b>{name}</b> {row['distribution']}"
        panel.note(heading, 0.5, 1, xanchor="center", yanchor="bottom", font={"size": 19})
        if row["distribution"] == "whole numbers":
            panel.x_axis["range"] = [1.5 * x[0] - 0.5 * x[1], 1.5 * x[-1] - 0.5 * x[-2]]
            panel.trace("bar", x=x, y=y, marker={"color": color}, name=name)
        else:
            panel.line(x, y, color, 3, fill="tozeroy", fillcolor=translucent(color, 0.2), name=name)
    return canvas.figure(left=34, right=34, top=30, bottom=30)


def design_spec(table: pd.DataFrame, u: Floats, names: Sequence[str], dims: Sequence[int]) -> Spec:
    """The first two of `dims` in their own units, and every pair of them as quantiles."""
    canvas, side = Canvas(), len(dims) - 1
    first = [names[j] for j in dims[:2]] if side else [names[dims[0]], "run"]
    xy = table[first].drop_duplicates().to_numpy(dtype=np.float64)
    titles = ({"title": {"text": _shown(name, 30)}, "automargin": True} for name in first)
    panel = canvas.panel(next(titles), next(titles), (0, 0.47) if side else (0, 1))
    is_cut, xy = len(xy) > _MOST_MARKERS, xy[:_MOST_MARKERS]
    size = float(np.clip(130 / len(xy) ** 0.5, 3, 10))
    look, clouds = {"color": BLUE, "size": size, "opacity": 0.7}, side * len(dims)
    kind = marker_kind(len(xy), clouds)
    panel.trace(kind, x=xy[:, 0], y=xy[:, 1], mode="markers", marker=look, name="Run")
    panel.title("In your own units" + (f": the first {_MOST_MARKERS:,}" if is_cut else ""))
    if side:
        axis = {"range": [-0.03, _STEP * side], "showgrid": False, "tickangle": 0}
        axis |= {"tickvals": [_STEP * k + 0.5 for k in range(side)]}
        labels = [_shown(names[j], 8) for j in dims]
        panel = canvas.square(
            axis | {"ticktext": labels[:-1]}, axis | {"ticktext": labels[:0:-1]}, (0.56, 1)
        )
        panel.title("Pair by pair, as quantiles")
        for i, j in combinations(range(len(dims)), 2):
            square = panel.moved(_STEP * i, _STEP * (side - j))
            square.frame()
            points = pd.DataFrame(u[:, [dims[i], dims[j]]]).drop_duplicates().to_numpy()
            draw_cloud(square, points, _DESIGN, scale=1.3 / side, among=clouds)
    return canvas.figure(left=70, right=12, top=32, bottom=52)


def run_indices_spec(found: Analysis) -> Spec:
    """The largest indices of an analysis, as bars with their intervals."""
    canvas, table = Canvas(), found.table()
    kinds = {"first": ("First-order: alone", BLUE), "total": ("Total: with interactions", AMBER)}
    if found.total is None:
        kinds = {"first": ("First-order, estimated from the data as they are", BLUE)}
    table = table.nlargest(MOST_BARS, [*kinds][-1])
    rows, names = np.arange(len(table)), [_shown(name) for name in table["input"]]
    title = f"share of the variance of {_shown(found.output, 30)}"
    if len(table) < len(found.names):
        title += f": the largest {len(table)} of {len(found.names)}"
    panel = canvas.panel(
        {"title": {"text": title}, "tickformat": "~%", "zeroline": True, "zerolinecolor": RULE},
        {"tickvals": rows, "ticktext": names, "range": [len(rows) - 0.5, -0.5], "showgrid": False}
        | {"automargin": True, "ticklabelstandoff": 6, "tickfont": {"size": 18}},
    )
    for k, (kind, (label, color)) in enumerate(kinds.items()):
        values, ends = table[kind].to_numpy(), table[[f"{kind}_low", f"{kind}_high"]].to_numpy()
        panel.trace(
            "bar",
            x=values,
            y=rows + (k - (len(kinds) - 1) / 2) * 0.4,
            width=0.38 if len(kinds) > 1 else 0.6,
            orientation="h",
            marker={"color": color},
            error_x={"array": ends[:, 1] - values, "arrayminus": values - ends[:, 0]}
            | {"symmetric": False, "color": INK, "thickness": 2, "width": 4},
            name=label,
            showlegend=True,
            customdata=ends,
            hovertemplate="%{x:.4f} (%{customdata[0]:.4f} to %{customdata[1]:.4f})",
        )
    return canvas.figure(left=60, right=24, top=34, bottom=52, barmode="overlay", **TOP_LEGEND)


def output_spec(found: Analysis) -> Spec:
    """The histogram of an output, with its mean and its 5% and 95% quantiles."""
    canvas, bars = Canvas(), found.histogram
    panel = canvas.panel(
        {"title": {"text": _shown(found.output, 40)}, "showgrid": False},
        {"title": {"text": "runs"}, "range": [0, 1.12 * bars["count"].max()]},
    )
    panel.trace(
        "bar",
        x=(bars["left"] / 2 + bars["right"] / 2).to_numpy(),
        y=bars["count"].to_numpy(),
        width=0.94 * (bars["right"] - bars["left"]).to_numpy(),
        marker={"color": translucent(BLUE, 0.7)},
        name="Runs",
    )
    quantiles = dict(found.quantiles[["probability", "value"]].to_numpy())
    _mark(panel, quantiles[0.05], "5%", "right", "dash")
    _mark(panel, quantiles[0.95], "95%", "left", "dash")
    _mark(panel, found.mean.value, "<b>mean</b>", "center", "solid")
    return canvas.figure(left=70, right=44, top=30, bottom=52)


def _mark(panel: Panel, x: float, label: str, anchor: str, dash: str) -> None:
    whole, line = f"{panel.y} domain", {"color": INK, "width": 2, "dash": dash}
    panel.shape("line", x0=x, x1=x, y0=0, y1=1, yref=whole, line=line)
    side = "bottom" if anchor == "center" else "top"
    panel.text(f" {label} ", x, 1, yref=whole, xanchor=anchor, yanchor=side)


def run_effects_spec(curves: Mapping[str, pd.DataFrame]) -> Spec:
    """Some inputs' rows of an analysis' `effects`, on one scale."""
    canvas = Canvas()
    reach = 1.15 * max(curve["effect"].abs().max() for curve in curves.values()) or 1
    places = _grid(len(curves), 5, (0.07, 0.2))
    for (name, curve), (across, up) in zip(curves.items(), places, strict=True):
        x, is_first = curve["x"].to_numpy(), across[0] == 0
        levels = [_shown(each, 8) for each in curve.get("level", []) if each]
        words = {"tickvals": x, "ticktext": levels, "range": [x[0] - 0.6, x[-1] + 0.6]}
        panel = canvas.panel(
            _SMALL | words | {"tickangle": "auto", "automargin": True} if levels else _two_ticks(x),
            {"range": [-reach, reach], "zeroline": True, "zerolinecolor": RULE, "nticks": 5}
            | {"showticklabels": is_first, "title": {"text": "main effect" if is_first else ""}}
            | {"automargin": True},
            across,
            up,
        )
        panel.title(_shown(name, 14))
        if levels:
            _level_bars(panel, curve, _shown(name))
            continue
        panel.band(x, curve["low"].to_numpy(), curve["high"].to_numpy(), translucent(BLUE, 0.2))
        panel.line(x, curve["effect"].to_numpy(), BLUE, 3, name=_shown(name))
    return canvas.figure(left=64, right=34, top=30, bottom=32)


def _level_bars(panel: Panel, curve: pd.DataFrame, name: str) -> None:
    x, effect, high = (curve[column].to_numpy() for column in ("x", "effect", "high"))
    errors = {"array": high - effect, "color": INK, "thickness": 2, "width": 4}
    panel.trace("bar", x=x, y=effect, error_y=errors, marker={"color": BLUE}, name=name)
