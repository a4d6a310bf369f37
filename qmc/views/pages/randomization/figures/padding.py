"""The pairs of coordinates of two widened nets, beside their errors."""

from collections.abc import Mapping, Sequence
from itertools import permutations

from qmc.core.arrays import Floats
from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots.canvas import Canvas
from qmc.plots.cells import rule_cells
from qmc.plots.cloud import draw_cloud
from qmc.plots.convergence import draw_convergence
from qmc.plots.labels import axis_title
from qmc.plots.style import Spec, Style

_STEP = 1.07


def padding_spec(
    points: Mapping[Style, Floats],
    dims: Sequence[int],
    cells: int,
    studies: Mapping[Style, StudySummary],
) -> Spec:
    """A scatter matrix with the first set of points below its diagonal, and the second above."""
    canvas, side, (below, above) = Canvas(), len(dims), points
    axis = {"range": [-0.03, _STEP * side], "visible": False}
    matrix = canvas.square(axis, dict(axis), (0, 0.54))
    matrix.title(above)
    label = f"<b>{below.label}</b>"
    matrix.note(label, 0.5, 0, yanchor="top", font={"color": below.color, "size": 20})
    for k, j in enumerate(dims):
        matrix.text(axis_title(j), _STEP * k + 0.5, _STEP * (side - 1 - k) + 0.5, font={"size": 24})
    for column, row in permutations(range(side), 2):
        style = below if row > column else above
        square = matrix.moved(_STEP * column, _STEP * (side - 1 - row))
        square.frame()
        rule_cells(square, (cells, cells))
        draw_cloud(square, points[style][:, [column, row]], style, scale=0.3, among=side**2)
    draw_convergence(canvas, studies, (0.67, 1), (-0.5, -1.0), [])
    return canvas.figure(left=4, right=190, top=30, bottom=54)
