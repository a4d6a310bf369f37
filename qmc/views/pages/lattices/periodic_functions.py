import qmc
from qmc.plots import wording
from qmc.plots.labels import number
from qmc.views.kit import Ask, Result, Worksheet, pick, view
from qmc.views.kit.pick.integrands import has_bounded_variation
from qmc.views.pages.lattices.figures.periodizing import periodic_spec
from qmc.views.pages.lattices.periodizing import FORMULA, ORDER, PLAIN, STYLES

_ROUNDING = 1e-12


@view("lattices?tab=periodizing&part=functions", "The function", ["periodizing"])
def periodic_functions(ask: Ask, sheet: Worksheet) -> Result:
    """How is a function made periodic?"""
    f, k = pick.integrand(ask, "exponential", d=1, only=has_bounded_variation), ask(ORDER)
    cases = {name: (style, qmc.integrands.Periodized(f, name, k)) for name, style in STYLES.items()}
    graphs, means = {}, []
    for name, (style, g) in {"f": (PLAIN, f), **cases}.items():
        graphs[style] = sheet.run(f"{name}_graph", qmc.uniformity.graph_on_line, sheet.let(name, g))
        if f.mean is None:
            means.append(sheet.run(f"{name}_mean", qmc.integrate, g, qmc.Grid(1), 2**16).value)
    start, end = sheet.run("ends", f.__call__, [[0], [1]])
    rounding = _ROUNDING * graphs[PLAIN]["value"].abs().max()
    seam = f"jumps by **{number(abs(end - start), 2)}** at each seam, and the others do not"
    if f.mean is None:  # How far the six differ on a grid shows what the grid can tell.
        mean = qmc.Quantity.around(means[0], max(max(means) - min(means), rounding))
    else:
        mean = qmc.Quantity.exact(f.mean)
    finding = (
        f"Repeated, the function {seam if abs(end - start) > rounding else 'has no jump to remove'}"
        f"; all six have the same mean, **{wording.known(mean, 4)}**."
    )
    data = graphs[PLAIN][["x"]].assign(**{s.label: graph["value"] for s, graph in graphs.items()})
    return Result(periodic_spec(graphs), finding, data, FORMULA)
