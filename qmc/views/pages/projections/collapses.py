import qmc
from qmc.plots.labels import combination, counted
from qmc.uniformity.projections.collapses import is_searchable
from qmc.views.kit import Ask, Button, Number, Result, Worksheet, limits, view
from qmc.views.pages.projections.chosen_points import ChosenPoints
from qmc.views.pages.projections.figures.collapses import collapse_spec

_SEARCHES = [(4, 2), (4, 1), (3, 1)]  # (terms, largest coefficient): the widest that fits is used.
_MOST_D, _OWN_COLUMNS = 360, 40
_FORMULA = r"""
For whole numbers $c_j$, the wave $e^{2\pi i\, c \cdot x}$ has mean 0 over the cube. The
**strength**

$$\Bigl|\frac1n \sum_{a=1}^n e^{2\pi i\, c \cdot x_a}\Bigr|$$

is about $1/\sqrt n$ for random points, and 1 if $c \cdot x$ takes only values a whole number apart,
as for Faure's points in Owen's Figure 15.11. Past 256 points, a sample of 256 picks the candidates,
so strengths under about 0.3 may be missed.
"""


@view("projections?tab=collapses", "Combinations", ["collapse"], [limits.COLLAPSE_SEARCH])
def collapses(ask: Ask, sheet: Worksheet) -> Result:
    """Is a sum of coordinates stuck?"""
    chosen = ChosenPoints(ask, sheet, most_d=_MOST_D, own_d=_OWN_COLUMNS)
    limits.COLLAPSE_SEARCH.check(chosen.size, lambda n: n * chosen.d)
    terms, largest = next(each for each in _SEARCHES if is_searchable(chosen.d, *each))
    points = chosen.beside_random(None)
    x = points[chosen.method.style]
    found = sheet.run("found", qmc.uniformity.find_collapses, x, terms=terms, largest=largest)
    rows = list(zip(found["dims"], found["coefficients"], strict=True))
    names = [combination(*row) for row in rows]
    rank = ask.read(Number("rank", "", "", 1, 1, len(rows)))
    chosen.scramble_switch({})
    ask.toolbar.label("Worst")
    for k, name in enumerate(names[:3], 1):
        ask.toolbar.button(f"rank{k}", Button(name, {"rank": str(k)}), is_current=k == rank)

    shown = [rank - 1, rank % len(rows)]
    values = {
        style: [
            sheet.run(f"{name}_{k + 1}", qmc.uniformity.combination_values, x, *rows[k])
            for k in shown
        ]
        for name, (style, x) in zip(["values", "random"], points.items(), strict=False)
    }
    strength, distinct = float(found["strength"][rank - 1]), found["values"][rank - 1]
    is_clear = sheet.run(
        "is_clear", qmc.uniformity.is_collapse, strength, chosen.n, chosen.d, terms, largest
    )
    verdict = f"bunches the points: its strength is **{strength:.3f}**, where 1 is total collapse"
    takeaway = "This sum of coordinates bunches the points, where it should spread them."
    if not is_clear:
        takeaway = "This sum of coordinates shows no clear collapse."
        verdict = (
            f"has a strength of {strength:.3f}: for {chosen.n:,} points, **too weak to call** a "
            "collapse"
        )
        if strength > 0.99:
            verdict = (
                f"hardly varies, but {chosen.n:,} points are **too few** to call that a collapse"
            )
    elif strength > 1 - 1e-9:
        takeaway = "This sum of coordinates is stuck: its values all differ by whole numbers."
        verdict = f"takes only **{counted(distinct, 'value')}** on all {chosen.n:,} points"
    return Result(
        collapse_spec(values, [names[k] for k in shown]),
        f"{chosen.unread}**{names[rank - 1]}** {verdict}; it ranks number {rank} in a search over "
        f"up to {terms} terms with coefficients up to {largest}.",
        found.assign(combination=names)[["combination", "strength", "values"]],
        _FORMULA,
        takeaway=takeaway,
    )
