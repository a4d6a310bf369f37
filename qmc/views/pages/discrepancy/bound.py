import math

import qmc
from qmc.plots import wording
from qmc.plots.labels import number
from qmc.views.kit import RANDOM, Ask, Offer, Refusal, Result, Worksheet, limits, pick, view
from qmc.views.pages.discrepancy.figures.koksma_hlawka import bound_spec

_ROUNDING = 2.0**-47
_GRID_ALLOWANCE = 1.1  # A variation summed over a grid is a little too small.
_LOOSE = 10
_FORMULA = r"""
The **Koksma–Hlawka inequality** is $|\hat\mu - \mu| \le D^*\, V(f)$. The variation $V$, in the
sense of Hardy and Krause, adds up $\int |\partial^u f|$ over every set $u$ of inputs, with the
others held at 1 (Owen §15.4). Where $D^*$ is too costly to find exactly, or $V$ is summed over a
grid, a hollow marker uses a lower bound, so the true bound may be higher. Each curve is one run.
"""


@view(
    "discrepancy?tab=koksma-hlawka&part=bound",
    "Bound and error",
    ["Koksma–Hlawka inequality"],
    [limits.STAR_CURVE],
)
def bound(ask: Ask, sheet: Worksheet) -> Result:
    """How tight is the bound?"""
    f = pick.integrand(ask, "exponential", only=lambda f: f.mean is not None and f.variation)
    method = pick.method(ask, "sobol", Offer(f.d))
    size, seed = pick.largest_size(ask, 2**10, (2**5, 2**13), "bound"), pick.seed(ask)
    if f.mean is None or (f.variation is None and f.d > 2):
        raise Refusal(
            "For a formula, this view is limited to one or two inputs and a known mean.",
            remedy="Give the mean under Inputs, mean.",
            kind="unsupported",
        )
    limits.STAR_CURVE.check(size, lambda n: n * f.d)
    variation, tables = (
        sheet.run("variation", qmc.uniformity.hardy_krause_variation, sheet.let("f", f)),
        {},
    )
    for each in pick.side_by_side(RANDOM, method):
        sizes = qmc.size_ladder(s := each.sampler(f.d), 4, size.n)
        tables[each.style] = sheet.run(
            each.name, qmc.uniformity.koksma_hlawka, f, s, sizes, rng=seed
        )
    n, error, most, is_exact = tables[method.style].iloc[-1][["n", "error", "bound", "exact"]]
    is_rounding = error <= _ROUNDING * (abs(f.mean) or 1)
    run = " in this run" if method.sampler(f.d).uses_rng else ""
    size_of_error = "mere rounding" if is_rounding else number(error, 2)
    finding = f"With {n:,} points, {method.label} has an error of **{size_of_error}**{run}"
    if variation.value == math.inf:
        verb = "is" if variation.exact else "seems to be"
        takeaway = f"This function {verb} too rough for the error bound, which promises nothing."
        finding += f", but the inequality says nothing: the variation {verb} **infinite**, as "
        finding += (
            "it keeps growing on finer grids" if variation.keeps_growing else variation.reason
        )
    else:
        limit = qmc.Quantity.exact(most) if is_exact else qmc.Quantity.at_least(most)
        finding += f"; the variation V is {wording.known(variation.quantity, 3)}, so the bound is "
        finding += f"**{wording.known(limit)}**"
        if error > _GRID_ALLOWANCE * most and not (is_rounding or variation.exact):
            finding += ". An error cannot pass the bound, so check the mean given for the formula"
            takeaway = "The error passes its bound, so the mean given is not to be trusted."
        elif is_rounding:
            takeaway = "These points get this integral right up to rounding, whatever the bound."
        else:
            finding += f", or {wording.known(limit / error)} times the error"
            takeaway = _tightness(limit / error)
    return Result(bound_spec(tables), f"{finding}.", tables, _FORMULA, takeaway=takeaway)


def _tightness(ratio: qmc.Quantity) -> str:
    if ratio.is_above(_LOOSE):
        return "The guaranteed bound is far too cautious: the real error is much smaller."
    if ratio.basis == "exact":
        return (
            "Here the guaranteed bound is fairly tight: within a factor of ten of the real error."
        )
    return "The bound is only partly known here, so there is no telling how tight it is."
