"""A table as a figure, so that it projects and downloads like any other."""

import html
from collections.abc import Mapping
from textwrap import wrap

import numpy as np
import pandas as pd

from qmc.plots.canvas import Canvas, columns
from qmc.plots.style import AMBER, FAINT_RULE, RULE, Spec

_MOST_ROOMY_ROWS = 8


def table_spec(cells: pd.DataFrame, printed: Mapping[tuple[str, str], str] | None = None) -> Spec:
    """A table of text. `printed` puts a quoted value beside the cell with that row and column."""
    canvas, (rows, count) = Canvas(), cells.shape
    is_roomy = rows <= _MOST_ROOMY_ROWS
    font = {"size": (20 if count < 5 else 18) if is_roomy else 15}
    names = {"tickvals": np.arange(rows) + 0.5, "ticktext": list(map(str, cells.index))}
    names |= {"tickfont": font, "ticklabelstandoff": 10, "automargin": True, "showgrid": False}
    # A panel for each column, so that a narrow screen can stack them.
    for k, (column, across) in enumerate(zip(cells, columns(count, 0), strict=True)):
        panel = canvas.panel(
            {"range": [0, 1], "visible": False, "fixedrange": True},
            names | {"range": [max(rows, 4), 0], "fixedrange": True, "showticklabels": k == 0},
            across,
        )
        panel.trace(x=[None], y=[None], hoverinfo="skip")  # Axes with no trace are not laid out.
        heading = "<br>".join(wrap(str(column), max(16, 80 // count)))
        panel.note(f"<b>{heading}</b>", 0.5, 1, yanchor="bottom", yshift=2, font={"size": 17})
        if k == 0 and cells.index.name:
            corner = {"xanchor": "right", "yanchor": "bottom", "xshift": -10, "yshift": 2}
            panel.note(f"<b>{cells.index.name}</b>", 0, 1, font={"size": 17}, **corner)
        for row, (label, text) in enumerate(cells[column].items()):
            line = {"color": FAINT_RULE if row else RULE, "width": 1}
            panel.shape("line", x0=0, x1=1, y0=row, y1=row, line=line)
            quoted = (printed or {}).get((str(label), str(column)))
            cell = beside_printed(text, quoted, "<br>" if is_roomy else "   ")
            panel.text(cell, 0.5, row + 0.5, font=font)
    return canvas.figure(left=110, right=4, top=52, bottom=4)


def beside_printed(text: str, quoted: str | None, gap: str = "   ") -> str:
    """A cell's text, followed by the book's value if there is one."""
    if not quoted:
        return text
    return f'{text}{gap}<span style="color:{AMBER}"><i>book: {html.escape(quoted)}</i></span>'
