"""The buttons that export a lesson or the gallery."""

from functools import partial

import streamlit as st

from qmc.core.errors import QMCError
from qmc.core.progress import Watcher, watched_by
from qmc.export.handouts import lesson_handout
from qmc.ui.live_worksheet import LiveWorksheet
from qmc.ui.session import Session
from qmc.views.course.lessons.format import GALLERY, Lesson, shipped
from qmc.views.course.lessons.places import OWN
from qmc.views.course.lessons.uploads import names_for
from qmc.views.kit.text import listing, plain, quoted


def show_handouts(session: Session) -> None:
    with st.expander("Handouts, to use offline", icon=":material/download:"):
        for key, lesson in shipped().items():
            if key != GALLERY:
                handout_button(session, key, lesson, plain(lesson.title))


def handout_button(session: Session, key: str, lesson: Lesson, label: str = "Handout") -> None:
    # Every widget tells the session of its use, or the run would count as an arrival.
    pressed, icon = session.on(lambda: None), ":material/download:"
    if st.button(label, f"handout-{key}", type="tertiary", on_click=pressed, icon=icon):
        _make(session, key, lesson)


@st.dialog("Handout")
def _make(session: Session, key: str, lesson: Lesson) -> None:
    title = quoted(lesson.title) if key == OWN else f"**{plain(lesson.title)}**"
    st.markdown(
        f"{title} as one HTML file with controls and tasks, which works offline and prints."
    )
    for number, scene in enumerate(lesson.scenes, 1):
        if names := names_for(scene.settings, session):
            which = "those" if names[1:] else "the one"
            st.markdown(
                f":material/upload_file: Lessons carry no files, so scene {number} is drawn from "
                f"{which} that you have open, {listing(map(quoted, names))}."
            )
    overall, status = st.empty(), st.empty()
    warnings: list[str] = []

    def progress(fraction: float) -> None:
        overall.progress(fraction, "Computing every state of the controls…")

    try:
        with watched_by(Watcher(progress, warnings.append)):
            text = lesson_handout(lesson, session, partial(LiveWorksheet, status))
    except QMCError as problem:
        overall.error(plain(str(problem)), icon=":material/error:")
        return
    finally:
        status.empty()
    data = text.encode(errors="replace")
    label, name = f"Download, {len(data) / 1e6:.0f} MB", f"qmc-{key}-handout.html"
    overall.download_button(label, data, name, "text/html", on_click="ignore", type="primary")
    for warning in warnings:
        st.warning(plain(warning), icon=":material/warning:")
