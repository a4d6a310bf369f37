import math

import numpy as np

from tests.views.oracles.common import (
    by_method,
    errors_of,
    mean_fact,
    outcome,
    setting,
    settings,
)
from tests.views.statements import Verdict


def squared_error(n, z, gammas):
    x = np.outer(np.arange(n), z) % n / n
    return np.prod(1 + gammas * (x * x - x + 1 / 6), axis=1).mean() - 1


def _p2(n, z):
    return squared_error(n, [1, z], 2 * math.pi**2)


def _nearest_duals(n, z):
    """The least h₁ for each h₂."""
    up = np.arange(1, n + 1)
    return np.array([(n // 2 - up * z) % n - n // 2, up])


def dual(shown):
    n, z, tiles = settings(shown, "n", "generator", "tiles")
    across, up = tiles * _nearest_duals(n, z)
    lengths = np.hypot(across, up)
    for k in np.flatnonzero(np.isclose(lengths, lengths.min())):
        yield "dual vector, (#, #)", across[k], up[k]
        if 2 * abs(across[k]) == n * tiles:
            yield "dual vector, (#, #)", -across[k], up[k]
    yield "lines # apart", 1 / lengths.min()
    yield "Zaremba index is #", (np.maximum(abs(across), 1) * up).min()
    # Each h_j is so many times as large.
    yield "P₂ = #", squared_error(n, [1, z], 2 * math.pi**2 / tiles**2)
    hexagonal_gap = math.sqrt(3**0.5 / 2 / n) / tiles
    gap = 1 / lengths.min() / hexagonal_gap
    yield Verdict("wide gaps", gap > 2)
    yield Verdict("moderate gaps", 1.25 < gap <= 2)
    yield Verdict("nearly as narrow", gap <= 1.25)


def generators(shown):
    n, z = settings(shown, "n", "generator")
    p2, random = np.array([_p2(n, k) for k in range(1, n)]), ((1 + math.pi**2 / 3) ** 2 - 1) / n
    least = np.isclose(p2, p2.min(), rtol=1e-9).argmax()  # Of those that tie, the first is named.
    if shown.settings.query["criterion"] == "spectral":
        lengths = np.array([np.hypot(*_nearest_duals(n, k)).min() for k in range(1, n)])
        merits, best = lengths / math.sqrt(2 * n / 3**0.5), np.isclose(lengths, lengths.max())
        yield "z₂ = # has a spectral merit of #", z, merits[z - 1]
        yield "the best, z₂ = #, has #", best.argmax() + 1, merits.max()
        yield "the least P₂, z₂ = #, has #", least + 1, merits[least]
        yield Verdict("No lattice", best[z - 1])
        yield Verdict("Another lattice", not best[z - 1])
    else:
        yield "z₂ = # has a squared worst-case error of P₂ = #", z, p2[z - 1]
        yield "the best, z₂ = #, has #", least + 1, p2.min()
        yield "# of all choices beat the # that random", (p2 < random).mean(), random
        beats, is_best = p2 < random, np.isclose(p2[z - 1], p2.min(), rtol=1e-8)
        yield Verdict("Most lattices", beats.mean() > 0.5)
        yield Verdict("Some lattices", beats.any())
        yield Verdict("No lattices", not beats.any())
        yield Verdict("none does better", is_best)
        yield Verdict("does, but is not the best", beats[z - 1] and p2[z - 1] > p2.min())
        yield Verdict("this one does not", not beats[z - 1])


def cbc(shown):
    n, step = settings(shown, "n", "step")
    z, bound = shown.data["z"].to_numpy()[:step], shown.data["bound"][step - 1]
    gammas = np.arange(1.0, step + 1) ** -setting(shown, "decay")
    orders, factors = {
        "product": (np.ones(step), gammas),
        "order": (gammas, np.ones(step)),
        "pod": (np.cumprod(np.arange(1.0, step + 1)), gammas),
    }[shown.settings.query["weights"]]

    def over_sets(b2):
        return np.poly(-factors * b2)[1:] @ orders

    x = np.outer(np.arange(n), z) % n / n
    error = math.sqrt(np.mean([over_sets(row * row - row + 1 / 6) for row in x]))
    assert error <= bound
    listed = z if step <= 8 else z[-6:]
    yield f"After step #, z = (…{', '.join('#' * len(listed))})", step, *listed
    yield "a worst-case error of #", error
    yield "the proof promises #", bound
    yield "random points typically have #", math.sqrt(over_sets(1 / 6) / n)
    ratio = error / math.sqrt(over_sets(1 / 6) / n)
    yield Verdict("smaller worst error", ratio < 1)
    yield Verdict("larger worst error", ratio > 1)
    yield Verdict("no clear difference", 0.8 < ratio < 1.25)


def periodic_rates(shown):
    f = shown.sheet.results["f"]
    ends = np.full((2, f.d), 0.5)
    ends[:, 0] = 0, 1
    yield "jumps by #", abs(np.diff(f(ends))[0])
    yield "all versions have mean #", mean_fact(shown)
    if f.d == 1:
        graphs = [each["value"] for k, each in shown.sheet.results.items() if k.endswith("_graph")]
        assert np.ptp(np.mean(graphs, axis=1)) <= 0.01 * np.abs(graphs).max()
    curves = by_method(shown)
    yield "With # points in # dimension", shown.data["n"].iloc[-1], shown.sheet.results["f"].d
    yield from outcome(shown, "# untransformed", curves["As it is"])
    yield from outcome(shown, "# after the baker's fold", curves["Baker"])
    if "Sidi" in curves:
        yield from outcome(shown, "# after Sidi's", curves["Sidi"])
    plain, folded = (errors_of(curves[name])[-1] for name in ("As it is", "Baker"))
    yield Verdict("beyond rounding", plain <= 1e-13 * max(1, abs(mean_fact(shown).value)))
    yield Verdict("not to be trusted", bool(shown.notices))
    yield Verdict("far smaller", 10 * folded < plain)
    yield Verdict("error smaller", folded < plain)
    yield Verdict("error larger", folded > plain)
    is_bound = "at least" in shown.finding
    yield Verdict("no clear difference", is_bound or folded / 5 <= plain <= 5 * folded)


def spike(shown):
    (n, d), curves = settings(shown, "n", "d"), by_method(shown)
    yield "In # dimensions Sidi's transformation multiplies the centre by #", d, 2.0**d
    yield "its error on f₂ is #", curves["Sidi"]["known_rmse"].iloc[-1]
    yield "# for random points", math.sqrt((np.prod(1 + 0.25 / np.arange(1, d + 1) ** 2) - 1) / n)
    yield "# for the baker's fold", curves["Baker"]["known_rmse"].iloc[-1]
    yield "In # dimensions", d
    ratio = curves["Sidi"]["known_rmse"].iloc[-1] / curves["Random"]["known_rmse"].iloc[-1]
    yield Verdict("still beats", ratio < 1)
    yield Verdict("backfires", ratio > 1)
    yield Verdict("no clear difference", 0.8 < ratio < 1.25)


def median(shown):
    yield "With # random lattices of # points", *settings(shown, "lattices", "n")
    for rule in "mean", "median":
        yield f"# for their {rule}", shown.data[rule].abs().median()
    mean, middle = (shown.data[rule].abs() for rule in ("mean", "median"))
    yield Verdict("beats their mean", middle.median() < mean.median())
    yield Verdict("better than their median", mean.median() < middle.median())
    low, high = np.quantile([mean, middle], [0.3, 0.7], axis=1)
    yield Verdict("no clear difference", low.max() <= high.min())
