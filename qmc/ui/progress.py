"""What the Lessons page says of the scenes that the visitor has seen and the tasks done."""

from uuid import uuid4

import streamlit as st

from qmc.ui.locations import page_file
from qmc.ui.session import Run
from qmc.ui.storage import LOSES_PROGRESS
from qmc.views.course.lessons.format import Lesson
from qmc.views.course.lessons.places import places


def show_ways_in(run: Run, key: str, lesson: Lesson) -> None:
    """Links to a lesson's first scene not yet seen, and to its first task not yet done."""
    steps, count = places(key, lesson), len(lesson.scenes)
    row = st.container(key=f"ways-{key}", horizontal=True)
    for some, fresh, begun in [
        (steps[:count], "Start: {1} scenes", "{}/{} seen"),
        (steps[count:], "{1} tasks", "{}/{} solved"),
    ]:
        if some:
            left = [place for place in some if place.name not in run.session.storage.progress]
            done, place = len(some) - len(left), (left or some)[0]
            label = ("" if left else "✓ ") + (begun if done else fresh).format(done, len(some))
            row.page_link(page_file(place.page.name), label=label, query_params=place.link)


def show_forgetting(run: Run) -> None:
    session = run.session

    def forget() -> None:
        session.storage.progress.clear()
        session.exchange.forgetting = uuid4().hex

    if session.storage.loses_progress:
        st.warning(LOSES_PROGRESS, icon=":material/warning:")
    if session.storage.progress:
        st.button("Forget my progress", key="forget", on_click=forget, width="stretch")
