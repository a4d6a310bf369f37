"""One point set, beside the errors of several."""

from collections.abc import Sequence

import pandas as pd
import plotly.graph_objects as go

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas
from qmc.plots.cloud import draw_cloud
from qmc.plots.convergence import draw_convergence
from qmc.plots.labels import axis_title, counted
from qmc.plots.style import ByMethod, Style


def points_and_errors_figure(
    style: Style, xy: Floats, studies: ByMethod[pd.DataFrame], rates: Sequence[float]
) -> go.Figure:
    """Plane points, and results of `qmc.convergence` with these reference `rates`."""
    canvas = Canvas()
    square = canvas.unit_square((axis_title(0), axis_title(1)), (0, 0.33))
    square.title(style, counted(len(xy), "point"))
    draw_cloud(square, xy, style, scale=0.8)
    draw_convergence(canvas, studies, across=(0.45, 1), rates=rates)
    return canvas.figure(left=52, right=130, top=8, bottom=54)
