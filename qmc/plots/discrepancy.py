"""The local discrepancy under the points."""

from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, columns, over_the_square
from qmc.plots.cloud import draw_bound_cloud, marker
from qmc.plots.labels import axis_title, number
from qmc.plots.style import BLUE, INK, VERMILION, ByMethod, Spec, styled, translucent
from qmc.uniformity.discrepancies.star import StarDiscrepancy

RESOLUTION = 160
_SURFACE_COLORS = [
    [0, translucent(BLUE, 0.75)],
    [0.5, translucent(BLUE, 0)],
    [0.5, translucent(VERMILION, 0)],
    [1, translucent(VERMILION, 0.75)],
]


def local_discrepancy_spec(
    points: ByMethod[tuple[Floats, StarDiscrepancy, Floats, int]],
    corner: Sequence[float],
    dims: Sequence[int],
    names: Sequence[str] = (),
) -> Spec:
    """Plane points with their `star_discrepancy`, `discrepancy_surface` and `count_in_box`."""
    canvas, sets = Canvas(), styled(points)
    reach = max(worst.value for _, (_, worst, _, _) in sets)
    spans = columns(len(sets), 0.05)
    for k, ((style, (xy, worst, surface, count)), across) in enumerate(
        zip(sets, spans, strict=True)
    ):
        titles = axis_title(dims[0], names), "" if k else axis_title(dims[1], names)
        panel, expected = canvas.unit_square(titles, across), len(xy) * corner[0] * corner[1]
        panel.live_title(style, f"box holds <b>{count:,}</b>, fair share <b>{expected:,.1f}</b>")
        with canvas.stale_with("rows"):
            panel.trace(
                "heatmap",
                z=surface.T.astype(np.float32),
                **over_the_square(len(surface)),
                zsmooth="fast",
                coloraxis="coloraxis",
                hovertemplate="δ(%{x:.2f}, %{y:.2f}) = %{z:.3g}<extra></extra>",
            )
        outlined = marker(style, len(xy), scale=0.8)
        outlined["line"] = {"color": INK, "width": 1 if len(xy) <= 256 else 0}
        quiet: Spec = {"hoverinfo": "skip", "hovertemplate": None}
        draw_bound_cloud(panel, xy, style, scale=0.8, marker=outlined, **quiet)
        with canvas.stale_with("rows"):
            panel.box(0, 0, *worst.corner[:2], line={"color": INK, "width": 2, "dash": "dot"})
        with canvas.stale_with("corner"):
            panel.box(0, 0, corner[0], corner[1], line={"color": INK, "width": 3})
            panel.markers(
                [corner[0]],
                [corner[1]],
                {"color": INK, "size": 16, "symbol": "circle-open-dot", "line": {"width": 3}},
            )
        left, up = worst.corner
        with canvas.stale_with("rows"):
            panel.text(
                f"worst: <b>D* = {number(worst.value)}</b>",
                left,
                up,
                xanchor="right" if left > 0.45 else "left",
                yanchor="top" if up > 0.9 else "bottom",
                bgcolor="rgba(255,255,255,0.85)",
                font={"color": "#000000"},
            )
    shown = number(reach, 2)
    colorbar = {
        "title": {"text": "δ"},
        "thickness": 14,
        "outlinewidth": 0,
        "tickvals": [-reach, 0, reach],
        "ticktext": [f"−{shown}<br>too few", "0", f"+{shown}<br>too many"],
    }
    scale = {"colorscale": _SURFACE_COLORS, "cmin": -reach, "cmax": reach, "colorbar": colorbar}
    figure = canvas.figure(left=58, right=124, top=52, bottom=46, coloraxis=scale, dragmode=False)
    figure["layout"]["margin"]["autoexpand"] = False  # So that a drag can be placed in its panel.
    return figure
