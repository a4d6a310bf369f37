"""The link to the browser's storage. A page with nothing to read or to keep does without it."""

from uuid import uuid4

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.ui.markup import script
from qmc.ui.session import Run, Session
from qmc.views.course.lessons.places import OWN
from qmc.views.kit.text import plain

KEY = "storage"
LOSES_PROGRESS = "This browser's storage is forbidden or full, so a reload forgets your progress."


def lesson_warning(trouble: str) -> str:
    return plain(f"A reload would lose your lesson: download it from the Lessons page. {trouble}")


def wait_for_own_lesson(run: Run) -> None:
    """A link to `lesson=mine` means nothing until the browser has said what that is."""
    session = run.session
    if session.link.get("lesson") == OWN and not (
        session.storage.has_reported or session.storage.lesson.steps
    ):
        session.written = None  # So the next run, too, is an arrival.
        _exchange(session, listens=True, waits=True)
        st.stop()


def keep(run: Run, area: DeltaGenerator) -> None:
    """For the end of a run."""
    session, listens = run.session, run.page.name == "lessons"
    session.exchange.is_page_outdated = False
    if listens or session.storage.is_changed or session.storage.progress.pending:
        with area:
            _exchange(session, listens=listens, waits=False)


@st.fragment
def _exchange(session: Session, *, listens: bool, waits: bool) -> None:
    """A fragment, so that a report redraws the page only if it changes what is shown."""
    storage = session.storage

    def shown() -> object:
        return (
            storage.lesson,
            set(storage.progress),
            storage.trouble,
            storage.unreadable,
            storage.loses_progress,
        )

    def heard() -> None:
        before, lost_progress = shown(), storage.loses_progress
        storage.receive(st.session_state[KEY].get("report"))
        session.exchange.is_page_outdated = waits or (listens and shown() != before)
        if storage.trouble and not listens:
            session.exchange.warnings.append(lesson_warning(storage.trouble))
        elif storage.loses_progress and not lost_progress and not listens:
            session.exchange.warnings.append(LOSES_PROGRESS)

    if session.exchange.is_page_outdated:
        session.exchange.is_page_outdated = False
        session.moved.add("")
        st.rerun()
    data = {
        "stored": storage.stored if listens or storage.is_changed else None,
        "write": storage.to_write,
        "isRefused": storage.is_changed and storage.refused == storage.text,
        "progress": sorted(storage.progress),
        "made": list(storage.progress.pending.items()),
        "losesProgress": storage.loses_progress,
        "forgetting": session.exchange.forgetting,
        "listens": listens,
        "waits": waits,
        "token": uuid4().hex,  # The browser looks once for each, so a lost report is sent again.
    }
    component = st.components.v2.component("qmc_storage", js=script(KEY), isolate_styles=False)
    component(key=KEY, data=data, on_report_change=heard)
    while session.exchange.warnings:
        st.toast(session.exchange.warnings.pop(), icon=":material/warning:", duration="infinite")
