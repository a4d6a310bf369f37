import math

import numpy as np

import qmc
from qmc.views.kit.text import input_names
from tests.views.oracles.common import (
    by_method,
    distrust,
    errors_of,
    setting,
    times,
)
from tests.views.oracles.error_change import error_change
from tests.views.statements import Fact, Verdict


def _leaders(values, low, high):
    """How many inputs no other clearly beats."""
    return (high >= low.max() - 1e-9 * abs(values).max()).sum()


def _doubt(shown):
    """The library's own sign that rare values hold much of the variance."""
    found = shown.sheet.results.values()
    shares = [q for each in found for name in ("each", "closed") for q in _listed(each, name)]
    has_doubt = any(isinstance(getattr(each, "doubt", None), str) and each.doubt for each in found)
    return Verdict(
        "shares are not to be trusted",
        has_doubt
        or "doubt" in shown.sheet.results.get("shapley", ())
        or any(each.basis == "doubtful" for each in shares),
    )


def _listed(result, name):
    found = getattr(result, name, None)
    return found if isinstance(found, list | tuple) else []


def _share_in_words(share):
    verb = "explain {0} of|makes up {0} of".format
    for words, is_true in {
        "all": share > 1 - 1e-8,
        "nearly all": share > 0.9 - 1e-9,
        "most": share > 0.5 - 1e-9,
        "about half": 0.3 < share < 0.7,
        "less than half": share < 0.5 + 1e-9,
        "very little": share < 0.1 + 1e-9,
        "none": share < 1e-8,
    }.items():
        yield Verdict(verb(words), is_true)


def _is_estimated(shown):
    return Verdict("an uncertain part", not shown.sheet.results["f"].anova)


def _group(shown):
    f, row = shown.sheet.results["f"], shown.data.iloc[0]
    rest = [j for j, name in enumerate(f.names) if name not in row["input"].split()]
    alone, total = row["closed"], row["total"]
    if f.anova and rest:  # What a group does not explain alone, the rest has a part in.
        alone, total = 1 - f.anova.total(rest), 1 - f.anova.closed(rest)
    yield from _as_said("# of the variance alone", alone)
    yield from _as_said("# with its interactions", total)
    yield Verdict("holds every input", not rest)
    yield Verdict("hardly matters", total < 0.05)
    yield Verdict("too much of the variance", total > 0.05)
    yield Verdict("cannot tell", row["total_low"] - 1e-9 <= 0.05 <= row["total_high"] + 1e-9)


def _shapley(shown):
    rows = shown.data
    values = rows["value"].fillna(rows["low"])
    if rows["method"][0] == "exact":
        assert np.isclose(values.sum(), 1)
        assert (rows["first"] - 1e-9 <= values).all()
        assert (values <= (rows["first"] + rows["total"]) / 2 + 1e-9).all()
        yield "# inputs have", sum(f"{each:.2g}" == f"{values.max():.2g}" for each in values)
    else:
        yield "which of…# inputs", _leaders(values, rows["low"], rows["high"])
    yield from _as_said("The largest is that of…: #|have # each", values.max())
    name = input_names(shown.sheet.results["f"])[values.argmax()]
    yield Verdict(f"{name} gets the largest", _leaders(values, rows["low"], rows["high"]) == 1)
    yield Verdict("several inputs", (values >= 0.9 * values.max()).sum() > 1)
    yield Verdict("no one input clearly", _leaders(values, rows["low"], rows["high"]) > 1)


def indices(shown):
    yield _doubt(shown)
    if (index := shown.settings.query["by"]) != "inputs":
        yield from _group(shown) if index == "groups" else _shapley(shown)
        return
    rows, exact = next(iter(by_method(shown).values())), shown.sheet.results["f"].indices
    first, total = (exact.first, exact.total) if exact else rows[["first", "total"]].to_numpy().T
    ends = (total, total) if exact else (rows["total_low"], rows["total_high"])
    yield "# inputs", _leaders(total, *ends)
    top, count = total.argmax(), _leaders(total, *ends)
    yield Verdict(f"depends most on {input_names(shown.sheet.results['f'])[top]}$", count == 1)
    yield Verdict("mainly on its own", first[top] > total[top] / 2)
    yield Verdict("mainly together", first[top] < total[top] / 2)
    yield Verdict("all of them equally", count == len(total))
    yield Verdict("several tie|no clear difference", count > 1)
    yield "# of the variance alone", round(first[top], 12)
    yield "# with its interactions|# of the variance, interactions included", total[top]
    yield "mean dimension (1 means no interactions) is #", total.sum()
    yield "estimated as #", Fact(rows["total"].sum(), exact and exact.total.sum())
    yield "Estimates below 0"


