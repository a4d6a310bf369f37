"""A page's tabs. Those that are not core wait in a menu, until one is open."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.ui.session import Run
from qmc.views.kit.parameters import Choice


def open_tab(run: Run) -> DeltaGenerator:
    """Show the tabs, if there are any, and give the place for the view."""
    tabs = run.settings.asked.get("tab")
    if not isinstance(tabs, Choice):
        return st.container()
    page, labels, chosen = run.page, tabs.options, run.settings.in_use["tab"]
    more = [tab for tab in labels if tab not in page.core_tabs]
    shown = {labels[tab]: tab for tab in (*page.core_tabs, chosen)}
    # With another label it is another widget, which would open on its first tab.
    key = f"tab--{chosen}" if chosen in more else "tab"

    def choose(tab: str) -> None:
        run.session.choose({"tab": tab}, page.name)

    def described(tab: str) -> str:
        first = next(view for view in page.views if view.place["tab"] == tab)
        return f"**{labels[tab]}** · {first.question}"

    clicked = run.session.on(lambda: choose(shown[st.session_state[key]]), "tab")
    picked = run.session.on(lambda: choose(st.session_state["more-tabs"]), "tab")
    with st.container(key="tabs"):
        if more:
            st.menu_button(
                "More",
                more,
                key="more-tabs",
                type="tertiary",
                format_func=described,
                on_click=picked,
            )
        run.set_widget(key, labels[chosen], tabs)
        areas = st.tabs(list(shown), key=key, on_change=clicked)
    return areas[list(shown.values()).index(chosen)]
