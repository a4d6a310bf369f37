"""The menu of pages and the logo, made once: each look at a file lets other threads push in."""

from copy import copy
from functools import cache

import streamlit as st

from qmc.ui.locations import asset
from qmc.ui.sitemap import PAGES, PageEntry


@cache
def _page(entry: PageEntry) -> st.Page:
    return st.Page(
        entry.file, title=entry.title, url_path=entry.address or None, default=not entry.address
    )


def navigate() -> tuple[PageEntry, st.Page]:
    """Show the menu, and give the page that the visitor is on."""
    st.set_page_config(page_icon=asset("icon.svg"), layout="wide", initial_sidebar_state=290)
    sections: dict[str, list[st.Page]] = {}
    for entry in PAGES.values():  # Streamlit marks the page that it runs, so each run has copies.
        sections.setdefault(entry.section, []).append(copy(_page(entry)))
    current = st.navigation(sections, position="top")
    entry = next(entry for entry in PAGES.values() if entry.address == current.url_path)

    st.set_page_config(page_title=f"{entry.title} · QMC Explorer")
    st.logo(asset("logo.svg"), icon_image=asset("icon.svg"))
    return entry, current
