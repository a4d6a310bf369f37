"""The pages that only lead to others: the lessons, with the visitor's own, and the gallery."""

import html

import streamlit as st

from qmc.ui.handouts import handout_button, show_handouts
from qmc.ui.locations import page_file
from qmc.ui.own_lesson import show_own_lesson
from qmc.ui.progress import show_ways_in
from qmc.ui.session import Run
from qmc.views.course import contents, pictures
from qmc.views.course.lessons.format import GALLERY, shipped
from qmc.views.course.lessons.places import Place
from qmc.views.kit.text import plain


def lessons(run: Run) -> None:
    if run.session.place:  # A scene with no figure, which the frame has shown.
        return
    with st.container(key="contents"), st.container(key="cards"):
        for key, heading in contents.course().items():
            place, title = Place(key, shipped()[key]), html.escape(heading)
            image = f'<img alt="" src="{pictures.ADDRESS}/{pictures.name_of(place)}.webp">'
            summary = html.escape(place.lesson.summary)
            with st.container(key=f"card-{place.key}"):
                st.html(f'<div class="qmc-card">{image}<h2>{title}</h2><p>{summary}</p></div>')
                show_ways_in(run, place.key, place.lesson)
    st.caption(contents.KEYS_NOTE)
    with st.sidebar:
        show_handouts(run.session)
        show_own_lesson(run)


def gallery(run: Run) -> None:
    st.caption(contents.GALLERY_NOTE)
    handout_button(run.session, GALLERY, shipped()[GALLERY])
    index = st.container(key="contents")
    for heading, places in contents.chapters().items():
        index.header(heading, anchor=False)
        with index.container(key=f"tiles-{heading.partition('.')[0]}"):
            for place in places:
                number, _, subject = plain(place.scene.title).partition(": ")
                _link(place, f"{pictures.picture(pictures.name_of(place))}**{number}** {subject}")


def _link(place: Place, label: str) -> None:
    st.page_link(page_file(place.page.name), label=label, query_params=place.link)
