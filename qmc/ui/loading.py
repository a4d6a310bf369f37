"""Loading a lesson file, which asks before it takes the place of the visitor's own lesson."""

from dataclasses import dataclass

import streamlit as st

from qmc.core.errors import QMCError, quote
from qmc.plots.labels import counted
from qmc.ui.session import Run
from qmc.views.course.lessons.editing import with_steps
from qmc.views.course.lessons.format import Lesson, read_lesson
from qmc.views.kit.text import listing, plain, quoted


@dataclass
class _Loading:
    files: int = 0
    """Each file gets a new, empty box, so that the same one can be chosen again."""
    offered: Lesson | None = None
    problem: str = ""


def show_loading(run: Run) -> None:
    loading: _Loading = st.session_state.setdefault("qmc_loading", _Loading())
    storage, key = run.session.storage, f"lesson-file-{loading.files}"

    def load() -> None:
        if (file := st.session_state[key]) is None:
            return
        loading.files += 1
        try:
            lesson = read_lesson(file.getvalue())
            if storage.lesson.steps:
                loading.offered = lesson
            else:
                storage.change(lesson)
            loading.problem = ""
        except QMCError as problem:
            loading.problem = f"{quote(file.name)} was not loaded. {problem}"

    with st.container(key="lesson-file"):
        if loading.offered:
            _ask(run, loading, loading.offered)
        else:
            st.file_uploader("Load a lesson file", key=key, on_change=run.session.on(load))
        if loading.problem:
            st.error(plain(loading.problem), icon=":material/error:")


def _ask(run: Run, loading: _Loading, offered: Lesson) -> None:
    storage = run.session.storage

    def cancel() -> None:
        loading.offered, loading.problem = None, ""

    def take(lesson: Lesson) -> None:
        try:
            storage.change(lesson)
            cancel()
        except QMCError as problem:
            loading.problem = f"Your lesson is left as it was. {problem}"

    with st.container(border=True):
        st.markdown(
            f"Replace your lesson with {quoted(offered.title, 24)}, which has {_size(offered)}?"
        )
        for label, name, action in [
            ("Replace", "replace", lambda: take(offered)),
            ("Add to mine", "add", lambda: take(_joined(storage.lesson, offered))),
            ("Cancel", "cancel", cancel),
        ]:
            st.button(label, f"load-{name}", on_click=run.session.on(action), width="stretch")


def _joined(own: Lesson, other: Lesson) -> Lesson:
    return with_steps(own, [*own.steps, *other.steps])


def _size(lesson: Lesson) -> str:
    counts = {"scene": len(lesson.scenes), "task": len(lesson.tasks)}
    return listing(counted(count, noun) for noun, count in counts.items() if count)
