"""Heat maps of all pairs, beside the points of one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from qmc.core.arrays import Floats, Ints, Mask
from qmc.plots.bindings import OF_POINTS
from qmc.plots.canvas import Canvas, columns, instruction
from qmc.plots.cells import shade_imbalance
from qmc.plots.cloud import draw_bound_cloud, draw_cloud
from qmc.plots.labels import axis_title, number, selected_count
from qmc.plots.pair_maps import (
    defect_count,
    draw_score_map,
    draw_worst_by_coordinate,
    safe_coordinates,
)
from qmc.plots.patterns import draw_spectrum, mark_pattern
from qmc.plots.style import ByMethod, Spec, Style, styled
from qmc.uniformity.projections.pair_scores import DEFECT as DEFECT
from qmc.uniformity.projections.patterns import PairPattern

_CLICK = "Every pair" + instruction(": click one")
_SWEEP = "Every pair" + instruction(": sweep, or click")


@dataclass(frozen=True, eq=False)
class Scatter:
    xy: Floats
    score: float
    marks: PairPattern | Ints | None = None
    """Its pattern, or the counts of boxes of which to shade the empty and the overfull."""
    selected: Mask | None = None


def projections_spec(
    scan: pd.DataFrame,
    pair: Sequence[int],
    points: ByMethod[Scatter],
    names: Sequence[str] = (),
    *,
    by_coordinate: bool = False,
) -> Spec:
    """A scan and the chosen pair: the first points large, and a second set small beside them."""
    canvas, sets = Canvas(), styled(points)
    if by_coordinate:
        pairs = draw_worst_by_coordinate(canvas, scan, (0, 0.37), pair)
        with canvas.stale_with("rows", how="caption"):
            pairs.title("Each coordinate's worst", safe_coordinates(scan))
    else:
        pairs = draw_score_map(canvas, scan, (0, 0.37), pair)
        with canvas.stale_with("rows", how="caption"):
            pairs.title(_SWEEP, defect_count(scan))
    titles = axis_title(pair[0], names), axis_title(pair[1], names)
    for (style, each), across in zip(sets, [(0.435, 0.805), (0.825, 1)], strict=False):
        is_main = style == sets[0][0]
        panel = canvas.unit_square(titles if is_main else ("", ""), across, ticks=is_main)
        key = ""
        with canvas.stale_with(*OF_POINTS):
            if isinstance(each.marks, PairPattern):
                key = mark_pattern(panel, each.marks)
            elif each.marks is not None:
                key = shade_imbalance(panel, each.marks)
        detail = f"score {number(each.score)}{key}"
        panel.live_title(style, detail if each.selected is None else selected_count(each.selected))
        scale = 1.15 if is_main else 0.6
        draw_bound_cloud(panel, each.xy, style, scale=scale, selected=each.selected)
    return canvas.figure(left=50, right=4, top=52, bottom=46)


def spectra_spec(
    scan: pd.DataFrame,
    pair: Sequence[int],
    spectra: Mapping[Style, Floats],
    wave: tuple[int, int] | None,
) -> Spec:
    """A scan, and results of `power_spectrum` for the pair. The first has this `wave`."""
    canvas = Canvas()
    draw_score_map(canvas, scan, (0, 0.31), pair).title(_CLICK, defect_count(scan))
    spans = columns(len(spectra), 0.07, (0.38, 1))
    for k, ((style, power), across) in enumerate(zip(spectra.items(), spans, strict=True)):
        draw_spectrum(canvas, style, power, across, None if k else wave)
    return canvas.figure(left=50, right=4, top=52, bottom=46)


def score_maps_spec(
    scans: ByMethod[pd.DataFrame], pair: Sequence[int], points: Sequence[Scatter] = ()
) -> Spec:
    """Several scans on one colour scale and, if given, each one's points in the pair."""
    canvas, maps = Canvas(), styled(scans)
    spans = columns(len(maps), 0.07, (0, 0.77 if points else 1))
    hint = instruction(": click a pair") if points else ""
    for (style, scan), across in zip(maps, spans, strict=True):
        draw_score_map(canvas, scan, across, pair).title(style, defect_count(scan) + hint)
    rows = columns(max(1, len(points)), 0.08)[::-1]
    for (style, _), each, up in zip(maps, points, rows, strict=False):
        panel = canvas.unit_square(across=(0.78, 1), up=up, ticks=False)
        if isinstance(each.marks, PairPattern):
            mark_pattern(panel, each.marks)
        name = f'<span style="color:{style.color}"><b>{style.label}</b></span>'
        panel.note(name, 0.5, 1, xanchor="center", yanchor="bottom")
        draw_cloud(panel, each.xy, style, scale=0.65)
    return canvas.figure(left=60, right=4, top=52, bottom=46)
