"""The methods that suit a dimension and a budget, each at its largest good size."""

from collections.abc import Hashable
from contextlib import suppress
from typing import NamedTuple

from qmc.integrands.base import Integrand
from qmc.samplers.base import Sampler
from qmc.samplers.classical.halton import Halton
from qmc.samplers.classical.iid import IID
from qmc.samplers.classical.latin_hypercube import LatinHypercube
from qmc.samplers.lattices.lattice_sequence import LatticeSequence, default_vector
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.samplers.randomizations.permutation_scramble import PermutationScramble
from qmc.samplers.randomizations.shift import Shift
from qmc.samplers.wrappers.baker import Baker
from qmc.search.found_net import MOST_D
from qmc.search.pair_net import SearchedNet
from qmc.sensitivity.tailored_net import TailoredNet

_FEWEST_TO_SEARCH = 16


class Candidate(NamedTuple):
    name: str
    """A stable word, such as "sobol"."""
    sampler: Sampler
    n: int


def candidates(f: Integrand, budget: int) -> list[Candidate]:
    """Those that are simplest to use come first: SciPy has the first three, and NumPy the next."""
    d, power = f.d, 1 << budget.bit_length() - 1
    random = Candidate("iid", IID(d), budget)
    if budget == 1:  # One point of any method is a random point.
        return [random]
    # SciPy's linear scramble has the variance of the nested one, but hides it in rare draws.
    found = [Candidate("sobol", NestedScramble(Sobol(d)), power)]
    if d > 1:  # On a line, Halton's points are Sobol's. The scramble is SciPy's.
        found.append(Candidate("halton", PermutationScramble(Halton(d)), budget))
    found += [Candidate("latin-hypercube", LatinHypercube(d), budget), random]
    if d <= len(default_vector()):
        lattice = Shift(LatticeSequence(d))
        n = max(lattice.good_sizes(budget) or [power])
        found += [Candidate("lattice", lattice, n), Candidate("folded-lattice", Baker(lattice), n)]
    if 2 < d <= MOST_D and power >= _FEWEST_TO_SEARCH:  # In the plane a search keeps Sobol's net.
        nets: dict[str, Sampler] = {"searched": SearchedNet(d)}
        if _can_be_hashed(f):
            nets["tailored"] = TailoredNet(f)
        found += [
            Candidate(name, NestedScramble(net), power)
            for name, net in nets.items()
            if power <= net.max_points
        ]
    return found


def _can_be_hashed(f: Hashable) -> bool:
    """A tailored net remembers its pilot under f."""
    with suppress(TypeError):
        hash(f)
        return True
    return False
