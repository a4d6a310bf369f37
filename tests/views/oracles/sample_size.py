import numpy as np

from tests.views.oracles.common import (
    as_said,
    by_method,
    distrust,
    errors_of,
    outcome,
    setting,
    settings,
    times,
)
from tests.views.oracles.error_change import error_change
from tests.views.statements import Verdict


def _marks(shown):
    """The sizes that the figure marks on its last curve."""
    return [*shown.result.figure["data"][-1]["x"]]


def missing(shown):
    random, kept, *others = by_method(shown).values()
    query = shown.settings.query
    yield from distrust(shown, random)
    yield "With # points", kept["n"].iloc[-1]
    harmed = others[0 if query["left-out"] == "thinned" and query["leap"] == "1" else -1]
    yield from error_change(shown, errors_of(kept)[-1], errors_of(harmed)[-1])
    yield from outcome(shown, "# if all are used", kept)
    if query["left-out"] == "first":
        yield from outcome(shown, "# after dropping the first", others[0])
        if before := errors_of(kept)[-1]:
            ratio = errors_of(others[0])[-1] / before
            yield from times(ratio, "# times as large", "# times smaller")
    elif query["left-out"] == "thinned":
        yield from outcome(shown, "# after skipping", others[0])
        yield from outcome(shown, "# with one in", others[1])
        yield "after skipping #", setting(shown, "skipped")
        yield "with one in #", setting(shown, "leap")
    else:
        for amount, rows in zip([query["lost"], f"{query['percent']}%"], others, strict=True):
            yield from outcome(shown, f"# with {amount} lost", rows)
            yield f"rounding with {amount} lost|so far with {amount} lost"


def _error_at(rows, n):
    return errors_of(rows)[rows["n"] == n][0]


def round_numbers(shown):
    n, (random, rows) = setting(shown, "round"), by_method(shown).values()
    below = int(max(size for size in _marks(shown) if size <= n))
    yield from distrust(shown, random)
    yield "# points give|# is a marked size", n
    yield "an error of #", as_said(shown, _error_at(rows, n))
    yield "their first # alone", below
    yield Verdict("one of the marked sizes", n == below)
    yield from error_change(shown, _error_at(rows, below), _error_at(rows, n))
    yield "alone, which give #", as_said(shown, _error_at(rows, below))


def _tuning(shown, random, kronecker, lattice, tuned_kronecker, tuned_lattice):
    yield "all n up to #", setting(shown, "n")
    for subject, usual, tuned in [
        ("Kronecker points", kronecker, tuned_kronecker),
        ("the lattice", lattice, tuned_lattice),
    ]:
        way = "falls" if tuned < usual else "rises"
        yield f"{way} from # to # for {subject}", usual, tuned
        yield f"stays at # for {subject}|no clear change from # for {subject}", usual
    yield "Random points have #", random
    # Of estimates, a gain within the noise is not called one.
    noise = 1.5 if shown.settings.query["judged-by"] == "keister" else 1 + 1e-6
    first, second = kronecker / tuned_kronecker, lattice / tuned_lattice
    yield Verdict("both sequences", min(first, second) > 1)
    yield Verdict("only the Kronecker", first > 1 and second < noise)
    yield Verdict("only the lattice", second > 1 and first < noise)
    yield Verdict("no clear gain", max(first, second) < noise)


def tuned(shown):
    if shown.settings.query["judged-by"] == "keister":
        typical = (np.exp(np.log(errors_of(rows)).mean()) for rows in by_method(shown).values())
        return _tuning(shown, *typical)
    d, n = settings(shown, "d", "n")
    one_point = np.prod(1 + 1 / (6 * np.arange(1, d + 1) ** 2)) - 1
    _, *others = (value for name, value in shown.sheet.results.items() if name.endswith("_wesd"))
    return _tuning(shown, n * one_point, *others)  # Random points have ESD(n) = ESD(1) / n.


def weights(shown):
    top, (_, equal, optimal) = setting(shown, "n"), by_method(shown).values()
    yield "With # points, between powers of 2", (between := round(top * 1500 / 2048))
    yield "equal weights give an error of #", _error_at(equal, between)
    yield "optimal weights #", _error_at(optimal, between)
    yield from error_change(shown, _error_at(equal, between), _error_at(optimal, between))
    yield "With # they give", top
    yield "they give #", _error_at(equal, top)
    yield "they give # and #", _error_at(equal, top), _error_at(optimal, top)
    yield "rounding and #", _error_at(optimal, top)
