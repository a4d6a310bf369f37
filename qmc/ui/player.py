"""The bar that stands in for the heading while a lesson is open."""

import html
from dataclasses import replace

import streamlit as st

from qmc.ui.definitions import literal, with_definitions
from qmc.ui.session import Run
from qmc.views.course.lessons.format import GALLERY, Task
from qmc.views.course.lessons.places import Place
from qmc.views.marking import missing
from qmc.views.pages.sitemap import PAGES


def show_bar(run: Run, place: Place) -> None:
    """Called within a horizontal container."""
    session, scene, count = run.session, place.scene, len(place.lesson.steps)
    if isinstance(scene, Task):
        _show_task(run, place, scene)
    else:
        kind = "qmc-question" if place.is_asking else "qmc-answer"
        st.html(_header(place, kind, scene.question if place.is_asking else scene.text))
        if not place.is_asking and place.key != GALLERY:
            session.storage.progress.add(place.name)

    def turn(step: int) -> None:
        other = replace(place, number=place.number + step, is_revealed=step < 0)
        session.go(other.page, other.link)

    def onwards() -> None:
        if place.is_asking:
            session.place = replace(place, is_revealed=True)
        elif place.number < count:
            turn(1)
        else:
            session.go(PAGES[GALLERY if place.key == GALLERY else "lessons"], {})

    def backwards() -> None:
        if can_hide:
            session.place = replace(place, is_revealed=False)
        elif place.number > 1:
            turn(-1)

    can_hide = place.can_ask and place.is_revealed
    label = "Reveal" if place.is_asking else "Next" if place.number < count else "Done"
    is_first = place.number == 1 and not can_hide
    st.button("Back", key="scene-back", disabled=is_first, on_click=session.on(backwards))
    st.button(label, key="scene-next", type="primary", on_click=session.on(onwards))


def _header(place: Place, kind: str, words: str) -> str:
    noun, number, count = place.position
    where = f"{place.lesson.title} · {'task ' if noun == 'task' else ''}{number} of {count}"
    text = with_definitions(literal(words), "scene", kind)
    return (
        f'<header class="qmc-scene"><h1>{html.escape(place.scene.title)}</h1>'
        f"<span>{html.escape(where)}</span>{text}</header>"
    )


def _show_task(run: Run, place: Place, task: Task) -> None:
    area = st.container(key="task")
    area.html(_header(place, "qmc-answer", task.question))
    if task.hint:
        st.popover("Hint", key="task-hint").html(
            f'<p class="qmc-hint">{html.escape(task.hint)}</p>'
        )

    line = area.empty() if run.is_arrival else area
    if run.is_arrival:  # Or the last task's mark would stand while this view is computed.
        line.html(_mark("Checking…", ""))

    def mark() -> None:
        # A view that picks the worst coordinates by itself must not wander off pinned ones.
        in_use = run.settings.in_use
        run.session.choose({k: in_use[k] for k in "xyz" if k in task.pinned and k in in_use})
        lacks = missing(task, run.shown) if run.shown else ["The view has no result to check."]
        if lacks:
            line.html(_mark("Not yet.", " ".join(lacks)))
        else:
            run.session.storage.progress.add(place.name)
            line.html(_mark("✓ Solved.", task.text, "qmc-solved"))

    run.afterwards.append(mark)


def _mark(word: str, rest: str, kind: str = "") -> str:
    words = f"<strong>{word}</strong> {html.escape(rest)}"
    return f'<p class="qmc-mark {kind}" role="status">{words}</p>'
