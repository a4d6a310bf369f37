import numpy as np
from scipy.stats import norm

from tests.views.oracles.common import (
    by_method,
    errors_of,
    last_error,
    setting,
    settings,
    times,
)
from tests.views.oracles.error_change import error_change, has_doubt
from tests.views.statements import Fact, Verdict

# For the default contract, from a separate program.
_PRICES = {(16, 100): 8.342280, (250, 100): 7.97103, (16, 250): 1.43e-5}


_PATHS = "# on the standard path", "# with the bridge", "# with principal components"


_TRUE_PRICE = "The true price, #|The true price is #|exact price, #"


def _terms(shown):
    return settings(shown, "spot", "rate", "volatility", "maturity")


def _true_price(shown):
    query, (spot, rate, volatility, years) = shown.settings.query, _terms(shown)
    d, strike = int(query["d"]), float(query["strike"])
    if d == 1:  # Black and Scholes's.
        spread = volatility * years**0.5
        depth = (np.log(spot / strike) + rate * years) / spread + spread / 2
        return spot * norm.cdf(depth) - strike * np.exp(-rate * years) * norm.cdf(depth - spread)
    return _PRICES.get((d, strike)) if _terms(shown) == [100, 0.05, 0.3, 1] else None


def _reference(shown):
    return Fact(shown.sheet.results["reference"].value, _true_price(shown))


def _is_rare(shown):
    """Whether n random paths would miss by more than the price."""
    reference = shown.sheet.results["reference"]
    return reference.value <= 0 or reference.variance / setting(shown, "n") > reference.value**2


def _of_every_pricing(shown):
    yield Verdict("pays so rarely", _is_rare(shown))
    yield Verdict("To random points", shown.settings.query["sampler"] == "iid")


def price(shown):
    results, prices = shown.sheet.results, by_method(shown)["Principal components"]["price"]
    yield _TRUE_PRICE, _reference(shown)
    yield "principal components gives #", Fact(prices.mean(), _true_price(shown))
    yield "from # × # paths", len(prices), setting(shown, "n")
    yield from _of_every_pricing(shown)
    yield Verdict("no error bar", not results["s"].randomized)
    yield Verdict("errors are not to be trusted", bool(results["pca"].doubt))
    yield Verdict("too uncertain to compare", has_doubt(shown))
    if "pca_error" in results:
        known = results["pca_error_known"]
        row = (results["pca_error"] if known is None else known).iloc[0]
        spread = results["reference"].spread
        gain = spread.value / row["n"] / row["rmse"] ** 2
        if "peaked" in row:
            gain = spread.high / row["n"] / row["low"] ** 2
        yield from times(gain, "need # times as many", "need # times fewer")
        yield Verdict("would need", gain > 1)
        yield Verdict("with fewer paths", gain < 1)
        yield Verdict("no clear difference", 1 / 4 < gain < 4)


def paths(shown):
    d, k = settings(shown, "d", "k")
    covariance = np.minimum.outer(*[np.arange(1.0, d + 1)] * 2)
    gaps, dates = [(0, d)], [d]
    for left, right in gaps:
        if right - left > 1:
            dates.append(middle := (left + right) // 2)
            gaps += [(left, middle), (middle, right)]

    def explained_by(known):  # Regress on the dates known.
        rows = covariance[known]
        return (rows * np.linalg.solve(rows[:, known], rows)).sum() / covariance.trace()

    yield "the first # of # input", k, d
    yield "holds # of…on the standard path", explained_by(np.arange(min(k, d)))
    yield "# with the bridge", explained_by(np.array(dates[:k]) - 1)
    largest = np.linalg.eigvalsh(covariance)[-k:]
    yield "# with principal components|inputs decide #", largest.sum() / covariance.trace()
    yield Verdict("the first inputs decide", k < d)
    yield Verdict("With every input", k >= d)


def _along_paths(shown):
    random, *errors = (errors_of(rows)[-1] for rows in by_method(shown).values())
    n, variance = shown.data["n"].iloc[-1], shown.sheet.results["reference"].variance
    yield "With # points|with # of them|Too few of # paths", n
    yield "random points give #|error is # on each", Fact(random, np.sqrt(variance / n))
    said = [last_error(shown, rows) for rows in by_method(shown).values()][1:]
    yield from zip([*_PATHS, "Imai and Tan's gives #"], said, strict=False)
    yield from _of_every_pricing(shown)
    yield Verdict("step by step gives the smallest", errors[0] < min(errors[1:]))
    if not _is_rare(shown):
        yield from error_change(shown, errors[0], errors[2])
    if "standard path wins" in shown.finding:
        assert errors[0] < min(errors[1:])


def convergence(shown):
    is_digital = shown.settings.query["payoff"] == "digital"
    yield _TRUE_PRICE, shown.sheet.results["reference"].value if is_digital else _reference(shown)
    yield from _along_paths(shown)


def reduction(shown):
    yield _TRUE_PRICE, (price := _reference(shown))
    if "exact" in shown.finding:
        assert np.isclose(price.value, price.truth)
    label, rows = list(by_method(shown).items())[-1]
    stderr = rows.set_index("plan")["stderr"]
    alone, both = stderr["plain"], stderr["pre-integration + control"]
    random = np.sqrt(shown.sheet.results["reference"].variance / 48 / setting(shown, "n"))
    yield from _of_every_pricing(shown)
    yield Verdict("a single date", setting(shown, "d") == 1)
    yield Verdict("further still", both < alone < random)
    yield Verdict("not the choice of points", both < alone and alone > random / 2)
    yield Verdict("no clear gain", both > alone / 3)
    gains = [each for name, each in shown.sheet.results.items() if name.endswith("_gains")][-1]
    yield Verdict("too uncertain", any(not each or each.basis == "doubtful" for each in gains))
    for plan, words in {
        "plain": f"{label} gives #",
        "importance": "Importance sampling gives #",
        "pre-integration + control": "pre-integration and the control…#",
    }.items():
        if own := stderr[plan] ** 2 * 48 * setting(shown, "n"):
            gain = shown.sheet.results["reference"].variance / own
            yield from times(gain, f"{words} times less", f"{words} times more")


def levels(shown):
    found = shown.sheet.results["costs"].multilevel.levels
    yield "a price of #", Fact(found["mean"].sum(), _true_price(shown))
    yield Verdict("pays so rarely", not shown.sheet.results["costs"].multilevel.is_sound)
    yield Verdict("a single date", setting(shown, "d") == 1)
    yield Verdict("Raise the budget", shown.data.dropna().empty)
    for last in shown.data.dropna().tail(1).itertuples():
        yield "takes # times less work", (saving := last.single / last.multilevel)
        yield Verdict("less work", saving >= 2)
        yield Verdict("more work", saving <= 0.5)
        yield Verdict("no clear difference", 0.5 < saving < 2)
        yield "standard error of # costs #", last.target, float(last.single)
        yield "# with # levels", float(last.multilevel), len(found)
