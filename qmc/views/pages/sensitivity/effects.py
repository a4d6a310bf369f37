"""What the views of ANOVA components as functions share."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

import qmc
from qmc.core.arrays import Floats
from qmc.views.kit import Worksheet

FORMULA = r"""
Any $f$ of finite variance is a sum of components $f_u$, one for each set $u$ of inputs, whose
variances add up (Owen §A.2). With $\mu$ the mean,

$$f_j = E(f \mid x_j) - \mu, \qquad f_{jk} = E(f \mid x_j, x_k) - f_j - f_k - \mu.$$

The mean and the main effects $f_j$ are the best additive approximation (§A.4), which is the part
that QMC integrates most easily. For a sum of products all this is exact. Otherwise the other inputs
are averaged over scrambled Sobol' points, and shares that have no closed form are estimated, with
99% intervals. Inputs are in their own units: for an option, standard normals.
"""
IN_DOUBT = "Their shares of the variance are **in doubt**: rare values hold much of it."


class Effects:
    """Components on grids, and their shares of the variance, by their inputs."""

    def __init__(
        self,
        sheet: Worksheet,
        f: qmc.Integrand,
        subsets: Iterable[tuple[int, ...]],
        cells: int,
        others: int,
    ) -> None:
        chosen, self.grids = list(subsets), dict[tuple[int, ...], Floats]()
        n = 2**15 if f.d <= 4 else 2**12 if f.d <= 64 else 2**9
        shares = sheet.run("shares", qmc.sensitivity.component_shares, f, chosen, n)
        self.shares, self.together = shares.each, shares.together
        for u in chosen:
            name = "effect_" + "_".join(str(j + 1) for j in u)
            self.grids[u] = sheet.run(name, qmc.sensitivity.effect_on_grid, f, u, cells, others)

    def table(self) -> pd.DataFrame:
        """One row a cell of each grid, whose place is given on the unit cube."""
        tables = []
        for u, values in self.grids.items():
            places = (np.indices(values.shape).reshape(len(u), -1) + 0.5) / len(values)
            columns = dict(zip(["across", "up"], places, strict=False))
            name = " ".join(f"x{j + 1}" for j in u)
            tables.append(pd.DataFrame({"inputs": name, **columns, "effect": values.ravel()}))
        return pd.concat(tables)
