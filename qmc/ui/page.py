"""A page: its heading, its tabs, the view that they choose, and what can be taken away."""

import logging
from collections.abc import Callable
from contextlib import closing, nullcontext

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import qmc
from qmc.export.definitions import card, with_definitions
from qmc.export.handouts import view_handout
from qmc.ui.chart import chart, image_buttons
from qmc.ui.frame import enter, show_frame
from qmc.ui.live_worksheet import LiveWorksheet
from qmc.ui.notices import show_notices
from qmc.ui.session import Run
from qmc.ui.tabs import open_tab
from qmc.ui.widgets import WidgetAsk
from qmc.views.kit.declaration import Advice, View
from qmc.views.kit.own_function.calls import FunctionFailed
from qmc.views.kit.refusals import NeedsFile, Refusal
from qmc.views.kit.tables import csv_file
from qmc.views.kit.text import plain
from qmc.views.pages.sitemap import PAGES
from qmc.views.rendering import Rendered, run_view

_BOOK = "Owen is A. B. Owen, *Practical quasi-Monte Carlo integration* (2023)."
_FAULT = (
    "This view failed through a fault in QMC Explorer; the server's log has the details. Your "
    "settings are kept, so change one to go on."
)


def show_page(name: str, index: Callable[[Run], None] | None = None) -> None:
    """Show the page's views, or the `index` of one that only leads to others."""
    run = Run(PAGES[name])
    enter(run)
    view = None if index else run.page.choose_view(run.settings)
    show_frame(run, view)
    notices = st.container(key="notices")
    if index:
        index(run)
        run.settings.drop_unused()
    elif view:
        _show_view(run, view)
    show_notices(notices, run.finish())


def _show_view(run: Run, view: View) -> None:
    status, area = st.container(key="status").empty(), open_tab(run)
    ask = WidgetAsk(run, area)
    if part := view.place.get("part"):
        ask.toolbar.show(run.settings.asked["part"], part, f"{run.page.name} {view.place['tab']}")
    try:
        with closing(LiveWorksheet(status)) as sheet:
            rendered = run.shown = run_view(view, ask, sheet)
        with area:
            _present(run, rendered, ask.figure_area)
    except NeedsFile as request:
        area.info(plain(str(request)), icon=":material/upload_file:")
    except FunctionFailed as failure:
        ask.problem(str(failure))
        with area:
            st.caption("The whole point, to try it yourself:")
            st.code(
                f"x = {failure.point.tolist()}",
                wrap_lines=True,
                height=150 if len(failure.point) > 20 else "content",
            )
    except qmc.QMCError as problem:
        ask.problem(str(problem), *problem.remedies if isinstance(problem, Refusal) else ())
    except Exception:
        logging.getLogger("qmc").exception("The view %s failed", view.address)
        ask.problem(_FAULT)


def _present(run: Run, rendered: Rendered, figure_area: DeltaGenerator | None) -> None:
    result = rendered.result
    verdict = None if result.mend is None else st.container(key="words")
    with figure_area or nullcontext():
        chart(run, result, rendered.finding)
    with verdict or st.container(key="words"):
        for key, text in ("takeaway", result.takeaway), ("finding", result.finding):
            st.container(key=key).html(with_definitions(text, key))
    if result.mend:
        with st.container(key="mend", horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown("**The mend:**", width="content")
            st.code(result.mend)
    if result.advice:
        _show_advice(result.advice)
    name = f"qmc-{run.page.name}"
    with st.container(key="downloads", horizontal=True, vertical_alignment="center"):
        with st.popover("Formula", icon=":material/function:", type="tertiary"):
            st.markdown(rendered.formula.replace("$$", "\n$$\n"))  # A display needs its own lines.
            if "Owen" in rendered.formula:
                st.caption(_BOOK)
        with st.popover("Terms", icon=":material/dictionary:", type="tertiary"):
            st.html("".join(f"<p>{card(term)}</p>" for term in rendered.terms), width=520)
        with st.popover("Python", icon=":material/code:", type="tertiary"):
            st.code(rendered.code, wrap_lines=True)
        _download("CSV", lambda: csv_file(rendered.data), f"{name}.csv")
        image_buttons(name)
        _download("HTML", lambda: view_handout(rendered), f"{name}.html")
        for each in rendered.result.downloads:
            _download(each.label, each.text, each.file_name)


def _show_advice(advice: Advice) -> None:
    steps = (with_definitions(step, f"advice-{k}") for k, step in enumerate(advice.steps))
    left, right = st.container(key="advice").columns(2)
    left.html("".join(f'<div class="qmc-advice-step">{step}</div>' for step in steps))
    right.code(advice.code)


def _download(label: str, contents: Callable[[], str | bytes], file_name: str) -> None:
    kind, icon = "text/csv" if file_name.endswith(".csv") else None, ":material/download:"
    st.download_button(
        label, contents, file_name, kind, on_click="ignore", icon=icon, type="tertiary"
    )
