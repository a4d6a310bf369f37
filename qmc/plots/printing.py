"""A figure laid out for paper. Its type keeps a legible size, and the rest makes room."""

import html
import math
import re
from copy import deepcopy
from itertools import groupby

import numpy as np

from qmc.core.errors import warn
from qmc.plots.canvas import columns
from qmc.plots.panels import aspect, one_panel, panel_names, panel_of, room, with_own_labels
from qmc.plots.space import without_scenes
from qmc.plots.style import TEXT_SIZE, Spec
from qmc.plots.vectors import as_vectors

LEAST_POINTS = 7
"""The size of ordinary text, in printer's points, however small the figure."""
_LEAST_PIXEL = LEAST_POINTS * 25.4 / 72 / TEXT_SIZE  # In millimetres. All below is in pixels.
_SCREEN = {"width": 900, "height": 450}  # What figures are designed for.
_NARROWEST, _TALLEST = 700, 1500  # Below that width, panels are stacked, up to a page's height.
_LINE, _TICKS, _GUTTER = 21, 58, 64
_NARROWEST_PANEL = 170
_SQUARE_PANEL = 340  # The height of one that has a row to itself.
_SMALLEST_TEXT, _LARGEST_MARKER = 14, 11
_SPACE_OUTSIDE_TAGS = re.compile(r" (?![^<]*>)")


def for_print(figure: Spec, width: float, height: float | None, panel: int | None = None) -> Spec:
    """The figure, or one panel, for a size in millimetres. With no height, it takes what it needs.

    The layout's own `width` and `height` are in pixels, and in the same proportion.
    """
    figure = without_scenes(figure)
    on_screen = figure["layout"] | _SCREEN
    figure = as_vectors(figure if panel is None else one_panel(figure, panel))
    layout = figure["layout"] = deepcopy(figure["layout"])
    pixel = min(width / _SCREEN["width"], (height or math.inf) / _SCREEN["height"])
    pixel = max(pixel, _LEAST_PIXEL)
    layout |= _SCREEN | {"width": round(width / pixel), "paper_bgcolor": "white"}
    layout["margin"]["autoexpand"] = True
    wanted = height and round(height * layout["width"] / width)
    _make_room_beside(figure)
    stacked = deepcopy(layout)
    stacked["height"] = needed = _stack(stacked)
    is_crowded = layout["width"] < _NARROWEST and len(_columns_of(layout)) > 1
    if panel or (is_crowded and 0.8 * needed <= (wanted or 0.8 * _TALLEST)):
        layout |= stacked
    else:
        _keep_arrangement(layout)
        if is_crowded:
            remedy = "Give the width alone" if needed <= _TALLEST else "Make it 120mm wide or more"
            warn(
                f"At this size the {len(panel_names(layout))} panels may be crowded.",
                f"{remedy}, or take one of them with --panel.",
                kind="size",
            )
    layout["height"] = wanted or layout["height"]
    figure["data"] = [_with_markers_to_scale(each, on_screen, layout) for each in figure["data"]]
    for note in layout["annotations"]:
        if "size" in note.get("font", {}):
            note["font"]["size"] = max(note["font"]["size"], _SMALLEST_TEXT)
    return figure


def _columns_of(layout: Spec) -> set[float]:
    return {layout[f"xaxis{name}"]["domain"][0] for name in panel_names(layout)}


def _keep_arrangement(layout: Spec) -> None:
    names, margin = panel_names(layout), layout["margin"]
    growth = _wrap_titles(layout, names)
    margin["t"] += growth
    layout["height"] += growth + max(0, margin["b"] - _TICKS)
    for name in names:
        layout[f"xaxis{name}"]["automargin"] = True  # Crowded ticks are turned, and need depth.


def _text_width(text: str) -> float:
    """Of the longest line, roughly: only the browser could measure it."""

    def letters(markup: str) -> int:
        return len(html.unescape(re.sub("<[^>]*>", "", markup)))

    def line_width(line: str) -> float:
        bold = "".join(re.findall("<b>(.*?)(?:</b>|$)", line))
        return TEXT_SIZE * (0.5 * letters(line) + 0.12 * letters(bold))

    return max(map(line_width, text.split("<br>")))


def _wrapped(text: str, width: float) -> str:
    lines = []
    for line in text.split("<br>"):
        bold = "<b>" if line.endswith("</b></span>") else ""  # For a heading's later lines.
        first, *words = _SPACE_OUTSIDE_TAGS.split(line)
        lines.append(first)
        for word in words:
            if _text_width(f"{bold}{lines[-1]} {word}") <= width:
                lines[-1] += f" {word}"
            else:
                lines.append(word)
    return "<br>".join(lines)


def _titles(layout: Spec, names: list[str]) -> list[Spec]:
    return [
        note
        for note in layout["annotations"]
        if panel_of(note) in names
        and note["yref"].endswith("domain")
        and (note["y"], note.get("yanchor")) == (1, "bottom")
    ]


def _wrap_titles(layout: Spec, names: list[str]) -> int:
    """Break titles that are wider than their panels. Gives the height by which they grow."""
    titles = _titles(layout, names)
    before = max((note["text"].count("<br>") for note in titles), default=0)
    for note in titles:
        note["text"] = _wrapped(note["text"], room(layout, panel_of(note) or "")[0] + 16)
    return _LINE * (max((note["text"].count("<br>") for note in titles), default=0) - before)


