"""The measures of uniformity on offer."""

from collections.abc import Callable
from dataclasses import dataclass

from qmc.uniformity.discrepancies.lp_star import MOST_LP_COORDINATES
from qmc.views.kit import limits


@dataclass(frozen=True)
class MeasureEntry:
    label: str
    noun: str
    meaning: str
    """In plain words, for the menu."""
    formula: str
    most_d: int = 1000
    limit: limits.Work = limits.DISCREPANCY_CURVE
    cost: Callable[[int, int], float] = lambda n, d: n * n * d


def _kernel(label: str, noun: str, meaning: str, factor: str, source: str) -> MeasureEntry:
    bernoulli = r" and $B_2(u) = u^2 - u + \frac16$" if "B_2" in factor else ""
    return MeasureEntry(
        label,
        noun,
        meaning,
        f"The **{noun}** is the largest error on any integrand of norm 1 for a kernel $K$. Its "
        r"square is $$\iint K - \frac2n \sum_a \int K(x_a, y)\, dy + \frac1{n^2} \sum_a \sum_b "
        r"K(x_a, x_b).$$ Here $K$ is the product over coordinates of "
        f"${factor}$, where $u = |x - y|${bernoulli} ({source}).",
    )


def _searched(
    label: str, noun: str, meaning: str, formula: str, most_d: int = 1000
) -> MeasureEntry:
    return MeasureEntry(
        label, noun, meaning, formula, most_d, limits.STAR_CURVE, lambda n, d: n * d
    )


_TASTE, _SCIPY = "*A Taste of Quasi Monte Carlo*", "as in SciPy's `qmc.discrepancy`"
_GAP = "gap between share of points and volume, over boxes with a corner at the origin"
_OFF_CENTRE = r"|x - \frac12| + |y - \frac12|"

MEASURES = {
    "star": _searched(
        "Star",
        "star discrepancy",
        f"The largest {_GAP}.",
        r"The **star discrepancy** is $\sup_a |\delta(a)|$ (Owen §15.2). Where finding it exactly "
        "would take too long, a search by threshold accepting gives a lower bound.",
    ),
    "extreme": MeasureEntry(
        "Extreme",
        "extreme discrepancy",
        "The largest gap between share of points and volume, over all boxes.",
        "The **extreme discrepancy** is the worst over all boxes, anchored or not (Owen (15.3)).",
        2,
        limits.EXTREME_CURVE,
        lambda n, d: n ** (2 * d - 1),
    ),
    "isotropic": _searched(
        "Isotropic (lower bound)",
        "isotropic discrepancy",
        "The largest gap between share of points and volume, over all convex sets.",
        "The **isotropic discrepancy** is the worst over all convex sets (Owen (15.7)). The worst "
        "of some hundreds of half-spaces gives a lower bound.",
        32,
    ),
    "l1-star": _searched(
        "L1-star (average box)",
        "L1-star discrepancy",
        f"The average {_GAP}.",
        r"The **L1-star discrepancy** is $\int |\delta(a)|\, da$ (Owen §15.2). For $d > 1$ it is "
        "estimated from 32,768 boxes or more.",
        MOST_LP_COORDINATES,
    ),
    "l2-star": _kernel(
        "L2-star (mean square box)",
        "L2-star discrepancy",
        f"The root mean square {_GAP}.",
        r"1 - \max(x, y)",
        "Owen (15.8)",
    ),
    "centered": _kernel(
        "Centered",
        "centered discrepancy",
        "As L2-star, but boxes start at the nearest corner, and every projection counts too.",
        f"1 + ({_OFF_CENTRE} - u)/2",
        _SCIPY,
    ),
    "wrap-around": _kernel(
        "Wrap-around",
        "wrap-around discrepancy",
        "The root mean square gap over all boxes and projections, with opposite faces joined.",
        "3/2 - u + u^2",
        _SCIPY,
    ),
    "mixture": _kernel(
        "Mixture",
        "mixture discrepancy",
        "A blend of the centered and the wrap-around discrepancy.",
        f"15/8 - ({_OFF_CENTRE})/4 - 3u/4 + u^2/2",
        _SCIPY,
    ),
    "anchored": _kernel(
        "Anchored Sobolev",
        "anchored Sobolev error",
        "L2-star over every projection: a worst-case error for smooth integrands.",
        r"2 - \max(x, y)",
        f"{_TASTE}, §4.1",
    ),
    "unanchored": _kernel(
        "Unanchored Sobolev",
        "unanchored Sobolev error",
        "A worst-case error for smooth integrands that favours no corner.",
        r"1 + B_2(u)/2 + (x - \frac12)(y - \frac12)",
        f"{_TASTE}, §5",
    ),
    "shift-averaged": _kernel(
        "Shift-averaged",
        "shift-averaged error",
        "The unanchored Sobolev error, as a root mean square over random shifts.",
        "1 + B_2(u)",
        f"{_TASTE}, §5.2",
    ),
    "korobov": _kernel(
        "Korobov",
        "Korobov error",
        "A worst-case error for smooth periodic integrands.",
        r"1 + 2\pi^2 B_2(u)",
        "Owen §16.4",
    ),
    "stein": MeasureEntry(
        "Stein, from a normal",
        "Stein discrepancy",
        "How far the points, mapped to normal ones, are from the normal law.",
        r"The **kernel Stein discrepancy** says how far $\Phi^{-1}$ of the points is from a "
        r"standard "
        rf"normal sample ({_TASTE}, §4.2), here with the kernel $(1 + \|y - z\|^2)^{{-1/2}}$.",
    ),
}
