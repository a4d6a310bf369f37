"""The script that Streamlit runs for every page: navigation, heading, link and errors."""

import logging

import streamlit as st

import qmc
from qmc.plots.labels import name_coordinates
from qmc.plots.style import as_dictionaries
from qmc.ui import settings, warm_up
from qmc.ui.frame import show_frame
from qmc.ui.navigation import navigate
from qmc.ui.page import show_problem
from qmc.ui.refusals import Refusal, Waiting
from qmc.ui.text import plain


def run() -> None:
    entry, current = navigate()
    settings.begin(entry.name)
    show_frame(entry)
    notices = st.container(key="notices")
    name_coordinates(())
    is_cut_short = True
    try:
        with as_dictionaries():
            current.run()
        is_cut_short = False
    except Waiting as request:
        st.info(plain(str(request)), icon=":material/upload_file:")
    except qmc.QMCError as problem:
        show_problem(problem, *problem.remedies if isinstance(problem, Refusal) else ())
    except Exception:
        logging.getLogger("qmc").exception("The page %s failed", entry.name)
        show_problem(
            "This view failed through a fault in QMC Explorer; the server's log has the details. "
            "Your settings are kept, so change one to go on."
        )
    for complaint in settings.finish(is_cut_short=is_cut_short):
        notices.warning(complaint, icon=":material/warning:")


with warm_up.giving_way():
    run()
