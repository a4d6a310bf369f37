"""The one way in which a figure reaches the browser.

`st.plotly_chart` rebuilds its chart on every change, which blinks and loses the zoom, and it
reports no clicks on heat maps. The component in assets/chart updates in place instead.
"""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

import streamlit as st

from qmc.plots.style import INK, Spec
from qmc.ui import settings
from qmc.ui.catalog.parameters import Number
from qmc.ui.figure_json import figure_json
from qmc.ui.locations import ASSETS
from qmc.ui.server import PLOTLY_ADDRESS

Click = Callable[[float, float], None]


# With another of these, the axes mean something else, and an old zoom would show nothing.
_SUBJECT_KEYS = ("tab", "part", "integrand", "formula", "kind", "relative", "scale")


@dataclass(frozen=True)
class Scrub:
    """A slider under the figure that reveals its traces as it is dragged: see `plots.reveal`."""

    parameter: Number
    value: int
    scope: str


@cache
def _script(name: str) -> str:
    """One file, or all the files of a folder as one module."""
    files = sorted((ASSETS / name).glob("*.js")) or [ASSETS / f"{name}.js"]
    return "".join(file.read_text(encoding="utf-8") for file in files)


def _mount(name: str, **arguments: Any) -> None:
    component = st.components.v2.component(f"qmc_{name}", js=_script(name), isolate_styles=False)
    component(**arguments)


def chart(
    figure: Spec,
    description: str,
    *,
    key: str = "figure",
    on_cell: Click | None = None,
    on_drag: Click | None = None,
    scrub: Scrub | None = None,
    keep_zoom: str = "",
) -> None:
    """Draw a figure, with `description` for those who cannot see it.

    `on_cell` hears of clicks on a heat map, and `on_drag` of presses and drags in any panel, in the
    panel's own units. The visitor's zoom lasts while `keep_zoom` and the subject stay the same.
    """

    def pointed() -> None:
        place, listener = st.session_state[key].get("point"), on_cell or on_drag
        if place and listener:
            listener(float(place["x"]), float(place["y"]))

    def scrubbed() -> None:
        value = st.session_state[key].get("scrub")
        if value is not None and scrub:
            settings.choose({scrub.parameter.key: str(value)}, scrub.scope)

    data = {
        "figure": figure_json(figure),
        "description": description,
        "plotly": PLOTLY_ADDRESS,
        "ink": INK,
        "pointer": "cell" if on_cell else "drag" if on_drag else None,
        "scrub": scrub and asdict(scrub.parameter) | {"value": scrub.value},
        "large": settings.view().is_presenting,
        "randomization": settings.view().in_use.get("randomize"),
        "zoom": [keep_zoom, *map(settings.view().in_use.get, _SUBJECT_KEYS)],
    }
    _mount("chart", key=key, data=data, on_point_change=pointed, on_scrub_change=scrubbed)


def image_buttons(file_name: str, *, chart_key: str = "figure") -> None:
    """Buttons that save the chart as the browser has drawn it."""
    data = {"chart": chart_key, "name": file_name}
    _mount("image_buttons", key=f"{chart_key}_images", data=data, width="content")
