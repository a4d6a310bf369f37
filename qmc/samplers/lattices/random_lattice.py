"""Lattices whose generating vector is drawn at random."""

import math
from itertools import count

from qmc.core.keys import below
from qmc.core.values import value
from qmc.samplers.base import Fill, Request, Sampler, check_dimension
from qmc.samplers.lattices.korobov import MULTIPLIERS
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.randomizations.shift import Shift


@value
class RandomLattice(Sampler):
    """A shifted rank-1 lattice with each z_j uniform among the numbers coprime to n (Owen §16.9).

    Most such lattices are good and a few are very bad, so take the median of the replicates. Its
    good sizes are primes.
    """

    d: int

    def __post_init__(self) -> None:
        self._store(d=check_dimension(self.d))

    @property
    def randomized(self) -> bool:
        return True

    @property
    def extensible(self) -> bool:
        return False

    def good_sizes(self, limit: int) -> list[int]:
        """Any prime is good. These are the ones that `Korobov` uses too."""
        return [n for n in MULTIPLIERS if n <= limit]

    def prepare(self, request: Request) -> Fill:
        n, z = request.n, [1] * self.d
        for j, key in zip(request.dims, request.inner().coordinate_keys(), strict=True):
            draws = (1 + int(below(key, attempt, n)) for attempt in count())
            z[j] = next(entry for entry in draws if math.gcd(entry, n) == 1)
        return Shift(Lattice(z)).prepare(request)
