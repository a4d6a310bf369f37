"""How the median of random lattices compares with their mean (Owen §16.9)."""

import numpy as np
import pandas as pd
from scipy.special import bdtr

from qmc.core.checks import float_array, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from
from qmc.core.quantity import LEVEL, Quantity
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.integration.estimates.doubts import doubt_about, is_mostly_alike
from qmc.integration.estimates.means import replicate_means
from qmc.samplers.lattices.random_lattice import RandomLattice

_ROUNDING = 2.0**-47
_FEWEST = 6  # Even the range of five values holds their median under 95 times in 100.


def lattice_trials(
    f: Integrand, n: int, count: int = 11, experiments: int = 64, rng: Seed = None
) -> pd.DataFrame:
    """A row for each draw of `count` random lattices, with three errors from the exact mean of f.

    They are those of the `first` estimate, and of the `mean` and the `median` of all. An error
    that is mere rounding is given as 0.
    """
    s = RandomLattice(check_integrand(f).d)
    n, count = s.check_size(n)[0], whole("count", count)
    if f.mean is None:
        raise QMCError(
            f"The true error needs the mean of {f!r}.",
            "Give it as Function(…, mean=…).",
            kind="unsupported",
        )
    warn(s.advice(n))
    means = replicate_means(f, s, [n], count * whole("experiments", experiments), key_from(rng))
    if is_mostly_alike(means.table[:, 0], means.magnitude):
        warn(doubt_about(means.table[:, 0], means.magnitude, f))
    errors = means.table.reshape(-1, count) - f.mean
    table = pd.DataFrame(
        {"first": errors[:, 0], "mean": errors.mean(axis=1), "median": np.median(errors, axis=1)}
    )
    return table.where(table.abs() > _ROUNDING * means.magnitude, 0.0)


def typical_errors(trials: pd.DataFrame) -> dict[str, Quantity]:
    """The median size of each column of independent errors, such as those of `lattice_trials`.

    Its interval comes from their ranks, so it holds whatever their tails are like.
    """
    wanted = f"a DataFrame with {_FEWEST} or more rows of finite errors"
    errors = np.abs(float_array("trials", trials, wanted))
    if (
        not isinstance(trials, pd.DataFrame)
        or len(errors) < _FEWEST
        or not np.isfinite(errors).all()
    ):
        raise QMCError(f"A median with an interval needs {wanted}.")
    dropped = int((bdtr(np.arange(len(errors)), len(errors), 0.5) <= (1 - LEVEL) / 2).sum()) - 1
    return {
        str(name): Quantity.between(float(np.median(sizes)), sizes[dropped], sizes[-1 - dropped])
        for name, sizes in zip(trials, np.sort(errors.T), strict=True)
    }