def _shares(shown, subsets):
    """From closed forms where there are any. Estimates are checked in the calibration tests."""
    f, found = shown.sheet.results["f"], shown.sheet.results["shares"]
    if f.anova:
        closed = f.anova.closed
        return [closed(u) - (closed(u[:1]) + closed(u[1:]) if u[1:] else 0) for u in subsets]
    if f.indices:
        return [1 - f.indices.first.sum() if u[1:] else f.indices.first[u[0]] for u in subsets]
    return [each.value for each in found.each]


def _subsets(shown):
    return [[int(x[1:]) - 1 for x in name.split()] for name in shown.data["inputs"].unique()]


def _as_said(phrase, share):
    """An estimate may lie outside 0 to 1, and be said at the nearer end."""
    yield phrase, share
    yield phrase, min(max(round(share, 12), 0.0), 1.0)


def largest_effects(shown):
    shares = _shares(shown, subsets := _subsets(shown))
    count = math.comb(shown.sheet.results["f"].d, len(subsets[0]))
    yield "These # of # together", len(subsets), count
    yield from [_doubt(shown), _is_estimated(shown), *_share_in_words(sum(shares))]
    yield from _as_said("together explain #", sum(shares))
    yield from _as_said("the most: #", max(shares))
    yield from _as_said("the first has #", shares[0])


def decomposition(shown):
    if shown.settings.query["split"] == "anova":
        share = _shares(shown, _subsets(shown))[2]
        yield from _as_said("The interaction holds #", share)
        yield from [_doubt(shown), _is_estimated(shown), *_share_in_words(share)]
        return
    rows = shown.data
    assert np.allclose(rows.iloc[:, 3:].sum(axis=1), rows["f"])
    margins = sum(rows.groupby(x)["f"].transform("mean") for x in ("x1", "x2"))
    for phrase, left in [
        ("an interaction whose mean square is #", rows["interaction"]),
        ("is what is left, #|the ANOVA leaves #", rows["f"] - margins + rows["f"].mean()),
    ]:
        yield phrase, round((left**2).mean() / (rows["f"].var(ddof=0) or 1), 12)
    variance = rows["f"].var(ddof=0) or 1
    excess = ((rows["interaction"] ** 2).mean() - (left**2).mean()) / variance
    yield from _share_in_words((left**2).mean() / variance)
    yield Verdict("leaves more", excess > 1e-10)
    yield Verdict("leaves no more", excess < 1e-8)
    yield Verdict("has one value", np.allclose(rows["f"], rows["f"].mean()))


def _dimensions(rows, found, sense):
    """The least and the most that the effective dimension may be, and the mean dimension."""
    table = rows[rows["sense"] == sense]
    least, most = (table["s"][table[end] >= 0.99 - 1e-12].iloc[0] for end in ("high", "low"))
    # The mean of a count is the sum of the chances that it exceeds 0, 1, 2, …
    mean = 1 + (1 - table["share"]).sum() if found.exact else getattr(found, sense).mean
    return least, most, float(min(max(mean, 1), len(table)))


def dimension(shown):
    (rows, *others), found = by_method(shown).values(), shown.sheet.results["found"]
    yield "With d = #, 99% of the variance", shown.sheet.results["f"].d
    additive = rows[rows["sense"] == "superposition"]["share"].iloc[0]
    yield "Main effects hold #", additive
    yield from [_doubt(shown), _is_estimated(shown), *_share_in_words(additive)]
    for sense, words in {
        "superposition": "no larger than #",
        "truncation": "just the first #",
    }.items():
        yield words, (most := _dimensions(rows, found, sense)[1])
        yield Verdict(words, most < shown.sheet.results["f"].d)
    needs = {_dimensions(each, found, "truncation")[:2] for each in [rows, *others]}
    yield Verdict(
        "depending on how its path", min(hi for _, hi in needs) < max(lo for lo, _ in needs)
    )
    for sense, enough, by in [
        ("superposition", "of order up to #", "# by order"),
        ("truncation", "up to number #", "# by leading inputs"),
    ]:
        least, most, mean = _dimensions(rows, found, sense)
        yield enough, most
        yield f"{enough} (perhaps just #)", most, least
        yield by, mean
    if others:
        results = [shown.sheet.results.get(path) for path in ("standard", "bridge", "pca")]
        paths = list(zip(others, filter(None, results), strict=True))
        ends = (_dimensions(*each, "truncation")[:2] for each in paths)
        *most, last = (f"{low} to {high}" if low < high else str(high) for low, high in ends)
        yield f"need the first {', '.join(most)} and {last} inputs"
        means = [_dimensions(*each, "superposition")[2] for each in paths]
        yield f"average {', '.join('#' * len(most))} and # by order", *means


