import pandas as pd

import qmc
from qmc.plots import wording
from qmc.views.kit import Ask, Offer, Result, Worksheet, pick, view
from qmc.views.kit.pick.integrands import has_bounded_variation
from qmc.views.kit.slow_formulas import check_values
from qmc.views.pages.discrepancy.figures.identities import hlawka_spec

_PARTS = "top edge", "right edge", "square"
_FORMULA = r"""
Integrating by parts in each input gives **Hlawka's identity**, also named after Zaremba (Owen
(15.6)). In the plane, with $f_1$, $f_2$ and $f_{12}$ for the partial derivatives, the error is

$$-\int_0^1 \delta(x_1, 1) f_1(x_1, 1)\, dx_1 - \int_0^1 \delta(1, x_2) f_2(1, x_2)\, dx_2
+ \iint \delta f_{12}.$$

Put $D^*$ for each $|\delta|$, and what is left adds up to the variation of Hardy and Krause: that
is the Koksma–Hlawka inequality. The integrals are computed on a grid, and a jump in $f$ is drawn as
a very steep slope. Red adds to the error, and blue takes away.
"""


@view("discrepancy?tab=koksma-hlawka&part=plane", "In the plane", ["Hlawka's identity"])
def identity(ask: Ask, sheet: Worksheet) -> Result:
    """Where does the error come from, in the plane?"""
    f = sheet.let("f", pick.integrand(ask, "exponential", d=2, only=has_bounded_variation))
    method = pick.method(ask, "halton", Offer(2))
    s = sheet.let(method.name, method.sampler(2))
    n = pick.size(ask, s, 16, (1, 2**7), "identity", offer_any=True).n
    check_values(f, 2**15)
    x = sheet.run("x", s.points, n, rng=pick.seed_for(ask, [method], 2))
    found = sheet.run("found", qmc.uniformity.hlawka_terms, f, x)
    top, right, square = (wording.known(term, 3) for term in found.terms)
    rows = [(each.value, each.low, each.high) for each in (*found.terms, found.total)]
    data = pd.DataFrame(rows, columns=["value", "low", "high"])
    sizes = (qmc.Quantity.around(abs(each.value), each.half_width) for each in found.terms)
    part = wording.winner(dict(zip(_PARTS, sizes, strict=True)), largest=True)
    largest = f"the largest comes from the {part}" if part else "none is clearly the largest"
    return Result(
        hlawka_spec(method.style, x, found),
        f"The top edge gives {top}, the right edge {right} and the square {square}. They add up to "
        f"the error of the estimate, **{wording.known(found.total, 3)}**.",
        data.assign(term=[*_PARTS, "sum"]),
        _FORMULA,
        takeaway=f"The error splits exactly into three parts, and {largest}.",
    )
