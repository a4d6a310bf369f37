"""Accepted and rejected points, beside the errors of the estimates that they give."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots.canvas import Canvas
from qmc.plots.cloud import draw_cloud, marker
from qmc.plots.convergence import draw_convergence
from qmc.plots.labels import axis_title
from qmc.plots.style import INK, Spec, Style, translucent


def rejection_spec(
    style: Style,
    xy: Floats,
    kept: np.ndarray,
    chance: pd.DataFrame,
    studies: Mapping[Style, StudySummary],
) -> Spec:
    """Plane points, which of them are `accepted`, and the `graph_on_line` of the chance."""
    canvas, look = Canvas(), marker(style, len(xy))
    square = canvas.unit_square((axis_title(0), axis_title(1)), (0, 0.33))
    square.title(style, f"{kept.sum():,} of {len(xy):,} are accepted")
    under = {"fill": "tozeroy", "fillcolor": translucent(style.color, 0.1)}
    square.line(chance["x"], chance["value"], INK, 2, **under)
    draw_cloud(square, xy[kept], style, marker=look)
    draw_cloud(square, xy[~kept], style, marker=look | {"opacity": 0.25})
    draw_convergence(canvas, studies, (0.45, 1), (-0.5, -1.5), [])
    return canvas.figure(left=52, right=140, top=52, bottom=54)
