"""The menu of pages and the logo, made once: each look at a file lets other threads push in."""

from copy import copy
from functools import cache

import streamlit as st

from qmc.export.assets import player_file
from qmc.ui.locations import page_file
from qmc.views.pages.sitemap import PAGES, Page


@cache
def _entry(page: Page) -> st.Page:
    file, address = page_file(page.name), page.address
    return st.Page(file, title=page.title, url_path=address or None, default=not address)


def navigate() -> st.Page:
    """Show the menu, and give the page that the visitor is on."""
    icon = player_file("icon.svg")
    st.set_page_config(page_icon=icon, layout="wide", initial_sidebar_state=290)
    sections: dict[str, list[st.Page]] = {}
    for page in PAGES.values():  # Streamlit marks the page that it runs, so each run has copies.
        sections.setdefault(page.section, []).append(copy(_entry(page)))
    current = st.navigation(sections, position="top")
    st.set_page_config(page_title=f"{current.title} · QMC Explorer")
    st.logo(player_file("logo.svg"), icon_image=icon)
    return current
