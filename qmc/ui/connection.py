"""Noticing that the server has restarted, or has dropped the session of a visitor who was away."""

import streamlit as st

from qmc.ui.session import Run

LOST = (
    "The connection to the server was lost, and your session with it. The page is as its link has "
    "it. A file that you had chosen must be chosen again."
)


def watch_connection(run: Run) -> None:
    """Two hidden widgets. Called within a container that is not displayed."""
    session = run.session
    # The browser sends every box's text with each request, and so this one names its last session.
    last = st.text_input("Session", session.token, key="session")
    if session.is_new and last != session.token:
        run.settings.notify(LOST)
    session.is_new = False

    def redraw() -> None:
        session.arrivals += 1

    # frame/connection.js presses this. A new session has no callbacks until it has run once.
    st.button("Reconnect", key="reconnect", on_click=session.on(redraw))
