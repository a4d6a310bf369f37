"""Convergence with optimal sample weights."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from qmc.core.checks import coordinates, one_of, whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import report
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand
from qmc.integration.estimates.studies import error_table
from qmc.samplers.base import Request, Sampler, check_sampler, generate
from qmc.samplers.randomizations.shift import Shift
from qmc.samplers.sizes import check_sizes
from qmc.search.sample_weights import optimal_weights
from qmc.uniformity.discrepancies.kernels import Weights

_PERIODIC_KERNELS = ("shift-averaged", "wrap-around", "korobov", "korobov-4", "korobov-6")


def weighted_convergence(
    f: Integrand,
    s: Sampler,
    sizes: Iterable[int],
    kernel: str = "korobov-4",
    weights: Weights = None,
    replicates: int = 16,
    rng: Seed = None,
) -> pd.DataFrame:
    """As `convergence`, with `optimal_weights` at each size in place of 1/n.

    `s` must be a shifted sequence and the kernel periodic, so that one set of weights serves every
    replicate.
    """
    f, ladder = as_integrand(f, check_sampler(s).d), check_sizes(s, sizes)
    kernel, key = one_of("kernel", kernel, _PERIODIC_KERNELS), key_from(rng)
    if not isinstance(s, Shift) or s.sampler.uses_rng or not s.extensible:
        raise QMCError(
            f"s must be qmc.Shift of a deterministic sequence, but is {s!r}.", kind="unsupported"
        )
    dims, longest = coordinates(None, s.d), ladder[-1]
    keys = [subkey(key, r) for r in range(whole("replicates", replicates))]
    values = np.array([f.finite_values(generate(s, Request(longest, key, dims))) for key in keys])
    points, means = generate(s.sampler, Request(longest, 0, dims)), []
    for n in ladder:
        means.append(values[:, :n] @ optimal_weights(points[:n], kernel, weights))
        report(len(means) / len(ladder))
    return error_table(f, ladder, np.column_stack(means), float(np.abs(values).mean()))
