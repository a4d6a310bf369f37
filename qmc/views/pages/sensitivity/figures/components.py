"""The errors of rules on single ANOVA components."""

from collections.abc import Mapping, Sequence

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.quantity import Quantity
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas
from qmc.plots.style import RANDOM, TOP_LEGEND, Spec, Style


def components_spec(
    names: Sequence[str],
    errors: Mapping[Style, Sequence[Quantity]],
    random: Mapping[Style, Floats],
) -> Spec:
    """A row for each component: each error, and its ratio to that of as many `random` points."""
    canvas, rows = Canvas(), np.arange(len(names))
    sizes = {style: np.array([_with_ends(q) for q in each]).T for style, each in errors.items()}
    ratios = {style: each / log_lines.positive(random[style]) for style, each in sizes.items()}
    for title, unit, values, across in [
        ("Against random points: left is better", "error ÷ theirs", ratios, (0, 0.52)),
        ("How much it matters", "error", sizes, (0.56, 1)),
    ]:
        is_left = values is ratios
        y = {"tickvals": rows, "ticktext": list(names), "range": [len(names) - 0.5, -0.5]}
        y |= {"showticklabels": is_left, "tickfont": {"size": 14}, "ticklabelstandoff": 4}
        x = log_lines.value_axis(unit, [each[0] for each in values.values()]) | {"tickangle": 0}
        panel = canvas.panel(x, y, across)
        panel.title(title)
        if is_left:
            panel.line([1, 1], y["range"], RANDOM.color, 3)
        for style, (each, low, high) in values.items():
            if is_left and style == RANDOM:
                continue
            hollow = ["-open" if q.basis == "doubtful" else "" for q in errors[style]]
            panel.markers(
                log_lines.positive(each),
                rows,
                {"color": style.color, "symbol": [style.symbol + h for h in hollow], "size": 11}
                | {"line": {"width": 2 * np.array(hollow, dtype=bool), "color": style.color}},
                error_x={"array": high - each, "arrayminus": each - low, "width": 0}
                | {"color": style.color},
                name=style.label,
                showlegend=not is_left,
                hovertemplate="%{x:.3g}",
            )
        for row in np.flatnonzero(random[RANDOM] == 0).tolist():
            panel.text("f has no such component", 0.5, row, xref=f"{panel.x} domain", opacity=0.6)
    return canvas.figure(left=84, right=16, top=58, bottom=54, **TOP_LEGEND)


def _with_ends(error: Quantity) -> list[float]:
    is_estimate = error.basis == "estimated"
    return [error.value, error.low, error.high] if is_estimate else [error.value] * 3
