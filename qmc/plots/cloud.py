"""A cloud of points in a panel, drawn in whichever way is quickest for its size."""

import base64
import io
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from PIL import Image

from qmc.core.arrays import Floats, Ints, Mask
from qmc.plots.bindings import OF_POINTS
from qmc.plots.canvas import Canvas, Panel
from qmc.plots.style import Spec, Style, rgb

# Browsers slow down past these sizes: first SVG markers, then WebGL ones.
MOST_SVG_POINTS, MOST_MARKERS = 2048, 8192

_MOST_PIXELS = 512
_BREADTH, _SMALLEST, _LARGEST = 110, 2.4, 11
FAINT = 0.16
"""The opacity of points outside a selection."""
ORDER_COLORS = ["#7b3fc4", "#2f7fd6", "#12a594", "#7fb52a", "#f0a400"]
_ORDER_SCALE = [[k / (len(ORDER_COLORS) - 1), color] for k, color in enumerate(ORDER_COLORS)]

Ranges = Mapping[str, Sequence[float]]
"""Those of the axes that are zoomed, by name."""


def marker_size(n: int, scale: float = 1) -> float:
    """Markers shrink as they multiply, so that they cover about the same share of the square."""
    return float(np.clip(scale * _BREADTH / np.sqrt(n), _SMALLEST, _LARGEST))


def marker(style: Style, n: int, *, by_order: bool = False, scale: float = 1) -> Spec:
    look = {"symbol": style.symbol, "size": marker_size(n, scale), "line": {"width": 0}}
    if not by_order:
        return look | {"color": style.color}
    order = np.arange(n, dtype=np.float32) / max(n - 1, 1)
    return look | {"color": order, "colorscale": _ORDER_SCALE, "cmin": 0, "cmax": 1}


def marker_kind(n: int, among: int) -> str:
    """The type of trace for n markers, in a figure with so many such clouds."""
    return "scatter" if _load(n, among) <= MOST_SVG_POINTS else "scattergl"


def _load(n: int, among: int) -> float:
    return n * max(1, among / 3)


@dataclass(frozen=True, eq=False)
class Pictured:
    """Points that are drawn as an image. `image` is its index among the figure's images."""

    image: int
    panel: Panel
    xy: Floats
    style: Style
    by_order: bool
    selected: Mask | None


@dataclass(frozen=True, eq=False)
class CoarseTrace:
    """A trace, by its place in the figure's list, that shows more detail `within` a zoom."""

    place: int
    within: Callable[[Ranges], Spec]


def draw_cloud(
    panel: Panel,
    xy: Floats,
    style: Style,
    *,
    by_order: bool = False,
    scale: float = 1,
    among: int = 3,
    selected: Mask | None = None,
    **trace: Any,
) -> None:
    """Draw plane points in the unit square, as markers or, if there are many, as an image.

    `among` is the number of such clouds in the figure, which share what a browser can draw.
    """
    # An image cannot be revealed point by point.
    if _load(len(xy), among) > MOST_MARKERS and "meta" not in trace:
        pictured = Pictured(len(panel.canvas.images), panel, xy, style, by_order, selected)
        panel.canvas.clouds.append(pictured)
        order = np.linspace(0, 1, len(xy)) if by_order else None
        left, bottom = panel.left, panel.bottom
        image = density_image(xy, style.color, order, selected)
        draw_image(panel, image, left, bottom, left + 1, bottom + 1)
        panel.trace(x=[None], y=[None], hoverinfo="skip")  # Axes with no trace are not laid out.
        return
    x, y = np.array((xy + np.array([panel.left, panel.bottom])).T, dtype=np.float32, order="C")
    if panel.left or panel.bottom:
        trace |= {"hovertemplate": "point %{pointNumber}<extra></extra>"}
    defaults = {
        "mode": "markers",
        "name": style.label,
        "marker": marker(style, len(xy), by_order=by_order, scale=scale),
        "hovertemplate": "point %{pointNumber}: (%{x:.4f}, %{y:.4f})<extra></extra>",
    }
    panel.trace(marker_kind(len(xy), among), x=x, y=y, **defaults | _faded(selected) | trace)


def _faded(selected: Mask | None) -> Spec:
    if selected is None:
        return {}
    chosen = np.flatnonzero(selected).tolist()
    return {"selectedpoints": chosen, "unselected": {"marker": {"opacity": FAINT}}}


def draw_bound_cloud(
    panel: Panel,
    xy: Floats,
    style: Style,
    columns: Sequence[int] = (0, 1),
    *,
    scale: float = 1,
    by_order: bool = False,
    **options: Any,
) -> None:
    """As `draw_cloud`, for points that follow gestures. They are these `columns` of those shown."""
    with panel.canvas.stale_with(*OF_POINTS):
        draw_cloud(panel, xy, style, scale=scale, by_order=by_order, **options)
    look: Spec = {
        "color": style.color,
        "symbol": style.symbol,
        "orderScale": by_order and _ORDER_SCALE,
    }
    look |= {"breadth": scale * _BREADTH, "smallest": _SMALLEST, "largest": _LARGEST}
    place = {"axis": f"xaxis{panel.suffix}", "corner": [panel.left, panel.bottom]}
    panel.canvas.bindings.clouds.append(
        place | {"label": style.label, "columns": columns, "look": look}
    )


