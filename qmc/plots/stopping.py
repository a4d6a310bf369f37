"""What a tolerance costs: by each stopping rule, and with one level or many."""

import math
from collections.abc import Mapping

import numpy as np

from qmc.integration.stopping.stopping_trials import StoppingTrials
from qmc.integration.variance.multilevel import LevelCosts
from qmc.plots import log_lines
from qmc.plots.canvas import Canvas, columns
from qmc.plots.labels import rough_count
from qmc.plots.style import AMBER, BLUE, GREEN, RANDOM, VERMILION, VIOLET, Spec, Style

RULE_STYLES = {
    "replicates": Style("Replicates", BLUE, "diamond"),
    "walsh": Style("Walsh decay", GREEN, "square"),
    "fourier": Style("Fourier decay", AMBER, "triangle-up"),
    "bayes": Style("Bayesian", VIOLET, "circle"),
}
_DECADES_SHOWN = 4  # Below the tolerance. Smaller errors are drawn at the last.


def trials_spec(trials: Mapping[Style, StoppingTrials], tolerance: float) -> Spec:
    """Each run's true error against its cost, in a panel for each rule."""
    lowest = round(math.log10(tolerance)) - _DECADES_SHOWN
    canvas, floor = Canvas(), 10.0**lowest
    errors = [each.table["error"].clip(lower=floor) for each in trials.values()]
    costs = np.concatenate([each.table["evaluations"] for each in trials.values()])
    across = log_lines.size_axis(costs.min() / 1.5, costs.max() * 1.5, most_ticks=3)
    up = log_lines.value_axis("true error", [*errors, [tolerance / 5, tolerance * 5]])
    spans = columns(len(trials), 0.02)
    if min(each.min() for each in errors) <= floor:
        up |= _ticks_from(lowest, up["range"][1])
    for k, (style, found) in enumerate(trials.items()):
        panel = canvas.panel(
            across | {"title": {"text": "values of f"}},
            up if k == 0 else up | {"showticklabels": False, "title": {"text": ""}},
            spans[k],
        )
        panel.level(tolerance)
        runs = found.table.assign(shown=errors[k])
        runs["place"] = runs["evaluations"] * np.geomspace(0.87, 1.15, len(runs))  # Spread out.
        is_fooled = runs["fooled"] & found.is_judged
        for name, chosen, color, symbol in [
            ("stopped", runs["stopped"] & ~is_fooled, style.color, style.symbol),
            ("fooled", is_fooled, VERMILION, "x"),
            ("out of budget", ~runs["stopped"], style.color, f"{style.symbol}-open"),
        ]:
            some = runs[chosen]
            panel.markers(
                some["place"].to_numpy(),
                some["shown"].to_numpy(),
                {"color": color, "symbol": symbol, "size": 10, "opacity": 0.85},
                name=name,
                customdata=some[["evaluations", "error"]].to_numpy(),
                hovertemplate="%{customdata[0]:,} values: off by %{customdata[1]:.2g}",
            )
        panel.title(style, _outcome(found))
        if k == 0:
            corner = {"xref": "x domain", "xanchor": "left", "yanchor": "bottom"}
            panel.text("tolerance", 0.02, math.log10(tolerance), **corner)
    return canvas.figure(left=76, right=8, top=52, bottom=54)


def _ticks_from(lowest: int, top: float) -> Spec:
    """Powers of 10, of which the lowest stands for all that is below it too."""
    powers = range(lowest, math.ceil(top), math.ceil((top - lowest) / 8))
    labels = [f"{'≤ ' * (k == lowest)}10<sup>{k}</sup>".replace("-", "−") for k in powers]
    return {"tickmode": "array", "tickvals": [10.0**k for k in powers], "ticktext": labels}


def _outcome(found: StoppingTrials) -> str:
    if not found.stopped:
        return "out of budget"
    if not found.is_judged:
        return f"stops in {found.stopped} of {len(found.table)}"
    return f"right in {found.stopped - found.fooled} of {found.stopped} stops"


def level_costs_spec(style: Style, costs: LevelCosts) -> Spec:
    """Cost against ε with one level and with many, beside the paths that each level gets."""
    canvas, table, levels = Canvas(), costs.table, costs.multilevel.levels
    name, color = ("This run", BLUE) if style.color == RANDOM.color else (style.label, style.color)
    curves = {
        "random_single": Style("Random, one level", RANDOM.color, "circle", "dot"),
        "random_multilevel": Style("Random, multilevel", RANDOM.color, "square"),
        "single": Style(f"{name}, one level", color, "circle", "dot"),
        "multilevel": Style(f"{name}, multilevel", color, "square"),
    }
    targets = table["target"].to_numpy()
    ends = [math.log10(targets[0]) + 0.06, math.log10(targets[-1]) - 0.06]
    across = {"type": "log", "range": ends, "tickvals": targets, "showline": True}
    across |= {"ticktext": [f"{t:g}" for t in targets], "title": {"text": "standard error ε"}}
    spanned = [table[list(curves)].to_numpy(float), np.array([costs.multilevel.cost])]
    up = log_lines.value_axis("cost, in prices simulated", spanned)
    up["range"][1] += 0.25 * (up["range"][1] - up["range"][0])  # Room for the legend.
    panel = canvas.panel(across, up, (0, 0.56))
    panel.title("What accuracy costs")
    for column, look in curves.items():
        log_lines.draw_line(panel, look, targets, table[column], showlegend=True)
    if table[list(curves)].isna().all(axis=None):
        panel.note("No ε was reached", 0.5, 0.4)

    paths = (levels["n"] * costs.multilevel.replicates).to_numpy()
    panel = canvas.panel(
        {"type": "category", "title": {"text": "dates of the level"}, "showline": True},
        log_lines.value_axis("paths", [paths, [paths.min() / 2]]),
        (0.68, 1),
    )
    panel.title(f"Where {rough_count(paths.sum())} paths go")
    dates = [str(each) for each in levels["dates"]]
    panel.trace("bar", x=dates, y=paths, marker={"color": color}, name="paths")
    legend = {"x": 0.005, "y": 1, "xanchor": "left", "yanchor": "top"}
    return canvas.figure(left=76, right=8, top=32, bottom=54, showlegend=True, legend=legend)
