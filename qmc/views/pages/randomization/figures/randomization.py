"""A randomization at work, and what each one keeps and costs."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Ints
from qmc.core.quantity import Quantity
from qmc.plots import wording
from qmc.plots.canvas import Canvas, columns
from qmc.plots.cells import rule_cells
from qmc.plots.cloud import draw_cloud, marker_size
from qmc.plots.labels import axis_title, in_base, number
from qmc.plots.style import (
    AMBER,
    BLUE,
    GREEN,
    INK,
    PINK,
    RANDOM,
    RULE,
    VERMILION,
    Spec,
    Style,
    translucent,
)
from qmc.uniformity.discrepancies.local import cell_numbers

_COLUMN_COLORS = np.array([BLUE, VERMILION, GREEN, PINK, AMBER])
_ROW_SYMBOLS = np.array(["circle", "triangle-up", "square", "x", "diamond"])
_DIGITS_SHOWN = 6


def stages_spec(
    stages: Mapping[str, Floats],
    random: Floats,
    bases: Ints,
    level: int,
    dims: Sequence[int],
    names: Sequence[str] = (),
) -> Spec:
    """The same plane points at each named stage, with the cells of digit `level` ruled.

    A point keeps the colour of the column and the marker of the row that it started in, and one
    point is followed by its digits.
    """
    canvas, start = Canvas(), next(iter(stages.values()))
    column, row = cell_numbers(start, bases).T
    look = {"color": _COLUMN_COLORS[column % 5], "symbol": _ROW_SYMBOLS[row % 5]}
    followed = min(len(start) // 3 + 1, len(start) - 1)
    spans = columns(len(stages), 0.015, (0, 0.86))
    for k, ((name, xy), across) in enumerate(zip(stages.items(), spans, strict=True)):
        panel = canvas.unit_square(across=across, up=(0.14, 1), ticks=False)
        panel.title(name)
        rule_cells(panel, (bases**level).tolist())
        rule_cells(panel, bases.tolist(), RULE)
        size = {"size": marker_size(len(xy), 0.8), "line": {"width": 0}}
        draw_cloud(panel, xy, Style(name), marker=look | size)
        ring = {"symbol": "circle-open", "size": 22, "color": INK, "line": {"width": 3}}
        panel.markers(xy[followed, :1], xy[followed, 1:], ring, cliponaxis=False)
        changed = [0, level, _DIGITS_SHOWN][k]
        lines = [
            f"{axis_title(j, names)} = 0.{_digits(value, int(base), changed)}<sub>{base}</sub>"
            for j, value, base in zip(dims, xy[followed], bases, strict=True)
        ]
        panel.note("<br>".join(lines), 0.5, 0, yanchor="top", align="left", font={"size": 20})
    panel = canvas.unit_square(across=(0.875, 1), up=(0.14, 1), ticks=False)
    panel.title(RANDOM)
    draw_cloud(panel, random, RANDOM, scale=0.35)
    return canvas.figure(left=2, right=2, top=32, bottom=8)


def _digits(value: float, base: int, changed: int) -> str:
    count = _DIGITS_SHOWN if base < 10 else 3
    word = int(cell_numbers(np.array(value), np.array(base**count)))
    digits = [word // base**k % base for k in reversed(range(count))]
    new, old = in_base(digits[:changed], base), in_base(digits[changed:], base)
    return f'<b><span style="color:{VERMILION}">{new}</span></b>{old}'


def scorecard_spec(
    table: pd.DataFrame, style: Style, known: Mapping[str, Sequence[Quantity]] | None = None
) -> Spec:
    """A row of bars for each entry of the index, and a panel for each column.

    The columns that are `known` as quantities are labelled with only their known digits.
    """
    canvas = Canvas()
    rows, is_random = np.arange(len(table)), table.index == RANDOM.label
    for k, (name, across) in enumerate(zip(table, columns(len(table.columns), 0.03), strict=True)):
        values = table[name].to_numpy(np.float64)
        is_whole = pd.api.types.is_integer_dtype(table[name])
        # Measures that span orders of magnitude get a log axis.
        is_log = not is_whole and values.min() > 0 and values.max() > 30 * values.min()
        lengths = np.log10(values / values.min()) + 0.3 if is_log else values
        panel = canvas.panel(
            {"visible": False, "range": [0, 1.85 * (lengths.max() or 1)], "fixedrange": True},
            {"tickvals": rows, "ticktext": list(table.index), "showticklabels": k == 0}
            | {"range": [len(rows) - 0.5, -0.5], "showgrid": False, "showline": True}
            | {"ticklabelstandoff": 6, "fixedrange": True},
            across,
        )
        texts = [f"{value:.0f}" if is_whole else number(value, 2) for value in values]
        if known and name in known:
            texts = [wording.known(each).replace("about", "≈") for each in known[str(name)]]
        heading, _, detail = str(name).partition(": ")
        panel.title(heading, f"{detail}, log scale" if is_log else detail, x=0.42)
        panel.trace(
            "bar",
            x=lengths,
            y=rows,
            orientation="h",
            width=0.7,
            marker={
                "color": [translucent((RANDOM if r else style).color, 0.75) for r in is_random]
            },
            text=texts,
            textposition="outside",
            constraintext="none",
            hoverinfo="skip",
        )
    return canvas.figure(left=150, right=4, top=52, bottom=4)
