import qmc
from qmc.plots.labels import number
from qmc.views.kit import Ask, Offer, Result, Worksheet, pick, view
from qmc.views.kit.margin import by_margin
from qmc.views.pages.discrepancy.figures.koksma_hlawka import worst_functions_spec

_FORMULA = r"""
The indicator of the worst box has variation 1 and error $D^*$, so the inequality cannot be
improved. Among functions with $\int f'^2 = 1$, the worst has $f'$ proportional to $-\delta$, and
its error is the **L2-star discrepancy**, $(\int \delta^2)^{1/2}$ (*A Taste of Quasi Monte Carlo*,
§4.1). A function with mean 1 that is 0 at every point fools them completely, but needs a variation
of at least $1/D^*$ to do it (Owen §15.4).
"""


@view("discrepancy?tab=koksma-hlawka&part=worst", "The worst functions", ["worst-case error"])
def worst_functions(ask: Ask, sheet: Worksheet) -> Result:
    """On which integrands do these points do worst?"""
    method = pick.method(ask, "kronecker", Offer(1))
    s = method.sampler(1)
    n = pick.size(ask, s, 8, (1, 2**7), "line", offer_any=True).n
    x, found = sheet.run("x", s.points, n, rng=pick.seed(ask, is_used=s.uses_rng)), {}
    for name, title, make, options in [
        ("step", "Attains the bound", qmc.uniformity.sharpest_integrand, []),
        (
            "smooth",
            "Worst with a square-integrable slope",
            qmc.uniformity.worst_case_integrand,
            ["anchored"],
        ),
        ("fooling", "Fools the points", qmc.uniformity.fooling_integrand, []),
    ]:
        f = sheet.run(name, make, x, *options)
        graph = sheet.run(f"{name}_graph", qmc.uniformity.graph_on_line, f, x)
        found[title] = graph, sheet.run(f"{name}_values", f.__call__, x), f.mean or 0
    star = sheet.run("star", qmc.star_discrepancy, x).value
    smooth = sheet.run("l2_star", qmc.worst_case_error, x, "anchored")
    random = sheet.run("random", qmc.uniformity.random_worst_case_error, n, 1, "anchored")
    risk = by_margin(smooth, random, "less than", "more than", "about as much as")
    takeaway = (
        f"Any points can be fooled; on smooth functions, these risk {risk} typical random ones."
    )
    return Result(
        worst_functions_spec(found, x, method.style),
        f"The step has variation 1 and error **{number(star)}**, exactly D\\*; the middle "
        f"function's error, **{number(smooth)}**, is the root mean square of δ (typically "
        f"{number(random, 2)} for random points); the last hides its whole mean between the "
        "points.",
        graph[["x"]].assign(**{title: each[0]["value"] for title, each in found.items()}),
        _FORMULA,
        takeaway=takeaway,
    )
