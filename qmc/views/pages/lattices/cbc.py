import math

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.labels import number, vector
from qmc.views.kit import Ask, Choice, Number, Result, Worksheet, view
from qmc.views.kit.margin import by_margin
from qmc.views.pages.lattices.figures.lattices import cbc_spec
from qmc.views.pages.lattices.rules import STYLE, offer_to_other_pages

_SIZES = {str(n): f"{n:,}" for n in (61, 64, 251, 256, 1000, 1021, 1024, 4093, 4096, 16381, 16384)}
_SIZE = Choice(
    "n", "Points n", "The search is fastest for a prime or a power of 2.", "1021", _SIZES
)
_DECAY = Number(
    "decay", "Decay", "The weights are 1/j to this power.", 2.0, 0.0, 4.0, 0.25, slider=True
)
_KINDS = {"product": "Product", "order": "Order-dependent", "pod": "POD"}
_KIND = Choice("weights", "Weights", "How much each set of coordinates counts.", "product", _KINDS)
_BY_SETS = r"""
More generally, each set $u$ of coordinates has a weight $\gamma_u$, which multiplies
$\prod_{j \in u} B_2$ in that sum (Owen §16.9). **Product** weights are $\prod_{j \in u} \gamma_j$.
**Order-dependent** ones, here $|u|^{-\text{decay}}$, treat all coordinates alike. **POD** weights
have a factor of each kind, here $|u|!\, \prod_{j \in u} \gamma_j$. With a running sum for each size
of set, the search stays fast.
"""
_FORMULA = r"""
With weights $\gamma_j = j^{-\text{decay}}$, the squared worst-case error, averaged over shifts, is

$$-1 + \frac1n \sum_{k=0}^{n-1} \prod_j \bigl(1 + \gamma_j B_2(\{k z_j/n\})\bigr).$$

Here $B_2(u) = u^2 - u + \frac16$, and braces keep the fractional part. The
**component-by-component** search fixes each $z_j$ in turn to make it least. For $n$ a prime or a
power of 2, Fourier transforms score all the candidates at once. The best is no worse than their
average, which with Jensen's inequality gives the bound (*A Taste of Quasi Monte Carlo*, §6 and §8).
Candidates $z$ and $n - z$ tie.
"""


@view("lattices?tab=cbc", "Component by component", ["CBC search", "POD weights"])
def cbc(ask: Ask, sheet: Worksheet) -> Result:
    """How is a good one found in many dimensions?"""
    n = int(ask(_SIZE, "cbc"))
    d = ask(Number("d", "Dimension d", "The number of components to choose.", 10, 2, 100), "cbc")
    kind, decay = ask(_KIND, "cbc"), ask(_DECAY)
    done = ask(Number("step", "Step", "The component being chosen.", 2, 1, d))
    gammas = _weights(sheet, kind, d, decay)
    steps = sheet.run("steps", qmc.search.cbc_steps, n, gammas)
    bound = sheet.run("bound", qmc.search.cbc_bound, n, gammas)
    known = sheet.run("known", qmc.uniformity.worst_case_by_dimension, n, gammas, range(1, d + 1))
    z = [s.chosen for s in steps]
    errors = [s.error for s in steps]
    random = known["random"].tolist()
    offer_to_other_pages(ask, qmc.Lattice(z, n))
    so_far = vector(z[:done]) if done <= 8 else f"(…, {', '.join(map(str, z[done - 6 : done]))})"
    how = by_margin(
        errors[done - 1],
        random[done - 1],
        "has a smaller worst error than",
        "has a larger worst error than",
        "shows no clear difference from",
    )
    return Result(
        cbc_spec(STYLE, steps, done, bound, random),
        f"After step {done}, z = **{so_far}** has a worst-case error of "
        f"**{number(errors[done - 1])}**, where the proof promises "
        f"{wording.known(qmc.Quantity.at_most(bound[done - 1]))}; random points typically have "
        f"{number(random[done - 1])}.",
        pd.DataFrame({"z": z, "error": errors, "bound": bound, "random": random}),
        _FORMULA + _BY_SETS,
        takeaway=f"Built one coordinate at a time, this lattice {how} random points.",
        keep_zoom=f"{sheet.code} {done}",
    )


def _weights(
    sheet: Worksheet, kind: str, d: int, decay: float
) -> tuple[float, ...] | qmc.uniformity.PODWeights:
    falling = sheet.run("weights", qmc.decaying_weights, d, decay)
    if kind == "order":
        return sheet.let("by_order", qmc.uniformity.PODWeights(falling, [1] * d))
    if kind == "pod":
        factorials = [math.factorial(k) for k in range(1, d + 1)]
        return sheet.let("pod", qmc.uniformity.PODWeights(factorials, falling))
    return falling
