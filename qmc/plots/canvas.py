"""A figure put together panel by panel."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from qmc.plots.bindings import OF_POINTS, PARTS, Bindings, Effect, Treatment
from qmc.plots.style import INK, RULE, TITLE_SIZE, Spec, Style, figure

Span = tuple[float, float]
WHOLE: Span = (0.0, 1.0)
_ROOMY_LABEL = 28  # Longer names of methods are set smaller.
SQUARE_PADDING = 0.02  # Room for the markers of points on the boundary.
_INSTRUCTION = re.compile('<span class="instruction">.*?</span>')  # Also in image_buttons.js.


def columns(count: int, gap: float, within: Span = WHOLE) -> list[Span]:
    """Equal stretches of the figure's width."""
    width = (within[1] - within[0] - gap * (count - 1)) / count
    starts = [within[0] + k * (width + gap) for k in range(count)]
    return [(start, min(start + width, within[1])) for start in starts]


def over_the_square(side: int) -> Spec:
    """Trace properties that fit a `side` × `side` heat map to the unit square."""
    return {"x0": 0.5 / side, "y0": 0.5 / side, "dx": 1 / side, "dy": 1 / side}


@dataclass
class Canvas:
    """The parts of a figure, gathered panel by panel."""

    traces: list[Spec] = field(default_factory=list)
    shapes: list[Spec] = field(default_factory=list)
    annotations: list[Spec] = field(default_factory=list)
    images: list[Spec] = field(default_factory=list)
    axes: dict[str, Spec] = field(default_factory=dict)
    meta: Spec = field(default_factory=dict)
    """Notes for the dashboard's chart."""
    clouds: list[object] = field(default_factory=list)
    """The points behind each image, to draw them anew in a zoom."""
    bindings: Bindings = field(default_factory=Bindings)

    @property
    def counts(self) -> dict[str, int]:
        lists = self.traces, self.shapes, self.annotations, self.images
        return dict(zip(PARTS, map(len, lists), strict=True))

    @contextmanager
    def stale_with(self, *effects: Effect, how: Treatment = "hide") -> Iterator[None]:
        """Whatever is drawn within this is untrue during a gesture with one of these effects."""
        before = self.counts
        yield
        for part, count in self.counts.items():
            for k in range(before[part], count):
                self.bindings.stale[part].setdefault(k, {"when": effects, "how": how})

    def panel(self, x: Spec, y: Spec, across: Span = WHOLE, up: Span = WHOLE) -> "Panel":
        count = len(self.axes) // 2
        suffix = str(count + 1) if count else ""
        self.axes[f"xaxis{suffix}"] = {"domain": across, "anchor": f"y{suffix}"} | x
        self.axes[f"yaxis{suffix}"] = {"domain": up, "anchor": f"x{suffix}"} | y
        return Panel(self, suffix)

    def square(self, x: Spec, y: Spec, across: Span = WHOLE, up: Span = WHOLE) -> "Panel":
        """A panel that stays square, whatever the shape of the figure."""
        panel = self.panel(x | {"constrain": "domain"}, y | {"constrain": "domain"}, across, up)
        panel.y_axis["scaleanchor"] = panel.x
        return panel

    def unit_square(
        self,
        titles: tuple[str, str] = ("", ""),
        across: Span = WHOLE,
        up: Span = WHOLE,
        *,
        beyond: float = SQUARE_PADDING,
        ticks: bool = True,
    ) -> "Panel":
        """The framed unit square, with room `beyond` it above and to the right."""
        axis = {
            "range": [-SQUARE_PADDING, 1 + beyond],
            "showgrid": False,
            "showticklabels": ticks,
            "tick0": 0,
            "nticks": 4,
        }
        x, y = (axis | {"title": {"text": title, "standoff": 4}} for title in titles)
        panel = self.square(x, y, across, up)
        panel.frame()
        return panel

    def figure(self, *, left: int, right: int, top: int, bottom: int, **layout: Any) -> Spec:
        bound = {"bound": vars(self.bindings) | {"counts": self.counts}}
        return bound | figure(
            self.traces,
            self.clouds,
            meta=self.meta,
            shapes=self.shapes,
            annotations=self.annotations,
            images=self.images,
            margin={"l": left, "r": right, "t": top, "b": bottom},
            **self.axes,
            **layout,
        )


