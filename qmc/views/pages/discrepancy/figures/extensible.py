"""Regions, and the parts of them that boxes from an anchor reach."""

from collections.abc import Mapping

import numpy as np

from qmc.plots.canvas import Canvas, columns, over_the_square
from qmc.plots.labels import percent
from qmc.plots.style import BLUE, CLEAR, INK, VERMILION, Spec, translucent
from qmc.uniformity.discrepancies.extensible import BoxReach

_REACHED, _MISSED = translucent(BLUE, 0.4), translucent(VERMILION, 0.45)


def reach_spec(regions: Mapping[str, BoxReach], corner: tuple[float, float]) -> Spec:
    """Each region in two colours, with its anchor and the box from there to `corner`."""
    canvas = Canvas()
    colors = [[0, CLEAR], [0.5, _MISSED], [1, _REACHED]]
    for (label, found), across in zip(regions.items(), columns(len(regions), 0.05), strict=True):
        panel = canvas.unit_square(across=across)
        key = f"{_swatch(_REACHED)} {percent(found.share)} reached"
        panel.title(label, key + f"  {_swatch(_MISSED)} not reached" * int(found.share < 1))
        panel.trace(
            "heatmap",
            z=(found.inside.astype(np.uint8) + found.reached).T,
            zmin=0,
            zmax=2,
            colorscale=colors,
            showscale=False,
            hoverinfo="skip",
            **over_the_square(len(found.inside)),
        )
        panel.box(*found.anchor, *corner, line={"color": INK, "width": 2})
        for (x, y), symbol, name in (found.anchor, "circle", "anchor"), (corner, "x", "point"):
            look = {"color": INK, "symbol": symbol, "size": 13}
            panel.markers([x], [y], look, name=name, cliponaxis=False)
        x, y = found.anchor
        across_it = {"xanchor": "right", "xshift": -5} if x > 0.7 else {"xanchor": "left"}
        panel.text("anchor", x, y, yanchor="top" if y > 0.9 else "bottom", **across_it)
    return canvas.figure(left=36, right=8, top=52, bottom=30)


def _swatch(color: str) -> str:
    return f'<span style="color:{color}">■</span>'
