"""The points needed for an error, against the dimension."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, Panel, columns
from qmc.plots.style import RANDOM, TOP_LEGEND, Spec, Style, translucent

_GROWTH = "exponential in d", "a small power of d", "bounded in d"


def tractability_spec(tables: Mapping[str, pd.DataFrame], lattice: Style) -> Spec:
    """Results of `points_needed` for constant, harmonic and summable weights, by title."""
    canvas, counts = Canvas(), [each[["lower_bound", "random"]] for each in tables.values()]
    panels = zip(tables.items(), _GROWTH, columns(len(tables), 0.065), strict=True)
    for k, ((title, table), growth, across) in enumerate(panels):
        # The first would flatten the others, which share a scale.
        sizes = (
            log_lines.value_axis("", counts[1:])
            if k
            else log_lines.value_axis("points needed", counts[:1])
        )
        panel = canvas.panel({"title": {"text": "dimension d"}, "showline": True}, sizes, across)
        panel.title(title, growth)
        d, floor = table["d"].to_numpy(), np.full(len(table), 10 ** sizes["range"][0])
        shade = translucent(RANDOM.color, 0.25)
        key: Spec = {"showlegend": k == 0}
        panel.band(d, floor, table["lower_bound"], shade, name="too few, however placed", **key)
        panel.line(d, table["cbc"].to_numpy(), lattice.color, 4, name="CBC lattice", **key)
        if len(found := table.dropna(subset="cbc")) not in {0, len(table)}:
            _mark_last_lattice(panel, found.iloc[-1], lattice, is_late=len(found) > len(table) / 2)
        panel.line(d, table["random"].to_numpy(), RANDOM.color, 4, name=RANDOM.label, **key)
    legend = TOP_LEGEND["legend"] | {"traceorder": "reversed"}
    return canvas.figure(left=76, right=16, top=84, bottom=54, showlegend=True, legend=legend)


def _mark_last_lattice(panel: Panel, last: pd.Series, style: Style, *, is_late: bool) -> None:
    """Or the curve would seem to end because no larger lattice can do it."""
    d, n = last["d"], last["cbc"]
    panel.markers([d], [n], {"color": style.color, "size": 11})
    side = {"xanchor": "right", "yanchor": "top", "yshift": -14} if is_late else {"xanchor": "left"}
    panel.text("search ends", d, np.log10(n), xshift=6, font={"color": style.color}, **side)
