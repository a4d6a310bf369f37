import math

import numpy as np
from scipy.optimize import brentq

import qmc
from tests.views.oracles.common import (
    by_method,
    setting,
    settings,
)
from tests.views.statements import Fact, Verdict

# ∫K(x, x) dx and ∬K in one coordinate.
_KERNELS = {
    "l2-star": (1 / 2, 1 / 3),
    "centered": (5 / 4, 13 / 12),
    "wrap-around": (3 / 2, 4 / 3),
    "mixture": (7 / 4, 19 / 12),
    "anchored": (3 / 2, 4 / 3),
    "unanchored": (7 / 6, 1),
    "shift-averaged": (7 / 6, 1),
    "korobov": (1 + math.pi**2 / 3, 1),
}


def of_random_points(kind, n, d):
    if kind not in _KERNELS:
        return math.sqrt(2 * d / n) if kind == "stein" else None
    diagonal, overall = _KERNELS[kind]
    return diagonal ** (d / 2) * math.sqrt((1 - (overall / diagonal) ** d) / n)


def star_on_line(x):
    n = len(x)
    return 1 / (2 * n) + abs(np.sort(x.ravel()) - (np.arange(n) + 0.5) / n).max()


def star_in_plane(x):
    across, up = (np.append(np.unique(column), 1) for column in x.T)
    areas = np.outer(across, up)
    below = (x[:, 0] < across[:, None]) * 1.0 @ (x[:, 1] < up[:, None]).T
    inner = x[(x < 1).all(axis=1)]
    touching = (inner[:, 0] <= across[:, None]) * 1.0 @ (inner[:, 1] <= up[:, None]).T
    return max((areas - below / len(x)).max(), (touching / len(x) - areas).max())


def boxes(shown):
    corner = np.array(settings(shown, "box-x", "box-y"), float)
    phrases = "gives D* = #", "# for these random points"
    for phrase, rows in zip(phrases, sets := by_method(shown).values(), strict=False):
        x = rows.iloc[:, :2].to_numpy()
        yield phrase, star_in_plane(x) if len(x) <= 512 else rows["star_discrepancy"].iloc[0]
    inside = (next(iter(sets)).iloc[:, :2].to_numpy() < corner).all(axis=1)
    yield "holds # of # point… (#)", inside.sum(), len(inside), inside.mean()
    yield "in # of the area, so δ = #", corner.prod(), inside.mean() - corner.prod()
    ours, *others = (rows["star_discrepancy"].iloc[0] for rows in sets)
    yield Verdict("Random points clump", not others)
    for random in others:
        yield Verdict("more evenly", ours < random)
        yield Verdict("less evenly", ours > random)
        yield Verdict("no clear difference", 0.8 < ours / random < 1.25)


def curves(shown):
    query = shown.settings.query
    for label, rows in by_method(shown).items():
        last = rows.iloc[-1]
        value = last["low" if last["status"] == "lower bound" else "discrepancy"]
        if label == "Random":
            if truth := of_random_points(query["kind"], last["n"], last["d"]):
                value = 1 if query.get("relative") == "on" else truth
            label = "random points"
            yield "against # for", value
            yield "for # random points", last["n"]
        yield f"With # points in # dimension… of {label} is #", last["n"], last["d"], value
    ours, random = last, by_method(shown)["Random"].iloc[-1]
    ratio = ours["discrepancy"] / random["discrepancy"]
    yield Verdict("are the yardstick", query["sampler"] == "iid" or query["kind"] == "stein")
    yield Verdict("is more evenly", ratio < 1)
    yield Verdict("is less evenly", ratio > 1)
    overlap = ours["low"] <= 1.01 * random["high"] and random["low"] <= 1.01 * ours["high"]
    yield Verdict("no clear difference", overlap)
    is_partial = bool({"lower bound", "ratio of bounds"} & {ours["status"], random["status"]})
    yield Verdict("only partly known", is_partial)
    yield Verdict(
        "the origin, rules", query["kind"] == "l2-star" and ours["discrepancy"] * ours["n"] < 2
    )


