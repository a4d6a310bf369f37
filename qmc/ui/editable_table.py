"""A table of text that the visitor edits in place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from qmc.ui.session import Session
from qmc.views.kit.ask import Column, Rows

_ROW_HEIGHT, _MOST_SHOWN = 32, 10


@dataclass
class _Held:
    """Streamlit reports edits against the rows that it began with, so those are kept while the
    edits last. Starting afresh after each would lose the cursor and any half-filled row."""

    version: int
    rows: Rows
    text: str


def editable_table(
    area: DeltaGenerator,
    session: Session,
    key: str,
    columns: Sequence[Column],
    rows: Rows,
    text: str,
    take: Callable[[Rows], str],
) -> None:
    """See `Ask.table`."""
    held: _Held = st.session_state.setdefault(f"{key}-held", _Held(0, rows, text))
    if held.text != text or f"{key}-{held.version}" not in st.session_state:
        held.version, held.rows, held.text = held.version + 1, rows, text
    widget, labels = f"{key}-{held.version}", [each.label for each in columns]

    def changed() -> None:
        held.text = take(_edited(held.rows, labels, st.session_state[widget]))

    area.container(key=key).data_editor(
        pd.DataFrame(held.rows, columns=labels, dtype="string"),
        key=widget,
        on_change=session.on(changed),
        column_config={each.label: _configured(each) for each in columns},
        num_rows="dynamic",
        hide_index=True,
        row_height=_ROW_HEIGHT,
        height=(min(max(len(rows), 3), _MOST_SHOWN) + 2) * _ROW_HEIGHT + 6,
        placeholder="",
    )


def _configured(column: Column) -> Any:
    shared: dict[str, Any] = {"width": column.width, "default": column.default or None}
    if column.options:
        return st.column_config.SelectboxColumn(options=column.options, **shared)
    return st.column_config.TextColumn(max_chars=100, **shared)


def _edited(rows: Rows, labels: list[str], edits: Any) -> Rows:
    kept = [
        dict(zip(labels, row, strict=True)) | edits["edited_rows"].get(k, {})
        for k, row in enumerate(rows)
        if k not in edits["deleted_rows"]
    ]
    return [
        [str(row.get(label) or "").strip() for label in labels]
        for row in [*kept, *edits["added_rows"]]
    ]
