"""Two splits of a function of two inputs that need no integrals: of a table, and about a point."""

import pandas as pd

import qmc
from qmc.core.arrays import Floats
from qmc.plots import wording
from qmc.views.kit import Ask, Number, Result, Worksheet
from qmc.views.pages.sensitivity.figures.effects import anchored_spec, table_anova_spec
from qmc.views.pages.sensitivity.share_words import TOGETHER, share_takeaway

_FINE = 96
_ROUNDING = 1e-26  # Of the sum of the squares of the values.
_SAME = 1e-9  # Of the variance.
_SIDE = Number("levels", "Levels", "The table's rows, and its columns.", 3, 2, 4, slider=True)
_ANCHOR = [
    Number(f"anchor-{key}", f"Anchor {name}", "The point to split about.", 0.5, 0.01, 0.99, 0.05)
    for key, name in [("x", "x₁"), ("y", "x₂")]
]
_FLAT = "f is **constant** at these points, so there is nothing to split."
_NOTHING = "The function has one value at all these points, so every effect is zero."
_TABLE = r"""
The table $Y_{ij}$ has the values of $f$ at the centres of equal cells. With a dot for an average
over an index, it is the sum of a mean, two main effects and an interaction (Owen §A.1):

$$Y_{ij} = \bar Y_{\bullet\bullet} + (\bar Y_{i\bullet} - \bar Y_{\bullet\bullet})
+ (\bar Y_{\bullet j} - \bar Y_{\bullet\bullet})
+ (Y_{ij} - \bar Y_{i\bullet} - \bar Y_{\bullet j} + \bar Y_{\bullet\bullet}).$$

The sums of squares of the last three add up to that of the table about its mean. The shares are
those of the table, not of $f$.
"""
_ANCHORED = r"""
In place of averaging over an input, hold it at its value in the **anchor** $c$ (Owen §A.7):

$$f_\emptyset = f(c), \qquad f_1 = f(x_1, c_2) - f(c), \qquad f_2 = f(c_1, x_2) - f(c),$$

and the interaction is what is left. That needs no integral, but the parts depend on $c$ and their
variances need not add up. No additive function is nearer to $f$ in mean square than that of the
ANOVA (§A.4). Mean squares are taken over the grid that is drawn.
"""


def of_a_table(ask: Ask, sheet: Worksheet, f: qmc.Integrand) -> Result:
    x, values, anova, whole = _on_a_grid(sheet, f, ask(_SIDE))
    finding, takeaway = _FLAT, _NOTHING
    if whole:
        left = anova.sums_of_squares[0, 1]
        share = _of(left, whole)
        takeaway = share_takeaway(
            TOGETHER, qmc.Quantity.exact(left / whole), "this table's variance"
        )
        finding = (
            "A table splits by averages alone: those of its columns and rows give the main "
            f"effects. The interaction is what is left, **{share}** "
            "of this table's variance, and it sums to zero along every row and column."
        )
    data = _table(x, values, {u: each.T.ravel() for u, each in anova.effects.items()})
    return Result(
        table_anova_spec(f, anova), finding, data, _TABLE, takeaway=takeaway, keep_zoom="table"
    )


def about_an_anchor(ask: Ask, sheet: Worksheet, f: qmc.Integrand) -> Result:
    anchor = ask.row(*_ANCHOR)
    x, values, anova, whole = _on_a_grid(sheet, f, _FINE)
    terms = sheet.run("terms", qmc.sensitivity.anchored_decomposition, f, x, anchor)
    left = sheet.run("left", terms.get, (0, 1), 0.0)
    squares = len(x) * sheet.run("left_size", qmc.integration.root_mean_square, left).value ** 2
    finding, takeaway = _FLAT, _NOTHING
    if whole:
        how = "more" if squares - anova.sums_of_squares[0, 1] > _SAME * whole else "no more"
        takeaway = f"Slicing through this one point leaves {how} unexplained than averaging does."
        finding = (
            "Slices through one point need no integrals. On this grid they leave an interaction "
            f"whose mean square is **{_of(squares, whole)}** of the variance; the ANOVA leaves "
            f"**{_of(anova.sums_of_squares[0, 1], whole)}**, the least possible."
        )
    figure = anchored_spec(f, terms, anchor)
    return Result(
        figure,
        finding,
        _table(x, values, terms),
        _ANCHORED,
        takeaway=takeaway,
        keep_zoom="anchored",
    )


def _on_a_grid(
    sheet: Worksheet, f: qmc.Integrand, side: int
) -> tuple[Floats, Floats, qmc.sensitivity.TableAnova, float]:
    """Last comes the sum of squares about the mean, which is 0 if it is only rounding."""
    x = sheet.run("x", qmc.Grid(2).points, side * side)
    values = sheet.run("values", f.__call__, x)
    table = sheet.run("table", values.reshape, (side, side), order="F")
    anova = sheet.run("anova", qmc.sensitivity.table_anova, table)
    whole = sum(anova.sums_of_squares.values())
    return x, values, anova, whole if whole > _ROUNDING * (values @ values) else 0.0


def _of(part: float, whole: float) -> str:
    return wording.share(qmc.Quantity.exact(round(part / whole, 12)))


def _table(x: Floats, values: Floats, terms: dict[tuple[int, ...], Floats]) -> pd.DataFrame:
    names = {(): "constant", (0,): "effect_1", (1,): "effect_2", (0, 1): "interaction"}
    parts = {name: terms[u] for u, name in names.items()}
    return pd.DataFrame({"x1": x[:, 0], "x2": x[:, 1], "f": values, **parts})
