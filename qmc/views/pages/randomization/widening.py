"""What the views of padding share: ways to get more coordinates than a net has."""

import qmc
from qmc.plots.style import AMBER, GREEN, PINK, VERMILION, Style

REUSED = Style("One net, reused", VERMILION, "x")
REPAIRS = {
    "supercube": Style("Latin supercube", GREEN, "square"),
    "latin-hypercube": Style("Latin hypercube padding", PINK, "star-square"),
    "iid": Style("Random padding", AMBER, "triangle-up"),
}
FORMULA = r"""
To get $d$ coordinates from a net with $s < d$, it is tempting to scramble it afresh for each block.
But $x_j$ and $x_{j+s}$ are then scrambles of the same digits, and stay tied for every $n$. **Latin
supercube sampling** also shuffles the order of the points in each block. **Padding** fills the
further coordinates with random or Latin hypercube points. Either way, what acts across blocks is
integrated at the Monte Carlo rate, $n^{-1/2}$ (Owen §17.9, Figures 17.8 and 17.9).
"""


def widened(key: str, net: qmc.Sampler, d: int) -> qmc.Sampler:
    return qmc.samplers.LatinSupercube(net, d) if key == "supercube" else qmc.Padded(net, d, key)
