"""Array-RQMC: many Markov chains, sorted after each step and moved on together (Owen §17.14)."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats, Keys
from qmc.core.checks import float_array, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey, subkeys
from qmc.core.progress import stage
from qmc.core.threads import in_order
from qmc.core.values import is_built_in
from qmc.integrands.chains import MarkovChain
from qmc.integration.chains.hilbert import INDEX_BITS, curve_positions, hilbert_order
from qmc.integration.estimates.doubts import doubt_about
from qmc.integration.estimates.estimate import Estimate
from qmc.integration.estimates.studies import error_table
from qmc.samplers.base import Sampler, check_randomized, rows_per_block
from qmc.samplers.replicates import prepare_replicates
from qmc.samplers.sizes import check_sizes


def array_rqmc(
    chain: MarkovChain, s: Sampler, n: int, replicates: int = 16, rng: Seed = None
) -> Estimate:
    """The mean cost of n chains, with fresh points of `s` at each step.

    `s` has 1 + `chain.inputs` coordinates. The chain that comes k-th in `hilbert_order` is moved by
    the point whose first coordinate comes k-th.

    >>> queue = qmc.integrands.Queue(20)
    >>> estimate = qmc.integration.array_rqmc(
    ...     queue, qmc.NestedScramble(qmc.Sobol(3)), 1024, 4, rng=0
    ... )
    >>> abs(estimate.value - queue.mean) < 0.003
    True
    """
    means = _replicates(chain, s, n, replicates, key_from(rng))
    doubt = doubt_about(means, 0.0, chain)
    warn(doubt)
    return Estimate(means, whole("n", n), randomized=True, doubt=doubt)


def array_steps(chain: MarkovChain, s: Sampler, n: int, rng: Seed = None) -> pd.DataFrame:
    """What the first replicate of `array_rqmc` does: a row for each chain at each `step`.

    Within a step, rows come in the sorted order, which `rank` counts. The chain is in `state1`, …,
    is matched with the point `u0`, `u1`, …, pays the `cost`, and moves to `next1`, ….

    >>> steps = qmc.integration.array_steps(
    ...     qmc.integrands.Queue(5), qmc.NestedScramble(qmc.Sobol(3)), 4, rng=0
    ... )
    >>> (4 * steps["u0"].tail(4)).astype(int).tolist()
    [0, 1, 2, 3]
    """
    n, key = _checked_size(chain, s, n), subkeys(key_from(rng), np.arange(1))
    states, tables = chain.start(n), []
    for step in range(chain.steps):
        points = prepare_replicates(s, n, subkeys(key, np.array([step])))(0, n)[:, 0]
        points, before = points[points[:, 0].argsort(stable=True)], states[hilbert_order(states)]
        states, costs = chain.advance(before.copy(), points[:, 1:])
        columns = {"step": np.full(n, step), "rank": np.arange(n), "cost": costs}
        for name, values, first in ("state", before, 1), ("u", points, 0), ("next", states, 1):
            columns |= {f"{name}{j}": each for j, each in enumerate(values.T, first)}
        tables.append(pd.DataFrame(columns))
    return pd.concat(tables, ignore_index=True)


def _checked_size(chain: MarkovChain, s: Sampler, n: int) -> int:
    if not isinstance(chain, MarkovChain):
        raise QMCError(
            f"chain must be a Markov chain, such as qmc.integrands.Queue(), but is {chain!r}."
        )
    if check_randomized(s).d != chain.inputs + 1:
        raise QMCError(
            f"The sampler needs {chain.inputs + 1} coordinates, one to sort by and {chain.inputs} "
            f"for a step, but has {s.d}."
        )
    n = s.check_size(n)[0]
    warn(s.advice(n))
    return n


def _replicates(chain: MarkovChain, s: Sampler, n: int, replicates: int, key: int) -> Floats:
    n = _checked_size(chain, s, n)
    keys, rows = subkeys(key, np.arange(whole("replicates", replicates))), rows_per_block(s.d)
    # A caller's chain may look at all its states together, so it gets one replicate at a time.
    together = max(1, rows // n) if is_built_in(chain) else 1
    groups, totals = [keys[r : r + together] for r in range(0, len(keys), together)], []
    for k, group in enumerate(groups):
        with stage(k, [1] * len(groups)):
            totals.append(_mean_costs(chain, s, n, group))
    return np.concatenate(totals)


def _mean_costs(chain: MarkovChain, s: Sampler, n: int, keys: Keys) -> Floats:
    """Several replicates, in step. The pool makes the points of later steps meanwhile."""
    count = len(keys)
    steps = max(1, rows_per_block(s.d) // (n * count))

    def sorted_moves(first: int) -> Floats:
        own = subkeys(keys, np.arange(first, min(first + steps, chain.steps))[:, None]).reshape(-1)
        points = prepare_replicates(s, n, own)(0, n)
        return _by_first_coordinate(points).reshape(-1, count * n, chain.inputs)

    states, totals = chain.start(count * n), np.zeros(count)
    is_trusted = is_built_in(chain)
    for block in in_order(sorted_moves, range(0, chain.steps, steps)):
        for moves in block:
            if is_trusted:
                states = _along_the_curve(states.reshape(count, n, -1))
            else:
                states = states[hilbert_order(states)]
            states, costs = chain.advance(states, moves)
            totals += float_array("The chain's costs", costs).reshape(count, n).mean(axis=1)
    return totals


def _along_the_curve(states: Floats) -> Floats:
    """Each replicate's states in order, one replicate after another."""
    if states.shape[2] == 1:
        return np.sort(states[:, :, 0], axis=1).reshape(-1, 1)
    count, n, d = states.shape
    # With bits enough for every rank, only equal states tie, and the quicker sort will do.
    may_tie = d * n.bit_length() > INDEX_BITS
    places = curve_positions(states).argsort(axis=1, stable=may_tie) + n * np.arange(count)[:, None]
    return np.asarray(states.reshape(-1, d).take(places.reshape(-1), axis=0))


