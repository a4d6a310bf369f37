"""The states of MCMC runs over the contours of their target, and a step of array-RQMC."""

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.plots.canvas import Canvas, Panel, Span, columns
from qmc.plots.cloud import MOST_SVG_POINTS, marker
from qmc.plots.labels import axis_title
from qmc.plots.style import GREY, INK, RULE, ByMethod, Spec, Style, styled, translucent

_REACH, _SHARES = 3.8, np.array([0.5, 0.9, 0.99])


def walks_spec(runs: ByMethod[tuple[Floats, str]], correlation: float) -> Spec:
    """For each method, a result of `mcmc` and a line of text. Rings hold 50, 90 and 99%."""
    canvas, shown = Canvas(), styled(runs)
    angles = np.append(np.linspace(0, 2 * np.pi, 91), np.nan)
    radii = np.sqrt(-2 * np.log1p(-_SHARES))
    ring_x, ring_y = (
        np.outer(radii, np.cos(angles + turn)).ravel() for turn in (0, np.arccos(correlation))
    )
    for (style, (states, detail)), across in zip(shown, columns(len(shown), 0.05), strict=True):
        reach = max(_REACH, 1.05 * np.quantile(np.abs(states), 0.99))
        axis = {"range": [-reach, reach], "showline": True, "mirror": True, "showgrid": False}
        panel = canvas.square(
            axis | {"title": {"text": axis_title(0)}, "nticks": 5},
            axis | {"title": {"text": axis_title(1) if across[0] == 0 else ""}, "nticks": 5},
            across,
        )
        panel.title(style, detail)
        kind = "scatter" if len(states) <= MOST_SVG_POINTS else "scattergl"
        x, y = np.array(states.T, dtype=np.float32, order="C")
        look = marker(style, len(states), scale=1.3) | {"opacity": 0.75}
        panel.trace(kind, x=x, y=y, mode="markers", marker=look, name=style.label)
        line = {"color": INK, "width": 1.2}
        panel.trace(kind, x=ring_x, y=ring_y, mode="lines", line=line, hoverinfo="skip")
    return canvas.figure(left=54, right=6, top=52, bottom=46)


def array_step_spec(style: Style, step: pd.DataFrame) -> Spec:
    """One step of `array_steps` on a queue. A chain keeps its row through all the panels."""
    canvas, n = Canvas(), len(step)
    rows, size = (np.arange(n) + 0.5) / n, min(13, 260 / n + 2)
    before, after = step["state1"].to_numpy(), step["next1"].to_numpy()
    longest = max(before.max(), after.max()) or 1.0
    waits: Spec = {"range": [-0.05 * longest, 1.06 * longest], "nticks": 4, "showgrid": False}

    # A row of the points' panels holds just its own point, also where they are not one to a stripe.
    even, firsts = np.arange(n + 1) / n, step["u0"].to_numpy()
    uneven = np.concatenate([[0], (firsts[1:] + firsts[:-1]) / 2, [1]])
    walls = even if (np.floor(n * firsts) == np.arange(n)).all() else uneven

    def in_rows(x: Spec, title: str, across: Span, side: str = "", edges: Floats = even) -> Panel:
        y = {"range": [0, 1], "showticklabels": False, "showgrid": False, "title": {"text": side}}
        panel = canvas.panel(x | {"title": {"text": title}, "showline": True}, y, across)
        for k in range(0, n, 2):
            stripe = {"fillcolor": translucent(GREY, 0.1), "line": {"width": 0}, "layer": "below"}
            panel.box(0, edges[k], 1, edges[k + 1], xref=f"{panel.x} domain", **stripe)
        panel.level(edges[n - n // 2], 1)
        return panel

    def strokes(panel: Panel, starts: Floats, ends: Floats, color: str) -> None:
        x = np.column_stack([starts, ends, np.full(n, np.nan)]).ravel()
        panel.line(x, np.repeat(rows, 3), color, size / 4)

    panel = in_rows(waits, "wait", (0, 0.22), "chains, by their wait")
    panel.title("1. Sort", "the chains by state")
    strokes(panel, np.zeros(n), before, translucent(GREY, 0.6))
    panel.markers(before, rows, {"color": INK, "size": size}, name="wait")

    for column, title, across in ("u1", "service", (0.29, 0.49)), ("u2", "gap", (0.52, 0.72)):
        axis = {"range": [-0.03, 1.03], "tickvals": [0.15, 0.85], "ticktext": ["short", "long"]}
        side = "first coordinate" if column == "u1" else ""
        name = f"{'second' if side else 'third'}: the {title}"
        panel = in_rows(axis | {"showgrid": False}, name, across, side, walls)
        panel.shape("line", x0=0.5, x1=0.5, y0=0, y1=1, line={"color": RULE, "width": 1})
        look = {"color": style.color, "symbol": style.symbol, "size": size}
        panel.markers(step[column].to_numpy(), firsts, look, name=style.label, cliponaxis=False)
        panel.title(
            "2. Match" if side else "The same points",
            "with sorted points" if side else "from another side",
        )

    panel = in_rows(waits, "next wait", (0.77, 1))
    panel.title("3. Move", "add service, subtract gap")
    strokes(panel, before, after, translucent(style.color, 0.6))
    panel.markers(before, rows, {"color": INK, "size": 0.6 * size}, name="wait")
    tips = np.select(
        [after > before, after < before], ["triangle-right", "triangle-left"], "circle"
    )
    panel.markers(after, rows, {"color": style.color, "symbol": tips, "size": size}, name="next")
    return canvas.figure(left=36, right=8, top=52, bottom=50)
