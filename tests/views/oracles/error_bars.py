import re

import numpy as np
from scipy import stats

from tests.views.oracles.common import (
    by_method,
    setting,
    settings,
    times,
)
from tests.views.statements import Fact


def _reach(rows):
    return np.median(rows["high"] - rows["low"]) / 2


def _longer(one, other, longer, shorter):
    return times(one / other, longer, shorter) if 0 < one * other < np.inf else []


def coverage(shown):
    mean, (ours, *random) = shown.sheet.results["f"].mean, by_method(shown).values()
    some = ours.head(setting(shown, "shown"))
    truth = some["truth"] if mean is None else mean
    gap = np.maximum(some["low"] - truth, truth - some["high"])
    yield "# of # intervals hold", (gap <= 2e-15 * np.maximum(abs(truth), 1)).sum(), len(some)
    yield "the # claimed", (level := setting(shown, "level") / 100)
    yield "resamples of #", setting(shown, "replicates")
    covered = some["covers"].sum()
    if "claimed" in shown.finding:
        binomial = stats.binom(len(some), level)
        assert ("too few" in shown.finding) == (binomial.cdf(covered) < 0.025)
        assert ("more than" in shown.finding) == (binomial.sf(covered - 1) < 0.025)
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


def tolerance(shown):
    for label, rows in by_method(shown).items():
        who = f"the {label.split()[0]} rule" if label.endswith(("decay", "Bayesian")) else label
        estimate = Fact(rows["estimate"].iloc[-1], shown.sheet.results["f"].mean)
        yield f"{who} stops after # values at #", rows["evaluations"].iloc[-1], estimate
        yield f"{who} runs out of budget at #", estimate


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


def fudge(shown):
    query, needed = shown.settings.query, shown.data["factor_needed"].to_numpy()
    level = setting(shown, "level") / 100
    is_exact = (query["law"], query["interval"]) == ("normal", "t")
    yield "With # such replicates|resamples of #", setting(shown, "replicates")
    yield "claim # cover #", level, Fact((needed <= 1).mean(), level if is_exact else None)
    factor = np.quantile(needed, level, method="inverted_cdf")
    yield "must be # times as long", Fact(factor, 1 if is_exact else None)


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
