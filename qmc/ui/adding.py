"""Add to lesson: the view on the screen becomes a scene or a task of the visitor's own lesson."""

import html
from dataclasses import replace

import streamlit as st

from qmc.core.errors import QMCError, quote
from qmc.ui.session import Run
from qmc.ui.storage import lesson_warning
from qmc.views.course.lessons.editing import replaced, with_steps
from qmc.views.course.lessons.format import LONGEST_TEXT, MOST_CONTROLS, Scene, Task
from qmc.views.course.lessons.goals import Goal, read_goals
from qmc.views.course.lessons.places import OWN, PLACE_KEYS, Place
from qmc.views.course.lessons.uploads import uses_upload
from qmc.views.kit.parameters import Switch
from qmc.views.kit.task_measures import MEASURES
from qmc.views.kit.text import plain
from qmc.views.marking import measured, missing

SCENE_FIELDS = {
    "title": ("Title", "The heading of the scene."),
    "question": ("Question", "Optional. The picture stays hidden until you reveal it."),
    "text": ("Text", "What the picture shows. Put formulas between two dollar signs."),
}
TASK_FIELDS = {
    "title": ("Title", "The heading of the task."),
    "question": ("What to do", "The task, in your words."),
    "goals": ("Goals", "All must hold. For example: score > 10; n <= 1000"),
    "hint": ("Hint", "Optional. Shown on request."),
    "text": ("When solved", "Optional. What there is to learn from it."),
}
CONTROLS = "Controls to present", "While you present, only these are shown."
KEEP_PICTURE = "Ask over the previous picture"
_NOT_OF_THE_VIEW = {*PLACE_KEYS, "present"}
_WIDTH, _TASK_WIDTH = 420, 640
_USES_UPLOAD = (
    "This view uses your file, and **lessons carry no files**. Only its settings are kept, so "
    "whoever opens it must choose the file again."
)


def typed_goals(text: str) -> tuple[Goal, ...]:
    return read_goals([each for each in text.split(";") if each.strip()], "The task")


def show_adding(run: Run) -> None:
    """Called within the popover."""
    session, place, top = run.session, run.session.place, st.container(width=_WIDTH)

    def warn_of_file() -> None:
        if uses_upload(run.settings.query):
            top.markdown(f":material/upload_file: {_USES_UPLOAD}")

    run.afterwards.append(warn_of_file)
    if place and place.key == OWN and not place.shows_previous:
        label = f"Update {place.position[0]} {place.position[1]} to this view"
        st.button(label, key="scene-update", on_click=session.on(lambda: _update(run, place)))
    hint = "Students then move the controls until a goal is met."
    if st.toggle("As a task", key="as-task", help=hint, on_change=session.on(lambda: None)):
        area = st.container(width=_TASK_WIDTH)

        def show() -> None:
            with area:
                _show_task_form(run)

        run.afterwards.append(show)
        return

    def add() -> None:
        title, question, text = (st.session_state[f"scene-{key}"].strip() for key in SCENE_FIELDS)
        page, named = run.page, st.session_state.get("scene-named", ())
        scene = Scene(title or page.title, page.address or "home", _settings(run), question, text)
        controls = tuple(key for key in named if key in run.settings.asked)
        _add(run, replace(scene, controls=controls, keep_picture=st.session_state["scene-keeps"]))

    def offer_controls() -> None:
        labels = _labels(run)
        below.multiselect(
            CONTROLS[0],
            labels,
            format_func=labels.__getitem__,
            key="scene-named",
            help=CONTROLS[1],
            max_selections=MOST_CONTROLS,
        )

    with st.form("scene", clear_on_submit=True, border=False, width=_WIDTH):
        for key, (label, hint) in SCENE_FIELDS.items():
            st.text_input(label, key=f"scene-{key}", help=hint, max_chars=LONGEST_TEXT)
        st.checkbox(KEEP_PICTURE, key="scene-keeps")
        below = st.container()
        st.form_submit_button(
            "Add this view", key="scene-add", type="primary", on_click=session.on(add)
        )
    run.afterwards.append(offer_controls)


def _labels(run: Run) -> dict[str, str]:
    """Those of the view's settings, by key."""
    asked = run.settings.asked
    return {key: each.full_label for key, each in asked.items() if key not in {"tab", "part"}}


