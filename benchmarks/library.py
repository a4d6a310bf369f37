"""Time whole public calls against SciPy's and QMCPy's, and check that the answers agree."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import combinations
from typing import Any

import numpy as np
import qmcpy
from scipy import stats

import qmc
from benchmarks import agreement, searches
from benchmarks.timing import (
    Call,
    heading,
    median_seconds,
    milliseconds,
    noting_steal,
    row,
    verdict,
)

N, D = 2**16, 32


@dataclass(frozen=True)
class Race:
    work: str
    ours: Call
    peers: Mapping[str, Call]
    """The fastest of them counts."""
    check: Callable[..., None]
    """It is given our answer and then each peer's."""
    target: float
    """The least ratio of the peer's time to ours."""


def points(sampler: qmc.Sampler, n: int = N) -> Call:
    return lambda seed: sampler.points(n, rng=seed)


def point_races() -> list[Race]:
    linear = qmc.LinearScramble(qmc.Sobol(D))
    peer_vector = qmcpy.Lattice(D).gen_vec.ravel().tolist()

    def scipy_sobol(seed: int) -> object:
        return stats.qmc.Sobol(D, rng=seed).random(N)

    return [
        Race(
            "Sobol', 2^16 × 32, linear scramble",
            points(linear),
            {"SciPy": scipy_sobol, "QMCPy": lambda seed: qmcpy.DigitalNetB2(D, seed=seed)(N)},
            agreement.sobol_points,
            3,
        ),
        Race(
            "The same at 2^20 × 32",
            points(linear, 2**20),
            {"Filling a new array": lambda seed: np.full((2**20, D), 0.5)},
            lambda x, _: agreement.sobol_points(x),
            1 / 1.5,
        ),
        Race(
            "Sobol', 2^16 × 32, nested scramble",
            points(qmc.NestedScramble(qmc.Sobol(D))),
            {"SciPy's linear scramble": scipy_sobol},
            agreement.sobol_points,
            1.2,
        ),
        Race(
            "Halton, 2^16 × 32, permuted",
            points(qmc.samplers.PermutationScramble(qmc.Halton(D))),
            {"SciPy": lambda seed: stats.qmc.Halton(D, rng=seed).random(N)},
            agreement.halton_points,
            4,
        ),
        Race(
            "Shifted lattice sequence, 2^16 × 32",
            points(qmc.Shift(qmc.LatticeSequence(D, peer_vector))),
            {"QMCPy": lambda seed: qmcpy.Lattice(D, seed=seed)(N)},
            agreement.lattice_points,
            30,
        ),
    ]


def uniformity_races() -> list[Race]:
    tall, wide = points(qmc.IID(10), 4096), points(qmc.IID(40), 1024)

    def pair_by_pair(seed: int) -> list[float]:
        x, pairs = wide(seed), combinations(range(40), 2)
        return [stats.qmc.discrepancy(x[:, pair], method="L2-star") for pair in pairs]

    return [
        Race(
            "Centered discrepancy, 4096 × 10",
            lambda seed: qmc.discrepancy(tall(seed), "centered"),
            {"SciPy, two workers": lambda seed: stats.qmc.discrepancy(tall(seed), workers=2)},
            agreement.root_and_square,
            6,
        ),
        Race(
            "Scores of all pairs, 1024 × 40",
            lambda seed: qmc.pair_scores(wide(seed)),
            {"SciPy's L2-star, pair by pair": pair_by_pair},
            lambda scores, _: agreement.pair_scores(wide(0), scores),
            20,
        ),
    ]


def integration_races() -> list[Race]:
    option, net = qmc.AsianOption(16, path="pca"), qmc.LinearScramble(qmc.Sobol(16))
    wing = qmc.WingWeight()

    def peer_prices(seed: int) -> object:
        sampler = qmcpy.DigitalNetB2(16, replications=16, seed=seed)
        payoff = qmcpy.FinancialOption(
            sampler,
            volatility=option.volatility,
            start_price=option.spot,
            strike_price=option.strike,
            interest_rate=option.rate,
            decomp_type="PCA",
            asian_mean_quadrature_rule="RIGHT",
        )
        return payoff.f(sampler(2**14)).mean(axis=1)

    def peer_indices(seed: int) -> object:
        # SciPy is given our own function, so that only the methods differ.
        inputs: list[Any] = [stats.uniform()] * wing.d
        return stats.sobol_indices(
            func=lambda x: wing.evaluate(x.T), n=2**14, dists=inputs, rng=seed
        )

    return [
        Race(
            "Asian option, d = 16, principal components, 16 × 2^14",
            lambda seed: qmc.integrate(option, net, 2**14, 16, rng=seed),
            {"QMCPy": peer_prices},
            agreement.prices,
            3,
        ),
        Race(
            "Sobol' indices of the wing weight, 2^14 base points",
            lambda seed: qmc.sobol_indices(wing, 2**14, rng=seed),
            {"SciPy": peer_indices},
            agreement.indices,
            3,
        ),
    ]


def without_a_peer() -> dict[str, Call]:
    def star(n: int, d: int) -> Call:
        halton = points(qmc.NestedScramble(qmc.Halton(d)), n)
        return lambda seed: qmc.star_discrepancy(halton(seed))

    def cbc(n: int) -> Call:
        return lambda seed: qmc.cbc(n, qmc.decaying_weights(100))

    shapes = [(2**14, 2), (1024, 3), (256, 4), (100, 5)]
    return {
        **{f"Exact star discrepancy, {n:,} × {d}": star(n, d) for n, d in shapes},
        **{f"CBC, n = {n:,}, d = 100": cbc(n) for n in (65_521, N)},
    }


@noting_steal()
def main() -> None:
    heading("Work", "qmc (ms)", "Peer", "Peer (ms)", "Times faster", "Target")
    for race in [*point_races(), *uniformity_races(), *integration_races()]:
        calls = race.ours, *race.peers.values()
        race.check(*(call(0) for call in calls))
        own, *others = median_seconds(*calls, rounds=5)
        theirs, peer = min(zip(others, race.peers, strict=True))
        ratio = theirs / own
        outcome = verdict(f"{race.target:.2g}", ratio >= race.target)
        row(race.work, milliseconds(own), peer, milliseconds(theirs), f"{ratio:.1f}", outcome)

    heading("Work", "qmc (ms)")
    for work, call in without_a_peer().items():
        row(work, milliseconds(*median_seconds(call)))
    searches.print_tables()


if __name__ == "__main__":
    main()
