"""Every pair of a few coordinates, as a triangle of small squares."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from qmc.core.arrays import Floats, Mask
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cells import rule_cells
from qmc.plots.cloud import draw_bound_cloud
from qmc.plots.labels import axis_title
from qmc.plots.style import ByMethod, Spec, Style, styled

_STEP = 1.07


def scatter_matrix_spec(
    points: ByMethod[Floats],
    dims: Sequence[int],
    *,
    cells: int = 1,
    names: Sequence[str] = (),
    selections: Mapping[Style, Mask] | None = None,
) -> Spec:
    """A triangle for each (n, k) array; `dims` names its columns, and `cells` rules each square."""
    canvas, sets, side = Canvas(), styled(points), len(dims) - 1
    centres = [_STEP * k + 0.5 for k in range(side)]
    axis = {"range": [-0.03, _STEP * side], "showgrid": False, "tickvals": centres}
    axis |= {"tickfont": {"size": 20}}
    for (style, x), across in zip(sets, columns(len(sets), 0.07), strict=True):
        panel = canvas.square(
            axis | {"ticktext": [axis_title(j, names) for j in dims[:-1]]},
            axis | {"ticktext": [axis_title(j, names) for j in dims[:0:-1]]},
            across,
        )
        panel.title(style)
        for i, j in combinations(range(len(dims)), 2):
            square = panel.moved(_STEP * i, _STEP * (side - j))
            square.frame()
            rule_cells(square, (cells, cells))
            draw_bound_cloud(
                square,
                x[:, [i, j]],
                style,
                (i, j),
                selected=(selections or {}).get(style),
                scale=1.3 / side,
                among=len(sets) * side * len(dims) // 2,
            )
    return canvas.figure(left=46, right=4, top=30, bottom=36)
