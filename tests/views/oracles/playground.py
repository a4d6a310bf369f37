from functools import cache

import numpy as np
from scipy.stats import qmc as scipy_qmc

from tests.search.test_least_star import PROVED, star_by_brute_force
from tests.views.statements import Fact, Verdict


def by_hand(shown):
    x, results = shown.data[["x1", "x2"]].to_numpy(), shown.sheet.results
    n = len(x)
    # SciPy has the points in Gray code order.
    sobol = np.empty((128, 2))
    sobol[np.arange(128) ^ np.arange(128) >> 1] = scipy_qmc.Sobol(2, scramble=False).random(128)
    yield "# point… D* = #", n, star_by_brute_force(x)
    yield "# for Sobol'", star_by_brute_force(sobol[:n])
    yield "# for the lattice", star_by_brute_force(results["lattice"])
    yield "# once optimized", star_by_brute_force(results["optimized"])
    for least in PROVED[n - 1 : n]:
        yield "least possible #", least
    truth = _of_random_points(n) if n <= 16 else None
    yield "# for random points", Fact(results["curve"]["discrepancy"].iloc[0], truth)
    yours, net, lattice, best = map(
        star_by_brute_force, [x, sobol[:n], results["lattice"], results["optimized"]]
    )
    random = results["curve"]["discrepancy"].iloc[0]
    yield Verdict("as even as those that the optimizer", yours < 1.011 * best)
    yield Verdict("as even as Sobol's, but the optimizer does better", best < yours < 1.011 * net)
    yield Verdict("more even than typical random ones, but less", net < yours < random)
    yield Verdict("less even than typical random", yours > random)
    yield Verdict("no clear difference", abs(yours / random - 1) < 0.051)
    yield Verdict("more evenly than Sobol' or the lattice", yours < min(net, lattice))
    yield Verdict("no clear gain", 1.011 * yours > min(net, lattice))


@cache
def _of_random_points(n):
    sets = np.random.default_rng(0).random((300, n, 2))
    return np.sqrt(np.mean([star_by_brute_force(x) ** 2 for x in sets]))
