import re

import numpy as np
from scipy import stats

from tests.views.oracles.common import (
    by_method,
    setting,
    settings,
    times,
)
from tests.views.statements import Fact, Verdict


def _reach(rows):
    return np.median(rows["high"] - rows["low"]) / 2


def _longer(one, other, longer, shorter):
    return times(one / other, longer, shorter) if 0 < one * other < np.inf else []


def _distrust(shown):
    f = shown.sheet.results["f"]
    yield Verdict("variance is infinite", f.has_infinite_variance)
    yield Verdict("true mean is too uncertain", f.mean is None)


def coverage(shown):
    mean, (ours, *random) = shown.sheet.results["f"].mean, by_method(shown).values()
    some = ours.head(setting(shown, "shown"))
    truth = some["truth"] if mean is None else mean
    gap = np.maximum(some["low"] - truth, truth - some["high"])
    yield "# of # intervals hold", (gap <= 2e-15 * np.maximum(abs(truth), 1)).sum(), len(some)
    yield "the # claimed", (level := setting(shown, "level") / 100)
    yield "resamples of #", setting(shown, "replicates")
    covered = some["covers"].sum()
    binomial = stats.binom(len(some), level)
    too_few, too_many = binomial.cdf(covered) < 0.025, binomial.sf(covered - 1) < 0.025
    yield from _distrust(shown)
    yield Verdict("about as often as claimed", not (too_few or too_many))
    yield Verdict("miss…more often", too_few)
    yield Verdict("miss…less often", too_many)
    yield Verdict("endless", _reach(ours) == np.inf)
    yield Verdict("no width", _reach(ours) <= 1e-12 * max(1, ours["truth"].abs().max()))
    for rows in random[-1:]:
        yield Verdict("shorter than with random", _reach(ours) < _reach(rows))
        yield Verdict("needlessly wide", _reach(ours) > _reach(rows) and not too_few)
    if "claimed" in shown.finding:
        assert ("too few" in shown.finding) == too_few
        assert ("more than" in shown.finding) == too_many
    if shown.settings.query["interval"] == "independent":
        yield from _usual_formula(shown, some, random[-1].head(len(some)))
        return
    for rows in random:
        yield from _longer(_reach(rows), _reach(ours), "# times as long", "# times as short")


def _usual_formula(shown, usual, replicated):
    n, replicates, level = settings(shown, "n", "replicates", "level")
    variance, count = shown.sheet.results["f"].variance, n * replicates
    z = stats.norm.ppf(0.5 + level / 200)
    truth = z * np.sqrt(variance / count) if variance and count >= 500 else None
    yield "They reach # each way", Fact(_reach(usual), truth)
    yield from _longer(
        _reach(replicated), _reach(usual), "are # times longer", "are # times shorter"
    )


def budget(shown):
    rows = next(iter(by_method(shown).values()))
    yield "With # values|fits # values", setting(shown, "n")
    for column, words in ("rmse", "error is least with"), ("half_width", "shortest…with"):
        best = rows["replicates"][rows[f"{column}_low"] <= rows[f"{column}_high"].min()]
        counts = sorted(set(best))
        yield (
            f"{words} {' or '.join(', '.join('#' * len(counts)).rsplit(', ', 1))} replicates",
            *counts,
        )
    yield from _distrust(shown)
    errors = rows.sort_values("replicates")
    is_best = (errors["rmse_low"] <= errors["rmse_high"].min()).to_numpy()
    yield Verdict("no clear difference", is_best.all())
    yield Verdict("a few long runs are more accurate", is_best[0] and not is_best[-1])
    yield Verdict("not always more accurate", not errors["rmse"].is_monotonic_increasing)
    yield Verdict("only one way", len(rows) == 1)
    yield Verdict("same answer in every run", rows["is_rounding"].any())
    yield Verdict("only the total counts", shown.settings.query["sampler"] == "iid")


def tolerance(shown):
    for label, rows in by_method(shown).items():
        who = f"the {label.split()[0]} rule" if label.endswith(("decay", "Bayesian")) else label
        estimate = Fact(rows["estimate"].iloc[-1], shown.sheet.results["f"].mean)
        yield f"{who} stops after # values at #", rows["evaluations"].iloc[-1], estimate
        yield f"{who} runs out of budget at #", estimate
    yield from _distrust(shown)
    mean, wanted = shown.sheet.results["f"].mean, 10.0 ** -setting(shown, "digits")
    runs = [each for name, each in shown.sheet.results.items() if name.endswith("_result")][:2]
    costs = [each.evaluations if each.half_width <= wanted else np.inf for each in runs]
    missed = [mean is not None and abs(r.estimate.value - mean) > r.half_width for r in runs]
    yield Verdict("cannot say when to stop", any(each.estimate.doubt for each in runs))
    yield Verdict("stops too soon", any(missed))
    yield Verdict("budget runs out", min(costs) == np.inf)
    yield Verdict("Random points reach", len(runs) == 1 and costs[0] < np.inf)
    yield Verdict("runs out of budget, unlike", costs[0] == np.inf > costs[-1])
    yield Verdict("sooner than", costs[0] < costs[-1])
    yield Verdict("later than", costs[0] > costs[-1])
    yield Verdict("about as soon", 0.8 * costs[-1] < costs[0] < 1.25 * costs[-1])


