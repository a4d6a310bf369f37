"""A search for a net: its heat map cools, beside what it gains and what it gives up."""

from collections.abc import Sequence

import pandas as pd

from qmc.plots.canvas import Canvas
from qmc.plots.pair_maps import defect_count, draw_key, draw_score_map, draw_scores, empty_map
from qmc.plots.reveal import frame
from qmc.plots.style import FAINT_RULE, Spec, Style
from qmc.search.pair_net import SearchStep

_COLUMN_PLACES = (0.56, 0.86)
_MOST_CELLS = 90  # To a side. Every step is sent, so each is coarser than a single map.


def search_spec(
    before: tuple[Style, pd.DataFrame],
    style: Style,
    steps: Sequence[SearchStep],
    ledger: pd.DataFrame,
) -> Spec:
    """The scan of the points at hand, each of the `steps` as a frame, and a small table of text."""
    canvas, d = Canvas(), len(steps[0].scores)
    draw_score_map(canvas, before[1], (0, 0.29), with_key=False).title(
        before[0], defect_count(before[1])
    )
    panel = empty_map(canvas, d, (0.35, 0.69))
    panel.y_axis["title"] = {"text": ""}
    panel.title(style, "from Sobol's, a coordinate at a time")
    draw_key(panel, d)
    for k, step in enumerate(steps, 1):
        draw_scores(panel, step.scores, _MOST_CELLS, meta=frame(k))

    rows = len(ledger)
    hidden = {"visible": False, "fixedrange": True}
    panel = canvas.panel(hidden | {"range": [0, 1]}, hidden | {"range": [rows, 0]}, (0.71, 1))
    panel.trace(x=[None], y=[None], hoverinfo="skip")  # Axes with no trace are not laid out.
    for column, place in zip(ledger, _COLUMN_PLACES, strict=True):
        panel.note(f"<b>{column}</b>", place, 1, xanchor="center", yanchor="bottom", yshift=1)
    for row, (label, cells) in enumerate(ledger.iterrows()):
        panel.shape("line", x0=0, x1=1, y0=row, y1=row, line={"color": FAINT_RULE, "width": 1})
        panel.text(str(label), 0, row + 0.5, xanchor="left", align="left")
        for text, place in zip(cells, _COLUMN_PLACES, strict=True):
            panel.text(text, place, row + 0.5, font={"size": 20})
    return canvas.figure(left=50, right=4, top=52, bottom=46)
