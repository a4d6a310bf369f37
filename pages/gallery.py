"""The computed figures and tables of Owen's book, each as a setting of a page."""

import streamlit as st

from qmc.ui.scenes.format import GALLERY, shipped
from qmc.ui.scenes.player import Place
from qmc.ui.text import plain

CHAPTERS = {"15": "Quasi-Monte Carlo", "16": "Lattice rules", "17": "Randomized QMC"}

st.caption(
    "Numbers are those of A. B. Owen, *Practical quasi-Monte Carlo integration* (2023). Each opens "
    "on the page that computes it."
)
places = [Place(GALLERY, k + 1) for k in range(len(shipped()[GALLERY].scenes))]
with st.container(key="index"):
    for column, (chapter, title) in zip(st.columns(len(CHAPTERS)), CHAPTERS.items(), strict=True):
        column.subheader(f"{chapter}. {title}", anchor=False)
        for place in places:
            number, _, subject = plain(place.scene.title).partition(": ")
            if f" {chapter}." in number:
                label = f"**{number}** {subject}"
                column.page_link(place.scene.file, label=label, query_params=place.link)
