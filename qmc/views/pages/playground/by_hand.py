from dataclasses import replace

import pandas as pd

import qmc
from qmc.core.arrays import Floats
from qmc.plots import style
from qmc.plots.labels import counted, decimals, number
from qmc.views.kit import Ask, Button, Choice, Number, Result, Switch, Worksheet, pick, view
from qmc.views.kit.catalog import INTEGRANDS, SAMPLERS
from qmc.views.kit.refusals import Choices
from qmc.views.pages.playground.arrangement import Arrangement, as_points, as_text
from qmc.views.pages.playground.figures import playground
from qmc.views.pages.playground.figures.playground import MOST_POINTS, YOURS, Ground, Score
from qmc.views.pages.playground.published import PUBLISHED, SOURCES

_SCOPE, _RANDOM_SETS, _GROUND_SIDE = "playground", 400, 128
_TIE, _RANDOM_TIE = 1.01, 1.05
_STARTS = {"grid": "A grid", "iid": "Random", "sobol": "Sobol'", "fibonacci": "Lattice"}
_START = Choice("start", "Start again from", "", "grid", _STARTS)
_SIZE = Number("n", "Points n", "Points that you have placed stay.", 16, 1, MOST_POINTS)
_POINTS = Arrangement("points", "Coordinates", "Pairs such as 0.25,0.5 0.75,0.1", "", 5000)
_ASIDE = replace(_POINTS, key="aside")
"""The visitor's own points, while they work on the optimized ones."""
_OPTIMIZE = Switch("optimize", "Optimize", "", False)
_FUNCTION = Choice(
    "function",
    "Integrand",
    "It is shaded grey under the points.",
    "exponential",
    # The browser has its own copy of each of these: see scores.js.
    {key: INTEGRANDS[key].label for key in ("exponential", "disc", "squared-sum", "periodic")},
)
_AFRESH = {_POINTS.key: None, _OPTIMIZE.key: None}
_OPTIMIZED = style.Style("Optimized", style.VIOLET)
_FORMULA = rf"""
The **star discrepancy** is the largest gap between the share of the points in a box $[0, a)$ and
its area (Owen §15.2). Points on the edge of a box that holds too many count as inside it.

$$D^* = \sup_a \Bigl| \frac1n \sum_{{i=1}}^n \mathbb{{1}}\{{x_i \in [0, a)\}} - a_1 a_2 \Bigr|,
\qquad \text{{error}} = \Bigl| \frac1n \sum_{{i=1}}^n f(x_i) - \int f \Bigr|.$$

For random points both are root mean squares: $D^*$ over {_RANDOM_SETS} sets, and the error
$\sigma/\sqrt n$. A small error on one integrand can be luck; a small $D^*$ cannot. Unless $n$ is a
Fibonacci number, the lattice only imitates the Fibonacci lattice.
{SOURCES}"""


