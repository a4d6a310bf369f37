"""A cloud of points in a panel, drawn in whichever way is quickest for its size."""

import base64
import io
from typing import Any

import numpy as np
from PIL import Image

from qmc.core.arrays import Floats
from qmc.plots.canvas import Panel
from qmc.plots.style import Spec, Style, rgb

# Browsers slow down past these sizes: first SVG markers, then WebGL ones.
MOST_SVG_POINTS, MOST_MARKERS = 2048, 8192

_MOST_PIXELS = 512
ORDER_COLORS = ["#7b3fc4", "#2f7fd6", "#12a594", "#7fb52a", "#f0a400"]
_ORDER_SCALE = [[k / (len(ORDER_COLORS) - 1), color] for k, color in enumerate(ORDER_COLORS)]


def marker_size(n: int, scale: float = 1) -> float:
    """Markers shrink as they multiply, so that they cover about the same share of the square."""
    return float(np.clip(scale * 110 / np.sqrt(n), 2.4, 11))


def marker(style: Style, n: int, *, by_order: bool = False, scale: float = 1) -> Spec:
    look = {"symbol": style.symbol, "size": marker_size(n, scale), "line": {"width": 0}}
    if not by_order:
        return look | {"color": style.color}
    order = np.arange(n, dtype=np.float32) / max(n - 1, 1)
    return look | {"color": order, "colorscale": _ORDER_SCALE, "cmin": 0, "cmax": 1}


def draw_cloud(
    panel: Panel,
    xy: Floats,
    style: Style,
    *,
    by_order: bool = False,
    scale: float = 1,
    among: int = 3,
    **trace: Any,
) -> None:
    """Draw plane points in the unit square, as markers or, if there are many, as an image.

    `among` is the number of such clouds in the figure, which share what a browser can draw.
    """
    load = len(xy) * max(1, among / 3)
    if load > MOST_MARKERS and "meta" not in trace:  # An image cannot be revealed point by point.
        place: Spec = {"x": panel.left, "y": panel.bottom + 1, "sizex": 1, "sizey": 1}
        place |= {"xref": panel.x, "yref": panel.y, "sizing": "stretch", "layer": "above"}
        source = _data_uri(density_image(xy, style.color, by_order=by_order))
        panel.canvas.images.append({"source": source} | place)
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
    kind = "scatter" if load <= MOST_SVG_POINTS else "scattergl"
    panel.trace(kind, x=x, y=y, **(defaults | trace))


def density_image(xy: Floats, color: str, *, by_order: bool = False) -> Image.Image:
    """The points as ink on a clear ground: darker where they crowd."""
    # Two pixels to the spacing of even points keeps each one visible, for as long as that fits.
    side = min(_MOST_PIXELS, max(128, round(2.2 * np.sqrt(len(xy)))))
    density = _splat(xy, np.ones(len(xy)), side)
    # Where points outnumber pixels, the average density gets a middle tone, so both sides show.
    ink = 0.9 * side**2 / len(xy)
    pixels = np.empty((side, side, 4), dtype=np.uint8)
    pixels[..., 3] = np.rint(-255 * np.expm1(-ink * density))
    pixels[..., :3] = rgb(color)
    if by_order:
        order = _splat(xy, np.linspace(0, 1, len(xy)), side) / np.maximum(density, 1e-12)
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


def _data_uri(image: Image.Image) -> str:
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
