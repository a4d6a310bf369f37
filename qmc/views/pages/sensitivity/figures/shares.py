"""Shares of the variance as bars, side by side."""

from collections.abc import Mapping, Sequence

import numpy as np

from qmc.core.quantity import Quantity
from qmc.plots import wording
from qmc.plots.canvas import Canvas
from qmc.plots.style import INK, TOP_LEGEND, Spec, Style, translucent

_MOST_LABELS = 12


def shares_spec(
    names: Sequence[str],
    shares: Mapping[Style, Sequence[Quantity]],
    ranges: Style | None = None,
    title: str = "",
) -> Spec:
    """A bar of each kind at each name. Of the kind `ranges`, only the ends are known: it floats."""
    canvas, places, width = Canvas(), np.arange(len(names)), 0.8 / len(shares)
    highs = [min(_ends(q)[2], 1) for each in shares.values() for q in each]
    panel = canvas.panel(
        {"tickvals": places, "ticktext": list(names), "showgrid": False, "automargin": True}
        | {"range": [-0.5, len(names) - 0.5], "tickfont": {"size": 20}, "showline": True}
        | {"title": {"text": title}},
        {"title": {"text": "share of the variance"}, "tickformat": "~%", "nticks": 6}
        | {"range": [0, 1.12 * max(*highs, 1e-3)]},
    )
    for k, (style, each) in enumerate(shares.items()):
        values, low, high = np.clip([_ends(q) for q in each], 0, 1).T
        x = places - 0.4 + (k + 0.5) * width
        bars = {"array": high - values, "arrayminus": values - low, "color": INK, "width": 4}
        panel.trace(
            "bar",
            x=x,
            y=high - low if style == ranges else values,
            base=low * (style == ranges),
            width=0.92 * width,
            marker={"color": translucent(style.color, 0.8), "line": {"width": 0}},
            error_y=bars | {"visible": bool((high > low).any()) and style != ranges},
            name=style.label,
            showlegend=True,
            customdata=high,
            hovertemplate="%{base:.3%} to %{customdata:.3%}" if style == ranges else "%{y:.3%}",
        )
        if len(highs) <= _MOST_LABELS and style != ranges:
            for place, top, q in zip(x, high, each, strict=True):
                text = "in doubt" if q.basis == "doubtful" else wording.share(q)
                panel.text(text, place, top, yanchor="bottom", font={"size": 18})
    return canvas.figure(left=76, right=8, top=40, bottom=40, barmode="overlay", **TOP_LEGEND)


def _ends(share: Quantity) -> list[float]:
    is_estimate = share.basis == "estimated"
    return [share.value, share.low, share.high] if is_estimate else [share.value] * 3
