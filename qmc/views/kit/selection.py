"""The points that the visitor has selected: in a box, in a slab, or by their indices."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import qmc
from qmc.core.arrays import Mask
from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import BadValue, Text
from qmc.views.kit.refusals import Choices
from qmc.views.kit.worksheet import Worksheet

INDEX = -1
"""In a range, this stands for the point's index."""
Range = tuple[int, float, float]
"""A coordinate, and the values from which and up to which it is selected."""


@dataclass(frozen=True)
class _Ranges(Text):
    """Such as "x3:0.25:0.5", "x1:0:0.5,x2:0:0.5" or "i:0:64"."""

    d: int = 1

    def parse(self, text: str) -> str:
        return _as_text(self.ranges(super().parse(text)))

    def ranges(self, text: str) -> list[Range]:
        try:
            found = [self._range(*each.split(":")) for each in text.split(",") if each.strip()]
        except (TypeError, ValueError):
            found = []
        if len(found) > 2 or (text and not found) or len({j for j, _, _ in found}) < len(found):
            raise BadValue(
                f"one or two ranges such as x2:0.25:0.5, of x1 to x{self.d}, or indices such as "
                "i:0:64"
            )
        return found

    def _range(self, name: str, low: str, high: str) -> Range:
        name = name.strip().lower()
        if name == "i" and 0 <= int(low) < int(high) <= 2**32:
            return INDEX, int(low), int(high)
        if 1 <= (j := int(name.removeprefix("x"))) <= self.d and 0 <= float(low) < float(high) <= 1:
            return j - 1, float(low), float(high)
        raise ValueError


def _as_text(ranges: Iterable[Sequence[float]]) -> str:
    return ",".join(
        f"{'i' if j == INDEX else f'x{int(j) + 1}'}:{low:.10g}:{high:.10g}"
        for j, low, high in ranges
    )


_SELECT = _Ranges("select", "Selection", "The points that stand out.", "", 200)


@dataclass(frozen=True)
class Selection:
    ranges: Sequence[Range]
    scope: str

    @property
    def coordinates(self) -> list[int]:
        return [j for j, _, _ in self.ranges if j != INDEX]

    def chosen(self, ranges: Any) -> tuple[Choices, str]:
        return {_SELECT.key: _as_text(ranges) or None}, self.scope

    def mask(self, sheet: Worksheet, name: str, s: qmc.Sampler, n: int, seed: int) -> Mask | None:
        """Which of these points are selected, if any selection has been made."""
        if not self.ranges:
            return None
        within = {j: (low, high) for j, low, high in self.ranges if j != INDEX}
        rows = next((range(int(a), int(b)) for j, a, b in self.ranges if j == INDEX), None)
        return sheet.run(
            f"{name}_selected", qmc.uniformity.selected_points, s, n, within, rows, rng=seed
        )


def read_selection(ask: Ask, d: int, scope: str) -> Selection:
    """The selection in this view's scope. It has no widget, as it is made in the figure."""
    parameter = replace(_SELECT, d=d)
    return Selection(parameter.ranges(ask.read(parameter, scope)), scope)
