"""The coverage of intervals that are stretched."""

import numpy as np

from qmc.integration.experiments.calibration import Calibration
from qmc.plots.canvas import Canvas
from qmc.plots.style import INK, Spec, Style


def calibration_spec(style: Style, found: Calibration) -> Spec:
    """The share that cover against the stretch, which meets the level at the fudge factor."""
    canvas, factor, level = Canvas(), found.factor.value, found.level
    widest = 1.6 * max(1, factor if np.isfinite(factor) else 1)
    stretches = np.linspace(0, widest, 400)
    shares = np.searchsorted(found.needed, stretches, side="right") / len(found.needed)
    lowest = max(0, 1 - 3 * (1 - min(level, found.coverage().value)))
    panel = canvas.panel(
        {"range": [0, widest], "title": {"text": "factor by which the interval is stretched"}},
        {"range": [lowest, 1], "tickformat": ".1~%", "title": {"text": "coverage"}},
    )
    panel.title(style, f"{len(found.needed):,} experiments")
    panel.level(level)
    panel.text(f"{level:.0%} claimed", 0, level, xanchor="left", yanchor="bottom")
    panel.line(stretches, shares, style.color, 3, name="coverage")
    marks = [
        (1, found.coverage().value, "circle", "as it is"),
        (factor, level, "diamond-open", "stretched"),
    ]
    for k, (x, y, symbol, text) in enumerate(sorted(marks)):
        if 0 < x < np.inf:
            panel.markers([x], [y], {"color": INK, "symbol": symbol, "size": 15}, cliponaxis=False)
            side = {"xanchor": "left", "yanchor": "top", "xshift": 8, "yshift": -6}
            if k == 0:
                side = {"xanchor": "right", "yanchor": "bottom", "xshift": -8, "yshift": 6}
            panel.text(text, x, y, font={"size": 20}, **side)
    return canvas.figure(left=84, right=24, top=52, bottom=54)
