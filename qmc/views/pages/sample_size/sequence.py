"""What the views of odd sizes and missing points share: an integrand on a randomized sequence."""

import qmc
from qmc.views.kit import USUAL, Ask, Offer, Studies, Worksheet, limits, pick

SMALLEST, _REPLICATES = 16, 48
LIMITS = [limits.EVERY_SIZE]
FORMULA = r"""
At its good sizes a net under a nested or linear scramble cancels errors so well that, on a smooth
integrand, its RMSE falls almost like $n^{-3/2}$ (Owen §17.5). Any one point carries a weight of
$1/n$, so a point too few or too many brings the error back to order $1/n$. A method that is no
better than that, such as Halton's, loses little. Losing a fraction $\alpha$ at random leaves about
$\sigma\sqrt{\alpha/n}$, the Monte Carlo rate. Leaping by a multiple of a coordinate's base can fix
its leading digit, and the estimate then tends, in general, to a wrong value (notes to chapter 15).

Errors are root mean squares over 48 replicates, and slopes have 95% intervals. A linear scramble is
measured by the nested one, whose variance it shares but keeps in rare draws (§17.6).
"""


class SequenceStudy:
    def __init__(self, ask: Ask, sheet: Worksheet, default: int = 2**12, most: int = 2**14) -> None:
        self.f = f = sheet.let("f", pick.integrand(ask, "exponential"))
        offer = Offer(f.d, 1, is_fixed_sequence, lambda s: s.randomized, takes_files=False)
        method = pick.method(ask, "sobol", offer, USUAL)
        size = pick.largest_size(
            ask, default, (2**7, most), f"sizes {most}", values=3 * _REPLICATES
        )
        self.s, self.style = sheet.let(method.name, method.sampler(f.d)), method.style
        self.good = qmc.size_ladder(self.s, SMALLEST, size.n)
        self.studies = Studies(sheet, pick.seed(ask.footer), _REPLICATES, self.good)
        limits.EVERY_SIZE.check(size, lambda n: n * f.d)


def is_fixed_sequence(s: qmc.Sampler) -> bool:
    return s.extensible and not s.randomized
