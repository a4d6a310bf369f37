"""A plane lattice with its dual, every choice of generator, and a CBC search under way."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, Panel, Span, instruction, over_the_square
from qmc.plots.cloud import MOST_SVG_POINTS, draw_bound_cloud, draw_cloud
from qmc.plots.labels import axis_title, vector
from qmc.plots.style import AMBER, CLEAR, INK, RANDOM, RULE, VERMILION, Spec, Style, translucent
from qmc.search.cbc import CBCStep

_EVERY_Z = "Every z<sub>2</sub>" + instruction(": click one")
_WAVE_PIXELS = 300
_RING = {"symbol": "circle-open", "size": 20, "color": VERMILION, "line": {"width": 3}}


def dual_spec(
    style: Style, xy: Floats, dual: Ints, reach: int, random: Floats, *, lines: bool, wave: bool
) -> Spec:
    """Plane lattice points beside their `dual_vectors` within `reach` along each axis."""
    canvas = Canvas()
    h = next(row for row in dual.tolist() if row[::-1] > [0, 0])
    square = _draw_lattice(canvas, (0, 0.385), style, xy)
    square.live_title(style, "cos 2π h·x is 1 at every point" if wave else f"{len(xy):,} points")
    if wave:
        at = (np.arange(_WAVE_PIXELS) + 0.5) / _WAVE_PIXELS
        values = np.cos(2 * np.pi * np.add.outer(h[1] * at, h[0] * at)).astype(np.float32)
        colors = [[0, translucent(AMBER, 0)], [1, translucent(AMBER, 0.55)]]
        with canvas.stale_with("rows", "columns"):
            square.trace(
                "heatmap",
                z=values,
                colorscale=colors,
                zsmooth="fast",
                showscale=False,
                hoverinfo="skip",
                **over_the_square(_WAVE_PIXELS),
            )
    if lines:
        with canvas.stale_with("rows", "columns"):
            square.shape(
                "path", path=_level_lines(h), line={"color": RULE, "width": 1}, fillcolor=CLEAR
            )

    edge = 1.04 * reach + 0.5  # Room for the markers at the very reach.
    axis = {"range": [-edge, edge], "zeroline": True, "zerolinecolor": RULE, "nticks": 6}
    panel = canvas.square(
        axis | {"title": {"text": "h<sub>1</sub>"}},
        axis | {"title": {"text": "h<sub>2</sub>"}},
        (0.465, 0.84),
    )
    with canvas.stale_with("rows", "columns", how="caption"):
        panel.title("Dual lattice", f"the waves it gets wrong; shortest {vector(h)}")
    shown = dual[np.abs(dual).max(axis=1) <= reach]
    with canvas.stale_with("rows", "columns", how="dim"):
        panel.markers(shown[:, 0], shown[:, 1], {"color": INK, "size": 9}, name="h")
        panel.markers([h[0]], [h[1]], _RING)
        panel.line([0, h[0]], [0, h[1]], VERMILION, 3)
    small = canvas.unit_square(across=(0.86, 1), ticks=False)
    small.title(RANDOM)
    with canvas.stale_with("rows", how="dim"):
        draw_cloud(small, random, RANDOM, scale=0.4)
    return canvas.figure(left=60, right=4, top=52, bottom=50)


def _level_lines(h: Sequence[int]) -> str:
    """The parts in the unit square of the lines on which h · x is whole, as a path."""
    path = ""
    for level in range(min(0, h[0]) + min(0, h[1]), max(0, h[0]) + max(0, h[1]) + 1):
        crossings = [(x, (level - h[0] * x) / h[1]) for x in (0.0, 1.0) if h[1]]
        crossings += [((level - h[1] * y) / h[0], y) for y in (0.0, 1.0) if h[0]]
        ends = sorted(point for point in crossings if min(point) >= 0 and max(point) <= 1)
        path += "M{:.4f},{:.4f}L{:.4f},{:.4f}".format(*ends[0], *ends[-1])
    return path


def generators_spec(
    style: Style, xy: Floats, table: pd.DataFrame, chosen: int, random: float
) -> Spec:
    """A result of `plane_lattices` beside the chosen lattice; `random` is P₂'s mean for IID."""
    canvas = Canvas()
    _draw_lattice(canvas, (0.65, 1), style, xy).live_title(style, f"z = (1, {chosen})")
    panel = canvas.panel(
        {"title": {"text": "z<sub>2</sub>"}, "showline": True},
        log_lines.value_axis("squared worst-case error P<sub>2</sub>", [table["p2"], [random]]),
        (0, 0.57),
    )
    panel.title(_EVERY_Z, "lower is better; × shares a factor with n")
    _draw_random_level(panel, [0, len(table) + 1], random)
    _draw_choices(panel, style, table, "p2", chosen)
    return canvas.figure(left=76, right=4, top=52, bottom=50)


