import math

import numpy as np

from tests.views.oracles.common import (
    by_method,
    distrust,
    errors_of,
    setting,
    times,
)
from tests.views.statements import Fact


def _leaders(values, low, high):
    """How many inputs no other clearly beats."""
    return (high >= low.max() - 1e-9 * abs(values).max()).sum()


def _group(shown):
    f, row = shown.sheet.results["f"], shown.data.iloc[0]
    rest = [j for j, name in enumerate(f.names) if name not in row["input"].split()]
    alone, total = row["closed"], row["total"]
    if f.anova and rest:  # What a group does not explain alone, the rest has a part in.
        alone, total = 1 - f.anova.total(rest), 1 - f.anova.closed(rest)
    yield from _as_said("# of the variance alone", alone)
    yield from _as_said("# with its interactions", total)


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


def indices(shown):
    if (index := shown.settings.query["by"]) != "inputs":
        yield from _group(shown) if index == "groups" else _shapley(shown)
        return
    rows, exact = next(iter(by_method(shown).values())), shown.sheet.results["f"].indices
    first, total = (exact.first, exact.total) if exact else rows[["first", "total"]].to_numpy().T
    ends = (total, total) if exact else (rows["total_low"], rows["total_high"])
    yield "# inputs", _leaders(total, *ends)
    top = total.argmax()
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
    yield from _as_said("together explain #", sum(shares))
    yield from _as_said("the most: #", max(shares))
    yield from _as_said("the first has #", shares[0])


def decomposition(shown):
    if shown.settings.query["split"] == "anova":
        yield from _as_said("The interaction holds #", _shares(shown, _subsets(shown))[2])
        return
    rows = shown.data
    assert np.allclose(rows.iloc[:, 3:].sum(axis=1), rows["f"])
    margins = sum(rows.groupby(x)["f"].transform("mean") for x in ("x1", "x2"))
    for phrase, left in [
        ("an interaction whose mean square is #", rows["interaction"]),
        ("is what is left, #|the ANOVA leaves #", rows["f"] - margins + rows["f"].mean()),
    ]:
        yield phrase, round((left**2).mean() / (rows["f"].var(ddof=0) or 1), 12)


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
    yield "Main effects hold #", rows[rows["sense"] == "superposition"]["share"].iloc[0]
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
    ends = ("largest", "first"), ("smallest", "last")
    for names, (_, panel) in zip(ends, data.groupby(panels.cumsum()), strict=True):
        lines = {name: panel[panel["method"] == name] for name in ("Janon", "Saltelli", "Owen")}
        yield "at # values of f", (cost := min(r["evaluations"].max() for r in lines.values()))
        logs = {k: np.log([r["evaluations"], r["rmse"] / r["exact"]]) for k, r in lines.items()}
        error, best = min((np.interp(np.log(cost), *each), k) for k, each in logs.items())
        for end in names:
            yield f"the {end} index, {best}'s is best, off by #", np.exp(error)
        yield f"the {names[0]} nonzero index, {best}'s is best, off by #", np.exp(error)


def components(shown):
    ours, random = (shown.data.iloc[:, k].to_numpy() for k in (1, -1))
    ours, random = ours[random > 0], random[random > 0]
    yield "Of # component", len(ours)
    yield "The largest error, #", ours.max(initial=0)
    # Where the errors are estimates, only those that are beyond their noise count.
    estimates = next(v for v in shown.sheet.results.values() if isinstance(v, list | tuple))
    kept = [each for each, rms in zip(estimates, shown.data.iloc[:, -1], strict=True) if rms > 0]
    low, high = np.reshape([(each.low, each.high) for each in kept], (-1, 2)).T
    yield "under half the error of random points on #", (high < random / 2 * (1 - 1e-9)).sum()
    yield "over twice on #", (low > 2 * random * (1 + 1e-9)).sum()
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
    variance = results["f"].variance
    yield "Random points give #", Fact(random[-1], variance and np.sqrt(variance / n))
    if first[-1]:
        yield from times(last[-1] / first[-1], "# times as large", "# times smaller")
