"""What the Lessons page says of the scenes that the visitor has seen and the tasks done."""

from uuid import uuid4

import streamlit as st

from qmc.ui.locations import page_file
from qmc.ui.session import Run
from qmc.ui.storage import LOSES_PROGRESS
from qmc.views.course.contents import FORGET, ways_in
from qmc.views.course.lessons.format import Lesson


def show_ways_in(run: Run, key: str, lesson: Lesson) -> None:
    """Links to a lesson's first scene not yet seen, and to its first task not yet done."""
    row = st.container(key=f"ways-{key}", horizontal=True)
    for steps, fresh, begun in ways_in(key, lesson):
        left = [place for place in steps if place.name not in run.session.storage.progress]
        done, place = len(steps) - len(left), (left or steps)[0]
        label = ("" if left else "✓ ") + (begun.format(done) if done else fresh)
        row.page_link(page_file(place.page.name), label=label, query_params=place.link)


def show_forgetting(run: Run) -> None:
    session = run.session

    def forget() -> None:
        session.storage.progress.clear()
        session.exchange.forgetting = uuid4().hex

    if session.storage.loses_progress:
        st.warning(LOSES_PROGRESS, icon=":material/warning:")
    if session.storage.progress:
        st.button(FORGET, key="forget", on_click=forget, width="stretch")
