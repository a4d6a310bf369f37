"""Points on grids of boxes, side by side."""

from collections.abc import Sequence

from qmc.core.arrays import Floats, Ints
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cells import rule_cells, shade_imbalance
from qmc.plots.cloud import draw_cloud
from qmc.plots.style import RULE, Spec, Style


def counts_spec(grids: Sequence[tuple[Style, Floats, Ints]]) -> Spec:
    """Plane points with their `box_counts`. Where the points can be shared out equally, the
    boxes that miss their share are shaded."""
    canvas = Canvas()
    for (style, xy, counts), across in zip(grids, columns(len(grids), 0.025), strict=True):
        panel, low, high = (
            canvas.unit_square(across=across, ticks=False),
            counts.min(),
            counts.max(),
        )
        held = (
            f"{low} in each"
            if low == high
            else f"{low} {'or' if high - low == 1 else 'to'} {high} in each"
        )
        panel.title(style, f"{counts.shape[0]} × {counts.shape[1]} boxes: <b>{held}</b>")
        if counts.sum() % counts.size == 0 and (key := shade_imbalance(panel, counts, strict=True)):
            panel.note(key, 0.5, 0, yanchor="top")
        rule_cells(panel, counts.shape, RULE)
        draw_cloud(panel, xy, style, scale=0.7)
    return canvas.figure(left=4, right=4, top=52, bottom=28)
