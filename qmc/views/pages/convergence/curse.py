"""The curse of dimension: the rates of product rules against d, beside the errors at one d."""

from collections.abc import Mapping

import numpy as np

from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas
from qmc.plots.convergence import draw_convergence
from qmc.plots.style import BROWN, INK, RANDOM, VIOLET, Spec, Style

RULE_STYLES = {
    "midpoint": Style("Product midpoint rule", BROWN, "square", "dot"),
    "simpson": Style("Product Simpson rule", VIOLET, "hexagon", "dot"),
}
_ORDERS = {"midpoint": 2, "simpson": 4}
_LEAST_SPAN = 32


def curse_spec(studies: Mapping[Style, StudySummary], d: int, n: int) -> Spec:
    canvas, most = Canvas(), max(_LEAST_SPAN, d)
    panel = canvas.panel(
        log_lines.size_axis(1, most, most_ticks=6) | {"title": {"text": "dimension d"}},
        log_lines.value_axis("order of the error", [[n**-2.0, 1.0]]),
        (0, 0.4),
    )
    panel.title("The curse of dimension", f"the rates, at n = {n:,}")
    dimensions = np.unique(np.geomspace(1, most, 64).round())
    lines = [(RULE_STYLES[rule], n ** (-order / dimensions)) for rule, order in _ORDERS.items()]
    for style, rates in [(RANDOM, np.full(len(dimensions), n**-0.5)), *lines]:
        hover = {"name": f"{style.label}, in theory", "hovertemplate": "d = %{x}: %{y:.2g}"}
        panel.line(dimensions, rates, style.color, 3, **hover)
    labels = [
        (RULE_STYLES["midpoint"], "midpoint: n<sup>−2/d</sup>", 0.02, 0.93, "left"),
        (RANDOM, "random: n<sup>−1/2</sup>", 1, 0.64, "right"),
        (RULE_STYLES["simpson"], "Simpson: n<sup>−4/d</sup>", 1, 0.3, "right"),
    ]
    for style, text, x, y, anchor in labels:
        panel.note(text, x, y, xanchor=anchor, font={"color": style.color})
    panel.line([d, d], [n**-2.0, 1], INK, 1, "dot")
    draw_convergence(canvas, studies, (0.54, 1), (), []).title("Measured", f"at d = {d}")
    return canvas.figure(left=70, right=log_lines.LABEL_ROOM, top=52, bottom=54)


def curse_words(d: int) -> tuple[str, str]:
    """The finding and the takeaway. Monte Carlo's rate is Simpson's in eight dimensions."""
    pace = "faster than" if d < 8 else "slower than" if d > 8 else "only as fast as"
    return (
        f"Simpson's rate is **{pace}** Monte Carlo's, and the best that fixed points can promise "
        "for four bounded derivatives (Bakhvalov).",
        f"Each dimension slows Simpson's rule: here, if f is smooth, it converges {pace} "
        "Monte Carlo.",
    )
