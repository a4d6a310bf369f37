"""A figure redrawn for a file: with no WebGL, no images of points, and no instructions."""

import numpy as np

from qmc.core.errors import warn
from qmc.plots.canvas import without_instructions
from qmc.plots.cloud import FAINT, Pictured, marker
from qmc.plots.style import Spec

MOST_VECTOR_POINTS = 2**16
"""In the clouds of one figure. An SVG file takes about 250 bytes a point."""
_MOST_BLURRED_CELLS = 64
_BREADTH = 140  # Over the root of n, a marker's size at which the points ink a seventh of a square.


def as_vectors(figure: Spec) -> Spec:
    """Heat maps stay images, as do clouds with more than `MOST_VECTOR_POINTS` in all."""
    layout = figure["layout"]
    clouds = [each for each in figure["clouds"] if isinstance(each, Pictured)]
    if (total := sum(len(cloud.xy) for cloud in clouds)) > MOST_VECTOR_POINTS:
        warn(
            f"The {total:,} points are drawn as an image, since at most {MOST_VECTOR_POINTS:,} "
            "are drawn one by one.",
            "Take fewer points, or fewer panels.",
            kind="limit",
        )
        clouds = []
    redrawn = {cloud.image for cloud in clouds}
    notes = [
        note | {"text": without_instructions(note.get("text", ""))}
        for note in layout["annotations"]
    ]
    images = [image for k, image in enumerate(layout["images"]) if k not in redrawn]
    return {
        "data": [*map(_markers, clouds), *map(_sharp, figure["data"])],
        "layout": layout | {"annotations": notes, "images": images},
        "clouds": [],
    }


def _sharp(trace: Spec) -> Spec:
    if trace.get("type") == "scattergl":
        return trace | {"type": "scatter"}
    if trace.get("type") == "heatmap" and max(np.shape(trace["z"])) <= _MOST_BLURRED_CELLS:
        # With no gap, Plotly gives each cell one pixel, which some readers of PDF files blur.
        return trace | {"xgap": trace.get("xgap") or 0.01}
    return trace


def _markers(cloud: Pictured) -> Spec:
    panel, n = cloud.panel, len(cloud.xy)
    look = marker(cloud.style, n, by_order=cloud.by_order)
    look["size"] = min(look["size"], _BREADTH / np.sqrt(n))
    if cloud.selected is not None:
        look["opacity"] = np.where(cloud.selected, 1, FAINT)
    x, y = np.transpose(cloud.xy + np.array([panel.left, panel.bottom]))
    place = {"x": x, "y": y, "xaxis": panel.x, "yaxis": panel.y}
    return {"type": "scatter", "mode": "markers", "marker": look, "showlegend": False} | place