def spectral_spec(style: Style, xy: Floats, table: pd.DataFrame, chosen: int) -> Spec:
    """As `generators_spec`, by the spectral criterion."""
    canvas = Canvas()
    _draw_lattice(canvas, (0.65, 1), style, xy).live_title(style, f"z = (1, {chosen})")
    panel = canvas.panel(
        {"title": {"text": "z<sub>2</sub>"}, "showline": True},
        {"title": {"text": "spectral merit"}, "range": [0, 1.1], "showline": True},
        (0, 0.57),
    )
    panel.title(_EVERY_Z, "higher is better; × shares a factor with n")
    panel.level(1)
    panel.text("hexagonal: the best there is", 0, 1, xanchor="left", yanchor="bottom")
    _draw_choices(panel, style, table, "spectral", chosen)
    return canvas.figure(left=76, right=4, top=52, bottom=50)


def _draw_choices(panel: Panel, style: Style, table: pd.DataFrame, by: str, chosen: int) -> None:
    look = {"color": style.color, "size": 8, "symbol": np.where(table["coprime"], "circle", "x")}
    panel.markers(
        table["z"],
        table[by],
        look,
        meta={"click": "point"},
        hovertemplate="%{x}: %{y:.3g}<extra></extra>",
    )
    with panel.canvas.stale_with("rows", "columns"):
        panel.markers([chosen], [table[by][chosen - 1]], _RING)


def cbc_spec(
    style: Style, steps: Sequence[CBCStep], done: int, bound: Floats, random: Sequence[float]
) -> Spec:
    """The candidates at step `done` of `cbc_steps`, and the error under `cbc_bound`."""
    canvas, step = Canvas(), steps[done - 1]
    panel = canvas.panel(
        {"title": {"text": f"candidate for z<sub>{done}</sub>"}, "showline": True},
        log_lines.value_axis("worst-case error", [step.errors, [random[done - 1]]]),
        (0, 0.55),
    )
    panel.title(f"Step {done}", f"none beats z<sub>{done}</sub> = {step.chosen}")
    _draw_random_level(panel, [0, step.candidates[-1] + 1], random[done - 1])
    kind = "scatter" if len(step.candidates) <= MOST_SVG_POINTS else "scattergl"
    panel.trace(
        kind,
        x=step.candidates,
        y=step.errors,
        mode="markers",
        marker={"color": style.color, "size": 6},
        hovertemplate="%{x}: %{y:.4g}<extra></extra>",
    )
    panel.trace(
        kind, x=[step.chosen], y=[step.error], mode="markers", marker=_RING, hoverinfo="skip"
    )

    errors, dimensions = [each.error for each in steps], np.arange(1, len(steps) + 1)
    panel = canvas.panel(
        {
            "title": {"text": "components so far"},
            "showline": True,
            "range": [0.5, len(steps) + 0.5],
        },
        log_lines.value_axis("", [errors, bound, random]),
        (0.66, 1),
    )
    panel.title("The error so far")
    proved = Style("Proved bound", VERMILION, "line-ew", "dash")
    found = Style("CBC", style.color, style.symbol)
    for look, values in [(RANDOM, random), (proved, bound), (found, errors[:done])]:
        log_lines.draw_line(panel, look, dimensions[: len(values)], np.asarray(values))
    log_lines.label_ends(
        panel,
        [
            (RANDOM, "", random[-1]),
            (proved, "", bound[-1]),
            (found, "", errors[done - 1]),
        ],
    )
    return canvas.figure(left=84, right=130, top=52, bottom=50)


def _draw_lattice(canvas: Canvas, across: Span, style: Style, xy: Floats) -> Panel:
    square = canvas.unit_square((axis_title(0), axis_title(1)), across)
    draw_bound_cloud(square, xy, style, scale=1.1)
    return square


def _draw_random_level(panel: Panel, ends: Sequence[float], level: float) -> None:
    panel.line(ends, [level] * 2, RANDOM.color, 3)
    panel.text(
        "random points",
        0.05 * ends[1],  # Not in the middle, where the choices next to n/2 are about as bad.
        np.log10(level),
        xanchor="left",
        yanchor="bottom",
        font={"color": RANDOM.color},
    )
