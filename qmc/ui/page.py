"""The parts that every page ends with: the finding, any advice, and what can be taken away."""

import re
from collections.abc import Callable, Iterable, Mapping

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

import qmc
from qmc.core.arrays import Floats
from qmc.plots import Style
from qmc.ui import settings
from qmc.ui.chart import Click, Scrub, chart, image_buttons
from qmc.ui.limits import Remedy
from qmc.ui.text import plain
from qmc.ui.worksheet import Worksheet

_BOOK = "Owen is A. B. Owen, *Practical quasi-Monte Carlo integration* (2023)."


def present(
    sheet: Worksheet,
    figure: go.Figure,
    finding: str,
    *,
    formula: str,
    data: Callable[[], pd.DataFrame],
    advice: Iterable[str | None] = (),
    on_cell: Click | None = None,
    on_drag: Click | None = None,
    scrub: Scrub | None = None,
    keep_zoom: str = "",
) -> None:
    """The figure, the sentence that says what it shows, and the row of things to take away."""
    description = re.sub(r"[*\\]", "", finding)
    chart(figure, description, on_cell=on_cell, on_drag=on_drag, scrub=scrub, keep_zoom=keep_zoom)
    with st.container(key="finding"):
        st.markdown(finding)

    file_name = f"qmc-{settings.page()}"
    with st.container(key="takeaways", horizontal=True, vertical_alignment="center"):
        with st.popover("Formula", icon=":material/function:", type="tertiary"):
            st.markdown(formula.replace("$$", "\n$$\n"))  # A display needs lines of its own.
            if "Owen" in formula:
                st.caption(_BOOK)
        with st.popover("Python", icon=":material/code:", type="tertiary"):
            st.code(sheet.code, wrap_lines=True)
        st.download_button(
            "CSV",
            lambda: data().to_csv(index=False),
            f"{file_name}.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
            type="tertiary",
        )
        image_buttons(file_name)
    for text in dict.fromkeys(filter(None, advice)):
        settings.complain(plain(text))


def show_problem(problem: qmc.QMCError | str, remedy: Remedy | None = None) -> None:
    """An error in the page's own words, with the button that mends it if there is one."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.error(plain(str(problem)), icon=":material/error:")
        if remedy:
            st.button(
                remedy.label,
                key=f"remedy-{'-'.join(remedy.choices)}",
                type="primary",
                on_click=settings.choose,
                args=(remedy.choices, remedy.scope),
            )


def points_table(points: Mapping[Style, Floats], dims: Iterable[int]) -> pd.DataFrame:
    """Several methods' points as one table to download."""
    names = [f"x{j + 1}" for j in dims]
    return stacked({style: pd.DataFrame(x, columns=names) for style, x in points.items()})


def stacked(tables: Mapping[Style, pd.DataFrame]) -> pd.DataFrame:
    """Several methods' tables as one to download."""
    return pd.concat(table.assign(method=style.label) for style, table in tables.items())
