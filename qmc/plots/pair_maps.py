"""The heat map of all pairs of coordinates: their scores, or their stripes and holes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
from PIL import Image

from qmc.plots.canvas import Canvas, Panel, Span
from qmc.plots.cloud import draw_image
from qmc.plots.pair_cells import MOST_CELLS, PairCells
from qmc.plots.style import AMBER, INK, RULE, SKY, rgb
from qmc.uniformity.projections.pair_scores import DEFECT
from qmc.uniformity.projections.worst_pairs import doubtful_pairs

# One fixed scale, so that a cure shows as a change of colour. It is logarithmic, neutral at the
# score of random points, and ordered in lightness on either side.
_LOW, _HIGH, _NEUTRAL = 1 / 8, 8, "#eceae4"
_SCORE_COLORS = [
    (0.0, "#3f8fd2"),
    (1 / 2, _NEUTRAL),
    (2 / 3, "#f6b26b"),
    (5 / 6, "#dd5a12"),
    (1.0, "#8f1d0e"),
]
# Holes count downwards from the middle, and stripes upwards.
_PATTERN_COLORS = [(0.0, "#14506b"), (0.3, SKY), (0.5, _NEUTRAL), (0.75, "#f0c860"), (1.0, AMBER)]


def has_patterns(scan: pd.DataFrame) -> bool:
    return "kind" in scan


def defect_count(scan: pd.DataFrame) -> str:
    if has_patterns(scan):
        return f"{(scan['kind'] != 'none').sum():,} of {len(scan):,} have a pattern"
    about = "about " if doubtful_pairs(scan) else ""
    return f"{about}{(scan['score'] >= DEFECT).sum():,} of {len(scan):,} score {DEFECT} or more"


def draw_score_map(
    canvas: Canvas,
    scan: pd.DataFrame,
    across: Span,
    pair: Sequence[int] = (),
    with_key: bool = True,
) -> Panel:
    """A result of `qmc.scan_projections` or `qmc.uniformity.scan_patterns`.

    Cell (x, y) is the pair with x across and y up, counting from 1. Only x < y is filled.
    """
    d = int(scan["j"].max()) + 1
    panel, cells = empty_map(canvas, d, across), np.full((d, d), np.nan, dtype=np.float32)
    with canvas.stale_with("rows", how="dim"):
        if has_patterns(scan):
            marks = scan["mark"].where(scan["kind"] != "holes", -scan["mark"])
            cells[scan["j"], scan["i"]] = marks
            look = {"zmin": -1, "zmax": 1, "colorscale": _PATTERN_COLORS}
            PairCells(abs(cells), cells, ".0%").draw(panel, **look)
        else:
            cells[scan["j"], scan["i"]] = scan["score"]
            draw_scores(panel, cells)
    canvas.bindings.map = {"axis": f"xaxis{panel.suffix}", "d": d, "isScore": "score" in scan}
    canvas.bindings.map["isEstimated"] = "exact" in scan
    if with_key:
        draw_key(panel, d, of_patterns=has_patterns(scan))
    if not pair:
        return panel
    x, y = sorted(j + 1 for j in pair)
    reach = max(0.5, d / 70)
    for color, width in [("#ffffff", 6), ("#000000", 3)]:  # Visible on any cell, in either theme.
        with canvas.stale_with("columns"):
            line = {"color": color, "width": width}
            panel.box(x - reach, y - reach, x + reach, y + reach, line=line)
    return panel


def empty_map(canvas: Canvas, d: int, across: Span) -> Panel:
    axis = {"showgrid": False, "tickformat": "d", "ticks": "outside", "ticklen": 3}
    axis |= {"dtick": 1} if d <= 10 else {"nticks": 7}
    return canvas.square(
        axis | {"range": [0.5, d - 0.5], "title": {"text": "first coordinate"}},
        axis | {"range": [1.5, d + 0.5], "title": {"text": "second coordinate"}},
        across,
    )


def draw_scores(panel: Panel, scores: np.ndarray, most: int = MOST_CELLS, **trace: object) -> None:
    """The lower triangle of a matrix of scores, in at `most` so many cells to a side."""
    cells = np.where(np.tri(len(scores), k=-1, dtype=bool), scores, np.nan).astype(np.float32)
    look = {"zmin": np.log2(_LOW), "zmax": np.log2(_HIGH), "colorscale": _SCORE_COLORS}
    PairCells(cells, np.log2(np.maximum(cells, _LOW)), ".3g", most).draw(panel, **look | trace)


def worst_by_coordinate(scan: pd.DataFrame) -> pd.DataFrame:
    """For each coordinate `j` but the first, its worst pair with an earlier one."""
    return scan.drop_duplicates("j").sort_values("j")


def draw_worst_by_coordinate(
    canvas: Canvas, scan: pd.DataFrame, across: Span, pair: Sequence[int]
) -> Panel:
    """The highest score in each row of the map, which shows where coordinates stop being safe."""
    worst = worst_by_coordinate(scan)
    d, scores = len(worst) + 1, np.maximum(worst["score"].to_numpy(), _LOW)
    ticks = [2.0**k for k in range(-3, 9)]
    panel = canvas.panel(
        {"range": [1 - d / 50, d + 0.5 + d / 50], "tickformat": "d", "showgrid": False}
        | {"title": {"text": "coordinate"}}
        | ({"dtick": 1} if d <= 10 else {"nticks": 7}),
        {"type": "log", "range": np.log10([0.8 * _LOW, 1.3 * max(4, scores.max())]).tolist()}
        | {"tickvals": ticks, "ticktext": ["⅛", "¼", "½", *(f"{t:.0f}" for t in ticks[3:])]}
        | {"title": {"text": "worst score with an earlier one"}},
        across,
    )
    panel.level(DEFECT)
    look = {"color": np.log2(scores), "cmin": np.log2(_LOW), "cmax": np.log2(_HIGH)}
    look |= {"colorscale": _SCORE_COLORS, "line": {"color": RULE, "width": 1}}
    with canvas.stale_with("rows", how="dim"):
        panel.markers(
            worst["j"].to_numpy() + 1,
            scores,
            look | {"size": 11 if d <= 60 else 7},
            customdata=np.column_stack([worst["i"] + 1, worst["score"]]),
            hovertemplate="x<sub>%{customdata[0]}</sub>, x<sub>%{x}</sub>: %{customdata[1]:.3g}"
            "<extra></extra>",
            meta={"click": "coordinate"},
        )
    ring = {"symbol": "circle-open", "size": 18, "color": INK, "line": {"width": 2}}
    is_chosen = (worst[["i", "j"]] == sorted(pair)).all(axis=1).to_numpy()
    panel.markers([max(pair) + 1] * is_chosen.sum(), scores[is_chosen], ring)
    return panel


def safe_coordinates(scan: pd.DataFrame) -> str:
    bad = scan["j"][scan["score"] >= DEFECT]
    if bad.empty:
        return f"none scores {DEFECT} or more"
    return f"no bad pair in the first {bad.min():,}" if bad.min() > 1 else "bad from the first pair"


def draw_key(panel: Panel, d: int, *, of_patterns: bool = False) -> None:
    """The colour scale, in the map's empty corner. Plotly's own would not move with the map."""
    if d <= 4:  # With so few cells there is no empty corner to hold it.
        return
    left, right = 0.5 + (d - 1) * np.array([0.6, 0.635])
    bottom, top = 1.5 + (d - 1) * np.array([0.05, 0.45])
    stops, colors = zip(*(_PATTERN_COLORS if of_patterns else _SCORE_COLORS), strict=True)
    shades = [
        np.interp(np.linspace(1, 0, 64), stops, c) for c in zip(*map(rgb, colors), strict=True)
    ]
    image = Image.fromarray(np.dstack(shades).swapaxes(0, 1).astype(np.uint8))
    draw_image(panel, image, left, bottom, right, top)
    names = {0: "⅛ even", 1 / 2: "1 as random", 2 / 3: "2 defect", 1: "8 or more"}
    if of_patterns:
        names = {0.1: "holes", 0.5: "no pattern", 0.9: "stripes"}
    for share, name in names.items():
        panel.text(name, right, bottom + share * (top - bottom), xanchor="left", xshift=2)
