"""The ANOVA components of an integrand, drawn as functions."""

import math
from collections.abc import Mapping, Sequence
from textwrap import wrap

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.quantity import Quantity
from qmc.integrands.base import Integrand
from qmc.plots import wording
from qmc.plots.canvas import Canvas, Panel, Span, columns, over_the_square
from qmc.plots.labels import axis_title, decimals, distinct_numbers, number
from qmc.plots.style import BLUE, PLAIN_NUMBERS, RULE, Spec, translucent
from qmc.sensitivity.table import TableAnova

_SIGNED_COLORS = [
    [0, "#14599e"],
    [0.25, "#6aa9dc"],
    [0.5, "#eceae4"],
    [0.75, "#f09a56"],
    [1, "#b03a0a"],
]
_CURVES_IN_A_ROW = 5
_NOTHING = 1e-20
_PARTS = (0,), (1,), (0, 1)


def input_name(f: Integrand, j: int) -> str:
    name = f.names[j]
    return axis_title(int(name[1:]) - 1) if name[0] == "x" and name[1:].isdigit() else name


def _known(given: Quantity | float) -> Quantity:
    return given if isinstance(given, Quantity) else Quantity.exact(given)


def _share(given: Quantity | float, of: str = "") -> str:
    share = _known(given)
    return "share in doubt" if share.basis == "doubtful" else wording.share(share) + of


def _places(f: Integrand, j: int, count: int) -> Floats:
    return f.own_units(j, (np.arange(count) + 0.5) / count)


def _end_ticks(places: Floats) -> Spec:
    """The roundest numbers near either end. In so narrow a panel, Plotly may find only one."""
    low, high = places.min(), places.max()
    span = high - low or 1.0
    coarsest = int(np.ceil(np.log10(span)))
    steps = [k * 10.0**power for power in (coarsest, coarsest - 1, coarsest - 2) for k in (5, 2, 1)]
    slack = 0.012 * span  # The places are the middles of cells, so a bound lies just beyond them.
    for step in steps:
        ends = step * np.array([np.ceil((low - slack) / step), np.floor((high + slack) / step)])
        if ends[1] - ends[0] >= 0.9 * span:
            break
    axis = {"tickvals": ends, "ticktext": distinct_numbers(ends)}
    return axis | {"range": [low - slack, high + slack], "fixedrange": True}


