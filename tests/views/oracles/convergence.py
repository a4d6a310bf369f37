import qmc
from tests.views.oracles.common import (
    as_count,
    by_method,
    distrust,
    last_error,
    mean_fact,
    outcome,
    setting,
)


def error(shown):
    curves, results, marks = by_method(shown), shown.sheet.results, None
    if shown.settings.query.get("between") == "on":  # Slopes are fitted at the good sizes.
        s = results[shown.settings.query["sampler"].replace("-", "_")]
        marks = qmc.size_ladder(s, 16, setting(shown, "n"))
    yield from distrust(shown, curves["Random"])
    yield "the mean, #", mean_fact(shown)
    yield "its # replicates", setting(shown, "replicates")
    for label, rows in curves.items():
        n, last = rows["n"].iloc[-1], last_error(shown, rows)
        yield f"With # points, {label}", n
        yield from outcome(shown, f"{label} has an error of #", rows, marks)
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
    typical = (shown.sheet.results["reference"].variance / setting(shown, "n")) ** 0.5
    yield "for Random (typically #)", typical


def table(shown):
    yield "The mean is #|a long run all give #", (mean := mean_fact(shown))
    last = next(iter(by_method(shown).values())).iloc[-1]
    yield "With # points", last["n"]
    yield f"{last['method']} misses it by #", abs(last["estimate"] - mean.value)
    yield "# that its interval allows", last["half_width"] or 0
