import numpy as np
import pandas as pd

import qmc
from tests.views.oracles.common import (
    as_count,
    by_method,
    distrust,
    errors_of,
    last_error,
    mean_fact,
    outcome,
    setting,
)
from tests.views.oracles.one_run import one_run
from tests.views.statements import Fact, Verdict


def is_in_doubt(shown):
    """Whether some curve shows a sign that its runs miss what matters."""
    f, random = shown.sheet.results["f"], by_method(shown)["Random"]
    tables = [each for each in shown.sheet.results.values() if isinstance(each, pd.DataFrame)]
    is_flagged = any("doubt" in each for each in tables)
    return f.has_infinite_variance or is_flagged or _hides_error(random)


def _hides_error(rows):
    return errors_of(rows)[-1] > 2 * rows["rmse"].iloc[-1]


def _gain(shown, rows):
    error, last = last_error(shown, rows).value, rows.iloc[-1]
    spread = shown.sheet.results["reference"].spread
    yield Verdict("no error beyond rounding", error <= 1e-14 * abs(last["estimate"]))
    if not error or not 0 < spread.value < np.inf:
        yield Verdict("cannot tell", True)
        return
    gain = spread.value / error / error / last["n"]
    is_peaked = error != errors_of(rows)[-1]
    yield Verdict("cannot tell", is_peaked or not spread.low > 0 or not last["low"] > 0)
    yield "need # times the work", gain
    yield Verdict("times the work to match", gain > 1.49)
    yield Verdict("a little better", 1 < gain < 1.51)
    yield Verdict("a little worse", 0.66 < gain < 1)
    yield Verdict("does worse", gain < 1)
    width = (last["high"] / last["low"]) ** 2 if last["low"] > 0 else np.inf
    width *= 1.001 * spread.high / spread.low if spread.low > 0 else np.inf
    yield Verdict("no clear difference", 1 / width <= gain <= width)
    halving = np.diff(np.log(errors_of(rows))) / np.diff(np.log(rows["n"]))
    yield Verdict("four times the work to halve", np.allclose(halving, -0.5))


def error(shown):
    curves, results, marks = by_method(shown), shown.sheet.results, None
    if shown.settings.query.get("between") == "on":  # Slopes are fitted at the good sizes.
        s = results[shown.settings.query["sampler"].replace("-", "_")]
        marks = qmc.size_ladder(s, 16, setting(shown, "n"))
    yield from distrust(shown, curves["Random"])
    yield "the mean, #", mean_fact(shown)
    yield "its # replicates", setting(shown, "replicates")
    yield Verdict("not to be trusted", is_in_doubt(shown))
    yield Verdict("hides its error", any(map(_hides_error, curves.values())))
    simpson = 4 / results["f"].d
    yield Verdict("converges faster", simpson > 0.5)
    yield Verdict("converges only as fast", simpson == 0.5)
    yield Verdict("converges slower", simpson < 0.5)
    for label, rows in curves.items():
        n, last = rows["n"].iloc[-1], last_error(shown, rows)
        yield f"With # points, {label}", n
        yield from outcome(shown, f"{label} has an error of #", rows, marks)
        if any(f"points, {label} {verb}" in shown.finding for verb in ("finds", "gives")):
            yield from _gain(shown, rows)
        if f"points, {label} finds" in shown.finding:
            yield "with an error of #", last
            if last.value:
                spread = results["reference"].spread
                variance = spread.high if "at most" in shown.finding else spread.value
                needed = variance / last.value / last.value
                yield from as_count("as would # random points", needed)


def running(shown):
    yield "misses the mean, #|not known: it is #", (mean := mean_fact(shown))
    for label, rows in by_method(shown).items():
        yield f"# for {label}$", abs(rows["mean"].iloc[-1] - mean.value)
    reference, n = shown.sheet.results["reference"], setting(shown, "n")
    yield "for Random (typically #)", (typical := (reference.variance / n) ** 0.5)
    yield Verdict("mean is in doubt", bool(reference.doubt))
    has_typical = 0 < typical < np.inf and not reference.variance_doubt
    yield Verdict("no typical random error", not has_typical)
    if has_typical and not reference.doubt:
        runs, name = by_method(shown), shown.settings.query["sampler"].replace("-", "_")
        is_second = name != "iid" and any(
            key.startswith(name) and key.endswith("_run") for key in shown.sheet.results
        )
        label = [*runs][is_second]
        slack = reference.mean.half_width + 1.5 * ((reference.spread.high / n) ** 0.5 - typical)
        yield from one_run(label, abs(runs[label]["mean"].iloc[-1] - mean.value), typical, slack)


def table(shown):
    yield "The mean is #|a long run all give #", (mean := mean_fact(shown))
    last = next(iter(by_method(shown).values())).iloc[-1]
    yield "With # points", last["n"]
    yield f"{last['method']} misses it by #", abs(last["estimate"] - mean.value)
    yield "# that its interval allows", last["half_width"] or 0
    reference, reach = shown.sheet.results["reference"], last["half_width"]
    miss, slack = abs(last["estimate"] - mean.value), reference.mean.half_width
    digits = sum(miss + slack <= (abs(mean.value) or 1) / 10**k for k in range(1, 8))
    yield "gets # digit", digits
    yield Verdict("mean is in doubt", bool(reference.doubt))
    yield Verdict("digit right|digits right", digits > 0)
    yield Verdict("no digit surely", digits == 0)
    yield Verdict("no error bar", reach is None or np.isnan(reach))
    yield Verdict("bar holds", miss - slack <= 1.001 * (reach or 0))
    yield Verdict("bar misses", miss > (reach or 0))
    estimates = [each for each in shown.sheet.results.values() if isinstance(each, qmc.Estimate)]
    yield Verdict("bar is doubtful", any(e.doubt for e in estimates if e.value == last["estimate"]))


def advice(shown):
    rows, f = shown.data.set_index("name"), shown.sheet.results["f"]
    best, rivals, random = rows.iloc[0], rows.iloc[1:], rows.loc["iid"]
    truth = f.variance and np.sqrt(f.variance / random["n"]) if "doubt" not in rows else None
    yield "With # points", int(best["n"])
    yield "an error of #", best["low" if "peaked" in rows and "doubt" not in rows else "rmse"]
    yield "in # fresh replicates", int(best["replicates"])
    yield "# for random points", Fact(random["rmse"], truth)
    better, worse = rivals["high"] < best["low"], rivals["low"] > best["high"]
    yield "ties with # other", int((~better & ~worse).sum())
    yield Verdict("not to be trusted", "doubt" in rows)
    yield Verdict("trails another", better.any())
    is_exact = f.mean is not None and np.isclose(best["estimate"], f.mean, rtol=1e-11, atol=1e-12)
    yield Verdict("no error beyond rounding", best["rmse"] == 0 and is_exact)
    yield Verdict("no error shows, unless", best["rmse"] == 0 < random["rmse"])
    yield Verdict("no method is shown to beat random", random["low"] <= best["high"])
    yield Verdict("no other method is clearly better", not better.any())
    yield Verdict("random points are worse", random["low"] > best["high"])
    yield Verdict("every other method tried is clearly worse", worse.all())
    if best.name == "tailored":
        spent = (64 if "peaked" in rows else 16) * best["n"]
        gain = (rows.loc["sobol", "rmse"] / best["rmse"]) ** 2 if best["rmse"] else np.inf
        yield Verdict("Sobol' costs less", gain * spent < spent + 256 * (f.d + 1))
