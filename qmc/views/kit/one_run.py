"""The takeaway of a view that sets one run of a method against what random points typically do."""

import qmc
from qmc.plots.style import RANDOM, Style

_CLEAR, _FAR = 1.5, 10


def short_name(style: Style) -> str:
    """Without the settings in brackets, for which a takeaway has no room."""
    start, mark, rest = style.label.rpartition("”")  # Brackets in someone's own name stay.
    return start + mark + rest.partition(" (")[0]


def one_run_takeaway(opening: str, style: Style, miss: qmc.Quantity, typical: qmc.Quantity) -> str:
    """`opening` has four words at most, and `typical` is the miss of random points."""
    if style == RANDOM:
        return "Random points miss by a different amount in each run, so a small miss is luck."
    if miss.is_below(typical.low / _CLEAR):
        how = "far better" if miss.is_below(typical.low / _FAR) else "better"
    elif miss.is_above(typical.high * _CLEAR):
        how = "worse"
    else:
        return f"{opening}, {short_name(style)} shows no clear difference from random points."
    return f"{opening}, {short_name(style)} does {how} than random points typically do."
