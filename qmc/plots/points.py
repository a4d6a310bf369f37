"""Point sets side by side in the unit square."""

from collections.abc import Mapping, Sequence

import numpy as np

from qmc.core.arrays import Floats, Ints, Mask
from qmc.plots.canvas import Canvas, Panel, columns
from qmc.plots.cells import rule_cells, shade_cells
from qmc.plots.cloud import draw_bound_cloud, order_legend
from qmc.plots.labels import axis_title, counted, selected_count
from qmc.plots.style import ByMethod, Spec, Style, styled, translucent

MARGIN_BINS = 32
_MARGIN_START, _MARGIN_END = 1.03, 1.15
MOST_CELLS_TO_A_SIDE = 64


def points_spec(
    points: ByMethod[Floats],
    dims: Sequence[int],
    margins: Mapping[Style, Ints],
    cells: Mapping[Style, Ints],
    by_order: bool,
    names: Sequence[str] = (),
    selections: Mapping[Style, Mask] | None = None,
) -> Spec:
    """A square for each set of points; one coordinate is drawn against i/n.

    Results of `box_counts` give the histograms in the `margins`, and the `cells` to rule.
    """
    canvas, sets = Canvas(), styled(points)
    histograms = {
        style: [counts] if counts.ndim == 1 else [counts.sum(axis=1), counts.sum(axis=0)]
        for style, counts in margins.items()
    }
    tallest = max((c.max() / c.sum() for each in histograms.values() for c in each), default=1)

    for k, ((style, x), across) in enumerate(zip(sets, columns(len(sets), 0.025), strict=True)):
        on_a_line = x.shape[1] == 1
        height = "i / n" if on_a_line else axis_title(dims[1], names)
        titles = axis_title(dims[0], names), "" if k else height
        panel = canvas.unit_square(titles, across, beyond=_MARGIN_END - 1 if margins else 0.02)
        panel.y_axis["showticklabels"] = k == 0
        selected = (selections or {}).get(style)
        detail = counted(len(x), "point") if selected is None else selected_count(selected)
        panel.live_title(style, detail, x=0.44 if margins else 0.5)
        if cells and len(cells[style]) <= MOST_CELLS_TO_A_SIDE:
            counts = cells[style].reshape(len(cells[style]), -1)
            with canvas.stale_with("rows"):
                shade_cells(panel, counts == 0, translucent(style.color, 0.25))
                rule_cells(panel, counts.shape)
        xy = np.column_stack([x, np.arange(len(x)) / len(x)]) if on_a_line else x
        scale = (3 / len(sets)) ** 0.4 * 0.85
        draw_bound_cloud(panel, xy, style, by_order=by_order, scale=scale, selected=selected)
        with canvas.stale_with("rows", how="dim"):
            for j, counts in enumerate(histograms.get(style, [])):
                _draw_margin(panel, counts, tallest, style, upright=j == 0)
    if by_order:
        canvas.traces.append(order_legend())
    return canvas.figure(left=52, right=4, top=52, bottom=84 if by_order else 46)


def _draw_margin(
    panel: Panel, counts: Ints, tallest: float, style: Style, *, upright: bool
) -> None:
    centres = (np.arange(len(counts)) + 0.5) / len(counts)
    lengths = counts / counts.sum() / tallest * (_MARGIN_END - _MARGIN_START)
    panel.trace(
        "bar",
        x=centres if upright else lengths,
        y=lengths if upright else centres,
        orientation="v" if upright else "h",
        base=_MARGIN_START,
        width=0.85 / len(counts),
        marker={"color": translucent(style.color, 0.6), "line": {"width": 0}},
        customdata=counts,
        hovertemplate="%{customdata:,} points<extra></extra>",
    )
