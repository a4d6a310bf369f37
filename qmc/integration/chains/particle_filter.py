"""Sequential QMC: a particle filter driven by low-discrepancy points (Owen §17.14)."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey, subkeys
from qmc.core.progress import report, stage
from qmc.core.table_facts import with_facts
from qmc.integrands.linear_gaussian import LinearGaussian
from qmc.integration.estimates.studies import root_mean_square
from qmc.samplers.base import Sampler, check_randomized, rows_per_block
from qmc.samplers.replicates import prepare_replicates
from qmc.samplers.sizes import check_sizes, first_advice


@dataclass(frozen=True, eq=False)
class Filtered:
    """What the runs of a particle filter estimate."""

    means: Floats
    """Entry [r, t] is replicate r's estimate of the state at step t, given what was seen so far."""
    log_likelihoods: Floats
    """Each replicate's estimate for all the observations. Its exponential is unbiased."""


def particle_filter(
    model: LinearGaussian, s: Sampler, n: int, replicates: int = 16, rng: Seed = None
) -> Filtered:
    """Follow the hidden state with n particles, and fresh plane points of `s` at each step.

    A point's first coordinate picks a parent from the sorted particles, by their weights, and its
    second moves the child. That is Gerber and Chopin's method, and with `IID` the bootstrap filter.

    >>> model = qmc.integrands.LinearGaussian(10)
    >>> found = qmc.integration.particle_filter(
    ...     model, qmc.NestedScramble(qmc.Sobol(2)), 1024, 1, rng=0
    ... )
    >>> bool(abs(found.means[0] - model.kalman()["mean"]).max() < 0.05)
    True
    """
    n = _check(model, s).check_size(n)[0]
    warn(s.advice(n))
    return _filter(model, s, n, whole("replicates", replicates), key_from(rng))


def filter_convergence(
    model: LinearGaussian, s: Sampler, sizes: Iterable[int], replicates: int = 16, rng: Seed = None
) -> pd.DataFrame:
    """As `convergence`, for the log-likelihood from `particle_filter`, against Kalman's."""
    ladder, replicates = check_sizes(_check(model, s), sizes), whole("replicates", replicates, 2)
    warn(first_advice(s, ladder))
    exact, key, rows = model.kalman()["log_likelihood"].iloc[-1], key_from(rng), []
    for k, n in enumerate(ladder):
        with stage(k, [50 + size for size in ladder]):
            found = _filter(model, s, n, replicates, subkey(key, k)).log_likelihoods
        error = root_mean_square(found - exact)
        rows.append((n, error.value, error.low, error.high, found.mean()))
    table = pd.DataFrame(rows, columns=["n", "rmse", "low", "high", "estimate"])
    return with_facts(table, replicates=replicates)


def _check(model: LinearGaussian, s: Sampler) -> Sampler:
    if not isinstance(model, LinearGaussian):
        raise QMCError(f"model must be such as qmc.integrands.LinearGaussian(), but is {model!r}.")
    if check_randomized(s).d != 2:
        raise QMCError(
            f"The sampler needs 2 coordinates, to pick a parent and to move, but has {s.d}."
        )
    return s


def _filter(model: LinearGaussian, s: Sampler, n: int, replicates: int, key: int) -> Filtered:
    means, log_likelihoods = np.empty((replicates, model.steps)), np.zeros(replicates)
    together = max(1, rows_per_block(2) // n)
    for first in range(0, replicates, together):
        own = np.arange(first, min(first + together, replicates))
        keys, states = subkeys(key, own), np.zeros((len(own), n))
        weights = np.full(states.shape, 1 / n)
        for step in range(model.steps):
            picks, moves = prepare_replicates(s, n, subkeys(keys, np.array([step])))(0, n).T
            parents = [
                row[np.searchsorted(shares[:-1].cumsum(), u, side="right")]
                for row, shares, u in zip(states, weights, picks, strict=True)
            ]
            states = np.sort(model.advance(np.array(parents), moves), axis=1)
            logs = model.log_density(step, states)
            top = logs.max(axis=1)
            weights = np.exp(logs - top[:, None])
            totals = weights.sum(axis=1)
            weights /= totals[:, None]
            log_likelihoods[own] += top + np.log(totals / n)
            means[own, step] = (weights * states).sum(axis=1)
            report((first + len(own) * (step + 1) / model.steps) / replicates)
    return Filtered(means, log_likelihoods)