@dataclass(frozen=True)
class Panel:
    canvas: Canvas
    suffix: str
    left: float = 0
    bottom: float = 0
    """Where `frame`, cells and clouds put the corner of the unit square."""

    def moved(self, left: float, bottom: float) -> "Panel":
        return replace(self, left=left, bottom=bottom)

    def frame(self) -> None:
        corners = self.left, self.bottom, self.left + 1, self.bottom + 1
        self.box(*corners, line={"color": RULE, "width": 1}, layer="below")

    @property
    def x(self) -> str:
        return f"x{self.suffix}"

    @property
    def y(self) -> str:
        return f"y{self.suffix}"

    @property
    def x_axis(self) -> Spec:
        return self.canvas.axes[f"xaxis{self.suffix}"]

    @property
    def y_axis(self) -> Spec:
        return self.canvas.axes[f"yaxis{self.suffix}"]

    def trace(self, kind: str = "scatter", /, **trace: Any) -> None:
        self.canvas.traces.append(
            {"type": kind, "xaxis": self.x, "yaxis": self.y, "showlegend": False} | trace
        )

    def line(
        self, x: Any, y: Any, color: str, width: float, dash: str = "solid", **trace: Any
    ) -> None:
        look = {"color": color, "width": width, "dash": dash}
        self.trace(x=x, y=y, mode="lines", line=look, **_hover(trace))

    def markers(self, x: Any, y: Any, marker: Spec, **trace: Any) -> None:
        self.trace(x=x, y=y, mode="markers", marker=marker, **_hover(trace))

    def band(self, x: Any, low: Any, high: Any, color: str, **trace: Any) -> None:
        x, y = np.concatenate([x, x[::-1]]), np.concatenate([high, low[::-1]])
        self.trace(x=x, y=y, mode="none", fill="toself", fillcolor=color, hoverinfo="skip", **trace)

    def level(self, y: float, width: float = 2) -> None:
        """A dashed line across the panel."""
        line = {"color": INK, "width": width, "dash": "dash"}
        self.shape("line", xref=f"{self.x} domain", x0=0, x1=1, y0=y, y1=y, line=line)

    def shape(self, kind: str, **shape: Any) -> None:
        self.canvas.shapes.append(
            {"type": kind, "xref": self.x, "yref": self.y, "opacity": 1} | shape
        )

    def box(self, x0: float, y0: float, x1: float, y1: float, **shape: Any) -> None:
        self.shape("rect", x0=x0, y0=y0, x1=x1, y1=y1, **shape)

    def text(self, text: str, x: float, y: float, **annotation: Any) -> None:
        """Text at a place in the panel's own units: on a log axis, the logarithm."""
        self.canvas.annotations.append(
            {"text": text, "x": x, "y": y, "xref": self.x, "yref": self.y} | annotation
        )

    def note(self, text: str, x: float, y: float, **annotation: Any) -> None:
        """Text at a place given as shares of the panel's width and height."""
        self.text(text, x, y, xref=f"{self.x} domain", yref=f"{self.y} domain", **annotation)

    def title(self, heading: Style | str, detail: str = "", x: float = 0.5) -> None:
        self.note(title_text(heading, detail), x, 1, xanchor="center", yanchor="bottom")

    def live_title(self, heading: Style, detail: str, x: float = 0.5) -> None:
        """A title whose detail the chart writes anew during a gesture."""
        effects: tuple[Effect, ...] = (*OF_POINTS, "corner")
        with self.canvas.stale_with(*effects, how="caption"):
            self.title(heading, detail, x)
        self.canvas.bindings.captions.append({"axis": f"xaxis{self.suffix}", "x": x})


def _hover(trace: Spec) -> Spec:
    """Turn hovering off for guide lines, which have no name and no hover text."""
    return trace if {"name", "hovertemplate"} & set(trace) else trace | {"hoverinfo": "skip"}


def title_text(heading: Style | str, detail: str = "") -> str:
    """A bold heading, in the method's colour if it names one, above a line of plain text."""
    label, color = (
        (heading.label, f";color:{heading.color}") if isinstance(heading, Style) else (heading, "")
    )
    size = TITLE_SIZE / 16 * max(0.62, min(1, _ROOMY_LABEL / len(label)) if color else 1)
    bold = f'<span style="font-size:{size:.0%}{color}"><b>{label}</b></span>'
    return f"{bold}<br>{detail}" if detail else bold


def instruction(text: str) -> str:
    """Words of a title or a note that tell the hand what to do. Saved figures leave them out."""
    return f'<span class="instruction">{text}</span>'


def without_instructions(text: str) -> str:
    return _INSTRUCTION.sub("", text)