def _check_shapes(shown):
    sentence = shown.result.finding.removeprefix("The errors are ").split(". ")[0]
    said = dict(clause.replace("**", "").split(" for ", 1) for clause in sentence.split("; "))
    for label, rows in by_method(shown).items():
        named = rf"(^|, | and ){re.escape(label)}($|, | and )"
        [phrase] = [phrase for phrase, names in said.items() if re.search(named, names)]
        values = rows["estimate"].to_numpy()
        z = (values - values.mean()) / (np.ptp(values) or 1)
        kurtosis = (z**4).mean() / (z**2).mean() ** 2 - 3 if z.any() else np.nan
        assert {
            "heavy-tailed": kurtosis > 1,
            "two-humped or flat": kurtosis < -0.6,
            "near normal": -1 < kurtosis < 2 and len(set(z.round(6))) > 12,
            "limited to a few values": len(set(z.round(6))) <= 12,
            "lopsided": abs((z**3).mean()) > 0.5 * z.std() ** 3,
            "all alike": np.ptp(values) <= 1e-13 * max(1, abs(values[0])),
            "of no clear shape": True,
        }[phrase], shown.link


def replicates(shown):
    """Random replicates are nearly normal, and Student's interval is then exact."""
    _check_shapes(shown)
    first = shown.data.iloc[0]
    is_normal = first["method"] == "Random" and shown.settings.query["integrand"] == "wing-weight"
    yield "that claim 99%|To cover 99%|needs no limit…with 5 replicates|and no limit with 30"
    for count, phrase in (5, "#…with 5 replicates"), (30, "and #…with 30."):
        student = stats.t(count - 1).ppf(0.995)
        truth = student if shown.settings.query["show"] == "t" else 0.99
        yield phrase, Fact(first[f"R = {count}"], truth if is_normal else None)
    yield "from 5 runs"
    few, student = shown.sheet.results["coverage_1_5"], stats.t(4).ppf(0.995)
    estimates = next(iter(by_method(shown).values()))["estimate"]
    yield from _distrust(shown)
    yield Verdict("missed rare values", bool(shown.notices))
    yield Verdict("no width", np.ptp(estimates) <= 1e-12 * max(1, estimates.abs().max()))
    yield Verdict("miss…more often", first["R = 5"] < 0.99)
    yield Verdict("miss…less often", first["R = 5"] > 0.99)
    yield Verdict("about as often as claimed", few.low <= 0.99 <= few.high)
    yield Verdict("too short", first["R = 5"] > student)
    yield Verdict("needlessly long", first["R = 5"] < student)
    yield Verdict("about the right length", few.low <= student <= few.high)


def fudge(shown):
    query, needed = shown.settings.query, shown.data["factor_needed"].to_numpy()
    level = setting(shown, "level") / 100
    is_exact = (query["law"], query["interval"]) == ("normal", "t")
    yield "With # such replicates|resamples of #", setting(shown, "replicates")
    yield "claim # cover #", level, Fact((needed <= 1).mean(), level if is_exact else None)
    factor = np.quantile(needed, level, method="inverted_cdf")
    yield "must be # times as long", Fact(factor, 1 if is_exact else None)
    covered = (needed <= 1).mean()
    noise = 3 * np.sqrt(level * (1 - level) / len(needed))
    yield Verdict("too short", covered < level)
    yield Verdict("longer than they need", covered > level)
    yield Verdict("about as long as they should", abs(covered - level) <= noise)
    yield Verdict("endless", factor == 0)
    yield Verdict("No amount of stretching", np.isinf(needed).mean() >= 1 - level - noise)


def rules(shown):
    wanted, mean = 10.0 ** -setting(shown, "digits"), shown.sheet.results["f"].mean
    yield "is within # in", wanted
    yield "that is # of #", shown.data["stopped"].sum(), len(shown.data)
    names, costs = ("replicates", "Walsh rule", "Fourier rule", "Bayesian rule"), []
    for name, rows in zip(names, by_method(shown).values(), strict=True):
        errors = rows["error"] if mean is None else abs(rows["estimate"] - mean)
        yield "Of # runs each|in all # runs", len(rows)
        yield f"{name} in #", (fooled := (rows["stopped"] & (errors > wanted)).sum())
        costs.append(rows["evaluations"].quantile(0.5, "higher"))
        assert not (fooled and "within" in shown.finding), shown.link
    yield "Replicates typically take # values", costs[0]
    yield "the cheapest of the others #", min(costs[1:])
    yield from _distrust(shown)
    stopped = shown.data["stopped"]
    errors = shown.data["error"] if mean is None else abs(shown.data["estimate"] - mean)
    is_fooled = (stopped & (errors > wanted)).any()
    yield Verdict("out of reach", not stopped.any())
    yield Verdict("can be fooled", is_fooled)
    yield Verdict("but some run out", not is_fooled and not stopped.all())
    yield Verdict("keeps its word", not is_fooled and stopped.all())
