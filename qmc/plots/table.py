"""A table as a figure, so that it projects and downloads like any other."""

import html
from collections.abc import Mapping
from textwrap import wrap

import pandas as pd
import plotly.graph_objects as go

from qmc.plots.canvas import Canvas
from qmc.plots.style import AMBER, FAINT_RULE, INK, RULE

_MOST_ROOMY_ROWS = 8


def table_figure(
    cells: pd.DataFrame, printed: Mapping[tuple[str, str], str] | None = None
) -> go.Figure:
    """A table of text. `printed` puts a quoted value beside the cell with that row and column."""
    canvas, (rows, columns) = Canvas(), cells.shape
    first = max(0.55, min(1.8, max(map(len, cells.index)) / 22))
    is_roomy, hidden = rows <= _MOST_ROOMY_ROWS, {"visible": False, "fixedrange": True}
    top = 1.0 if is_roomy else 1.4
    panel = canvas.panel(
        hidden | {"range": [-first, columns]}, hidden | {"range": [max(rows, 4), -top]}
    )
    panel.trace(x=[None], y=[None], hoverinfo="skip")  # Axes with no trace are not laid out.
    font = {"size": (20 if columns < 5 else 18) if is_roomy else 15}
    panel.text(f"<b>{cells.index.name or ''}</b>", -first, -top / 2, xanchor="left", font=font)
    for k, column in enumerate(cells):
        heading = "<br>".join(wrap(str(column), max(16, 80 // columns)))
        panel.text(f"<b>{heading}</b>", k + 0.5, -top / 2, font={"size": 17, "color": INK})
    for row, (label, texts) in enumerate(cells.iterrows()):
        line = {"color": FAINT_RULE if row else RULE, "width": 1}
        panel.shape("line", x0=-first, x1=columns, y0=row, y1=row, line=line)
        panel.text(str(label), -first, row + 0.5, xanchor="left", font=font)
        for k, (column, text) in enumerate(texts.items()):
            if quoted := (printed or {}).get((str(label), str(column))):
                text += "<br>" if is_roomy else "   "
                text += f'<span style="color:{AMBER}"><i>book: {html.escape(quoted)}</i></span>'
            panel.text(text, k + 0.5, row + 0.5, font=font)
    return canvas.figure(left=4, right=4, top=4, bottom=4)
