"""Grids over the unit square. Each layer is one path: a shape for every cell would be slow."""

from collections.abc import Sequence

import numpy as np

from qmc.core.arrays import Ints
from qmc.plots.canvas import Panel
from qmc.plots.style import AMBER, FAINT_RULE, SKY, translucent

_MOST_LINES, _MOST_SHADED = 128, 8192
_TOO_FEW, _TOO_MANY = translucent(SKY, 0.17), translucent(AMBER, 0.2)


def rule_cells(panel: Panel, shape: Sequence[int], color: str = FAINT_RULE) -> None:
    across, up = (side if side <= _MOST_LINES else 1 for side in shape)
    x, y = panel.left, panel.bottom
    lines = [f"M{x + k / across:.5f},{y}V{y + 1}" for k in range(1, across)]
    lines += [f"M{x},{y + k / up:.5f}H{x + 1}" for k in range(1, up)]
    if lines:
        panel.shape("path", path="".join(lines), line={"color": color, "width": 1}, layer="below")


def shade_cells(panel: Panel, chosen: np.ndarray, color: str) -> None:
    across, up = chosen.shape
    cell = "M{0:.5f},{1:.5f}H{2:.5f}V{3:.5f}H{0:.5f}Z"
    path = "".join(
        cell.format(i / across, j / up, (i + 1) / across, (j + 1) / up)
        for i, j in np.argwhere(chosen) + np.array([panel.left * across, panel.bottom * up])
    )
    if path:
        panel.shape("path", path=path, fillcolor=color, line={"width": 0}, layer="below")


def shade_imbalance(panel: Panel, counts: Ints, *, strict: bool = False) -> str:
    """Shade empty boxes and those with twice their share; if `strict`, all that miss their share.

    Returns the key to the colours, to go in a title.
    """
    share = counts.mean()
    low, high = (counts < share, counts > share) if strict else (counts == 0, counts >= 2 * share)
    names = ("too few", "too many") if strict else ("empty", "overfull")
    key = ""
    for chosen, fill, color, name in zip(
        (low, high), (_TOO_FEW, _TOO_MANY), (SKY, AMBER), names, strict=True
    ):
        if chosen.any() and counts.size <= _MOST_SHADED:
            shade_cells(panel, chosen, fill)
            key += f'  <span style="color:{translucent(color, 0.6)}">■</span> {name}'
    return key


def write_counts(panel: Panel, counts: Ints) -> None:
    """Each box's count at its centre, if the boxes are large enough to hold one."""
    if max(counts.shape) > 16:
        return
    x, y = ((np.indices(counts.shape).reshape(2, -1).T + 0.5) / counts.shape).T
    size = 20 if max(counts.shape) <= 9 else 14
    panel.trace(
        x=x,
        y=y,
        text=counts.reshape(-1).astype(str),
        mode="text",
        textfont={"size": size},
        hoverinfo="skip",
    )
