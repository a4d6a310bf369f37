"""Load or compile every kernel before a class is waiting for it."""

import threading

import qmc
from qmc.ui import catalog

in_progress = threading.Event()


def warm_up() -> None:
    in_progress.set()
    try:
        # What the front page needs comes first.
        for sampler in (
            qmc.IID(2),
            qmc.Shift(qmc.LatticeSequence(2)),
            qmc.NestedScramble(qmc.Sobol(2)),
        ):
            x = sampler.points(4, rng=0)
        qmc.pair_scores(qmc.NestedScramble(qmc.Halton(2)).points(4, rng=0))
        qmc.count_in_box(x, [0.5, 0.5])
        qmc.star_discrepancy(x)
        qmc.discrepancy(x)
        qmc.ProductFunction.f1(2)(x)
        qmc.discrepancy(x, "korobov-4")
        qmc.extreme_discrepancy(x)
        qmc.stein_discrepancy(x)
        for budget in 0, 100:
            qmc.star_discrepancy(qmc.Sobol(3).points(2), budget=budget)
        qmc.plane_lattices(4)
        qmc.t_value(qmc.Sobol(2), 2)
        qmc.scan_triples(qmc.Sobol(3), 4)
        qmc.exact_variance(qmc.ProductFunction.f1(2), qmc.NestedScramble(qmc.Sobol(2)), 4)
        qmc.LatinSupercube(qmc.Interlaced(qmc.Sobol(2), 2), 2).points(4, rng=0)
        qmc.Mortgage(2)(x)
        qmc.hilbert_order(x)
        for walk in qmc.Gibbs(), qmc.Metropolis():
            qmc.mcmc(walk, qmc.IID(walk.d), 2)
        for entry in catalog.SAMPLERS.values():
            plain = entry.make(entry.only_d or 2)
            for randomization in catalog.randomizations_for(plain):
                folded = qmc.Baker(randomization.wrap(plain))
                folded.points(qmc.size_ladder(folded, 2, 64)[0], rng=0)
    finally:
        in_progress.clear()
