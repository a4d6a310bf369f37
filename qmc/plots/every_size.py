"""Error at every n, with the good sizes marked."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np
import pandas as pd

from qmc.core.table_facts import fact
from qmc.integration.estimates.study_summary import StudySummary
from qmc.plots import log_lines, wording
from qmc.plots.canvas import Canvas
from qmc.plots.style import INK, Spec, Style, translucent


def errors_to_draw(study: StudySummary) -> pd.DataFrame:
    """The simulated errors, or the known ones where the simulation would mislead."""
    if study.known is None:
        return study.table
    is_stand_in = fact(study.known, "source") == "nested scramble"
    return study.known if is_stand_in or study.is_misleading else study.table


def every_size_spec(
    studies: Mapping[Style, StudySummary],
    good: Collection[int],
    *,
    title: str = "root mean square error",
    ringed: Collection[int] = (),
    join: bool = False,
    rates: Sequence[float] = log_lines.RATES,
) -> Spec:
    """Columns `n` and `rmse` as thin lines, with markers and a fitted slope at the `good` sizes.

    The last curve has its value written at the `ringed` sizes. `join` fades the lines, and joins
    the markers instead.
    """
    canvas, curves = Canvas(), [(style, errors_to_draw(each)) for style, each in studies.items()]
    both = pd.concat(study for _, study in curves)
    panel = canvas.panel(
        log_lines.size_axis(both["n"].min(), both["n"].max()),
        log_lines.value_axis(title, [both["rmse"]]),
    )
    log_lines.draw_rates(panel, rates)
    labels = []
    for style, study in curves:
        line = {"color": translucent(style.color, 0.45 if join else 1), "width": 1 if join else 2}
        errors = log_lines.positive(study["rmse"])
        panel.trace(
            x=study["n"].to_numpy(),
            y=errors,
            mode="lines",
            line=line,
            name=style.label,
            hovertemplate="n = %{x:,}: %{y:.3g}",
        )
        marked = study[study["n"].isin(good)]
        look = {"color": style.color, "symbol": style.symbol, "size": 12}
        panel.trace(
            x=marked["n"],
            y=log_lines.positive(marked["rmse"]),
            mode="lines+markers" if join else "markers",
            marker=look,
            line={"color": style.color, "width": 3},
            hoverinfo="skip",
        )
        slope = studies[style].slope
        detail = "" if slope is None else f"{wording.slope(slope)} at the marks"
        labels.append((style, detail, study["rmse"].iloc[-1]))
    chosen = study[study["n"].isin(ringed) & (study["rmse"] > 0)]
    offsets = _label_offsets(chosen["n"].min(), both["n"].min(), both["n"].max())
    for n, error, (run, rise) in zip(chosen["n"], chosen["rmse"], offsets, strict=False):
        arrow = {"showarrow": True, "arrowcolor": INK, "arrowhead": 2, "standoff": 6}
        text = f"<b>n = {n:,}: {wording.known(studies[style].error_at(n))}</b>"
        panel.text(text, np.log10(n), np.log10(error), ax=run, ay=rise, **arrow)
    log_lines.label_ends(panel, labels)
    return canvas.figure(left=84, right=230, top=8, bottom=54)


def _label_offsets(n: float, first: float, last: float) -> list[tuple[int, int]]:
    """In pixels, for a label below the curve and one above it, clear of the edges near this n."""
    if n < 3 * first:
        return [(70, 100), (85, -75)]
    return [(-45, 45), (-45, -105) if 4 * n >= last else (25, -65)]
