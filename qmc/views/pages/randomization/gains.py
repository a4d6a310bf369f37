import math

import numpy as np
import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.labels import coordinate, counted
from qmc.views.kit import Ask, Offer, Result, Worksheet, pick, view
from qmc.views.pages.randomization.figures.gains import gains_spec

_OFFER = Offer(
    min_d=2,
    plain=lambda s: not s.randomized and s.plain_net(),
    whole=lambda s: not hasattr(s, "sampler"),
    takes_files=False,
)
_FORMULA = r"""
The interaction of two inputs is a sum of parts, one for each **scale**, or pair $k$ of digits: the
part that is constant on the boxes that those digits mark out, and averages to 0 over either digit.
Under a nested or a linear scramble, $n$ points of a net estimate it with variance (Owen §17.2,
§17.5)

$$\frac1n \sum_k \Gamma_k\, \sigma_k^2.$$

The **gain coefficients** $\Gamma_k$ depend on the net alone, and are computed exactly. Random
points have 1 everywhere. A smooth integrand has most of its variance in the coarse digits, at the
lower left, so it does well where those have 0. No interaction of the two inputs fares worse
than the largest gain over all digits.
"""


@view("randomization?tab=gains", "Gains", ["gain coefficient"])
def gains(ask: Ask, sheet: Worksheet) -> Result:
    """Can a scrambled net do worse than random points?"""
    method = pick.method(ask, "sobol", _OFFER)
    d = pick.dimension(ask, method, 10, 2, 40)
    pair = pick.coordinates(ask, d, (d - 2, d - 1))
    s = sheet.let("s", qmc.NestedScramble(method.sampler(d)))
    n, net = pick.size(ask, s, 64, (2, 2**11), "gains").n, s.plain_net()
    assert net is not None
    m = round(math.log(n, net.base))
    found = {
        dims: sheet.run(name, qmc.uniformity.gain_coefficients, s, m, dims)
        for dims, name in {(0, 1): "first_pair", pair: "gains"}.items()
    }
    ours, names = found[pair], " and ".join(map(coordinate, pair))
    worst = wording.known(qmc.Quantity.exact(ours.max()), 3)
    finding = (
        f"For {names}, {counted(net.base**m, 'scrambled point')} make no error at "
        f"**{(ours == 0).sum()}** of these {ours.size} scales. At the worst scale, their variance "
        f"is **{worst}** times that of random points."
    )
    takeaway = (
        "At every level of detail shown, these scrambled points do no worse than random ones."
    )
    if qmc.Quantity.exact(ours.max()).is_above(1):
        takeaway = (
            f"On an unlucky function, these scrambled points have {worst} times the variance of "
            "random ones."
        )
    across, up = np.indices(ours.shape).reshape(2, -1) + 1
    data = pd.concat(
        pd.DataFrame(
            {"x": i + 1, "y": j + 1, "x_digit": across, "y_digit": up, "gain": each.ravel()}
        )
        for (i, j), each in found.items()
    )
    return Result(gains_spec(found, net.base**m), finding, data, _FORMULA, takeaway=takeaway)
