from dataclasses import replace

import qmc
from qmc.plots.style import GREEN, VERMILION
from qmc.views.kit import RANDOM, USUAL, Ask, Offer, Result, Studies, Worksheet, pick, view
from qmc.views.pages.points.figures.rejection import rejection_spec

_REPLICATES, _PICTURED = 32, 256
_FORMULA = r"""
To sample the Beta(3, 2) density, propose $x_1$ and accept it if $x_2 < a(x_1)$, where
$a(x) = \frac{27}4 x^2 (1 - x)$. The mean of $x_1$, which is $\frac35$, is then estimated by a
ratio:

$$\sum_i x_{i1} \mathbb 1\{x_{i2} < a(x_{i1})\} \Big/ \sum_i \mathbb 1\{x_{i2} < a(x_{i1})\}.$$

Both sums jump along a curve, so their variation is infinite (Owen, notes to chapter 15). Even
points still beat random ones, but by less. **Weighting** keeps every proposal, with $a(x_1)$ in
place of the indicator: that has the same limit, and is smooth.
"""


@view("points?tab=direct&part=rejection", "By rejection", ["acceptance-rejection"])
def rejection(ask: Ask, sheet: Worksheet) -> Result:
    """What does rejecting points cost?"""
    method = pick.method(ask, "sobol", replace(Offer.randomized(2), takes_files=False), USUAL)
    size, seed = pick.largest_size(ask, 2**12, (2**7, 2**15), "rejection"), pick.seed(ask)
    s, f = sheet.let(method.name, method.sampler(2)), sheet.let("f", qmc.Formula("x1"))
    chance = sheet.let("chance", qmc.Formula("27/4 * x1^2 * (1 - x1)"))
    rejecting = replace(
        method.style, label="Rejecting", dash="solid" if method != RANDOM else "dash"
    )
    weighting = replace(rejecting, label="Weighting", symbol="star")
    weighting = replace(weighting, color=GREEN if rejecting.color == VERMILION else VERMILION)
    studies, sizes = Studies(sheet, seed, _REPLICATES), qmc.size_ladder(s, 32, size.n)
    for name, style, points, weighted in [
        ("random", RANDOM.style, qmc.IID(2), False),
        ("rejecting", rejecting, s, False),
        ("weighting", weighting, s, True),
    ]:
        arguments = f, chance, points, sizes, _REPLICATES, seed
        table = sheet.run(
            name, qmc.integration.rejection_convergence, *arguments, mean=0.6, weighted=weighted
        )
        studies.keep(name, style, table)
    x = sheet.run("x", s.points, qmc.size_ladder(s, 32, _PICTURED)[-1], rng=seed)
    kept = sheet.run("kept", qmc.integration.accepted, chance, x)
    curve = sheet.run("curve", qmc.uniformity.graph_on_line, chance)
    return Result(
        rejection_spec(method.style, x, kept, curve, studies.found),
        f"With {sizes[-1]:,} proposals, {method.label} finds the mean of x₁ with "
        f"an error of {studies.outcome(rejecting)} by rejecting, and "
        f"{studies.outcome(weighting)} by weighting each with its chance.",
        studies.tables,
        _FORMULA,
        takeaway=_takeaway(*(each.error for each in studies.found.values())),
    )


def _takeaway(random: qmc.Quantity, rejecting: qmc.Quantity, weighting: qmc.Quantity) -> str:
    start = "With rejection, these points have no clear lead over random ones"
    if rejecting.is_below(random):
        start = "Even with rejection, these points beat random ones"
    if weighting.is_below(rejecting):
        return f"{start}; weighting instead does better."
    if weighting.is_above(rejecting):
        return f"{start}; weighting instead does worse."
    return f"{start}; weighting makes no clear difference."
