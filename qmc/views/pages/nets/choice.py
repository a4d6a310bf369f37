"""What the views of nets share: a net, its size and a pair of its coordinates."""

import qmc
from qmc.core.arrays import Floats
from qmc.plots.style import Style
from qmc.samplers.nets.net import Net
from qmc.samplers.sizes import powers
from qmc.uniformity.nets.t_values import net_of
from qmc.views.kit import RANDOM, Ask, Offer, Worksheet, pick

MATRICES = r"""
Write the index as $i = \sum_k a_k b^k$. Coordinate $j$ of point $i$ is $\sum_k y_k b^{-k}$, where

$$(y_1, y_2, \ldots)^{\mathsf T} = C_j\, (a_0, a_1, \ldots)^{\mathsf T} \bmod b.$$

The boxes with $b^{k_j}$ parts along each coordinate $j$ are balanced exactly when the first $k_j$
rows of all the matrices $C_j$, taken together, are linearly independent (Owen §15.10).
"""


class NetChoice:
    def __init__(
        self,
        ask: Ask,
        sheet: Worksheet,
        default: int,
        most: int,
        *,
        scrambled: bool = False,
        binary: bool = False,
        pair: bool = True,
        scrubbed: bool = False,
        draws_random: bool = True,
    ) -> None:
        """Controls for a net of up to `most` points."""
        offer = Offer(
            min_d=2,
            plain=lambda s: isinstance(s, Net) and (s.base == 2 or not binary),
            whole=lambda s: s.plain_net() if scrambled else isinstance(s, Net),
        )
        method = pick.method(ask, "sobol", offer)
        d = pick.dimension(ask, method, 5 if pair else 8, 2, 40)
        self.pair = pick.coordinates(ask, d) if pair else (0, 1)
        self.sheet = sheet
        self.style = method.style
        self.sampler = sheet.let("net", method.sampler(d))
        self.base = base = net_of(self.sampler).base
        span = base, max(most, base**2)  # In a large base, one digit would show nothing.
        scope = f"nets {default}"
        self.size = pick.size(ask, self.sampler, default, span, scope, scrubbed=scrubbed)
        self.m = len(powers(base, self.size.n)) - 1
        self.n = int(base**self.m)
        self.seed = pick.seed(ask.footer, is_used=draws_random) if pair else 0

    def beside_random(self) -> dict[Style, Floats]:
        run, random = self.sheet.run, qmc.IID(self.sampler.d)
        return {
            self.style: run("x", self.sampler.points, self.n, rng=self.seed, dims=self.pair),
            RANDOM.style: run("random", random.points, self.n, rng=self.seed, dims=self.pair),
        }