@view("playground", "By hand", ["star discrepancy"])
def by_hand(ask: Ask, sheet: Worksheet) -> Result:
    """How evenly can you place the points?"""
    is_optimized = ask.read(_OPTIMIZE, _SCOPE)
    ask.button("optimizing", _optimize_button(is_optimized), is_current=not is_optimized)
    placed, aside = ask.read(_POINTS, _SCOPE), ask.read(_ASIDE, _SCOPE)
    if aside and not is_optimized:
        back = _AFRESH | {_POINTS.key: aside, _ASIDE.key: None}
        ask.button("restoring", Button("Back to my points", back, _SCOPE))
    kept = {_ASIDE.key: aside or placed or None} if is_optimized else {}
    own = _own_points(ask, sheet, as_points(placed))
    n, entry = len(own), INTEGRANDS[ask(_FUNCTION, _SCOPE)]
    ask.additions.formulas.append(f"**{entry.label}.** {entry.formula}")
    f = sheet.let("f", entry.make(2))
    assert f.mean is not None
    assert f.variance is not None

    best = sheet.run("optimized", qmc.search.optimize_star, n)
    x, lattice = best if is_optimized else own, SAMPLERS["fibonacci"].style
    ask.popover("typing", "Type the points").show(
        _POINTS, as_text(x.tolist()), _SCOPE, lambda text: _typed(ask, text, kept)
    )
    if qmc.samplers.FibonacciLattice().advice(n):
        lattice = replace(lattice, label="Fibonacci-like lattice")
    sets = {
        "your": (YOURS, x),
        "sobol": (SAMPLERS["sobol"].style, sheet.run("sobol", qmc.Sobol(2).points, n)),
        "lattice": (lattice, sheet.run("lattice", qmc.samplers.FibonacciLattice().points, n)),
        "optimized": (_OPTIMIZED, best),
    }
    sheet.warnings.clear()  # The visitor's n is what all must make do with.
    stars, errors = [], []
    for name, (look, points) in sets.items():
        star = sheet.run(f"{name}_worst", qmc.star_discrepancy, points).value
        error = abs(sheet.run(f"{name}_values", f.__call__, points).mean() - f.mean)
        stars.append(Score(look, star, decimals(star, 4)))
        errors.append(Score(look, error, number(error, 2)))
    yours, sobol, _, optimized = stars

    curve = sheet.run("curve", qmc.discrepancy_curve, qmc.IID(2), [n], "star", _RANDOM_SETS, rng=0)
    # So many sets fix the first of these to within 3%.
    random_star, random_error = curve["discrepancy"].iloc[0], (f.variance / n) ** 0.5
    typical = replace(style.RANDOM, label="Random, typical")
    stars.insert(1, Score(typical, random_star, f"≈ {number(random_star, 2)}"))
    errors.insert(1, Score(typical, random_error, number(random_error, 2)))
    best_known = f"**{optimized.text}** once optimized"
    if quoted := PUBLISHED.get(n):
        look = style.Style("Least possible" if quoted.is_proved else "Published", style.PINK)
        stars.append(Score(look, float(quoted.text), quoted.text, quoted.source))
    if quoted and quoted.is_proved:
        best_known = f"a least possible **{quoted.text}** (quoted)"
    elif is_optimized:
        best_known = f"**{stars[3].text}** for the lattice"

    worst, whose = sheet.results["your_worst"], "The optimized" if is_optimized else "Your"
    finding = (
        f"{whose} {counted(n, 'point')} {'has' if n == 1 else 'have'} **D\\* = {yours.text}**, "
        f"against about **{number(random_star, 2)}** for random points, **{sobol.text}** for "
        f"Sobol' and {best_known}."
    )
    takeaway = _takeaway(yours.value, random_star, sobol.value, optimized.value)
    if is_optimized:
        takeaway = "The search finds no clear gain on the better of Sobol' and the lattice."
        if _TIE * optimized.value < min(sobol.value, stars[3].value):
            takeaway = "A search places these points more evenly than Sobol' or the lattice does."
    if yours.value > _TIE * optimized.value and errors[0].value < 0.99 * errors[-1].value:
        finding += (
            " Your error beats the optimized set's here, but D\\* guards against the worst f."
        )
    cells = sheet.run("cells", qmc.Grid(2).points, _GROUND_SIDE**2)
    heights = sheet.run("heights", f.__call__, cells).reshape(_GROUND_SIDE, -1)
    ground = Ground(entry.key, entry.label, f.mean, heights)
    return Result(
        playground.playground_spec(x, worst, ground, stars, errors),
        finding,
        pd.DataFrame(x, columns=["x1", "x2"]).assign(star_discrepancy=yours.value),
        _FORMULA,
        takeaway=takeaway,
        on_points=lambda points: ask.choose(_typed(ask, as_text(points), kept), _SCOPE),
    )


def _takeaway(yours: float, random: float, sobol: float, optimized: float) -> str:
    """From the star discrepancies: the best rival that the visitor has reached."""
    if yours <= _TIE * optimized:
        return "Your points are at least as even as those that the optimizer finds."
    if yours > _RANDOM_TIE * random:
        return "Your points are less even than typical random ones."
    if yours <= _TIE * sobol:
        return "Your points are at least as even as Sobol's, but the optimizer does better."
    if _RANDOM_TIE * yours < random:
        return "Your points are more even than typical random ones, but less even than Sobol's."
    return "In evenness, your points show no clear difference from random ones."


def _optimize_button(is_optimized: bool) -> Button:
    if is_optimized:
        return Button("Back to my points", {_OPTIMIZE.key: None}, _SCOPE)
    return Button("Optimize", {_OPTIMIZE.key: "on"}, _SCOPE)


def _own_points(ask: Ask, sheet: Worksheet, placed: list[list[float]]) -> Floats:
    """Those that the visitor has placed, or else those that they start from."""
    n, start = ask.read(_SIZE, _SCOPE), ask.read(_START, _SCOPE)
    if placed:
        ask.settings.imply(_SIZE.key, str(n := len(placed)), _SCOPE)
    ask.show(_SIZE, n, _SCOPE, lambda size: _resized(placed, size))
    ask.label(_START.label)
    places = [column for _ in range(len(_STARTS) // 2) for column in ask.columns()]
    for place, (key, label) in zip(places, _STARTS.items(), strict=True):
        place.button(f"start-{key}", Button(label, _AFRESH | {_START.key: key}, _SCOPE))
    ask.button("clear", Button("Clear all but one", _AFRESH | {_POINTS.key: "0.5,0.5"}, _SCOPE))
    seed = pick.seed(ask) if start == "iid" and not placed else 0
    if placed:
        return sheet.run("x", sheet.run("placed", qmc.PointSet, placed).points, n)
    return sheet.run("x", SAMPLERS[start].make(2).points, n, rng=seed)


def _resized(placed: list[list[float]], n: int) -> Choices:
    """The last points go, or Halton's are added."""
    points = [*placed, *qmc.Halton(2).points(n).tolist()[len(placed) :]][:n]
    return {_SIZE.key: str(n), _POINTS.key: as_text(points) if placed else None}


def _typed(ask: Ask, text: str, kept: Choices) -> Choices:
    try:
        return _AFRESH | {**kept, _POINTS.key: _POINTS.parse(text)}
    except ValueError as expected:
        ask.settings.notify(f"The points must be {expected}. The last good ones are kept.")
        return {}
