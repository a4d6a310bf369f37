import math

import qmc
from qmc.plots import wording
from qmc.plots.labels import number
from qmc.views.kit import RANDOM, Ask, Offer, Result, Worksheet, pick, view
from qmc.views.kit.pick.integrands import has_bounded_variation
from qmc.views.kit.slow_formulas import check_values
from qmc.views.pages.discrepancy.figures.koksma_hlawka import area_spec

_ROUNDING = 2.0**-47
_RESOLUTION = 1e-3  # The cells may miss this share of the variation from the area.
_FORMULA = r"""
For a smooth $f$, integrating by parts makes the error of points on a line an area (Owen (15.4)):

$$\frac1n \sum_i f(x_i) - \int_0^1 f = -\int_0^1 \delta(x)\, f'(x)\, dx.$$

Since $|\delta| \le D^*$, the area is at most $D^* \int |f'|$: that is Koksma's inequality. A jump
in $f$ is drawn as a very steep slope.
"""


@view("discrepancy?tab=koksma-hlawka&part=area", "The error is an area", ["variation"])
def area(ask: Ask, sheet: Worksheet) -> Result:
    """Why does discrepancy bound the error?"""
    f = sheet.let("f", pick.integrand(ask, "exponential", d=1, only=has_bounded_variation))
    method = pick.method(ask, "kronecker", Offer(1))
    n = pick.size(ask, method.sampler(1), 8, (1, 2**7), "line", offer_any=True).n
    check_values(f, 2**19)
    seed, found = pick.seed(ask), {}
    for each in pick.side_by_side(method, RANDOM):
        x = sheet.run(each.name, each.sampler(1).points, n, rng=seed)
        found[each.style] = x, sheet.run(f"{each.name}_pieces", qmc.uniformity.error_as_area, f, x)
    x, pieces = found[method.style]
    star = sheet.run("star", qmc.star_discrepancy, x).value
    variation = sheet.run("variation", qmc.uniformity.hardy_krause_variation, f).quantity
    mean = sheet.run("reference", qmc.reference_value, f).mean
    values = sheet.run("values", f.__call__, x)
    miss = values.mean() - mean.value
    miss = miss if abs(miss) > _ROUNDING * abs(values).max() else 0.0
    error = qmc.Quantity(miss, miss - mean.half_width, miss + mean.half_width, mean.basis)
    finding = (
        f"The shaded areas for {method.label} add up to the error of its estimate, "
        f"**{wording.known(error, 3)}**"
    )
    total, swing = (each @ pieces["width"] for each in (pieces["product"], abs(pieces["slope"])))
    takeaway = "The error is the points' unevenness times the function's derivative, summed"
    if abs(total) < abs(pieces["product"]) @ pieces["width"] / 2:
        takeaway += "; here most of it cancels"
    if not qmc.Quantity.around(total, _RESOLUTION * swing + mean.half_width).covers(miss):
        finding = (
            f"The shaded areas for {method.label} add up to **{number(total, 2)}**, which should "
            f"be its error, **{wording.known(error, 3)}**. Check the mean given for the formula."
        )
        takeaway = "The areas do not match the error, so the mean given is not to be trusted"
    elif variation.value == math.inf:
        takeaway = "This function seems to vary without limit, so even points guarantee nothing"
        finding += "; the variation V seems to be infinite, so D\\* V bounds nothing."
    else:
        finding += (
            f"; as D\\* = {number(star)} and the variation V is {wording.known(variation, 3)}, "
            f"even if nothing cancelled they could not pass D\\* V, which is "
            f"{wording.known(variation * star, 3)}."
        )
    data = {s: table for s, (_, table) in found.items()}
    return Result(area_spec(found), finding, data, _FORMULA, takeaway=f"{takeaway}.")
