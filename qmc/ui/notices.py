"""The notices above a view. A pile folds, so that the figure and its sentence stay in sight."""

from collections.abc import Sequence
from itertools import accumulate
from math import ceil

from streamlit.delta_generator import DeltaGenerator

from qmc.plots.labels import counted
from qmc.views.kit.text import plain

# In lines of text on a 1280×720 screen, where a notice's own margins take most of a line.
_ROOM, _MARGINS, _LETTERS_IN_A_LINE = 3.6, 0.7, 120
_ICON = ":material/warning:"


def show_notices(area: DeltaGenerator, notices: Sequence[str]) -> None:
    heights = (_MARGINS + ceil(len(each) / _LETTERS_IN_A_LINE) for each in notices)
    fitting = sum(total <= _ROOM for total in accumulate(heights))
    shown, folded = notices[: max(fitting, 1)], notices[max(fitting, 1) :]
    if folded:
        row = area.container(key="notices-folded", horizontal=True, vertical_alignment="bottom")
        area = row.container()
        more = row.popover(counted(len(folded), "more notice"), icon=_ICON)
        for notice in folded:
            more.warning(plain(notice), icon=_ICON, width=640)
    for notice in shown:
        area.warning(plain(notice), icon=_ICON)