def estimators(shown):
    data = shown.data
    panels = (data["method"] != data["method"].shift()) & (data["method"] == "Janon")
    ends, winners = [("largest", "first"), ("smallest", "last")], []
    for names, (_, panel) in zip(ends, data.groupby(panels.cumsum()), strict=True):
        lines = {name: panel[panel["method"] == name] for name in ("Janon", "Saltelli", "Owen")}
        yield "at # values of f", (cost := min(r["evaluations"].max() for r in lines.values()))
        logs = {k: np.log([r["evaluations"], r["rmse"] / r["exact"]]) for k, r in lines.items()}
        error, best = min((np.interp(np.log(cost), *each), k) for k, each in logs.items())
        for end in names:
            yield f"the {end} index, {best}'s is best, off by #", np.exp(error)
        yield f"the {names[0]} nonzero index, {best}'s is best, off by #", np.exp(error)
        winners.append(best)
        for name in lines:
            phrases = (f"{name}'s is the best first-order formula for the {end}" for end in names)
            yield Verdict("|".join(phrases), name == best)
    yield Verdict(f"{best}'s is the best first-order formula for both", winners[0] == best)
    yield Verdict("No formula is best for both", winners[0] != best)
    found = [each for each in shown.sheet.results.values() if isinstance(each, qmc.Quantity)]
    is_unknown = len(found) < 6 or any(each.basis == "doubtful" for each in found)
    yield Verdict("too uncertain to rank", is_unknown)
    if not is_unknown:
        ranked = (sorted(three, key=lambda q: q.high) for three in (found[:3], found[3:]))
        overlap = all(min(b.low, c.low) <= a.high * (1 + 1e-9) for a, b, c in ranked)
        yield Verdict("no one formula", overlap)


def components(shown):
    ours, random = (shown.data.iloc[:, k].to_numpy() for k in (1, -1))
    ours, random = ours[random > 0], random[random > 0]
    yield "Of # component", len(ours)
    yield "The largest error, #", ours.max(initial=0)
    # Where the errors are estimates, only those that are beyond their noise count.
    estimates = next(v for v in shown.sheet.results.values() if isinstance(v, list | tuple))
    kept = [each for each, rms in zip(estimates, shown.data.iloc[:, -1], strict=True) if rms > 0]
    low, high = np.reshape([(each.low, each.high) for each in kept], (-1, 2)).T
    better, worse = high < random / 2 * (1 - 1e-9), low > 2 * random * (1 + 1e-9)
    yield "under half the error of random points on #", better.sum()
    yield "over twice on #", worse.sum()
    yield Verdict("beat random ones on some", better.any())
    yield Verdict("beat random ones on all", better.all())
    yield Verdict("lose on others|lose to random ones on some", worse.any())
    yield Verdict("lose to random ones on all", worse.all())
    yield Verdict("no clear difference", not (better | worse).any())
    yield Verdict("none of the parts", not len(ours))
    yield Verdict("These are random points", shown.settings.query["sampler"] == "iid")
    row = shown.data["Inputs"][shown.data.iloc[:, 1].idxmax()]
    assert "is in the row" not in shown.finding or shown.finding.endswith(f"row {row}.")
    yield f"in the row {row}"


def bad_pairs(shown):
    results, n = shown.sheet.results, setting(shown, "n")
    first, last, random = (
        errors_of(results[name] if results[f"{name}_known"] is None else results[f"{name}_known"])
        for name in ("first_error", "last_error", "iid")
    )
    yield from distrust(shown, results["iid"].assign(method="Random", rmse=random))
    yield "The same # points|With # points", n
    yield "# with the important inputs first|# in one order", first[-1]
    yield "# with them last|# in its reverse", last[-1]
    yield from error_change(shown, first[-1], last[-1])
    d, unread = results["f"].d, np.isnan(results["importance"])
    if unread.any():
        leaders = results["inputs"]["input"].to_numpy()[:12]
        assert not unread[np.ix_(leaders, leaders)].any()
        yield "Of # pairs, # less risky ones", d * (d - 1) // 2, int(unread.sum()) // 2
    exact = results["f"].indices
    yield Verdict("matter alike", bool(exact) and np.allclose(exact.total, exact.total[0]))
    variance = results["f"].variance
    yield "Random points give #", Fact(random[-1], variance and np.sqrt(variance / n))
    if first[-1]:
        yield from times(last[-1] / first[-1], "# times as large", "# times smaller")
