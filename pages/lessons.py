"""The lessons, and the visitor's own."""

import html
from dataclasses import replace

import streamlit as st

import qmc
from qmc.ui import settings
from qmc.ui.scenes import player
from qmc.ui.scenes.format import GALLERY, LONGEST_TEXT, lesson_text, read_lesson, shipped
from qmc.ui.text import plain, quoted

IN_A_ROW = 4


def load() -> None:
    if file := st.session_state["lesson-file"]:
        try:
            player.keep_own(read_lesson(file.getvalue()))
        except qmc.QMCError as problem:
            settings.complain(plain(str(problem)))


def rename() -> None:
    player.keep_own(
        replace(player.own_lesson(), title=st.session_state["lesson-title"] or "Untitled")
    )


def remove(number: int) -> None:
    scenes = player.own_lesson().scenes
    player.keep_own(replace(player.own_lesson(), scenes=scenes[: number - 1] + scenes[number:]))


def link_to(place: player.Place, label: str, icon: str | None = None) -> None:
    st.page_link(place.scene.file, label=label, icon=icon, query_params=place.link)


lessons = [(key, lesson) for key, lesson in shipped().items() if key != GALLERY]
with st.container(key="index"):
    for first in range(0, len(lessons), IN_A_ROW):
        cards = zip(st.columns(IN_A_ROW, border=True), lessons[first:], strict=False)
        for number, (column, (key, lesson)) in enumerate(cards, first + 1):
            with column:
                title, summary = html.escape(lesson.title), html.escape(lesson.summary)
                st.html(f'<div class="qmc-card"><h2>{number}. {title}</h2><p>{summary}</p></div>')
                start = f"Start: {len(lesson.scenes)} scenes"
                link_to(player.Place(key, 1), start, ":material/play_arrow:")
st.caption("In a lesson, → or Page Down goes on and ← or Page Up goes back, so a clicker works.")

with st.sidebar:
    st.subheader("Your own lesson")
    own = player.own_lesson()
    if own.scenes:
        st.session_state["lesson-title"] = own.title
        st.text_input(
            "Title",
            key="lesson-title",
            help="Of the lesson.",
            max_chars=LONGEST_TEXT,
            on_change=rename,
        )
        for number, scene in enumerate(own.scenes, 1):
            with st.container(horizontal=True, vertical_alignment="center"):
                link_to(player.Place(player.OWN, number), f"{number}\\. {quoted(scene.title, 18)}")
                st.button(
                    "Remove",
                    key=f"remove{number}",
                    type="tertiary",
                    on_click=remove,
                    args=(number,),
                )
        st.download_button(
            "Download", lesson_text(own), "qmc-lesson.toml", on_click="ignore", width="stretch"
        )
    else:
        st.markdown("On any page, **Add to lesson** keeps the view as a scene. They gather here.")
    st.file_uploader(
        "Load a lesson file", key="lesson-file", help="It replaces the scenes here.", on_change=load
    )
