from itertools import combinations_with_replacement

import numpy as np

from tests.views.oracles.common import (
    by_method,
    coordinate,
    distrust,
    errors_of,
    last_slope,
    outcome,
    setting,
    settings,
)
from tests.views.oracles.convergence import is_in_doubt
from tests.views.statements import Verdict

_MOST_COUNTED = 128


def counts(x, sides):
    cells = np.floor(x * sides + 1e-12).astype(int)
    return np.bincount(np.ravel_multi_index(cells.T, sides), minlength=np.prod(sides))


def t_by_counting(x, base):
    m, d = round(np.log(len(x)) / np.log(base)), x.shape[1]
    for cuts in range(1, m + 1):
        for axes in combinations_with_replacement(range(d), cuts):
            if np.ptp(counts(x, base ** np.bincount(axes, minlength=d))):
                return m - cuts + 1
    return 0


def _pair(shown):
    return next(iter(by_method(shown).values())).iloc[:, :2].to_numpy()


def _base(shown):
    return shown.sheet.results["net"].plain_net().base


def boxes(shown):
    results, x, base = shown.sheet.results, _pair(shown), _base(shown)
    held = counts(x, sides := settings(shown, "columns", "rows"))
    t, net = t_by_counting(x, base), results["net"]
    assert results["t"] == t
    if len(x) <= _MOST_COUNTED and net.d <= 8:
        assert results["t_all"] == t_by_counting(net.points(len(x), rng=0), base)
    yield "These # × # boxes", *sides
    yield "hold exactly #|hold from #", held.min()
    yield "# of the # points each", held.max(), len(x)
    yield "with up to # boxes", len(x) // base**t
    yield "not even every shape with # boxes", base
    yield "so t = #", t
    yield "# for all # coordinates", results["t_all"], net.d
    is_random_even = not np.ptp(counts(results["random"], sides))
    yield Verdict("exactly its share", not np.ptp(held))
    yield Verdict("more than their share", held.max() > held.mean())
    yield Verdict("more boxes than points", len(held) > len(x))
    yield Verdict("random points do so too", is_random_even)
    yield Verdict("random points do not", not is_random_even)


def one_point(shown):
    if shown.settings.query["show"] == "all":
        yield from _all_matrices(shown)
        return
    yield "The digits of #", (index := setting(shown, "index"))
    yield "modulo #", _base(shown)
    for axis, value in zip(settings(shown, "x", "y"), _pair(shown)[index], strict=True):
        yield f"{coordinate(axis - 1)} = … = #", value
    base, worked = _base(shown), shown.sheet.results["worked"]
    places = float(base) ** -np.arange(1, len(worked.digits[0]) + 1)
    rest = _pair(shown)[index] - np.asarray(worked.digits) @ places
    yield Verdict("sums spell out its place", ((rest > -1e-12) & (rest < places[-1])).all())


def _all_matrices(shown):
    results, base, n = shown.sheet.results, _base(shown), setting(shown, "n")
    dims, m = shown.data["matrix"].unique() - 1, shown.data["row"].max()
    x = results["net"].points(n, dims=dims.tolist()) if n <= _MOST_COUNTED else None
    t = [
        results[f"t_{k}"] if x is None else t_by_counting(x[:, :k], base)
        for k in range(2, len(dims) + 1)
    ]
    yield "With # points, the # coordinates", n, len(dims)
    yield "these # × # matrices", m, m
    yield "a net with t = #", t[-1]
    yield f"t goes {', '.join('#' * len(t))}", *t
    yield Verdict("even the finest boxes", t[-1] == 0)
    yield Verdict("finest boxes unbalanced", t[-1] > 0)
    yield Verdict("the coarser the boxes", t[-1] > t[0])


def editor(shown):
    x, base = _pair(shown), _base(shown)
    sides = shown.sheet.results["counts"].shape
    held, t = counts(x, sides), t_by_counting(x, base)
    assert len(held) <= len(x)
    assert held.all() == (t == 0)
    *rows, m = np.round(np.log([*sides, len(x)]) / np.log(base)).astype(int)
    yield "Take # row", m
    for axis, count in zip(settings(shown, "x", "y"), rows, strict=True):
        yield f"the first # rows of C{coordinate(axis - 1)[1:]}", count
    yield "t = #", t
    yield "box of area 1/#", len(x)
    yield "so # of these # boxes", (held == 0).sum(), len(held)
    is_edited = shown.data["method"].iloc[0].endswith("edited")
    yield Verdict("holds one point", (held == 1).all())
    yield Verdict("leave others empty", not held.all())
    yield Verdict("your edits", is_edited)
    yield Verdict("no edit", not is_edited)