def _show_task_form(run: Run) -> None:
    shown, page = run.shown, run.page
    if not (shown and shown.result.measures):
        st.markdown(
            "This view measures nothing that a task could ask for. Try the first tab of "
            "Projections, Discrepancy, Nets, Lattices, Convergence or Error bars."
        )
        return

    def add() -> None:
        words = {key: st.session_state[f"new-task-{key}"].strip() for key in TASK_FIELDS}
        pinned = tuple(key for key in st.session_state["new-task-pinned"] if key in labels)
        try:
            goals = typed_goals(words.pop("goals"))
            if absent := [goal for goal in goals if goal.measure not in shown.result.measures]:
                offered = ", ".join(shown.result.measures)
                raise QMCError(f"The goal {quote(str(absent[0]))} must be on one of {offered}.")
            words["title"] = words["title"] or page.title
            settings = _settings(run, pinned)
            task = Task(
                page=page.address or "home", settings=settings, goals=goals, pinned=pinned, **words
            )
            if not missing(task, shown):
                raise QMCError(
                    "This view already meets the goals.", "Set it to where they are not."
                )
        except QMCError as problem:
            run.session.form_problem = str(problem)
            return
        if _add(run, task):
            st.session_state["as-task"] = False

    labels = {
        key: label
        for key, label in _labels(run).items()
        if run.settings.in_use[key] or isinstance(run.settings.asked[key], Switch)
    }
    with st.form("new-task", border=False):
        left, right = st.columns(2)
        for key, (label, hint) in TASK_FIELDS.items():
            (right if key == "goals" else left).text_input(
                label,
                key=f"new-task-{key}",
                help=hint,
                max_chars=LONGEST_TEXT,
                placeholder=hint.partition(": ")[2] or None,
            )
        items = "".join(
            f"<li><b>{name}</b>, {html.escape(MEASURES[name])}: {html.escape(measured(found))}</li>"
            for name, found in shown.result.measures.items()
        )
        right.html(f'<ul class="qmc-measures" aria-label="Measures">{items}</ul>')
        right.multiselect(
            "Settings that must stay", labels, format_func=labels.__getitem__, key="new-task-pinned"
        )
        show_form_problem(run)
        st.form_submit_button(
            "Add this task", key="task-add", type="primary", on_click=run.session.on(add)
        )


def show_form_problem(run: Run) -> None:
    problem, run.session.form_problem = run.session.form_problem, ""
    if problem:
        st.error(plain(problem), icon=":material/error:")


def _settings(run: Run, pinned: tuple[str, ...] = ()) -> dict[str, str]:
    """Those of the view. A pinned switch is written out even when it is off."""
    settings = run.settings
    shown = {key: text for key, text in settings.query.items() if key not in _NOT_OF_THE_VIEW}
    switches = [key for key in pinned if isinstance(settings.asked.get(key), Switch)]
    return shown | {key: shown.get(key, "off") for key in switches}


def _add(run: Run, step: Scene) -> bool:
    lesson = run.session.storage.lesson
    if is_added := run.change_lesson(with_steps(lesson, [*lesson.steps, step.typeset()])):
        _confirm(run, "Added to your lesson, which is on the Lessons page.")
    return is_added


def _update(run: Run, place: Place) -> None:
    session, old = run.session, place.scene
    if isinstance(old, Task):
        settings = _settings(run, old.pinned)
        pinned = tuple(key for key in old.pinned if key in settings)
        new: Scene = replace(old, settings=settings, pinned=pinned)
        if run.shown and not missing(replace(old, settings=settings, pinned=()), run.shown):
            run.settings.notify("This view already meets the goals, so the task cannot start here.")
            return
    else:
        new = replace(old, settings=_settings(run))
    lesson = replaced(session.storage.lesson, place.number - 1, old, new)
    if run.change_lesson(lesson):
        k = place.number - 1
        number = place.number if lesson.steps[k : k + 1] == (new,) else lesson.steps.index(new) + 1
        session.place = replace(place, lesson=lesson, number=number)
        _confirm(run, "Updated.")


def _confirm(run: Run, text: str) -> None:
    st.toast(text)
    if trouble := run.session.storage.trouble:
        run.session.exchange.warnings.append(lesson_warning(trouble))
