"""The pages that only lead to others: the lessons, with the visitor's own, and the gallery."""

import html
import re

import streamlit as st

from qmc.ui.handouts import handout_button, show_handouts
from qmc.ui.locations import page_file
from qmc.ui.own_lesson import show_own_lesson
from qmc.ui.progress import show_ways_in
from qmc.ui.session import Run
from qmc.views.course import pictures
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.course.lessons.places import Place
from qmc.views.kit.text import plain

_CHAPTERS = {"15": "Quasi-Monte Carlo", "16": "Lattice rules", "17": "Randomized QMC"}


def lessons(run: Run) -> None:
    if run.session.place:  # A scene with no figure, which the frame has shown.
        return
    starts = [Place(key, lesson) for key, lesson in shipped().items() if key != GALLERY]
    with st.container(key="contents"), st.container(key="cards"):
        for number, place in enumerate(starts):  # "Start here" comes before the numbered ones.
            title = html.escape(f"{number}. {place.lesson.title}" if number else place.lesson.title)
            image = f'<img alt="" src="{pictures.ADDRESS}/{pictures.name_of(place)}.webp">'
            summary = html.escape(place.lesson.summary)
            with st.container(key=f"card-{place.key}"):
                st.html(f'<div class="qmc-card">{image}<h2>{title}</h2><p>{summary}</p></div>')
                show_ways_in(run, place.key, place.lesson)
    st.caption(
        "In a lesson, → or Page Down goes on and ← or Page Up goes back, so a clicker works."
    )
    with st.sidebar:
        show_handouts(run.session)
        show_own_lesson(run)


def gallery(run: Run) -> None:
    st.caption(
        "Numbers are those of A. B. Owen, *Practical quasi-Monte Carlo integration* (2023). Each "
        "opens on the page that computes it."
    )
    handout_button(run.session, GALLERY, shipped()[GALLERY])
    figures, index = shipped()[GALLERY], st.container(key="contents")
    places = [Place(GALLERY, figures, k + 1) for k in range(len(figures.scenes))]
    for chapter, title in _CHAPTERS.items():
        index.header(f"{chapter}. {title}", anchor=False)
        with index.container(key=f"tiles-{chapter}"):
            for place in sorted(places, key=_in_the_book):
                number, _, subject = plain(place.scene.title).partition(": ")
                if f" {chapter}." in number:
                    _link(
                        place, f"{pictures.picture(pictures.name_of(place))}**{number}** {subject}"
                    )


def _in_the_book(place: Place) -> tuple[str, list[int]]:
    """Figures and then tables, each by number. New scenes are appended, whatever theirs."""
    label = place.scene.title.partition(":")[0]
    return label.split()[0], [int(number) for number in re.findall(r"\d+", label)]


def _link(place: Place, label: str) -> None:
    st.page_link(page_file(place.page.name), label=label, query_params=place.link)
