import math

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.views.kit import Ask, Choice, Number, Result, Worksheet, catalog, view
from qmc.views.pages.discrepancy.figures.tractability import tractability_spec

_MOST_POINTS = 2**13
_EPSILON = Choice(
    "epsilon",
    "Error ε",
    "As a share of the error of using no points at all.",
    "0.01",
    {each: each for each in ("0.1", "0.03", "0.01", "0.003", "0.001")},
)
_LAST_D = Number("d", "Largest d", "Where the curves end.", 128, 2, 256)
_WEIGHTS = {"constant": (0, "1"), "harmonic": (1, "1/j"), "summable": (2, "1/j²")}
_FORMULA = rf"""
Let $n(d, \varepsilon)$ be the fewest points that cut the worst-case error to $\varepsilon$ times
that of guessing 0. The problem is **tractable** if that is bounded by a polynomial in $d$ and
$1/\varepsilon$, and **strongly** so if by one in $1/\varepsilon$ alone (Owen's lecture). For the
shift-averaged error, with $P = \prod_j (1 + \gamma_j/6)$, it lies between $P/(1 + \varepsilon^2)$
and the $(P - 1)/\varepsilon^2$ that random points need. So $P$ decides: it is $(7/6)^d$ for
$\gamma_j = 1$, grows like $d^{{1/6}}$ for $1/j$, and stays bounded if $\sum_j \gamma_j$ is finite.
The shade also uses a second lower bound, $(\sum_j \gamma_j/6)^{{1/2}}/\varepsilon$. Lattices are
searched for at three primes to a doubling, up to {_MOST_POINTS:,} points.
"""


@view("discrepancy?tab=weights&part=tractability", "Points needed", ["tractability"])
def tractability(ask: Ask, sheet: Worksheet) -> Result:
    """How many points does a given error take?"""
    epsilon, d, tables = float(ask(_EPSILON)), ask(_LAST_D, "tractability"), {}
    for name, (decay, formula) in _WEIGHTS.items():
        gammas = sheet.run(f"{name}_weights", qmc.decaying_weights, d, decay)
        table = sheet.run(name, qmc.search.points_needed, epsilon, gammas, _MOST_POINTS)
        tables[f"γ<sub>j</sub> = {formula}"] = table.assign(weights=name)
    constant, _, summable = (table.iloc[-1] for table in tables.values())
    enough = f"**{summable['random']:,.0f}** random points are enough"
    if not math.isnan(summable["cbc"]):
        enough = f"a lattice of **{summable['cbc']:,.0f}** points is enough"
    least = wording.known(qmc.Quantity.at_least(constant["lower_bound"]))
    if constant["lower_bound"] < _MOST_POINTS:
        least = f"at least {constant['lower_bound']:,.0f}"
    saving = constant["lower_bound"] / summable[["cbc", "random"]].min()
    takeaway = (
        f"In {d} dimensions, these bounds show no clear saving when later inputs matter less."
    )
    if saving > 1:
        fewer = "far fewer" if saving > 10 else "fewer"
        takeaway = (
            f"In {d} dimensions, {fewer} points are needed if later inputs matter less and less."
        )
    return Result(
        tractability_spec(tables, catalog.SAMPLERS["lattice"].style),
        f"For a worst-case error of {epsilon:g} in {d} dimensions, it takes **{least}** points if "
        f"every input has weight 1; if the weights fall like 1/j², {enough}.",
        pd.concat(tables.values()),
        _FORMULA,
        takeaway=takeaway,
    )
