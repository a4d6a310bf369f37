"""The visitor's own lesson on the Lessons page: its steps, their editor, and its file."""

from dataclasses import replace
from typing import Any

import streamlit as st

from qmc.core.errors import QMCError
from qmc.ui.adding import (
    CONTROLS,
    KEEP_PICTURE,
    SCENE_FIELDS,
    TASK_FIELDS,
    show_form_problem,
    typed_goals,
)
from qmc.ui.handouts import handout_button
from qmc.ui.loading import show_loading
from qmc.ui.locations import page_file
from qmc.ui.progress import show_forgetting
from qmc.ui.session import Run
from qmc.ui.storage import lesson_warning
from qmc.views.course.lessons.editing import can_move, moved, replaced, reworded, with_steps
from qmc.views.course.lessons.format import LONGEST_TEXT, MOST_CONTROLS, NO_FIGURE, Scene, Task
from qmc.views.course.lessons.places import OWN, Place, places
from qmc.views.course.lessons.uploads import lesson_note
from qmc.views.kit.text import plain, quoted

_FILE = "qmc-lesson.toml"


def show_own_lesson(run: Run) -> None:
    storage = run.session.storage

    def undo() -> None:
        if storage.before and run.change_lesson(storage.before):
            storage.before = None

    def add_statement() -> None:
        scene = Scene("A scene with no figure", NO_FIGURE, {})
        if run.change_lesson(with_steps(storage.lesson, [*storage.lesson.steps, scene])):
            run.session.editing = Place(OWN, storage.lesson, len(storage.lesson.scenes))

    st.subheader("Your own lesson")
    with st.container():
        _show_troubles(run)
    with st.container():
        if storage.lesson.steps:
            _show_steps(run)
        else:
            st.markdown(
                "On any page, **Add to lesson** keeps the view as a scene or a task. They gather "
                "here, and stay in this browser."
            )
        if note := lesson_note(storage.lesson):
            st.markdown(f":material/upload_file: {note}")
    st.button(
        "Add a scene with no figure", "add-statement", on_click=add_statement, width="stretch"
    )
    if storage.lesson.steps or storage.before:
        left, right = st.columns(2)
        left.button(
            "Undo", key="lesson-undo", on_click=undo, disabled=not storage.before, width="stretch"
        )
        right.download_button(
            "Download",
            storage.text,
            _FILE,
            on_click="ignore",
            disabled=not storage.lesson.steps,
            width="stretch",
        )
    if storage.lesson.scenes:
        handout_button(run.session, OWN, storage.lesson)
    show_loading(run)
    show_forgetting(run)


def _show_troubles(run: Run) -> None:
    storage = run.session.storage
    if storage.trouble:
        st.warning(lesson_warning(storage.trouble), icon=":material/warning:")
    if storage.unreadable:
        st.error(
            plain(f"The lesson in this browser's storage cannot be read. {storage.unreadable}")
        )
        text = storage.stored.encode(errors="replace")
        st.download_button("Download it to mend", text, _FILE, on_click="ignore", width="stretch")
        st.button(
            "Discard it", key="lesson-discard", on_click=storage.discard_unreadable, width="stretch"
        )


def _show_steps(run: Run) -> None:
    session, storage = run.session, run.session.storage
    steps = places(OWN, storage.lesson)

    def rename() -> None:
        run.change_lesson(replace(storage.lesson, title=st.session_state["lesson-title"]))

    def choose() -> None:
        session.editing = by_label.get(st.session_state["lesson-step"])

    st.session_state["lesson-title"] = storage.lesson.title
    st.text_input(
        "Title of the lesson", max_chars=LONGEST_TEXT, key="lesson-title", on_change=rename
    )
    with st.container(key="steps"):
        for place in steps:
            icon = ":material/check_circle:" if place.name in storage.progress else None
            label = f"{_number(place)}: {quoted(place.scene.title, 18)}"
            st.page_link(
                page_file(place.page.name), label=label, icon=icon, query_params=place.link
            )

    by_label = {f"{_number(place)}: {place.scene.title}": place for place in steps}
    chosen = session.editing = _found_again(session.editing, steps)
    st.session_state["lesson-step"] = chosen and list(by_label)[chosen.number - 1]
    st.selectbox(
        "Edit, move or remove",
        by_label,
        None,
        key="lesson-step",
        on_change=choose,
        placeholder="Choose a scene or a task",
    )
    if chosen:
        _show_editor(run, chosen)


def _number(place: Place) -> str:
    return f"{place.position[0].title()} {place.position[1]}"


def _found_again(place: Place | None, steps: list[Place]) -> Place | None:
    """The same step, which Undo or another tab may have moved."""
    if place is None:
        return None
    same = [each for each in steps if each.scene == place.scene]
    return min(same, key=lambda each: abs(each.number - place.number), default=None)


def _show_editor(run: Run, place: Place) -> None:
    session, storage, step, k = run.session, run.session.storage, place.scene, place.number - 1
    fields = TASK_FIELDS if isinstance(step, Task) else SCENE_FIELDS
    suffix = place.name.rpartition("/")[2]
    keys = {name: f"edit-{name}-{suffix}" for name in fields}
    controls_key, keeps_key = f"edit-controls-{suffix}", f"edit-keeps-{suffix}"

    def move(by: int) -> None:
        if can_move(storage.lesson, k, by) and run.change_lesson(moved(storage.lesson, k, by)):
            session.editing = replace(place, lesson=storage.lesson, number=place.number + by)

    def remove() -> None:
        run.change_lesson(replaced(storage.lesson, k, step))
        session.editing = None

    def save() -> None:
        words: dict[str, Any] = {name: st.session_state[key].strip() for name, key in keys.items()}
        words["controls"] = tuple(st.session_state.get(controls_key, ()))
        words["keep_picture"] = st.session_state.get(keeps_key, False)
        try:
            if "goals" in words:
                words["goals"] = typed_goals(words["goals"])
            storage.change(replaced(storage.lesson, k, step, reworded(step, **words)))
            session.editing = None
        except QMCError as problem:
            session.form_problem = str(problem)

    up, down, last = st.columns([2, 3, 3])
    for column, label, by in (up, "Up", -1), (down, "Down", 1):
        is_stuck = not can_move(storage.lesson, k, by)
        column.button(
            label,
            f"step-{label.lower()}",
            on_click=move,
            args=(by,),
            disabled=is_stuck,
            width="stretch",
        )
    last.button("Remove", key="step-remove", on_click=remove, width="stretch")
    with st.form("step", border=False):
        for name, (label, hint) in fields.items():
            value = getattr(step, name)
            text = "; ".join(map(str, value)) if name == "goals" else value
            field = st.text_input if name in {"title", "goals"} else st.text_area
            field(label, text, max_chars=LONGEST_TEXT, key=keys[name], help=hint)
        if not isinstance(step, Task):
            st.checkbox(KEEP_PICTURE, step.keep_picture, key=keeps_key)
        if step.has_figure:
            offered = [key for key in step.settings if key not in {"tab", "part"}]
            st.multiselect(
                CONTROLS[0],
                list(dict.fromkeys([*step.controls, *offered])),
                step.controls,
                key=controls_key,
                help=CONTROLS[1],
                max_selections=MOST_CONTROLS,
            )
        show_form_problem(run)
        st.form_submit_button(
            "Save", key="step-save", type="primary", on_click=save, width="stretch"
        )
    if step.has_figure:
        st.caption(
            "To change its view, open it, move the controls, and look under **Add to lesson**."
        )
