"""Whether a fault is a limit of the sequence itself.

A limit may be excused, so it must be shown column by column. That the points as a whole are
recognized is not enough: one column of hundreds may have been overwritten.
"""

import math
from typing import Literal

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.primes import nth_primes
from qmc.samplers.base import Request, generate
from qmc.samplers.nets.sobol import Sobol
from qmc.uniformity.audit import Audit
from qmc.uniformity.projections.pair_scores import chosen_scores
from qmc.uniformity.recognition.evidence import COARSEST
from qmc.uniformity.recognition.halton import radical_inverse

Origin = Literal["mistake", "limit", "unknown"]

FEW_REPEATS = 0.05
"""A smaller share of repeated rows is the least of faults."""
_PAIRS_RETRIED = 16
_PAIR_CHANCE = 1e-3  # That independent columns have a pair which is put down to something else.
# For independent columns, a squared score is a weighted sum of exponential variables. The two
# largest weights are equal, and the others raise the tail by a factor of at most 40.
_LARGEST_WEIGHT, _TAIL_FACTOR = 18 / math.pi**4, 40


def is_spoiled(found: Audit) -> bool:
    """Whether a mistake was made that can itself cause bad pairs and uneven columns."""
    return "leaped" in found.identity.flaws or found.identity.duplicates >= FEW_REPEATS * found.n


def _own_columns(x: Floats, found: Audit) -> np.ndarray:
    """For each column, whether it is shown to be a coordinate of a fixed sequence."""
    identity, is_own = found.identity, np.zeros(found.d, bool)
    if identity.family in {"sobol", "faure"}:
        is_own[: len(identity.coordinates)] = [each is not None for each in identity.coordinates]
    elif (plain := _plain_halton(found)) is not None:
        # The order of a column in a large base tells little, so the values must agree.
        moved = x - plain
        moved -= moved[0] if identity.shifted else 0
        is_own = np.abs(moved - np.rint(moved)).max(axis=0) <= COARSEST
    return is_own


def explained_pairs(x: Floats, found: Audit, pairs: pd.DataFrame) -> np.ndarray:
    """For each of these pairs, whether the construction alone accounts for its score."""
    identity = found.identity
    is_permuted = identity.family == "halton" and identity.scrambled and not identity.shifted
    if is_permuted or identity.family == "latin-hypercube":
        # Their pairs are no worse than random ones, of which a few in very many score high.
        size = pairs["score"].to_numpy() ** 2 / _LARGEST_WEIGHT
        chance = _TAIL_FACTOR * (1 + size) * np.exp(-size)
        return np.asarray(chance * len(found.pairs) > _PAIR_CHANCE)
    return np.asarray(_own_columns(x, found)[pairs[["i", "j"]].to_numpy()].all(axis=1))


def stay_bad(found: Audit, pairs: pd.DataFrame) -> bool:
    """Whether the worst of these explained pairs include a bad one of the nearest whole net."""
    if found.identity.family != "sobol":
        return False
    columns = pairs[["i", "j"]].head(_PAIRS_RETRIED).to_numpy().ravel()
    coordinates = np.array([found.identity.coordinates[j] for j in columns])
    n = 2 ** round(math.log2(found.n / found.identity.replicates))
    net = generate(Sobol(int(coordinates.max()) + 1), Request(n, 0, coordinates))
    return bool(chosen_scores(net, np.arange(len(columns)).reshape(-1, 2)).max() >= found.max_score)


def origin_of_margins(x: Floats, found: Audit, uneven: list[int]) -> Origin:
    """Only Halton's columns are uneven of themselves, where the base is large for n."""
    if is_spoiled(found):
        return "mistake"
    if (plain := _plain_halton(found)) is not None:
        middles = (np.arange(found.n)[:, None] + 0.5) / found.n
        gaps = np.abs(np.sort(plain[:, uneven], axis=0) - middles).max(axis=0) + 0.5 / found.n
        # A shift can double the gap. Anything more comes from rounding.
        is_as_even = found.margins["gap"].to_numpy()[uneven] <= 2 * gaps
        return "limit" if (is_as_even & _own_columns(x, found)[uneven]).all() else "mistake"
    return "mistake" if found.identity.family in {"sobol", "faure"} else "unknown"


def _plain_halton(found: Audit) -> Floats | None:
    """The unshifted points, if these are Halton or Hammersley points in order, with no scramble."""
    identity = found.identity
    if identity.family != "halton" or identity.order != "natural" or identity.skipped is None:
        return None
    rows, coordinates = np.arange(found.n), list(identity.coordinates)
    last = max(each or 0 for each in coordinates)
    coordinates += range(last + 1, last + 1 + found.d - len(coordinates))
    bases = nth_primes(np.array([each or 0 for each in coordinates])).tolist()
    columns = [
        rows / found.n if coordinate is None else radical_inverse(identity.skipped + rows, base)
        for coordinate, base in zip(coordinates, bases, strict=True)
    ]
    return np.column_stack(columns)
