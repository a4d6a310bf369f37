"""Which parts of a figure the chart paints by itself during a gesture, and which go stale."""

from dataclasses import dataclass, field
from typing import Any, Literal

Effect = Literal["rows", "columns", "selection", "corner"]
"""What a gesture changes: how many points, which coordinates, which stand out, or a box."""
Treatment = Literal["hide", "dim", "caption"]
"""What the chart does with a stale part. "caption" rewrites the second line of a title."""

OF_POINTS: tuple[Effect, ...] = ("rows", "columns", "selection")
PARTS = ("data", "shapes", "annotations", "images")


@dataclass
class Bindings:
    clouds: list[dict[str, Any]] = field(default_factory=list)
    captions: list[dict[str, Any]] = field(default_factory=list)
    stale: dict[str, dict[int, dict[str, Any]]] = field(
        default_factory=lambda: {part: {} for part in PARTS}
    )
    """The parts that a gesture makes stale: by their list in `PARTS`, then by their index."""
    map: dict[str, Any] | None = None
    """The heat map that can be swept."""