def zoomed(figure: Spec, ranges: Ranges) -> Spec:
    """The figure with its images of points and its coarse traces drawn anew, for these ranges."""
    canvas = Canvas(traces=list(figure["data"]))
    clouds = [each for each in figure["clouds"] if isinstance(each, Pictured)]
    for each in figure["clouds"]:
        if isinstance(each, CoarseTrace):
            canvas.traces[each.place] = canvas.traces[each.place] | each.within(ranges)
    parts = [(cloud, *_part_in_view(cloud, ranges)) for cloud in clouds]
    total = sum(len(rows) for _, rows, _, _ in parts)
    in_a_panel = total // max(1, len({cloud.panel.suffix for cloud in clouds}))
    for cloud, rows, low, high in parts:
        if not len(rows):
            continue
        panel = replace(cloud.panel, canvas=canvas)
        corner, xy = np.array([panel.left, panel.bottom]), cloud.xy[rows]
        order = rows / (len(cloud.xy) - 1) if cloud.by_order else None
        selected = None if cloud.selected is None else cloud.selected[rows]
        if total > 3 * MOST_MARKERS:
            image = density_image((xy - low) / (high - low), cloud.style.color, order, selected)
            draw_image(panel, image, *(corner + low), *(corner + high))
            continue
        look = marker(cloud.style, max(in_a_panel, 1), by_order=cloud.by_order, scale=0.85)
        x, y = (xy + corner).T
        panel.trace(
            "scatter" if total <= 3 * MOST_SVG_POINTS else "scattergl",
            x=x,
            y=y,
            mode="markers",
            marker=look if order is None else look | {"color": order},
            customdata=np.column_stack([rows, xy]),
            hovertemplate="point %{customdata[0]}: (%{customdata[1]:.6f}, %{customdata[2]:.6f})"
            "<extra></extra>",
            **_faded(selected),
        )
    redrawn = {cloud.image for cloud in clouds}
    kept = [  # Each keeps its place in the list, by which gestures know it.
        {"visible": False} if k in redrawn else image
        for k, image in enumerate(figure["layout"]["images"])
    ]
    return {"data": canvas.traces, "layout": figure["layout"] | {"images": kept + canvas.images}}


def _part_in_view(cloud: Pictured, ranges: Ranges) -> tuple[Ints, Floats, Floats]:
    """The rows that are in view, and the corners of that part of the cloud's square."""
    panel = cloud.panel
    window = np.array([ranges.get(f"{k}axis{panel.suffix}", (-np.inf, np.inf)) for k in "xy"])
    low, high = np.clip(window.T - [panel.left, panel.bottom], 0, 1)
    is_inside = ((cloud.xy >= low) & (cloud.xy <= high) & (low < high)).all(axis=1)
    return np.flatnonzero(is_inside), low, high


def draw_image(
    panel: Panel, image: Image.Image, left: float, bottom: float, right: float, top: float
) -> None:
    panel.canvas.images.append(
        {"source": data_uri(image), "xref": panel.x, "yref": panel.y, "layer": "above"}
        | {"x": left, "y": top, "sizex": right - left, "sizey": top - bottom, "sizing": "stretch"}
    )


def density_image(
    xy: Floats, color: str, order: Floats | None = None, selected: Mask | None = None
) -> Image.Image:
    """The points as ink on a clear ground: darker where they crowd.

    If they have an `order`, from 0 to 1, that gives their colour.
    """
    # Two pixels to the spacing of even points keeps each one visible, for as long as that fits.
    side = min(_MOST_PIXELS, max(128, round(2.2 * np.sqrt(len(xy)))))
    density = _splat(xy, np.ones(len(xy)), side)
    # Where points outnumber pixels, the average density gets a middle tone, so both sides show.
    ink = 0.9 * side**2 / len(xy)
    pixels = np.empty((side, side, 4), dtype=np.uint8)
    pixels[..., 3] = np.rint(-255 * np.expm1(-ink * density))
    if selected is not None:
        chosen = _splat(xy, selected.astype(np.float64), side) * max(ink, 2.5)
        pixels[..., 3] = np.maximum(FAINT * pixels[..., 3], -255 * np.expm1(-chosen))
    pixels[..., :3] = rgb(color)
    if order is not None:
        order = _splat(xy, order, side) / np.maximum(density, 1e-12)
        stops = np.linspace(0, 1, len(ORDER_COLORS))
        for channel, levels in enumerate(zip(*map(rgb, ORDER_COLORS), strict=True)):
            pixels[..., channel] = np.interp(order, stops, levels)
    return Image.fromarray(pixels)


def _splat(xy: Floats, weights: Floats, side: int) -> Floats:
    """Share each weight among the four nearest pixels. Plain binning would draw false stripes."""
    position = np.array(xy.T, order="C") * side + 0.5
    corner = position.astype(np.int64)
    right, up = position - corner
    padded = side + 2
    cell = corner[1] * padded + corner[0]
    grid = np.zeros(padded**2)
    for step_x, share_x in enumerate([weights * (1 - right), weights * right]):
        for step_y, share_y in enumerate([1 - up, up]):
            grid += np.bincount(cell + (step_y * padded + step_x), share_x * share_y, padded**2)
    return grid.reshape(padded, padded)[-2:0:-1, 1:-1]


def data_uri(image: Image.Image) -> str:
    file = io.BytesIO()
    image.save(file, "PNG", compress_level=1)
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode("ascii")


def order_legend() -> Spec:
    """A trace that draws nothing but the colour bar of `by_order`."""
    bar = {
        "orientation": "h",
        "len": 0.3,
        "thickness": 10,
        "y": 0,
        "yref": "container",
        "yanchor": "bottom",
        "ypad": 6,
        "outlinewidth": 0,
        "tickvals": [0, 1],
        "ticktext": ["first point", "last point"],
    }
    look = {"color": [0], "colorscale": _ORDER_SCALE, "cmin": 0, "cmax": 1, "colorbar": bar}
    nothing = {"x": [None], "y": [None], "hoverinfo": "skip"}
    return {"type": "scatter", "mode": "markers", "marker": look, **nothing}
