import math
from dataclasses import replace

import qmc
from qmc.plots.every_size import every_size_spec
from qmc.plots.style import VERMILION, Style
from qmc.samplers.sizes import powers
from qmc.views.kit import USUAL, Ask, Number, Offer, Result, Studies, Worksheet, pick, view
from qmc.views.kit.error_change import error_change
from qmc.views.kit.pick.numbers import DIMENSION
from qmc.views.pages.sample_size.sequence import SMALLEST, is_fixed_sequence

_REPLICATES, _BETWEEN = 32, 1500 / 1024
_OPTIMAL = Style("Optimal weights", VERMILION, "square")
_FORMULA = r"""
With equal weights no sequence can beat $n^{-1}$ at every $n$, since one more point changes the mean
by about $1/n$. Unequal ones can, if the points and the integrand allow a faster rate. These are the
weights $w$, summing to 1, with the least squared worst-case error $w^{\mathsf T} K w - 1$. Here $K$
is the Korobov kernel with $\alpha = 4$, and $f(x) = \prod_j 30\, x_j^2 (1 - x_j)^2$ is smooth and
periodic. They are best for the worst integrand, and need not be for this one. Finding them takes
$O(n^3)$ time.
"""


@view("sample-size?tab=weights", "Optimal weights", ["sample weights"])
def weights(ask: Ask, sheet: Worksheet) -> Result:
    """Can unequal weights save an odd n?"""
    d = ask(Number("d", "Dimension d", DIMENSION, 2, 1, 6), "sample weights")
    offer = Offer(d, 1, is_fixed_sequence, lambda s: isinstance(s, qmc.Shift), takes_files=False)
    method = pick.method(ask, "lattice-sequence", offer, USUAL)
    top, seed = pick.largest_size(ask, 2**9, (2**6, 2**11), "sample weights").n, pick.seed(ask)

    f = sheet.let("f", qmc.ProductFunction([30 / 2100**0.5] * d, "b4"))
    s = sheet.let("points", method.sampler(d))
    good = powers(2, top)[4:]
    every = range(SMALLEST, top + 1)
    studies = Studies(sheet, seed, _REPLICATES, good)
    equal = replace(method.style, label="Equal weights")
    studies.add_random(f, every)
    studies.add("equal", equal, f, s, every)
    sizes = [round(n * step) for n in good[:-1] for step in (1, 1.17, _BETWEEN, 1.83)] + [top]
    arguments = f, s, sizes, "korobov-4", 45 / math.pi**4, _REPLICATES
    studies.keep(
        "optimal",
        _OPTIMAL,
        sheet.run("optimal", qmc.integration.weighted_convergence, *arguments, rng=seed),
    )
    n = round(top // 2 * _BETWEEN)
    finding = (
        f"With {n:,} points, between powers of 2, equal weights give an error of "
        f"**{studies.error(equal, n)}** and optimal weights **{studies.error(_OPTIMAL, n)}**. "
        f"With {top:,} they give {studies.error(equal)} and {studies.error(_OPTIMAL)}."
    )
    cause = "Between powers of two, weighting points unequally"
    takeaway = error_change(cause, studies.found[equal], studies.found[_OPTIMAL], n=n)
    figure = every_size_spec(studies.found, good, rates=(-1.0, -4.0))
    return Result(figure, finding, studies.tables, _FORMULA, takeaway=takeaway)
