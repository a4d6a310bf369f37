"""Points to use instead: the code for them, and a function that does what the code does."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

from qmc.core.arrays import Floats
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.randomizations.shift import Shift
from qmc.uniformity.recognition.identity import Identity

MendKind = Literal["", "sobol", "halton", "lattice", "search"]

_MOST_HALTON_VALUES, _MOST_HALTON_COLUMNS, _LONGEST_VECTOR = 2**18, 100, 32


class Mend(NamedTuple):
    code: str
    """Python that leaves the points in `x`."""
    n: int
    points: Callable[[int], Floats]
    """The same points, from any seed."""


def best_kind(found: Identity, kinds: set[str], n: int, d: int) -> MendKind:
    """The user's own family done properly, where that cures these kinds of fault, or Sobol's."""
    if found.family == "lattice" and kinds & {"skipped", "size"} and _can_complete(found, d):
        return "lattice"
    # SciPy is slow at Halton points, and they are scrambled several times to measure the cost.
    is_plain_halton = found.family == "halton" and not found.scrambled
    if is_plain_halton and kinds and d <= min(_MOST_HALTON_COLUMNS, _MOST_HALTON_VALUES / n):
        return "halton"
    return "sobol"


def mend_of(kind: MendKind, found: Identity, n: int, d: int) -> Mend:
    if kind == "lattice":
        return _whole_lattice(found.vector, found.modulus or n)
    return _halton(n, d) if kind == "halton" else _sobol(max(1, round(math.log2(n))), d)


def _can_complete(found: Identity, d: int) -> bool:
    is_sound = set(found.levels) == {found.modulus} and not (found.twins or found.planes)
    return is_sound and len(found.vector) == d <= _LONGEST_VECTOR


def _whole_lattice(z: tuple[int, ...], n: int) -> Mend:
    code = f"import qmc\nx = qmc.Shift(qmc.Lattice({list(z)})).points({n}, rng=0)"
    return Mend(code, n, lambda seed: Shift(Lattice(z)).points(n, rng=seed))


def _sobol(m: int, d: int) -> Mend:
    from scipy.stats.qmc import Sobol  # Slow to import, and seldom needed.

    code = f"from scipy.stats.qmc import Sobol\nx = Sobol({d}, rng=0).random_base2({m})"
    return Mend(code, 2**m, lambda seed: Sobol(d, rng=seed).random_base2(m))


def _halton(n: int, d: int) -> Mend:
    from scipy.stats.qmc import Halton

    code = f"from scipy.stats.qmc import Halton\nx = Halton({d}, rng=0).random({n})"
    return Mend(code, n, lambda seed: Halton(d, rng=seed).random(n))
