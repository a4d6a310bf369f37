"""What each estimator of an index achieves for its cost."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import check_subset, one_of, real, whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.core.quantity import Quantity
from qmc.core.table_facts import fact, with_doubt
from qmc.integrands.base import Integrand
from qmc.integration.estimates.studies import root_mean_square
from qmc.integration.estimates.summaries import checked_table
from qmc.samplers.base import Sampler, check_sampler
from qmc.samplers.sizes import check_sizes
from qmc.sensitivity.indices import ESTIMATORS
from qmc.sensitivity.pick_freeze import Mixtures, check_variance, pick_freeze


def estimator_errors(
    f: Integrand,
    u: Sequence[int],
    estimator: str,
    s: Sampler,
    sizes: Iterable[int],
    replicates: int = 16,
    rng: Seed = None,
) -> pd.DataFrame:
    """The `rmse` of one replicate of n base points, which costs so many `evaluations`.

    "A.16" estimates the total index of u, and "A.15", "A.18" and "A.19" the closed one. Errors are
    from the `exact` index, with the variance taken as known and f roughly centred. `s` has 2d
    coordinates, or 3d for "A.19". `low` and `high` are a 95% band, and there is a column `doubt` if
    rare values put the last one in doubt.
    """
    anova, rule = check_variance(f).anova, ESTIMATORS[one_of("estimator", estimator, ESTIMATORS)]
    if anova is None:
        raise QMCError(
            f"The errors need exact indices, and {f!r} has none.",
            "Use a product.",
            kind="unsupported",
        )
    subset, ladder = tuple(sorted(check_subset(u, f.d))), check_sizes(check_sampler(s), sizes)
    replicates = whole("replicates", replicates, 2)
    whole("Each size", ladder[0], 2)
    exact, key = anova.total(subset) if estimator == "A.16" else anova.closed(subset), key_from(rng)

    def statistics(values: Mixtures) -> list[Floats]:
        return [term(values, subset) for term in (rule.product, rule.centre) if term]

    rows = []
    for k, n in enumerate(ladder):
        with stage(k, ladder):
            sample = pick_freeze(
                f, statistics, n * replicates, subkey(key, k), s, replicates, 0.99, rule.blocks
            )
        estimates = sample.statistics[:, 0] - (sample.statistics[:, 1:] ** 2).sum(axis=1)
        errors = estimates * sample.scale**2 / anova.variance - exact
        rmse = root_mean_square(errors)
        rows.append((n, n * rule.cost, rmse.value, exact, max(rmse.low, 0), rmse.high))
    table = pd.DataFrame(rows, columns=["n", "evaluations", "rmse", "exact", "low", "high"])
    return with_doubt(table, sample.doubt)


def error_at_cost(table: pd.DataFrame, evaluations: float) -> Quantity:
    """The error in a result of `estimator_errors` for so many values of f, as a share of the index.

    Between two sizes it is read off the straight line that joins them on log axes.
    """
    checked_table(table, "estimator_errors", "evaluations", "rmse", "low", "high", "exact")
    costs, cost = table["evaluations"].to_numpy(float), real("evaluations", evaluations)
    if not costs[0] <= cost <= costs[-1]:
        raise QMCError(
            f"The table runs from {costs[0]:,.0f} to {costs[-1]:,.0f} values of f.",
            f"Choose a cost between them, not {cost:g}.",
        )
    error = Quantity.exact(1) / table["exact"].iloc[0]
    for row, own in zip(table.to_dict("records"), np.eye(len(table)), strict=True):
        if weight := float(np.interp(np.log(cost), np.log(costs), own)):
            error *= Quantity.between(row["rmse"], row["low"], row["high"]) ** weight
    return Quantity.doubtful(error.value) if fact(table, "doubt") else error
