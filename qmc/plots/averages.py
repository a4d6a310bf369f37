"""The means of the coordinates, and the mean of a wave as points arrive."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, over_the_square
from qmc.plots.cloud import draw_cloud, marker
from qmc.plots.labels import axis_title, number, vector
from qmc.plots.style import AMBER, RANDOM, TOP_LEGEND, Spec, Style, translucent

_WAVE_PIXELS = 200


def means_spec(tables: Mapping[Style, pd.DataFrame], is_scaled: bool) -> Spec:
    """Results of `qmc.uniformity.coordinate_means`. The first is drawn on top."""
    canvas, d = Canvas(), max(map(len, tables.values()))
    title = "n × distance of the mean from ½" if is_scaled else "mean of the coordinate"
    panel = canvas.panel(
        {"title": {"text": "coordinate j"}, "showline": True} | ({"dtick": 1} if d <= 20 else {}),
        {"title": {"text": title}, "showline": True, "automargin": True},
    )
    panel.level(0 if is_scaled else 0.5, 1.5)
    for style, table in reversed(list(tables.items())):
        look = marker(style, d) | {"opacity": 0.5 if style == RANDOM else 1}
        values = table["scaled" if is_scaled else "mean"].to_numpy()
        key = {"name": style.label, "showlegend": True, "hovertemplate": "x%{x}: %{y:.6g}"}
        panel.markers(table["j"].to_numpy() + 1, values, look, **key)
    legend = TOP_LEGEND["legend"] | {"traceorder": "reversed", "itemsizing": "constant"}
    return canvas.figure(left=84, right=16, top=34, bottom=54, showlegend=True, legend=legend)


def weyl_spec(
    style: Style, detail: str, xy: Floats, wave: Sequence[int], curves: Mapping[Style, pd.DataFrame]
) -> Spec:
    """Plane points on the crests of a wave, beside results of `qmc.uniformity.weyl_means`."""
    canvas, at = Canvas(), (np.arange(_WAVE_PIXELS) + 0.5) / _WAVE_PIXELS
    square = canvas.unit_square((axis_title(0), axis_title(1)), (0, 0.35))
    square.title(style, f"{detail}; wave {vector(wave)}")
    square.trace(
        "heatmap",
        z=np.cos(2 * np.pi * np.add.outer(wave[1] * at, wave[0] * at)).astype(np.float32),
        colorscale=[[0, translucent(AMBER, 0)], [1, translucent(AMBER, 0.45)]],
        zsmooth="fast",
        showscale=False,
        hoverinfo="skip",
        **over_the_square(_WAVE_PIXELS),
    )
    draw_cloud(square, xy, style, scale=0.9)

    n = max(map(len, curves.values()))
    panel = canvas.panel(
        log_lines.size_axis(1, n, most_ticks=5),
        log_lines.value_axis("size of the wave's mean", [[1, min(0.1 / n, 1e-3)]]),
        (0.47, 1),
    )
    floor, ends = 10 ** panel.y_axis["range"][0], []
    for look, curve in curves.items():
        sizes = np.maximum(curve["size"].to_numpy(np.float32), np.float32(floor))
        panel.line(curve["n"].to_numpy(), sizes, look.color, 2, name=look.label)
        last = curve["size"].iloc[-1]
        ends.append((look, f"ends at {number(last, 2)}", max(last, floor)))
    log_lines.label_ends(panel, ends)
    return canvas.figure(left=60, right=170, top=52, bottom=54)
