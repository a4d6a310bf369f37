"""The t-value of a digital net from its matrices (Owen §15.7, §15.10).

The boxes with b^k_j parts along each coordinate j are balanced exactly when the first k_j rows of
all the matrices are linearly independent. The *strength* m - t is the largest total Σ k_j for which
every choice is.
"""

from collections.abc import Iterable

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.checks import coordinates, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError
from qmc.core.threads import in_order
from qmc.samplers.base import PlainNet, Sampler, check_sampler

MOST_SHAPES = 2**29
_SUBSETS_PER_TASK = 2048
_DEPENDENT, _INDEPENDENT, _GAVE_UP = 0, 1, -1


def t_value(s: Sampler, m: int, dims: Iterable[int] | None = None) -> int:
    """The exact t of the first base^m points, or of their projection on `dims`.

    Digit scrambles do not change it.

    Parameters
    ----------
    s : Sampler
        A digital net, scrambled or not. For any other points, see `qmc.uniformity.t_by_counting`.
    m : int
        The power of the base.
    dims : list of int, optional
        The coordinates to project on, counted from 0. By default all.

    Returns
    -------
    int
        The least t for which every elementary interval that should hold base^t points does.

    Examples
    --------
    >>> qmc.t_value(qmc.Sobol(40), 10, dims=(24, 34))
    6
    """
    net = net_of(s)
    m = whole(f"m, for {net.base}^m points,", m, 0, net.most_digits)
    return m - int(strengths(net, m, coordinates(dims, net.d)[None, :])[0])


def net_of(s: Sampler) -> PlainNet:
    net = check_sampler(s).plain_net()
    if net is None:
        raise QMCError(
            f"{s!r} is not a digital net in one base, so it has no generating matrices.",
            "For any points, qmc.uniformity.t_by_counting(x, base) counts the boxes instead.",
            kind="unsupported",
        )
    return net


def strengths(net: PlainNet, m: int, subsets: Ints) -> Ints:
    """m - t for each row of `subsets`."""
    found = np.zeros(len(subsets), dtype=np.int64)
    if m == 0:
        return found
    rows, local = _rows(net, m, subsets)
    rising = np.arange(len(subsets))
    for strength in range(1, m + 1):
        rising = rising[
            _are_independent(rows, net.base, local[rising], np.full(len(rising), strength))
        ]
        if len(rising) == 0:
            break
        found[rising] = strength
    return found


def _rows(net: PlainNet, m: int, subsets: Ints) -> tuple[Ints, Ints]:
    """The matrices that the subsets use, with binary rows packed, and the subsets renumbered."""
    used, local = np.unique(subsets, return_inverse=True)
    matrices = net.matrices(m, used)
    if net.base == 2:
        matrices = (matrices @ (1 << np.arange(m)))[:, :, None]
    return np.array(matrices, order="C"), local.reshape(subsets.shape).astype(np.int64)


def _are_independent(rows: Ints, base: int, subsets: Ints, totals: Ints) -> np.ndarray:
    def check(first: int) -> Ints:
        part = slice(first, first + _SUBSETS_PER_TASK)
        return _check_all(rows, base, np.ascontiguousarray(subsets[part]), totals[part])

    verdicts = np.concatenate(list(in_order(check, range(0, len(subsets), _SUBSETS_PER_TASK))))
    if (verdicts == _GAVE_UP).any():
        raise QMCError(
            f"An exact t in {subsets.shape[1]:,} dimensions means checking more than "
            f"{MOST_SHAPES:,} shapes of box.",
            "Pass fewer coordinates as dims, or lower m.",
            kind="limit",
        )
    return np.asarray(verdicts == _INDEPENDENT)


@kernel
def _check_all(rows: Ints, base: int, subsets: Ints, totals: Ints) -> Ints:
    """Walk depth first through every way to take `total` leading rows, eliminating as it goes."""
    verdicts = np.full(len(subsets), _INDEPENDENT, np.int64)
    m, d = rows.shape[1], subsets.shape[1]
    basis, pivots = np.empty((m, rows.shape[2]), np.int64), np.empty(m, np.int64)
    owner, row_taken = np.empty(m, np.int64), np.empty(m, np.int64)
    for at in range(len(subsets)):
        depth = owner[0] = row_taken[0] = steps = 0
        while depth >= 0:
            steps += 1
            for c in range(rows.shape[2]):
                basis[depth, c] = rows[subsets[at, owner[depth]], row_taken[depth], c]
            if not _eliminate(basis, pivots, depth, base):
                verdicts[at] = _DEPENDENT
                break
            if steps > MOST_SHAPES:
                verdicts[at] = _GAVE_UP
                break
            if depth + 1 < totals[at]:
                owner[depth + 1], row_taken[depth + 1] = owner[depth], row_taken[depth] + 1
                depth += 1
                continue
            while depth >= 0 and owner[depth] == d - 1:
                depth -= 1
            if depth >= 0:
                owner[depth], row_taken[depth] = owner[depth] + 1, 0
    return verdicts


@kernel
def _eliminate(basis: Ints, pivots: Ints, depth: int, base: int) -> bool:
    """Reduce row `depth` by the rows above it, and say whether anything is left."""
    if base == 2:
        bits = basis[depth, 0]
        for k in range(depth):
            bits ^= basis[k, 0] if bits & pivots[k] else 0
        basis[depth, 0], pivots[depth] = bits, bits & -bits
        return bool(bits != 0)
    for k in range(depth):
        own, other = basis[depth, pivots[k]], basis[k, pivots[k]]
        if own:
            for c in range(basis.shape[1]):
                basis[depth, c] = (basis[depth, c] * other - basis[k, c] * own) % base
    for c in range(basis.shape[1]):
        if basis[depth, c]:
            pivots[depth] = c
            return True
    return False
