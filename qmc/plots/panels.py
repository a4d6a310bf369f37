"""The panels of a finished figure: their order, their size, and one of them alone.

A panel is named by the suffix of its axes: "" for xaxis and yaxis, "2" for xaxis2 and yaxis2.
"""

import re

from qmc.core.errors import QMCError
from qmc.plots.canvas import WHOLE
from qmc.plots.cloud import Pictured
from qmc.plots.labels import counted
from qmc.plots.style import Spec


def panel_names(layout: Spec) -> list[str]:
    """A grid of like panels is read by rows, and any other figure by columns."""
    spans = {
        name: (axis["domain"], layout[f"yaxis{name}"]["domain"])
        for key, axis in layout.items()
        if (name := key.removeprefix("xaxis")) != key
    }
    sizes = {(round(x[1] - x[0], 3), round(y[1] - y[0], 3)) for x, y in spans.values()}
    if len(sizes) == 1:
        return sorted(spans, key=lambda name: (-spans[name][1][1], spans[name][0][0]))
    return sorted(spans, key=lambda name: (spans[name][0][0], -spans[name][1][1]))


def panel_of(part: Spec) -> str | None:
    """The panel of a trace, a shape, a note or an image, or None if it is the whole figure's."""
    found = re.match(r"x(\d*)", part.get("xaxis") or part.get("xref") or "")
    return found[1] if found else None


def aspect(layout: Spec, name: str) -> float | None:
    """Height over width, for a panel whose axes are to one scale."""
    x, y = layout[f"xaxis{name}"], layout[f"yaxis{name}"]
    if "scaleanchor" not in y:
        return None
    (left, right), (bottom, top) = x.get("range", WHOLE), y.get("range", WHOLE)
    return float(abs((top - bottom) / (right - left)))


def room(layout: Spec, name: str) -> tuple[float, float]:
    """The width and height that a panel may fill, in pixels."""
    margin = layout["margin"]
    (left, right), (bottom, top) = (layout[f"{k}axis{name}"]["domain"] for k in "xy")
    return (
        (right - left) * (layout["width"] - margin["l"] - margin["r"]),
        (top - bottom) * (layout["height"] - margin["t"] - margin["b"]),
    )


def with_own_labels(layout: Spec, key: str) -> Spec:
    """An axis with the labels for which it relied on a neighbour that has the same scale."""
    axis: Spec = dict(layout[key])
    span = list(axis.get("range", ()))
    neighbours = [
        other
        for name, other in layout.items()
        if name != key and name.startswith(key[:5])
        if other.get("showticklabels", True) and other.get("visible", True)
        if axis.get("matches") == name.replace("axis", "")
        or (span and span == list(other.get("range", ())))
    ]
    if not neighbours:
        return axis
    # One in the same row or column is the likeliest to show the same quantity.
    nearest = min(neighbours, key=lambda other: other["domain"] != axis["domain"])
    if not axis.get("showticklabels", True):
        axis = {k: nearest[k] for k in ("tickvals", "ticktext") if k in nearest} | axis
    if axis.get("title", {}).get("text") == "":
        axis["title"] = nearest.get("title", {})
    return axis | {"showticklabels": True}


def one_panel(figure: Spec, number: int) -> Spec:
    """The figure with only this panel, counted from 1, and with the legend and colour bars."""
    layout, names = figure["layout"], panel_names(figure["layout"])
    if not 1 <= number <= len(names):
        raise QMCError(
            f"There is no panel {number}: this figure has {counted(len(names), 'panel')}.",
            "Count from 1, in reading order.",
        )
    name = names[number - 1]
    kept = {key: part for key, part in layout.items() if not re.match(r"[xy]axis", key)}
    for key in f"xaxis{name}", f"yaxis{name}":
        kept[key] = with_own_labels(layout, key) | {"domain": WHOLE, "automargin": True}
        if kept[key].pop("matches", None):
            kept[key] = _range_matched(layout, key) | kept[key]
    kept[f"yaxis{name}"]["side"] = "left"
    for parts in "shapes", "annotations", "images":  # Each keeps its place in its list.
        kept[parts] = [
            part if panel_of(part) in {name, None} else {"visible": False} for part in layout[parts]
        ]
    here = {"xaxis": f"x{name}", "yaxis": f"y{name}"}
    names_here = {trace.get("name") for trace in figure["data"] if panel_of(trace) == name}

    def traced(trace: Spec) -> Spec:
        if panel_of(trace) in {name, None}:
            return trace | here
        if trace.get("showlegend") and trace.get("name") in names_here:
            return trace | here | {"x": [None], "y": [None]}
        return here | {"visible": False}

    clouds = [each for each in figure["clouds"] if isinstance(each, Pictured)]
    return {
        "data": [traced(trace) for trace in figure["data"]],
        "layout": kept,
        "clouds": [cloud for cloud in clouds if cloud.panel.suffix == name],
    }


def _range_matched(layout: Spec, key: str) -> Spec:
    matched = layout[key[0] + "axis" + layout[key]["matches"][1:]]
    return {k: matched[k] for k in ("range", "autorange") if k in matched}
