"""The cells of a map of pairs. Where they would be too small to see, each is a block's worst."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from qmc.plots.canvas import Panel
from qmc.plots.cloud import CoarseTrace, Ranges
from qmc.plots.style import Spec

MOST_CELLS = 128
"""To a side, which leaves each two pixels or more."""


@dataclass(frozen=True, eq=False)
class PairCells:
    """Arrays whose entry [j, i] is for the pair i < j, and is otherwise NaN."""

    values: np.ndarray
    """What the pointer reads. The highest is the worst."""
    shades: np.ndarray
    value_format: str
    most: int = MOST_CELLS

    def draw(self, panel: Panel, **look: object) -> None:
        def within(ranges: Ranges) -> Spec:
            across, up = (self._in_view(ranges.get(f"{k}axis{panel.suffix}")) for k in "xy")
            return self._trace(across, up) | look

        if len(self.values) > self.most:
            panel.canvas.clouds.append(CoarseTrace(len(panel.canvas.traces), within))
        panel.trace("heatmap", showscale=False, hoverongaps=False, **within({}))

    def _in_view(self, span: Sequence[float] | None) -> range:
        """The coordinates, from 0, whose cells reach into this span of an axis. At least one."""
        d = len(self.values)
        low, high = np.clip(sorted(span or (1, d)), 1, d)
        return range(math.floor(low + 0.5) - 1, math.floor(high + 0.5))

    def _trace(self, across: range, up: range) -> Spec:
        step = math.ceil(max(len(across), len(up)) / self.most)
        i, j = np.meshgrid(across[::step], up[::step])
        meta: Spec = {"click": "pair"}
        name = "x<sub>%{x}</sub>, x<sub>%{y}</sub>"
        if step > 1:
            window = self.values[up.start : up.stop, across.start : across.stop]
            rows, columns = _worst_in_blocks(window, step)
            i, j, name = i + columns, j + rows, f"the worst of {step} × {step} pairs"
            meta |= {"across": (i + 1).astype(np.float32), "up": (j + 1).astype(np.float32)}
        gap, middle = int(len(self.values) <= 20), (step + 1) / 2
        grid = {"x0": across.start + middle, "y0": up.start + middle, "dx": step, "dy": step}
        return grid | {
            "z": self.shades[j, i],
            "customdata": self.values[j, i],
            "hovertemplate": f"{name}: %{{customdata:{self.value_format}}}<extra></extra>",
            "meta": meta,
            "xgap": gap,
            "ygap": gap,
        }


def _worst_in_blocks(values: np.ndarray, step: int) -> tuple[np.ndarray, np.ndarray]:
    """For each block, the row and the column within it of the highest value."""
    padding = [(0, -length % step) for length in values.shape]
    padded = np.pad(np.nan_to_num(values, nan=-1), padding, constant_values=-1)
    blocks = padded.reshape(len(padded) // step, step, -1, step).swapaxes(1, 2)
    rows, columns = np.divmod(blocks.reshape(*blocks.shape[:2], -1).argmax(axis=2), step)
    return rows, columns
