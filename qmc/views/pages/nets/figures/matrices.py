"""Generating matrices: as pictures, at work on one index, and open to editing."""

from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.plots.canvas import Canvas, Panel, Span, instruction
from qmc.plots.cells import rule_cells, shade_imbalance
from qmc.plots.cloud import draw_cloud, marker
from qmc.plots.labels import axis_title, in_base
from qmc.plots.style import AMBER, GREY, INK, RANDOM, RULE, Spec, Style, translucent
from qmc.samplers.nets.worked_point import WorkedPoint

_GAP = 2


def matrices_spec(matrices: Ints, base: int, style: Style, dims: Sequence[int]) -> Spec:
    """A result of `Net.matrices`, in two rows. Darker cells are larger digits."""
    canvas, m = Canvas(), matrices.shape[1]
    across = len(dims) if len(dims) <= 3 else -(-len(dims) // 2)
    step = m * 1.2
    panel = _sheet(canvas, (0, 1), across * step, -(-len(dims) // across) * step, above=0.2 * m)
    for k, (matrix, j) in enumerate(zip(matrices, dims, strict=True)):
        left, top = k % across * step, k // across * step
        _draw_matrix(panel, matrix, base, left, top, style.color, written=m <= 8)
        panel.text(_matrix_name(j), left + (m - 1) / 2, top - 0.5, yanchor="bottom")
    return canvas.figure(left=4, right=4, top=4, bottom=4)


def worked_point_spec(worked: WorkedPoint, xy: Floats, style: Style, dims: Sequence[int]) -> Spec:
    """A result of `work_out_point` for two coordinates, and that point among the others."""
    canvas, base, m = Canvas(), worked.base, len(worked.index_digits)
    step = m + max(1.5, m / 3)
    panel = _sheet(canvas, (0, 0.6), m + 5 + 1.3 * max(m, 4), step + m, above=1.3)
    written = in_base(worked.index_digits[::-1], base)
    panel.title(f"Index {worked.index:,} is {written} in base {base}")
    for k, j in enumerate(dims):
        top, middle = k * step, k * step + (m - 1) / 2
        _draw_matrix(panel, worked.matrices[k], base, 0, top, style.color)
        for column in np.flatnonzero(worked.index_digits):
            panel.box(
                column - 0.5,
                top - 0.5,
                column + 0.5,
                top + m - 0.5,
                line={"color": AMBER, "width": 3},
            )
        _draw_matrix(panel, worked.index_digits[:, None], base, m + 1, top, AMBER)
        _draw_matrix(panel, worked.digits[k][:, None], base, m + 3, top, style.color)
        for text, x in [("×", m), ("=", m + 2)]:
            panel.text(text, x, middle, font={"size": 24})
        for text, centre in [(_matrix_name(j), (m - 1) / 2), ("index", m + 1)]:
            panel.text(text, centre, top - 0.5, yanchor="bottom")
        digits = f"0.{in_base(worked.digits[k], base)}<sub>{base}</sub>"
        result = f"{axis_title(j)} = {digits}<br>= <b>{worked.point[k]:.6g}</b>"
        panel.text(result, m + 4, middle, xanchor="left", align="left", font={"size": 22})

    square = canvas.unit_square((axis_title(dims[0]), axis_title(dims[1])), (0.66, 1))
    square.title(style, "faint points come later")
    look = marker(style, len(xy))
    look["opacity"] = np.where(np.arange(len(xy)) <= worked.index, 1, 0.2)
    draw_cloud(square, xy, style, marker=look)
    x, y = worked.point
    square.shape("path", path=f"M{x},0V{y}H0", line={"color": INK, "width": 1, "dash": "dot"})
    ring = {"symbol": "circle-open", "size": 24, "color": INK, "line": {"width": 3}}
    square.markers([x], [y], ring, cliponaxis=False)
    return canvas.figure(left=4, right=8, top=52, bottom=46)


def editor_spec(
    matrices: Ints,
    edited: np.ndarray,
    base: int,
    points: dict[Style, Floats],
    counts: Ints,
    dims: Sequence[int],
) -> Spec:
    """Two clickable matrices with their `edited` cells ringed, and the net that they give."""
    canvas, m = Canvas(), matrices.shape[1]
    style = next(iter(points))
    panel = _sheet(canvas, (0, 0.36), m, 2 * m + _GAP, above=1 + m / 8)
    panel.title(instruction("Click a digit to change it"))
    for k, j in enumerate(dims):
        top = k * (m + _GAP)
        _draw_matrix(panel, matrices[k], base, 0, top, style.color, clickable=True)
        panel.text(_matrix_name(j), (m - 1) / 2, top - 0.5, yanchor="bottom", font={"size": 20})
        for row, column in np.argwhere(edited[k]):
            y = top + row
            panel.box(
                column - 0.5, y - 0.5, column + 0.5, y + 0.5, line={"color": AMBER, "width": 3}
            )
    for (look, xy), across in zip(points.items(), [(0.38, 0.8), (0.82, 1)], strict=False):
        is_main = look != RANDOM
        titles = (axis_title(dims[0]), axis_title(dims[1])) if is_main else ("", "")
        square = canvas.unit_square(titles, across, ticks=is_main)
        square.title(look, shade_imbalance(square, counts, strict=True).strip() if is_main else "")
        rule_cells(square, counts.shape if is_main else (1, 1), RULE)
        draw_cloud(square, xy, look, scale=1 if is_main else 0.4)
    return canvas.figure(left=4, right=4, top=52, bottom=46)


def edited_cell(x: float, y: float, m: int) -> tuple[int, int, int]:
    """The (matrix, row, column) at a place in `editor_spec`."""
    return (*divmod(round(y), m + _GAP), round(x))


def _matrix_name(j: int) -> str:
    return f"C<sub>{j + 1}</sub>"


def _sheet(canvas: Canvas, across: Span, width: float, height: float, above: float) -> Panel:
    """A panel measured in matrix cells, with y running down."""
    hidden = {"visible": False, "fixedrange": True}
    return canvas.square(
        hidden | {"range": [-0.6, width - 0.4]},
        hidden | {"range": [height - 0.4, -0.5 - above]},
        across,
    )


def _draw_matrix(
    panel: Panel,
    matrix: Ints,
    base: int,
    left: float,
    top: float,
    color: str,
    *,
    written: bool = True,
    clickable: bool = False,
) -> None:
    rows, width = matrix.shape
    panel.trace(
        "heatmap",
        z=np.where(matrix > 0, 0.3 + 0.7 * matrix / (base - 1), 0),
        x=left - 0.5 + np.arange(width + 1),
        y=top - 0.5 + np.arange(rows + 1),
        text=matrix.astype(str),
        texttemplate="%{text}" if written else "",
        textfont={"color": INK, "size": 18 if rows <= 6 else 14},
        zmin=0,
        zmax=1,
        colorscale=[[0, translucent(GREY, 0.12)], [1, translucent(color, 0.55 if written else 1)]],
        xgap=1,
        ygap=1,
        showscale=False,
        hoverinfo="none" if clickable else "skip",
        meta={"click": "cell"} if clickable else None,
    )
