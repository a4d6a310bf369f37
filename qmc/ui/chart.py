"""The one way in which a figure reaches the browser.

`st.plotly_chart` rebuilds its chart on every change, which blinks and loses the zoom, and it
reports no clicks on heat maps. The chart of `qmc.chart` updates in place instead.
"""

import json
from typing import Any

import streamlit as st

from qmc.chart.data import chart_data
from qmc.plots.cloud import zoomed
from qmc.plots.figure_json import figure_json
from qmc.ui import payloads
from qmc.ui.markup import script
from qmc.ui.server import CHART_ADDRESS, PAYLOAD_ADDRESS, PLOTLY_ADDRESS
from qmc.ui.session import Run
from qmc.views.kit.declaration import Result

_KEY = "figure"


def chart(run: Run, result: Result, description: str) -> None:
    """Draw a result's figure, with `description` for those who cannot see it."""
    session, in_use, figure, scrub = run.session, run.settings.in_use, result.figure, result.scrub

    def pointed() -> None:
        place, listener = st.session_state[_KEY].get("point"), result.on_cell
        if place and listener:
            listener(float(place["x"]), float(place["y"]))

    def arranged() -> None:
        if result.on_points and (points := st.session_state[_KEY].get("points")):
            result.on_points(points)

    def scrubbed() -> None:
        if scrub and (value := st.session_state[_KEY].get("scrub")) is not None:
            session.choose({scrub.parameter.key: str(value)}, scrub.scope)

    def gestured() -> None:
        if result.gestures and (report := st.session_state[_KEY].get("gesture")):
            for choices, scope in result.gestures.choices(report):
                session.choose(choices, scope)

    def closed_in() -> None:
        session.zoom = st.session_state[_KEY].get("zoom")

    named = session.presented_controls
    visit = f"{session.token} {session.arrivals}"
    data = chart_data(result, description, in_use)
    subject = f"{visit} {data['subject']}"
    data |= {
        "module": f"{CHART_ADDRESS}/chart.js",
        "plotly": PLOTLY_ADDRESS,
        "source": {"address": PAYLOAD_ADDRESS},
        "large": session.is_presenting,
        "hidesSlider": bool(named) and not result.slider_keys & set(named),
        "visit": visit,
        "subject": subject,
        "hasImages": bool(figure["clouds"]),
    }
    if figure["clouds"] and session.zoom and session.zoom["subject"] == subject:
        zoom = session.zoom["zoom"]
        data["closer"] = {"zoom": zoom, "figure": figure_json(zoomed(figure, json.loads(zoom)))}
    listeners = {"point": pointed, "points": arranged, "scrub": scrubbed, "zoom": closed_in}
    listeners["gesture"] = gestured
    session.payloads = payloads.offer(result.gestures.payloads if result.gestures else ())
    callbacks = {f"on_{event}_change": session.on(action) for event, action in listeners.items()}
    mount("chart", key=_KEY, data=data, **callbacks)


def image_buttons(file_name: str) -> None:
    """Buttons that save the chart as the browser has drawn it."""
    data = {"chart": _KEY, "name": file_name}
    mount("image_buttons", key=f"{_KEY}_images", data=data, width="content")


def mount(name: str, **arguments: Any) -> None:
    """Run a script of `assets` as a component."""
    st.components.v2.component(f"qmc_{name}", js=script(name), isolate_styles=False)(**arguments)
