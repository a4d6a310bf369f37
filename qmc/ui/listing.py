"""A table to sort and to choose from, behind a button."""

from collections.abc import Callable

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.ui.session import Session
from qmc.views.kit.refusals import Choices

_ROW_HEIGHT, _HEIGHT, _COLUMN_WIDTH = 28, 340, 84


def listing(
    area: DeltaGenerator,
    session: Session,
    key: str,
    label: str,
    table: pd.DataFrame,
    means: Callable[[int], Choices],
) -> None:
    """See `Ask.listing`."""
    popover = area.popover(label, key=key, on_change="rerun")
    if not popover.open:  # The table's scripts are large, and would hold up the figure.
        return
    # A chosen row means nothing in another table, so that one gets a new widget.
    widget = f"{key}-{pd.util.hash_pandas_object(table).sum()}"

    def chosen() -> None:
        for row in st.session_state[widget]["selection"]["rows"]:
            session.choose(means(row))

    popover.dataframe(
        table,
        key=widget,
        on_select=session.on(chosen),
        selection_mode="single-row",
        hide_index=True,
        row_height=_ROW_HEIGHT,
        height=_HEIGHT if len(table) * _ROW_HEIGHT > _HEIGHT else "auto",
        width=_COLUMN_WIDTH * (table.shape[1] + 1),
    )