@kernel
def _by_first_coordinate(points: Floats) -> Floats:
    """From [i, r] to [r, i]: each replicate's other coordinates, in the order of its first.

    That one is uniform, so a bucket sort leaves next to nothing for insertion to do.
    """
    n, count, d = points.shape
    moves, firsts = np.empty((count, n, d - 1)), np.empty(n)
    ends, order = np.empty(n + 2, np.int64), np.empty(n, np.int64)
    for r in range(count):
        ends[:] = 0
        for i in range(n):
            firsts[i] = points[i, r, 0]
            ends[min(max(int(n * firsts[i]), 0), n) + 1] += 1
        for bucket in range(n):
            ends[bucket + 1] += ends[bucket]
        for i in range(n):
            bucket = min(max(int(n * firsts[i]), 0), n)
            order[ends[bucket]] = i
            ends[bucket] += 1
        for k in range(1, n):
            i = order[k]
            while k and firsts[order[k - 1]] > firsts[i]:
                order[k] = order[k - 1]
                k -= 1
            order[k] = i
        for j in range(1, d):
            for k in range(n):
                moves[r, k, j - 1] = points[order[k], r, j]
    return moves


def array_convergence(
    chain: MarkovChain, s: Sampler, sizes: Iterable[int], replicates: int = 16, rng: Seed = None
) -> pd.DataFrame:
    """As `convergence`, for `array_rqmc` with so many chains."""
    ladder, key, columns = check_sizes(check_randomized(s), sizes), key_from(rng), []
    for k, n in enumerate(ladder):
        with stage(k, [50 + size for size in ladder]):
            columns.append(_replicates(chain, s, n, replicates, key_from(subkey(key, k))))
    return error_table(chain, ladder, np.column_stack(columns))
