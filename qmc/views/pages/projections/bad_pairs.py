"""The list of a scan's bad pairs."""

import pandas as pd

from qmc.plots.projections import DEFECT
from qmc.views.kit import Ask
from qmc.views.kit.pick.numbers import axes

_MOST_LISTED = 2000


def list_bad_pairs(ask: Ask, scan: pd.DataFrame) -> None:
    """A table to sort, in which choosing a row pins its pair."""
    bad = scan[scan["score"] >= DEFECT]
    if bad.empty:
        return
    rows = bad.head(_MOST_LISTED)
    table = pd.DataFrame({"Across": rows["i"] + 1, "Up": rows["j"] + 1, "Score": rows["score"]})
    table = table.round(2).join(rows[["t", "heals_at"]].dropna(axis=1, how="all"))
    ask.listing(
        "bad-pairs",
        "List the bad pairs" if len(bad) == len(rows) else f"List the worst {len(rows):,} pairs",
        table.rename(columns={"heals_at": "Heals at"}),
        lambda row: axes(rows[["i", "j"]].iloc[row].tolist()),
    )
