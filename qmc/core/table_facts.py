"""Facts about a table of results, such as a doubt, kept in columns so that a CSV file has them.

Each is also put into `attrs`, where released programs look for it.
"""

from typing import Any

import pandas as pd

from qmc.core.errors import Message


def with_facts(table: pd.DataFrame, **facts: Any) -> pd.DataFrame:
    """The table with a column for each fact, the same in every row."""
    table = table.assign(**facts)
    table.attrs |= facts
    return table


def with_doubt(table: pd.DataFrame, doubt: str | None) -> pd.DataFrame:
    """If there is a doubt, its kind goes into a column. A sound table has no such column."""
    table = table.assign(doubt=Message(doubt).kind) if doubt else table.copy()
    table.attrs["doubt"] = doubt
    return table


def fact(table: pd.DataFrame, name: str, default: Any = None) -> Any:
    """The last value in a column, not counting the empty cells that joining tables leaves."""
    if name not in table:
        return table.attrs.get(name, default)
    values = table[name].dropna().tolist()
    return values[-1] if values else default