def _make_room_beside(figure: Spec) -> None:
    """Give the labels at the ends of curves the margin that they need, or else a legend."""
    layout, traces = figure["layout"], figure["data"]
    margin, ends = layout["margin"], layout["meta"].get("ends", {}).get("labels", [])
    notes = [layout["annotations"][end["annotation"]] for end in ends]
    if notes:
        margin["r"] = 24 + max(_text_width(note["text"]) for note in notes)
    is_tight = layout["width"] < _NARROWEST or margin["r"] > 0.36 * layout["width"]
    if is_tight and any(note.get("visible", True) for note in notes):
        margin["r"] = 24
        layout |= {"showlegend": True, "legend": {"traceorder": "normal"}}
        for rank, (end, note) in enumerate(zip(ends, notes, strict=True)):
            note["visible"] = False
            entry = {"name": note["text"].replace("<br>", "  "), "legendrank": len(ends) - rank}
            traces[end["trace"]] = traces[end["trace"]] | entry | {"showlegend": True}
    entries = [each["name"] for each in traces if each.get("showlegend") and "name" in each]
    if entries and layout.get("showlegend") and layout["width"] < _SCREEN["width"]:
        across = max(1, (layout["width"] - 20) // (max(map(_text_width, entries)) + 50))
        lines = max(name.count("<br>") for name in entries) + 1
        margin["b"] = max(margin["b"], _TICKS) + math.ceil(len(entries) / across) * lines * 26
        margin["t"] = 52 if _titles(layout, panel_names(layout)) else 12
        layout["legend"] = layout.get("legend", {}) | {
            "orientation": "h",
            "x": 0,
            "xanchor": "left",
            "xref": "container",
            "y": 0,
            "yanchor": "bottom",
            "yref": "container",
        }


def _rows(layout: Spec) -> list[list[str]]:
    """Squares and small multiples go two to a row. An odd one is the first: the main one."""
    every, margin = panel_names(layout), layout["margin"]
    if layout["width"] - margin["l"] - margin["r"] < _GUTTER + 2 * _NARROWEST_PANEL:
        return [[name] for name in every]

    def is_small(name: str) -> bool:
        if shape := aspect(layout, name):
            return shape > 0.85
        left, right = layout[f"xaxis{name}"]["domain"]
        return len(every) > 4 and right - left < 1 / 3 and not _named_rows(layout, name)

    rows: list[list[str]] = []
    for are_small, group in groupby(every, is_small):
        names = list(group)
        alone = len(names) % 2 if are_small else len(names)
        rows += [[name] for name in names[:alone]]
        rows += [names[k : k + 2] for k in range(alone, len(names), 2)]
    return rows


def _stack(layout: Spec) -> int:
    """Put the panels one below another, and give the height that this needs."""
    rows, margin = _rows(layout), layout["margin"]
    layout |= {key: with_own_labels(layout, key) for key in layout if re.match("[xy]axis", key)}
    margin |= {"l": max(margin["l"], 50), "r": max(margin["r"], 28), "b": max(margin["b"], 46)}
    inner = layout["width"] - margin["l"] - margin["r"]
    blocks = []
    for row in rows:
        for name, across in zip(row, columns(len(row), _GUTTER / inner), strict=True):
            layout[f"xaxis{name}"] |= {"domain": across}
            layout[f"yaxis{name}"] |= {"side": "left", "automargin": True}
        _wrap_titles(layout, row)
        lines = max((note["text"].count("<br>") + 1 for note in _titles(layout, row)), default=0)
        height = max(_panel_height(layout, name, is_alone=len(rows) == 1) for name in row)
        blocks.append((10 + _LINE * lines, height))
    margin["t"] = max(blocks[0][0], margin["t"])  # A legend or a note may be there.
    total = sum(above + height + _TICKS for above, height in blocks) - blocks[0][0] - _TICKS
    top = total
    for row, (above, height) in zip(rows, blocks, strict=True):
        top -= 0 if row is rows[0] else _TICKS + above
        for name in row:
            layout[f"yaxis{name}"]["domain"] = (max(0, top - height) / total, top / total)
        top -= height
    whole: float = total + margin["t"] + margin["b"]
    return round(whole)


def _panel_height(layout: Spec, name: str, *, is_alone: bool) -> float:
    width = room(layout, name)[0]
    if shape := aspect(layout, name):
        return min(width * shape, width if is_alone else _SQUARE_PANEL)
    return max((0.7 if is_alone else 0.55) * width, 130, _LINE * _named_rows(layout, name))


def _named_rows(layout: Spec, name: str) -> int:
    y = layout[f"yaxis{name}"]
    return 0 if y.get("type") == "log" else len(y.get("tickvals", ()))


def _with_markers_to_scale(trace: Spec, before: Spec, after: Spec) -> Spec:
    """The points of a square ink the same share of it, whatever its size."""
    name, size = panel_of(trace), trace.get("marker", {}).get("size")
    if name is None or size is None or not (shape := aspect(after, name)):
        return trace
    was, now = (min(w, h / shape) for w, h in (room(before, name), room(after, name)))
    size = np.minimum(np.multiply(size, max(now, 1) / was), np.maximum(size, _LARGEST_MARKER))
    return trace | {"marker": trace["marker"] | {"size": size}}
