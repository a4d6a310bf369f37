import qmc
from qmc.plots import wording
from qmc.plots.labels import number
from qmc.views.kit import Ask, Number, Offer, Result, Worksheet, pick, view
from qmc.views.pages.discrepancy.figures.identities import corners_spec

_SIDES = {"left": 0.3, "right": 0.8, "bottom": 0.25, "top": 0.7}
_FORMULA = r"""
The box $[a, b)$ is the anchored box at $b$, less those at $c$ and $d$, plus that at $a$, which was
taken away twice. Counts and volumes both add up in that way, and so does their difference $\delta$.
Each of the four is at most $D^*$ in size, so no box at all is off by more than $4 D^*$, or
$2^d D^*$ in $d$ dimensions (Owen, Proposition 15.1). That is why anchored boxes are enough.
"""


@view("discrepancy?tab=any-box", "Any box", ["extreme discrepancy"])
def any_box(ask: Ask, sheet: Worksheet) -> Result:
    """Why look only at boxes from the origin?"""
    method = pick.method(ask, "halton", Offer(2))
    s = sheet.let(method.name, method.sampler(2))
    n = pick.size(ask, s, 32, (1, 2**10), "any box", offer_any=True).n
    sides = [
        Number(key, key.title(), "A side of the box.", at, 0.0, 1.0, 0.05)
        for key, at in _SIDES.items()
    ]
    low, high = zip(sorted(ask.row(*sides[:2])), sorted(ask.row(*sides[2:])), strict=True)
    x = sheet.run("x", s.points, n, rng=pick.seed_for(ask, [method], 2))
    parts = sheet.run("parts", qmc.uniformity.box_from_corners, x, low, high)
    star = sheet.run("star", qmc.star_discrepancy, x).value
    b, c, d, a = parts["count"]
    delta = round(parts["sign"] @ parts["delta"], 14)
    holds = "too many points" if delta > 0 else "too few points"
    if abs(round(n * delta, 9)) <= 0.5:  # No whole number of points would be nearer.
        holds = "about its share" if delta else "its fair share"
    return Result(
        corners_spec(method.style, x, parts),
        f"The box holds {b} − {c} − {d} + {a} = **{b - c - d + a}** points. Its δ, "
        f"**{number(delta, 2)}**, is the same sum of four anchored ones, so its size is "
        f"**{wording.known(qmc.Quantity.at_most(4 * star))}**, which is 4 D\\*.",
        parts,
        _FORMULA,
        takeaway=f"Your box holds {holds}, and four boxes from the origin are enough to tell.",
    )
