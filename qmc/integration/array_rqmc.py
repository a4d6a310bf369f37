"""Array-RQMC: many Markov chains, sorted after each step and moved on together (Owen §17.14)."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from qmc.core.checks import coordinates, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey, subkeys
from qmc.core.progress import report, stage
from qmc.integrands.chains import MarkovChain
from qmc.integration.estimate import Estimate
from qmc.integration.hilbert import hilbert_order
from qmc.integration.studies import error_table
from qmc.samplers.base import Request, Sampler, check_randomized
from qmc.samplers.sizes import check_sizes


def array_rqmc(
    chain: MarkovChain, s: Sampler, n: int, replicates: int = 16, rng: Seed = None
) -> Estimate:
    """The mean cost of n chains, with fresh points of `s` at each step.

    `s` has 1 + `chain.inputs` coordinates. The chain that comes k-th in `hilbert_order` is moved by
    the point whose first coordinate comes k-th.

    >>> queue = qmc.Queue(20)
    >>> estimate = qmc.array_rqmc(queue, qmc.NestedScramble(qmc.Sobol(3)), 1024, 4, rng=0)
    >>> abs(estimate.value - queue.mean) < 0.003
    True
    """
    if not isinstance(chain, MarkovChain):
        raise QMCError(f"chain must be a Markov chain, such as qmc.Queue(), but is {chain!r}.")
    if check_randomized(s).d != chain.inputs + 1:
        raise QMCError(
            f"The sampler needs {chain.inputs + 1} coordinates, one to sort by and {chain.inputs} "
            f"for a step, but has {s.d}."
        )
    n, key = s.check_size(n)[0], key_from(rng)
    warn(s.advice(n))
    totals, points = np.zeros(whole("replicates", replicates)), np.empty((n, s.d))
    dims = coordinates(None, s.d)
    for r in range(len(totals)):
        states = chain.start(n)
        for step_key in subkeys(subkey(key, r), np.arange(chain.steps)):
            s.prepare(Request(n, int(step_key), dims))(0, points)
            moves = points[points[:, 0].argsort(), 1:]
            states, costs = chain.advance(states[hilbert_order(states)], moves)
            totals[r] += costs.mean()
        report((r + 1) / len(totals))
    return Estimate(totals, n, randomized=True)


def array_convergence(
    chain: MarkovChain, s: Sampler, sizes: Iterable[int], replicates: int = 16, rng: Seed = None
) -> pd.DataFrame:
    """As `convergence`, for `array_rqmc` with so many chains."""
    ladder, key, columns = check_sizes(check_randomized(s), sizes), key_from(rng), []
    for k, n in enumerate(ladder):
        with stage(k, [1000 + size for size in ladder]):
            columns.append(array_rqmc(chain, s, n, replicates, subkey(key, k)).replicates)
    return error_table(chain, ladder, np.column_stack(columns))
