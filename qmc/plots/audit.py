"""An audit at a glance."""

from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas
from qmc.plots.cloud import draw_cloud
from qmc.plots.labels import axis_title, coordinate_list, number
from qmc.plots.style import BLUE, GREEN, RANDOM, Spec, Style, translucent
from qmc.uniformity.audit import Audit
from qmc.uniformity.verdicts.verdict import Verdict

_SOBOL, _MENDED = Style("Scrambled Sobol'", BLUE), Style("Mended", GREEN)
_SCATTER, _BARS, _MARGIN = (0, 0.36), (0.49, 0.77), (0.85, 1)
_LONGEST_BAR = 6  # A longer one is cut short, or the others could not be seen.
_LABEL_SHARE = 0.24  # Of the longest bar.
_KINDS = {"l2-star": "L2-star"}


def audit_spec(
    style: Style, found: Audit, x: Floats, names: Sequence[str] = (), said: Verdict | None = None
) -> Spec:
    """The worst projection, the discrepancies and the least uniform margin, from `qmc.audit(x)`.

    Given the `qmc.verdict`, the projection is the one that shows its fault, and its cost is drawn.
    """
    canvas = Canvas()
    _draw_projection(canvas, style, found, found.in_cube(x), names, said)
    _draw_ratios(canvas, style, found, said)

    j = int(found.margins["gap"].argmax())
    counts = found.histograms[j]
    panel = canvas.panel(
        {"range": [0, 1], "title": {"text": axis_title(j, names)}, "showline": True, "nticks": 3},
        {"rangemode": "tozero", "title": {"text": "points"}, "nticks": 4},
        _MARGIN,
    )
    panel.title("Least even", "single column")
    centres = (np.arange(len(counts)) + 0.5) / len(counts)
    look = {"color": translucent(style.color, 0.7)}
    panel.trace("bar", x=centres, y=counts, width=0.9 / len(counts), marker=look)
    panel.level(counts.mean(), 1.5)
    legend = {"orientation": "h", "x": 0.6, "xanchor": "center", "y": 0, "yanchor": "top"}
    return canvas.figure(left=70, right=10, top=52, bottom=50, showlegend=True, legend=legend)


def _draw_projection(
    canvas: Canvas,
    style: Style,
    found: Audit,
    x: Floats,
    names: Sequence[str],
    said: Verdict | None,
) -> None:
    worst = [int(j) for j in found.pairs.iloc[0][["i", "j"]]] if len(found.pairs) else [0]
    columns = list(said.columns) if said and said.columns else worst
    if said and said.normal:
        # Across the planes and along them, so that they are seen edge on.
        normal = np.array(said.normal)
        along = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
        xy = x[:, columns] @ np.column_stack([normal, along])
        panel = canvas.unit_square(("across the planes", "along them"), _SCATTER, ticks=False)
        panel.title(style, f"{coordinate_list(columns)}, seen edge on")
        draw_cloud(panel, (xy - xy.min(axis=0)) / np.ptp(xy, axis=0), style)
    elif len(columns) > 1:
        i, j = columns[:2]
        panel = canvas.unit_square((axis_title(i, names), axis_title(j, names)), _SCATTER)
        panel.title(style, "the worst pair" if [i, j] == worst else "a pair that shows the fault")
        draw_cloud(panel, x[:, [i, j]], style)
    else:
        panel = canvas.unit_square((axis_title(columns[0], names), "i / n"), _SCATTER)
        panel.title(style, "in order")
        draw_cloud(panel, np.column_stack([x[:, columns[0]], np.arange(len(x)) / len(x)]), style)


def _draw_ratios(canvas: Canvas, style: Style, found: Audit, said: Verdict | None) -> None:
    """Each row has the points and one rival, over the value for random points."""
    rows = [
        (f"{_KINDS.get(kind, kind)}<br>discrepancy", yours / random, _SOBOL, sobol / random)
        for kind, yours, random, sobol in found.discrepancies.to_numpy()
    ]
    if said and said.error is not None and said.mended_error and said.random_error:
        rival, unit = _MENDED if said.is_mend_measured else _SOBOL, said.random_error
        rows.insert(0, ("<b>error</b>", said.error / unit, rival, said.mended_error / unit))
    longest = min(max([1, *(max(row[1], row[3]) for row in rows)]), _LONGEST_BAR)
    ticks = {"tickvals": np.arange(len(rows)), "ticktext": [row[0] for row in rows]}
    panel = canvas.panel(
        {"range": [0, 1.45 * longest], "showticklabels": False, "showgrid": False},
        ticks | {"range": [len(rows) - 0.5, -0.5], "showgrid": False, "automargin": True},
        _BARS,
    )
    panel.title("Against random points", "they are at the line, 1" if rows else "left out")
    line = {"color": RANDOM.color, "width": 2}
    panel.shape("line", x0=1, x1=1, y0=0, y1=1, yref=f"{panel.y} domain", line=line, layer="below")
    bars = {style: [(k - 0.19, row[1]) for k, row in enumerate(rows)]}
    for k, (_, _, rival, ratio) in enumerate(rows):
        bars.setdefault(rival, []).append((k + 0.19, ratio))
    for look, places in bars.items():
        panel.trace(
            "bar",
            x=[min(ratio, longest) for _, ratio in places],
            y=[place for place, _ in places],
            orientation="h",
            width=0.36,
            marker={"color": look.color},
            hoverinfo="skip",
            name=look.label,
            showlegend=look != style,
        )
        for place, ratio in places:  # A label that the line at 1 would cross goes beyond it.
            start = 1 if 1 - _LABEL_SHARE * longest < ratio < 1 else min(ratio, longest)
            text = number(ratio, 2) if ratio <= longest else f"… {number(ratio, 2)}"
            panel.text(text, start, place, xanchor="left", xshift=1)