def main_effects_spec(
    f: Integrand,
    effects: Mapping[int, Floats],
    shares: Floats | Mapping[int, float] | Mapping[int, Quantity],
    titles: Sequence[str],
) -> Spec:
    """Results of `effect_on_grid` by input, on one scale, with all shares and titles."""
    canvas, rows = Canvas(), -(-len(effects) // _CURVES_IN_A_ROW)
    wide = -(-len(effects) // rows)
    reach = 1.08 * max(np.abs(effect).max() for effect in effects.values())
    reach = reach if reach and max(_known(shares[j]).high for j in effects) > _NOTHING else 1
    for k, (j, effect) in enumerate(effects.items()):
        row, column = divmod(k, wide)
        panel = canvas.panel(
            _end_ticks(_places(f, j, len(effect)))
            | {"showline": True, "showgrid": False, "tickfont": {"size": 14}}
            | {
                "title": {
                    "text": "<br>".join(wrap(titles[j], 21)),
                    "font": {"size": 15},
                    "standoff": 2,
                },
                "tickangle": 0,
            },
            {"range": [-reach, reach], "zeroline": True, "zerolinecolor": RULE, "nticks": 5}
            | {
                "showticklabels": column == 0,
                "title": {"text": "main effect" if column == 0 else ""},
            },
            columns(wide, 0.04)[column],
            columns(rows, 0.27)[-1 - row],
        )
        panel.title(f"{input_name(f, j)}: {_share(shares[j])}")
        panel.line(
            _places(f, j, len(effect)),
            effect,
            BLUE,
            4,
            fill="tozeroy",
            fillcolor=translucent(BLUE, 0.15),
            name=f.names[j],
        )
    return canvas.figure(left=64, right=24, top=30, bottom=66)


def interactions_spec(
    f: Integrand, effects: Mapping[tuple[int, int], Floats], shares: Sequence[Quantity | float]
) -> Spec:
    """Results of `qmc.sensitivity.effect_on_grid` by pair, on one colour scale."""
    canvas = Canvas()
    reach = max(np.abs(effect).max() for effect in effects.values())
    reach = reach if reach and max(_known(share).high for share in shares) > _NOTHING else 1
    spans = columns(len(effects), 0.085, (0, 0.93))
    for (pair, effect), share, across in zip(effects.items(), shares, spans, strict=True):
        panel = _draw_surface(canvas, f, pair, effect, reach, across, {"x": 0.94, "len": 0.7})
        names = " with ".join(input_name(f, j) for j in pair)
        panel.title(names, _share(share, " of the variance"))
    return canvas.figure(left=66, right=8, top=52, bottom=50)


def decomposition_spec(
    f: Integrand,
    mean: Quantity | float,
    effects: Sequence[Floats],
    first_order: Floats | Sequence[Quantity],
) -> Spec:
    """A function of two inputs as the sum of its mean, main effects and interaction.

    The interaction's share may follow those of the `first_order`. If not, it is what they leave.
    """
    first, second, interaction = effects
    flat = np.zeros_like(interaction)
    given = [_known(each) for each in list(first_order)]
    rest = Quantity.exact(1 - sum(each.value for each in given))
    shares = [_share(each, " of variance") for each in [*given, rest][:3]]
    details = [wording.known(_known(mean), 4), *shares]
    parts = [flat + first[:, None], flat + second, interaction]
    return _sum_figure(_draw_sum(f, "mean", parts, details))


def table_anova_spec(f: Integrand, anova: TableAnova) -> Spec:
    """A result of `table_anova` for values of f on a grid, with a number in each cell."""
    mean, squares = float(anova.effects[()].flat[0]), anova.sums_of_squares
    whole = sum(squares.values())
    shares = [
        _share(round(squares[u] / whole, 12), " of variance") if whole else "" for u in _PARTS
    ]
    parts = [anova.effects[u] for u in _PARTS]
    details = [wording.known(Quantity.exact(mean), 4), *shares]
    panels = _draw_sum(f, "mean", parts, details)
    tables = [mean + np.sum(parts, axis=0), anova.effects[()], *parts]
    reach = _reach(parts)
    largest = max(np.abs(table).max() for table in tables) or 1
    power = math.floor(math.log10(largest))
    unit, places = (1.0, 2 - max(power, 0)) if -1 <= power <= 2 else (10.0**power, 2)
    if unit != 1:
        panels[0].note(f"in units of {number(unit, 1)}", 0.5, 1, yanchor="bottom")
    for panel, table, shade in zip(
        panels, tables, [tables[0] - mean, 0 * parts[0], *parts], strict=True
    ):
        x, y = (np.indices(table.shape).reshape(2, -1) + 0.5) / len(table)
        panel.trace(
            x=x,
            y=y,
            mode="text",
            text=[decimals(v / unit, places) for v in table.ravel()],
            textfont={
                "size": 15 if len(table) < 4 else 12,
                "color": np.where(abs(shade.ravel()) > 0.7 * reach, "#fff", "#111"),
            },
            hoverinfo="skip",
        )
    return _sum_figure(panels)


def anchored_spec(
    f: Integrand, terms: Mapping[tuple[int, ...], Floats], anchor: Sequence[float]
) -> Spec:
    """A result of `qmc.sensitivity.anchored_decomposition` at the points of a square `qmc.Grid`."""
    side = math.isqrt(len(terms[()]))
    parts = [terms[u].reshape(side, side).T for u in _PARTS]
    level = wording.known(Quantity.exact(terms[()][0]), 4)
    panels = _draw_sum(f, "f at the anchor", parts, [level, "", "", ""])
    cross = {"symbol": "x", "size": 14, "color": "#111", "line": {"color": "#fff", "width": 1}}
    for panel in panels:
        panel.markers([anchor[0]], [anchor[1]], cross)
    return _sum_figure(panels)


def _reach(parts: Sequence[Floats]) -> float:
    """The end of the colour scale. Parts that cancel can be larger than their sum."""
    return float(np.abs([*parts, np.sum(parts, axis=0)]).max()) or 1


def _draw_sum(
    f: Integrand, constant: str, parts: Sequence[Floats], details: Sequence[str]
) -> list[Panel]:
    canvas, whole, panels = Canvas(), np.sum(parts, axis=0), []
    reach = _reach(parts)
    bar = {"orientation": "h", "y": 0.02, "len": 0.4, "yanchor": "bottom"}
    bar |= {
        "title": {
            "text": f"difference from {'the ' * (constant == 'mean')}{constant}",
            "side": "top",
        }
    }
    for values, title, detail, sign, across in zip(
        [whole, 0 * whole, *parts],
        ["f", constant, *(f"effect of {input_name(f, j)}" for j in range(2)), "interaction"],
        ["", *details],
        ["=", "+", "+", "+", ""],
        columns(5, 0.04),
        strict=True,
    ):
        panel = _draw_surface(canvas, f, (0, 1), values, reach, across, bar, (0.2, 1))
        for axis in panel.x_axis, panel.y_axis:
            axis["showticklabels"] = False
        panel.y_axis["title"] = {"text": input_name(f, 1) if across[0] == 0 else ""}
        panel.title(title, detail or " ")
        panel.note(sign, 1.12, 0.5, xanchor="center", font={"size": 32})
        panels.append(panel)
    return panels


def _sum_figure(panels: Sequence[Panel]) -> Spec:
    return panels[0].canvas.figure(left=40, right=8, top=52, bottom=8)


def _draw_surface(
    canvas: Canvas,
    f: Integrand,
    pair: tuple[int, int],
    values: Floats,
    reach: float,
    across: Span,
    bar: Spec,
    up: Span = (0, 1),
) -> Panel:
    """Over the unit square, so that equal areas are equally likely; ticks are in own units."""
    count, ticks = len(values), np.array([0.1, 0.5, 0.9])
    x, y = (
        {"range": [0, 1], "showgrid": False, "showline": True, "mirror": True, "tickvals": ticks}
        | {"ticktext": distinct_numbers(f.own_units(j, ticks))}
        | {"title": {"text": input_name(f, j), "standoff": 4}, "tickfont": {"size": 14}}
        for j in pair
    )
    panel = canvas.square(x, y, across, up)
    panel.trace(
        "heatmap",
        z=values.T.astype(np.float32),
        **over_the_square(count),
        zmin=-reach,
        zmax=reach,
        colorscale=_SIGNED_COLORS,
        showscale=across[0] == 0,
        colorbar={"thickness": 12, "outlinewidth": 0, "nticks": 6} | PLAIN_NUMBERS | bar,
        hovertemplate="%{z:.4g}<extra></extra>",
    )
    return panel
