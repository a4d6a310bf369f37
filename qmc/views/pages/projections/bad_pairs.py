"""The list of a scan's bad pairs."""

import pandas as pd

from qmc.plots.projections import DEFECT
from qmc.views.kit import Ask
from qmc.views.kit.pick.numbers import axes

_FEWEST_LISTED, _MOST_LISTED = 10, 2**15


def list_bad_pairs(ask: Ask, label: str, scan: pd.DataFrame) -> None:
    """A table to sort, in which choosing a row pins its pair."""
    rows = scan.head(min(max(int((scan["score"] >= DEFECT).sum()), _FEWEST_LISTED), _MOST_LISTED))
    columns = {"Across": rows["i"] + 1, "Up": rows["j"] + 1, "Score": rows["score"].round(2)}
    if "exact" in rows and not rows["exact"].all():
        columns["Exact"] = rows["exact"]
    table = pd.DataFrame(columns | {"t": rows["t"], "Heals at": rows["heals_at"]})
    ask.listing(
        "bad-pairs",
        label,
        table.dropna(axis=1, how="all"),
        lambda row: axes(rows[["i", "j"]].iloc[row].tolist()),
    )
