import qmc
from qmc.plots.labels import number
from qmc.plots.measures import crossover_spec
from qmc.views.kit import Ask, Number, Result, Worksheet, catalog, view
from qmc.views.kit.pick.numbers import DIMENSION

_MOST_DIGITS_IN_PRACTICE = 15
_FORMULA = r"""
The best known point sets have $D^* = O((\log n)^{d-1}/n)$, which beats $n^{-1/2}$ for large $n$.
Leaving out the constants, the curves last cross where $\log n = 2(d - 1) \log\log n$. QMC works
long before that, because real integrands are not the worst case (Owen §15.4, §15.8).
"""


@view("discrepancy?tab=weights&part=crossover", "When the rate wins", ["rate"])
def crossover(ask: Ask, sheet: Worksheet) -> Result:
    """When does the proved rate beat Monte Carlo?"""
    d = ask(Number("d", "Dimension d", DIMENSION, 10, 2, 360), "crossover")
    digits = sheet.run("digits", qmc.uniformity.crossover_digits, d)
    rates = sheet.run("rates", qmc.uniformity.crossover_rates, d)
    when = "**from the start**"
    if digits >= 300:
        when = f"only once n has **{digits + 0.5:,.0f} digits**"
    elif digits:
        when = f"only once n passes **{number(10**digits, 2)}**"
    finding = (
        f"In {d} dimensions, constants aside, the Koksma–Hlawka rate stays below Monte Carlo's"
    )
    wins = "only once there are many points" if digits else "from the start"
    if digits > _MOST_DIGITS_IN_PRACTICE:
        wins = "only with more points than anyone could use"
    takeaway = f"In {d} dimensions, the proved rate beats Monte Carlo {wins}."
    figure = crossover_spec(d, rates, digits, catalog.SAMPLERS["sobol"].style)
    return Result(
        figure, f"{finding} {when}.", rates, _FORMULA, takeaway=takeaway, keep_zoom=str(d)
    )
