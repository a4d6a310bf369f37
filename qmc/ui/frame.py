"""What stands above every page: its heading or scene, and the buttons that all pages share."""

import html
import json

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.chart import modules
from qmc.ui import markup, storage
from qmc.ui.adding import show_adding
from qmc.ui.connection import watch_connection
from qmc.ui.player import show_bar, show_statement
from qmc.ui.search_box import search_box
from qmc.ui.session import Run, Session
from qmc.views.course.lessons.places import linked_place
from qmc.views.course.lessons.uploads import say_if_from_upload
from qmc.views.kit.declaration import View
from qmc.views.kit.settings import AFRESH, PRESENT
from qmc.views.pages.sitemap import PAGES


def enter(run: Run) -> None:
    """Take the scene and the mode from a link. A scene lasts until the visitor goes elsewhere."""
    session = run.session
    if (linked := session.link.pop(PRESENT, None)) is not None:
        session.is_presenting = linked == "on"
    if session.link.pop(AFRESH, None) == "on":
        session.forget_choices("")
    if run.is_arrival:
        if (page := run.page.successor(session.link)) != run.page:
            session.go(page, session.link)
            session.travel()
        storage.wait_for_own_lesson(run)
        session.place = linked_place(run.settings, run.page, session.storage.lesson)
    if place := session.place:
        staged = place.staged(is_revealed=place.is_revealed)
        if staged.page != run.page or staged.shows_previous != place.shows_previous:
            session.go(staged.page, staged.link)
            session.travel()
        place.apply(run.settings)
        say_if_from_upload(place, run.settings)
    run.settings.in_use[PRESENT] = "on" if session.is_presenting else ""


def show_frame(run: Run, view: View | None) -> None:
    place, sheets = run.session.place, ["page", "finding_aids"]
    if place:
        sheets.append("scene")
    if run.session.is_presenting:
        sheets += ["present", "present_scene"] if place else ["present"]
    if place and place.is_asking and not place.shows_previous:
        sheets.append("asking")
    st.html(f"<style>{modules.style_sheet()}{''.join(map(markup.style_sheet, sheets))}</style>")
    with st.container(key="frame", horizontal=True, vertical_alignment="top", gap="xsmall"):
        unseen = st.container(key="scripts")
        unseen.html(_script(), unsafe_allow_javascript=True)
        with unseen:
            watch_connection(run)
        if place:
            show_bar(run, place)
        else:
            title, question = html.escape(run.page.title), html.escape((view or run.page).question)
            st.html(f'<header class="qmc-heading"><h1>{title}</h1><p>{question}</p></header>')
        with st.container(key="tools", horizontal=True, width="content"):
            with st.container(key="search", width="content"):
                search_box(run.session.arrivals)
            _show_tools(run, view)
    if place and not place.pictured.has_figure and not place.is_asking:
        show_statement(place)
    run.afterwards.append(lambda: storage.keep(run, unseen))


def _script() -> str:
    """What assets/frame adds to the browser, once for each visit."""
    addresses = json.dumps([page.address for page in PAGES.values()])
    return f"""<script>if (!window.qmcFrame) {{
      window.qmcFrame = true;
      {markup.script("frame")}
      keepHistory();
      holdDownloads();
      redrawOnReconnection();
      listenToKeys();
      shareTheme("{markup.THEME_KEY}", {addresses});
    }}</script>"""


def _show_tools(run: Run, view: View | None) -> None:
    session = run.session

    def toggle() -> None:
        session.is_presenting = not session.is_presenting

    if view:
        with st.popover("Add to lesson", icon=":material/playlist_add:", type="tertiary"):
            show_adding(run)
        undoing = st.container(width="content")
        run.afterwards.append(lambda: _show_undo(session, undoing))
        link = session.place.link if session.place else view.place
        reset = session.on(lambda: session.go(run.page, link))
        st.button(
            "Reset", key="reset", icon=":material/restart_alt:", type="tertiary", on_click=reset
        )
    # Two buttons, so that the one which appears does not have the focus.
    label, key = (
        ("Show controls", "stop-presenting") if session.is_presenting else ("Present", "presenting")
    )
    st.button(
        label, key, icon=":material/co_present:", type="tertiary", on_click=session.on(toggle)
    )


def _show_undo(session: Session, area: DeltaGenerator) -> None:
    area.button(
        "Undo",
        key="undo-last",
        icon=":material/undo:",
        type="tertiary",
        disabled=not session.history.can_undo,
        on_click=session.on(lambda: session.history.undo(session)),
    )