def every_n(shown):
    query = shown.settings.query
    is_ratio, base = query["scale"] == "ratio", 2
    for k, (label, rows) in enumerate(reversed(by_method(shown).items())):
        n, star = rows["n"].to_numpy(), rows["discrepancy"].to_numpy()
        is_net = query.get("randomize") != "shift" and query.get("baker") != "on"
        if "Corput" in label and is_net:
            base = setting(shown, "base")
        powers = base ** np.floor(np.log(n) / math.log(base) + 1e-9).astype(int)
        values = star / star[powers - 1] if is_ratio else n * star
        if k:
            yield "one run of random points has #", values[powers[-1] - 1]
            continue
        peak = rows["value"].argmax()  # Rounding picks among those that tie.
        assert np.isclose(values[peak], values.max())
        yield "as high as #, at n = #", values.max(), n[peak]
        yield "least value is #", values.min()
        yield "and is # at n = #", values[powers[-1] - 1], powers[-1]
        yield "power of #", base
        nearby = values[n > powers[-1] // base].min() / values[powers[-1] - 1]
        yield Verdict("no nearby size beats", not is_ratio and nearby > 1 - 1e-8)
        yield Verdict("is not special", not is_ratio and nearby < 1)
        yield Verdict("never makes them more even", is_ratio and values.min() > 1 - 1e-8)
        yield Verdict("can make them more even", is_ratio and values.min() < 1)


def area(shown):
    results = shown.sheet.results
    x = next(each for each in results.values() if isinstance(each, np.ndarray))
    f, pieces = results["f"], next(iter(by_method(shown).values()))
    error = f(x).mean() - results["reference"].value
    swing = abs(pieces["slope"]) @ pieces["width"]
    total = pieces["product"] @ pieces["width"]
    if "Check the mean" in shown.finding:
        assert "mean" in shown.settings.query
        yield "add up to #", total
    else:
        assert abs(total - error) <= 1e-3 * swing + 1e-12
    assert swing <= results["variation"].value * (1 + 1e-6) + 1e-12
    star, variation = star_on_line(x), results["variation"].value
    yield "the error of its estimate, #|be its error, #", error
    yield "D* = #", star
    yield "D* V, which is #", star * variation
    yield "variation V is #", variation
    matches = abs(total - error) <= 1e-3 * swing + 1e-12
    areas = pieces["product"] * pieces["width"]
    plus, minus = areas[areas > 0].sum(), -areas[areas < 0].sum()
    yield Verdict("unevenness times the function's derivative", matches)
    yield Verdict("most of it cancels", 2 * min(plus, minus) >= 0.499 * (plus + minus))
    yield Verdict("not to be trusted", not matches)
    yield Verdict("without limit", variation == math.inf)


def bound(shown):
    variation = shown.sheet.results["variation"].value
    last = list(by_method(shown).values())[-1].iloc[-1]
    assert not last["exact"] or last["error"] <= last["star"] * variation + 1e-12
    yield "With # points", last["n"]
    yield "has an error of #", last["error"]
    yield "variation V is #, so the bound is #", variation, last["star"] * variation
    if last["error"]:
        yield "# times the error", last["star"] * variation / last["error"]
    most, mean = last["star"] * variation, shown.sheet.results["f"].mean
    yield Verdict("promises nothing", variation == math.inf)
    yield Verdict("not to be trusted", last["error"] > most)
    yield Verdict("up to rounding", last["error"] <= 1e-14 * (abs(mean) or 1))
    yield Verdict("far too cautious", most > 10 * last["error"])
    yield Verdict("fairly tight", last["exact"] and most <= 10.001 * last["error"])
    yield Verdict("only partly known", not last["exact"])


def worst_functions(shown):
    x = np.sort(shown.sheet.results["x"].ravel())
    n = len(x)
    cramer_von_mises = 1 / (12 * n) + ((x - (np.arange(n) + 0.5) / n) ** 2).sum()
    yield "The step has variation 1 and error #", star_on_line(x)
    yield "middle function's error, #", math.sqrt(cramer_von_mises / n)
    yield "# for random points", math.sqrt(1 / (6 * n))
    ratio = math.sqrt(6 * cramer_von_mises)
    yield Verdict("risk less", ratio < 1)
    yield Verdict("risk more", ratio > 1)
    yield Verdict("about as much", 0.8 < ratio < 1.25)


def growth(shown):
    n, d, weight, decay = settings(shown, "n", "d", "weight", "decay")
    yield "At d = #", d
    yield "these # points", n
    for name, power in ("constant", 0), ("decaying", decay):
        gammas = weight / np.arange(1.0, d + 1) ** power
        last = shown.data[shown.data["weights"] == name].iloc[-1]
        diagonal = np.prod(1 + gammas / 6)
        random = math.sqrt((diagonal - 1) / n)
        least = math.sqrt(max(diagonal / n - 1, gammas.sum() / 6 / n**2))
        assert last["discrepancy"] >= least * (1 - 1e-9)
        ours = Fact(
            last["discrepancy"], random if shown.settings.query["sampler"] == "iid" else None
        )
        if power:
            yield "decaying weights give #", ours
            yield "# for random points", random
        else:
            yield "a worst-case error of #", ours
            yield "any # points #", n, least
    yield "In # dimensions", d
    constant, decaying = (rows.iloc[-1] for _, rows in shown.data.groupby("weights"))
    yield Verdict("is far smaller", 10 * decaying["discrepancy"] < constant["discrepancy"])
    yield Verdict("is smaller", decaying["discrepancy"] < constant["discrepancy"])
    yield Verdict("no clear difference", 1.01 * decaying["high"] >= constant["low"])


def crossover(shown):
    yield "In # dimensions", (d := setting(shown, "d"))
    yield Verdict("from the start", (power := 2 * (d - 1)) <= math.e)
    if power > math.e:
        digits = brentq(lambda log: log - power * math.log(log), power, 1e6) / math.log(10)
        yield "n has # digits", math.floor(digits) + 1
        yield "n passes #", 10 ** min(digits, 300)
        yield Verdict("only once there are many points", 3 < digits <= 15)
        yield Verdict("more points than anyone could use", digits > 15)


def any_box(shown):
    x = shown.sheet.results["x"]
    across, up = (sorted(settings(shown, *ends)) for ends in (("left", "right"), ("bottom", "top")))
    low, high = np.transpose([across, up])
    inside = ((x >= low) & (x < high)).all(axis=1)
    neither, above, beside, both = ((x < (a, b)).all(axis=1).sum() for a in across for b in up)
    yield "holds # − # − # + # = # points", both, beside, above, neither, inside.sum()
    yield "Its δ, #", round(inside.mean() - np.prod(high - low), 14)
    yield "#, which is 4 D*", 4 * star_in_plane(x)
    excess = inside.mean() - np.prod(high - low)
    surplus = round(len(x) * excess, 9)
    yield Verdict("too many", surplus > 0.5)
    yield Verdict("too few", surplus < -0.5)
    yield Verdict("about its share", abs(surplus) <= 0.5)
    yield Verdict("its fair share", abs(excess) < 1e-13)


def identity(shown):
    """Each term is the error on one part of f's decomposition about the corner (1, 1)."""
    f, x = shown.sheet.results["f"], shown.sheet.results["x"]
    grid, edge = (np.arange(4096) + 0.5) / 4096, np.ones(4096)
    top = f(np.c_[x[:, 0], edge[: len(x)]]).mean() - f(np.c_[grid, edge]).mean()
    right = f(np.c_[edge[: len(x)], x[:, 1]]).mean() - f(np.c_[edge, grid]).mean()
    truths = [top, right, None, None]
    if f.mean is not None and f.variation is not None:
        truths[2:] = f(x).mean() - f.mean - top - right, f(x).mean() - f.mean
    phrases = "top edge gives #", "right edge #", "the square #", "error of the estimate, #"
    for phrase, truth, term in zip(phrases, truths, shown.data.itertuples(), strict=True):
        assert truth is None or term.low - 1e-6 <= truth <= term.high + 1e-6
        yield phrase, term.value
    parts = shown.data.iloc[:3]
    sizes, widths = parts["value"].abs(), parts["high"] - parts["low"]
    for name, size in zip(parts["term"], sizes, strict=True):
        yield Verdict(f"comes from the {name}", size == sizes.max())
    lead = np.diff(np.sort(sizes))[-1]
    yield Verdict("none is clearly", lead <= widths.max() + 1e-8 * sizes.max())


def tractability(shown):
    epsilon, d = settings(shown, "epsilon", "d")
    yield "error of # in # dimensions", epsilon, d
    least = math.ceil(max((7 / 6) ** d / (1 + epsilon**2), math.sqrt(d / 6) / epsilon) - 1e-9)
    yield "it takes # points if every input has weight 1", least
    n, gammas = int(shown.data["cbc"].iloc[-1]), 1 / np.arange(1, d + 1) ** 2
    t = np.outer(np.arange(n), qmc.cbc(n, gammas).z) % n / n
    assert (1 + gammas * (t * t - t + 1 / 6)).prod(axis=1).mean() - 1 <= epsilon**2
    yield "like 1/j², a lattice of # points", n
    yield "In # dimensions", d
    yield Verdict("far fewer", least > 10 * n)
    yield Verdict("fewer points are needed", least > n)
    yield Verdict("no clear saving", least <= n)


def weyl(shown):
    *_, ours, tied = (x for name, x in shown.sheet.results.items() if name.endswith("_points"))
    yield "After # points", len(ours)
    for phrase, x in ("has size # for", ours), ("# for the tied steps", tied):
        angles = 2 * np.pi * x @ settings(shown, "l1", "l2")
        yield phrase, round(math.hypot(np.cos(angles).mean(), np.sin(angles).mean()), 13)
    l1, l2 = settings(shown, "l1", "l2")
    yield Verdict("never averages out", 3 * l1 + 2 * l2 == 0)
    yield Verdict("misses the fault", 3 * l1 + 2 * l2 != 0)


def _share_reached(found):
    # A box is inside if it has no cell outside, which a table of running sums counts.
    side, outside = len(found.inside), np.pad((~found.inside).cumsum(0).cumsum(1), (1, 0))
    cells, anchor = np.arange(side), [min(int(side * each), side - 1) for each in found.anchor]
    across, up = ([np.minimum(cells, c), np.maximum(cells, c) + 1] for c in anchor)
    counts = sum((-1) ** (i + j) * outside[np.ix_(across[i], up[j])] for i, j in np.ndindex(2, 2))
    return (counts == 0).sum() / found.inside.sum()


def extension(shown):
    shares = [_share_reached(each) for each in shown.sheet.results.values()]
    yield "reach #, # and # of these regions", *shares
    for count, word in enumerate(["none", "one", "two"]):
        yield Verdict(f"works for {word} of these", shares.count(1) == count)
