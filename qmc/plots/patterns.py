"""Stripes and holes: marked on a pair's points, and seen in its power spectrum."""

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, Panel, Span
from qmc.plots.cells import shade_cells
from qmc.plots.style import AMBER, CLEAR, INK, SKY, Style, translucent
from qmc.uniformity.projections.patterns import PairPattern

_MOST_CRESTS, _MOST_SHADED = 150, 8192
_FULL_POWER = 12  # Random points pass it at about one frequency in 160,000.


def mark_pattern(panel: Panel, pattern: PairPattern) -> str:
    """Draw the crests of stripes, or shade holes. Returns the key, to go in a title."""
    if pattern.kind == "stripes" and len(pattern.crests) <= _MOST_CRESTS:
        path = "".join("M{:.5f},{:.5f}L{:.5f},{:.5f}".format(*e.ravel()) for e in pattern.crests)
        line = {"color": translucent(AMBER, 0.55), "width": 2}
        panel.shape("path", path=path, line=line, layer="below")
        return f'  <span style="color:{AMBER}">╱</span> stripes'
    if pattern.kind == "holes" and pattern.counts.size <= _MOST_SHADED:
        shade_cells(panel, pattern.counts == 0, translucent(SKY, 0.25))
        return f'  <span style="color:{translucent(SKY, 0.6)}">■</span> holes'
    return ""


def draw_spectrum(
    canvas: Canvas, style: Style, power: Floats, across: Span, wave: tuple[int, int] | None
) -> None:
    """A result of `power_spectrum`, with rings at the `wave` and at its mirror image."""
    reach = len(power) // 2
    axis = {"range": [-reach - 0.5, reach + 0.5], "showgrid": False, "nticks": 5}
    axis |= {"showline": True, "mirror": True, "tickformat": "d"}
    x, y = (axis | {"title": {"text": f"waves {way}", "standoff": 2}} for way in ("across", "up"))
    panel = canvas.square(x, y, across)
    panel.trace(
        "heatmap",
        z=power.T.astype(np.float32),
        x0=-reach,
        y0=-reach,
        dx=1,
        dy=1,
        zmin=0,
        zmax=_FULL_POWER,
        colorscale=[(0, CLEAR), (0.3, translucent(style.color, 0.55)), (1, style.color)],
        showscale=False,
        hovertemplate="(%{x}, %{y}): %{z:.3g}<extra></extra>",
    )
    panel.title(style, f"highest power {power.max():,.0f}")
    if wave:
        ring = {"symbol": "circle-open", "size": 22, "color": INK, "line": {"width": 2}}
        panel.markers([wave[0], -wave[0]], [wave[1], -wave[1]], ring)
