"""The search box of every page. Typing reruns it alone, and not the view beneath."""

import html

import streamlit as st

from qmc.plots.labels import capitalized
from qmc.ui.widgets import show_link
from qmc.views.course.search import NOTHING, search
from qmc.views.kit.text import plain


@st.fragment
def search_box(visit: int) -> None:
    """Each `visit` to an address starts with an empty box."""
    query = st.text_input(
        "Search",
        key=f"search-{visit}",
        type="search",
        placeholder="Search",
        label_visibility="collapsed",
        max_chars=100,
        live="200ms",
    )
    if not query.strip():
        return
    hits = search(query)
    with st.container(key="hits"):
        for hit in hits:
            label = f"**{plain(capitalized(hit.title))}** *{hit.kind}* {plain(hit.detail)}"
            show_link(st, label, hit.link)
        if not hits:
            st.markdown(NOTHING)
        # Last, so that assets/frame/search.js knows when the hits are those of what was typed.
        answer = f'data-query="{html.escape(query)}" data-hits="{len(hits)}"'
        st.html(f'<span class="qmc-answered" {answer}></span>')