def _wave(family, k, x):
    if family == "walsh":
        bits = [np.floor(x * 2 ** (b + 1)) % 2 for b in range(k.bit_length()) if k >> b & 1]
        return (-1.0) ** sum(bits, 0 * x)
    if k == 0:
        return 1 + 0 * x
    at = x * (width := 1 << k.bit_length() - 1) - (k - width)
    return ((at >= 0) & (at < 1)) * np.where(at < 0.5, 1.0, -1.0)


def waves(shown):
    query, results = shown.settings.query, shown.sheet.results
    numbers = range(min(len(results["x"]), 32))
    depth = np.array([k.bit_length() for k in numbers])
    is_counted = (2 ** np.add.outer(depth, depth) <= len(results["x"])) | (
        query["family"] != "haar"
    )

    def errors_on(x):
        across, up = (np.array([_wave(query["family"], k, at) for k in numbers]) for at in x.T)
        errors = across @ up.T / len(x)
        errors[0, 0] -= 1
        return errors

    ours, random = errors_on(results["x"]), errors_on(results["random"])
    yield "with an error of #", ours[*settings(shown, "wave-x", "wave-y")]
    yield "gets # of the #", (ours[is_counted] == 0).sum(), is_counted.sum()
    yield "# for these random", (random[is_counted] == 0).sum()
    exact, lucky = ((each[is_counted] == 0).mean() for each in (ours, random))
    yield "averages # of", exact
    yield Verdict("right, more than", exact > lucky)
    yield Verdict("no more than", exact <= lucky)


def _against(ours, theirs):
    """Verdicts on the last errors of two curves. Each may be off by the reach of its band."""
    mine, other = (errors_of(rows)[-1] for rows in (ours, theirs))
    yield Verdict("error smaller", mine < other)
    yield Verdict("error larger|larger error", mine > other)
    (low, high), (other_low, other_high) = (
        rows[["low", "high"]].iloc[-1] for rows in (ours, theirs)
    )
    # Where the words use theory, the data has no band for it.
    has_theory = mine != ours["rmse"].iloc[-1] or other != theirs["rmse"].iloc[-1]
    is_near = other / 4 <= mine <= 4 * other
    overlap = low <= 1.001 * other_high and other_low <= 1.001 * high
    yield Verdict("no clear difference", is_near if has_theory else overlap)


def interlacing(shown):
    yield "In # dimension", setting(shown, "d")
    for order in 1, 2, 3:
        yield f"slope # at order {order}", last_slope(by_method(shown)[f"Order {order}"])
        yield f"rounding at order {order}|trusted at order {order}"
    is_full = shown.settings.query["randomize"] in {"nested", "linear", "i-binomial"}
    yield "theory gives #, # and #", *(-order - is_full / 2 for order in (1, 2, 3))
    yield from _against(by_method(shown)["Order 2"], by_method(shown)["Order 1"])


def t_table(shown):
    last, n = shown.data.query("d == 10").iloc[0], setting(shown, "n")
    assert (shown.data["net_t"] <= shown.data["sequence_t"]).all()
    # Table 15.3.
    yield "In 5 dimensions, Sobol's sequence has t = # and…Xing's t = #", 5, 2
    yield "in 10 dimensions it is # for Sobol'", 23
    yield "the first # points have t = #", n, last["net_t"]
    yield "# is the worst possible", round(np.log2(n))
    sobol, xing = (rows["sequence_t"].to_numpy()[:5] for rows in by_method(shown).values())
    yield Verdict("weaken…, less for Niederreiter–Xing", sobol[-1] > xing[-1] > xing[0])


def between_powers(shown):
    base, multiple, m = settings(shown, "base", "multiple", "m")
    x = _pair(shown)
    for k in range(m + 1):
        assert set(counts(x, [base**k, base ** (m - k)])) == {multiple}
        assert counts(x, [base**k, base ** (m + 1 - k)]).max() == 1
    yield "the # boxes holds exactly # of these # point", base**m, multiple, len(x)
    yield "the # smaller ones holds more than #", base ** (m + 1), 1
    yield "in base #, here a (#, #, #, #)-net", base, multiple, 0, m, 2
    yield "every box holds exactly #", multiple
    yield Verdict("between two powers", base**m < len(x) < base ** (m + 1))
    yield Verdict("At a power", len(x) == base**m)


def antithetic(shown):
    random, plain, mirrored = by_method(shown).values()
    yield from distrust(shown, random)
    yield "With # values", (n := plain["n"].iloc[-1])
    yield from outcome(shown, "# for the net alone", plain)
    yield from outcome(shown, "alone, and # for", mirrored)
    yield "# of its points with their images", n // 4
    yield Verdict("cannot be trusted", is_in_doubt(shown))
    yield from _against(mirrored, plain)
