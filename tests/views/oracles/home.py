import math

from tests.views.oracles.common import (
    as_count,
    by_method,
    setting,
)
from tests.views.statements import Verdict


def race(shown):
    n, variance = setting(shown, "n"), math.pi / 4 * (1 - math.pi / 4)
    _, lattice, net = (rows["rmse"].iloc[n - 1] for rows in by_method(shown).values())
    yield "which of # point", n
    yield "# for random points", math.sqrt(variance / n)
    yield "# for the lattice", lattice
    yield "# for the net", net
    yield from as_count("random points would need #", variance / net**2)
    yield Verdict("more closely than random", net < math.sqrt(variance / n))
    yield Verdict("Evenly spread points", lattice < math.sqrt(variance / n))
    yield Verdict("no clear difference", net > 0.8 * math.sqrt(variance / n))
