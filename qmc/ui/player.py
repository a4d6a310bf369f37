"""The bar that stands in for the heading while a lesson is open."""

import html
from dataclasses import replace

import streamlit as st

from qmc.core.errors import quote
from qmc.export.definitions import scene_paragraph
from qmc.export.marks import NO_RESULT, mark, task_mark
from qmc.export.typesetting import scene_words
from qmc.ui.chart import mount
from qmc.ui.session import Run
from qmc.views.course.lessons.format import GALLERY, Scene, Task
from qmc.views.course.lessons.places import Place
from qmc.views.marking import missing
from qmc.views.pages.sitemap import PAGES


def show_bar(run: Run, place: Place) -> None:
    """Called within a horizontal container."""
    session, scene, count = run.session, place.scene, len(place.lesson.steps)
    if isinstance(scene, Task):
        _show_task(run, place, scene)
    else:
        if place.is_asking:
            kind = "qmc-answer qmc-asked" if place.shows_previous else "qmc-question"
            _show(scene, _header(place, kind, scene.question))
        else:
            _show(scene, _header(place, "qmc-answer", scene.text if scene.has_figure else ""))
        if not place.is_asking and place.key != GALLERY:
            session.storage.progress.add(place.name)

    def check_controls() -> None:
        unknown = [key for key in place.pictured.controls if key not in run.settings.asked]
        if unknown and run.shown and run.is_arrival:
            run.settings.notify(
                f"This scene names the control {quote(unknown[0])}, which its view does not have. "
                "Use a key from the address."
            )

    run.afterwards.append(check_controls)

    def turn(step: int) -> None:
        other = replace(place, number=place.number + step).staged(is_revealed=step < 0)
        session.go(other.page, other.link)

    def set_revealed(*, is_revealed: bool) -> None:
        other = place.staged(is_revealed=is_revealed)
        if other.shows_previous == place.shows_previous:
            session.place = other
        else:
            session.go(other.page, other.link)

    def onwards() -> None:
        if place.is_asking:
            set_revealed(is_revealed=True)
        elif place.number < count:
            turn(1)
        else:
            session.go(PAGES[GALLERY if place.key == GALLERY else "lessons"], {})

    def backwards() -> None:
        if can_hide:
            set_revealed(is_revealed=False)
        elif place.number > 1:
            turn(-1)

    can_hide = place.can_ask and place.is_revealed
    label = "Reveal" if place.is_asking else "Next" if place.number < count else "Done"
    is_first = place.number == 1 and not can_hide
    st.button("Back", key="scene-back", disabled=is_first, on_click=session.on(backwards))
    st.button(label, key="scene-next", type="primary", on_click=session.on(onwards))


def show_statement(place: Place) -> None:
    """The text of a scene with no figure, which has the page to itself."""
    scene = place.scene
    _show(scene, scene_paragraph(scene.text, "qmc-statement", has_formulas=scene.formulas))


def _show(scene: Scene, markup: str) -> None:
    if scene.formulas:
        mount("typeset", data=markup)
    else:
        st.html(markup)


def _header(place: Place, kind: str, words: str) -> str:
    noun, number, count = place.position
    where = f"{place.lesson.title} · {'task ' if noun == 'task' else ''}{number} of {count}"
    text = scene_paragraph(words, kind, has_formulas=place.scene.formulas)
    return (
        f'<header class="qmc-scene"><h1>{html.escape(place.scene.title)}</h1>'
        f"<span>{html.escape(where)}</span>{text}</header>"
    )


def _show_task(run: Run, place: Place, task: Task) -> None:
    area = st.container(key="task")
    with area:
        _show(task, _header(place, "qmc-answer", task.question))
    if task.hint:
        with st.popover("Hint", key="task-hint"):
            hint = scene_words(task.hint, has_formulas=task.formulas)
            _show(task, f'<p class="qmc-hint">{hint}</p>')

    line = area.empty() if run.is_arrival else area
    if run.is_arrival:  # Or the last task's mark would stand while this view is computed.
        line.html(mark("Checking…"))

    def check() -> None:
        # A view that picks the worst coordinates by itself must not wander off pinned ones.
        in_use = run.settings.in_use
        run.session.choose({k: in_use[k] for k in "xyz" if k in task.pinned and k in in_use})
        lacks = missing(task, run.shown) if run.shown else [NO_RESULT]
        if lacks:
            line.html(task_mark(task, lacks))
        else:
            run.session.storage.progress.add(place.name)
            with line:
                _show(task, task_mark(task, lacks))

    run.afterwards.append(check)
