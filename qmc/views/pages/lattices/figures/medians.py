"""The errors of many experiments, a strip for each way of estimating."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from qmc.core.quantity import Quantity
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, title_text
from qmc.plots.style import INK, Spec, Style, translucent

_GOLDEN = (5**0.5 - 1) / 2


def trials_spec(strips: Mapping[Style, tuple[pd.Series, Quantity]]) -> Spec:
    """Errors with their `typical_errors`. Those of 0 are hollow, at the end of the axis."""
    canvas = Canvas()
    sizes = log_lines.value_axis(
        "size of the error", [errors.abs() for errors, _ in strips.values()]
    )
    names = {"tickvals": list(range(len(strips))), "ticktext": list(map(title_text, strips))}
    rows = {"range": [len(strips) - 0.5, -0.5], "showgrid": False, "automargin": True}
    panel, floor = canvas.panel(sizes, names | rows), 10 ** (sizes["range"][0] + 0.03)
    for row, (style, (errors, typical)) in enumerate(strips.items()):
        low, middle, high = np.maximum([typical.low, typical.value, typical.high], floor).tolist()
        shade = {"fillcolor": translucent(style.color, 0.2), "line": {"width": 0}, "layer": "below"}
        panel.box(low, row - 0.4, high, row + 0.4, **shade)
        symbols = np.where(errors == 0, f"{style.symbol}-open", style.symbol)
        panel.markers(
            np.maximum(errors.abs().to_numpy(), floor),
            row + 0.6 * (np.arange(len(errors)) * _GOLDEN % 1 - 0.5),
            {"color": style.color, "symbol": symbols, "size": 10},
            customdata=errors.to_numpy(),
            hovertemplate="%{customdata:.2g}<extra></extra>",
        )
        key: Spec = {"name": "typical error", "showlegend": row == 0}
        panel.line([middle] * 2, [row - 0.4, row + 0.4], INK, 4, **key)
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    return canvas.figure(left=130, right=16, top=26, bottom=54, showlegend=True, legend=legend)
