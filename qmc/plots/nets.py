"""Elementary intervals and square waves: what a net balances."""

from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Floats, Ints
from qmc.plots.canvas import Canvas, Panel, Span, columns, instruction, over_the_square
from qmc.plots.cells import rule_cells, shade_imbalance, write_counts
from qmc.plots.cloud import draw_bound_cloud, draw_cloud, marker
from qmc.plots.labels import axis_title
from qmc.plots.style import (
    AMBER,
    CLEAR,
    GREEN,
    INK,
    RULE,
    SKY,
    VERMILION,
    ByMethod,
    Spec,
    styled,
    translucent,
)


def boxes_spec(
    points: ByMethod[tuple[Floats, Ints]],
    balanced: np.ndarray,
    base: int,
    levels: Sequence[int],
    dims: Sequence[int],
) -> Spec:
    """Plane points with their `box_counts`, and the first set's `balanced_shapes`."""
    canvas, sets, spans = Canvas(), styled(points), columns(len(points), 0.02, (0, 0.73))
    for k, ((style, (xy, counts)), across) in enumerate(zip(sets, spans, strict=True)):
        panel = canvas.unit_square((axis_title(dims[0]), "" if k else axis_title(dims[1])), across)
        panel.y_axis["showticklabels"] = k == 0
        with canvas.stale_with("rows"):
            key = shade_imbalance(panel, counts, strict=True)
        panel.live_title(style, key.strip() if np.ptp(counts) else f"{counts[0, 0]:,} in every box")
        rule_cells(panel, counts.shape, RULE)
        draw_bound_cloud(panel, xy, style, scale=0.75)
        if counts.mean() > 1:  # Single points can be counted by eye.
            with canvas.stale_with("rows"):
                write_counts(panel, counts)

    side = np.arange(len(balanced))
    sizes = {"tickvals": side[:: 1 + len(side) // 5], "showgrid": False}
    sizes["ticktext"] = [str(base**k) for k in sizes["tickvals"]]  # type: ignore[attr-defined]
    panel = canvas.square(
        sizes | {"title": {"text": "columns"}}, sizes | {"title": {"text": "rows"}}, (0.81, 1)
    )
    panel.title("Every shape", "✓ balanced" + instruction(": click one"))
    with canvas.stale_with("rows", how="dim"):
        panel.trace(
            "heatmap",
            z=np.where(np.add.outer(side, side) < len(side), balanced.T, np.nan),
            text=np.where(balanced.T, "✓", ""),
            texttemplate="%{text}",
            textfont={"color": INK, "size": min(16, 130 // len(side))},
            colorscale=[[0, translucent(VERMILION, 0.6)], [1, translucent(GREEN, 0.3)]],
            **_CLICKABLE | {"zmin": 0, "zmax": 1, "hoverinfo": "none"},
        )
    _ring(panel, levels)
    return canvas.figure(left=58, right=4, top=52, bottom=46)


_CLICKABLE = {
    "xgap": 1,
    "ygap": 1,
    "showscale": False,
    "hoverongaps": False,
    "meta": {"click": "cell"},
}


def waves_spec(
    results: ByMethod[tuple[Floats, Floats]],
    family: str,
    waves: Floats,
    chosen: Sequence[int],
    coarse: np.ndarray | None = None,
) -> Spec:
    """The first method's points on one of `square_waves`, and each one's `wave_errors`.

    If `qmc.uniformity.coarse_waves` are given, they are fenced off, and only they are counted.
    """
    canvas, sets = Canvas(), styled(results)
    style, (xy, _) = sets[0]
    spans = columns(len(sets) + 1, 0.06)
    panel = canvas.unit_square(across=spans[0])
    panel.title(
        f"{family.capitalize()} function ({chosen[0]}, {chosen[1]})",
        f'<span style="color:{AMBER}">■</span> +1  <span style="color:{SKY}">■</span> −1',
    )
    panel.trace(
        "heatmap",
        z=np.outer(waves[chosen[1]], waves[chosen[0]]),
        **over_the_square(len(waves)),
        zmin=-1,
        zmax=1,
        colorscale=[[0, translucent(SKY, 0.3)], [0.5, CLEAR], [1, translucent(AMBER, 0.55)]],
        showscale=False,
        hoverinfo="skip",
    )
    draw_cloud(
        panel, xy, style, marker=marker(style, len(xy)) | {"line": {"color": INK, "width": 1}}
    )
    for (style, (_, errors)), across in zip(sets, spans[1:], strict=True):
        panel = _error_map(canvas, across, errors, style.color)
        counted = errors if coarse is None else errors[coarse]
        among = "" if coarse is None else " coarse ones"
        panel.title(style, f"exact for {(counted == 0).sum():,} of {counted.size:,}{among}")
        if coarse is not None:
            edges, heights = np.arange(len(coarse) + 1) - 0.5, coarse.sum(axis=1) - 0.5
            panel.line(edges.repeat(2)[1:], [*heights.repeat(2), -0.5], INK, 2)
        _ring(panel, chosen)
    return canvas.figure(left=36, right=4, top=52, bottom=50)


def _error_map(canvas: Canvas, across: Span, errors: Floats, color: str) -> Panel:
    axis: Spec = {"showgrid": False, "dtick": max(1, len(errors) // 4), "tick0": 0}
    axis["range"] = [-0.5, len(errors) - 0.5]
    panel = canvas.square(
        axis | {"title": {"text": "function across"}},
        axis | {"title": {"text": "function up"}},
        across,
    )
    size = np.abs(errors.T)
    panel.trace(
        "heatmap",
        z=np.where(size > 0, 0.35 + 0.65 * size, 0),  # Any error at all must stand out from none.
        customdata=errors.T,
        colorscale=[[0, translucent(color, 0.07)], [1, translucent(color, 1)]],
        hovertemplate="(%{x}, %{y}): error %{customdata:.3g}<extra></extra>",
        **_CLICKABLE | {"zmin": 0, "zmax": 1},
    )
    return panel


def _ring(panel: Panel, cell: Sequence[int]) -> None:
    x, y = cell
    panel.box(x - 0.5, y - 0.5, x + 0.5, y + 0.5, line={"color": INK, "width": 3})
