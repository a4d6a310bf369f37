import numpy as np

from tests.views.oracles.common import (
    by_method,
    distrust,
    errors_of,
    last_error,
    settings,
)
from tests.views.oracles.error_change import error_change
from tests.views.statements import Verdict


def _score(x, y):
    """The projection score, by its definition."""
    kernels = [(t := (each[:, None] - each) % 1) ** 2 - t + 1 / 6 for each in (x, y)]
    return np.sqrt(max(36 / len(x) * (kernels[0] * kernels[1]).sum(), 0))


def _t(x, base):
    """Of plane points, by counting in every grid of boxes."""
    m = round(np.log(len(x)) / np.log(base))

    def is_even(across, up):
        cells = np.floor(x * [base**across, base**up] + 1e-9).astype(int) @ [base**up, 1]
        return np.bincount(cells).max() * base ** (across + up) == len(x)

    return next(t for t in range(m + 1) if all(is_even(k, m - t - k) for k in range(m - t + 1)))


def digits(shown):
    results = shown.sheet.results
    ends = results["before"], results["after"]
    if "t_0" in results:
        base = next(iter(results.values())).sampler.plain_net().base
        old, new = (_t(x, base) for x in ends)
        yield "t = # before and t = # after", old, new
        yield Verdict("By luck", new < old)
        yield Verdict("out of balance from the start", base**old == base**new == len(ends[0]))
        yield Verdict("just as evenly", old == new and base**old < len(ends[0]))
        yield Verdict("spoils the balance", new > old)
    else:
        yield "score is # before and # after", *(_score(*x.T) for x in ends)
        yield "random points have about 1"
        old, new = (_score(*x.T) for x in ends)
        yield Verdict("more evenly", new < old / 1.49)
        yield Verdict("less evenly", new > 1.49 * old)
        yield Verdict("about as evenly", old / 1.51 <= new <= 1.51 * old)


def costs(shown):
    table, results = shown.data.set_index("randomization"), shown.sheet.results
    f, n = results["f"], len(results["none_x"])
    usual = next(row for row in table.index if shown.finding.startswith(f"The {row.lower()} has"))
    yield f"{usual.lower()} has an error of #", table["Error: RMSE"][usual]
    yield "# unrandomized", abs(f(results["none_x"]).mean() - 1)
    yield "# for random points", np.sqrt(f.variance / n)
    yield from error_change(shown, np.sqrt(f.variance / n), table["Error: RMSE"][usual])
    yield "#× the time", table["Time: ms"][usual] / table["Time: ms"]["None"]
    if "t: by counting" in table:
        t = table["t: by counting"].to_numpy()
        yield "# of the # randomizations keep t = #", (t[1:-1] == t[0]).sum(), len(t) - 2, t[0]


def gains(shown):
    """By their definition, from the digits that each two points share."""
    s, (x, y, n) = shown.sheet.results["s"], settings(shown, "x", "y", "n")
    base, points = s.plain_net().base, s.points(n, rng=0)[:, [x - 1, y - 1]].T
    levels = np.arange(round(np.log(n) / np.log(base)) + 2)
    cells = np.floor(points[:, None] * float(base) ** levels[:, None])
    same = (cells[..., None] == cells[..., None, :]).reshape(2, len(levels), -1)
    across, up = (base * same[:, 1:] - 1.0 * same[:, :-1]) / (base - 1)
    table = across @ up.T / n
    yield "# scrambled point", n
    yield "no error at # of these # scales", (abs(table) < 1e-9).sum(), table.size
    yield "their variance is # times|have # times the variance", table.max()
    yield Verdict("On an unlucky function", table.max() > 1 + 1e-9)
    yield Verdict("no worse than random", table.max() <= 1 + 1e-9)


def padding(shown):
    reused, repaired = (shown.sheet.results[name].T for name in ("reused", "repaired"))
    yield "they score # and #", _score(reused[0], reused[2]), _score(reused[1], reused[3])
    yield "random points score about 1"
    worst = max(_score(repaired[i], repaired[j]) for j in range(4) for i in range(j))
    yield "the worst pair scores #", worst
    random, *others = by_method(shown).values()
    yield from distrust(shown, random)
    yield "With # points", random["n"].iloc[-1]
    yield "# for random points", last_error(shown, random)
    yield Verdict("so few inputs", shown.sheet.results["net"].d == shown.sheet.results["f"].d)
    yield from error_change(shown, errors_of(others[1])[-1], errors_of(others[0])[-1])
    phrases = "# reused", "# repaired|to pad: the error is #", "# for a full net"
    for phrase, rows in zip(phrases, others, strict=False):
        yield phrase, last_error(shown, rows)


def start(shown):
    """The sentence has no numbers. The points that it speaks of lie on the map."""
    for x, base in zip(shown.data.to_numpy().T, (2, 3), strict=True):
        for point, following in np.column_stack([x[:-1], x[1:]]):
            k = next(k for k in range(60) if point < 1 - base ** (-k - 1.0) - 1e-14)
            assert abs(point - 1 + base**-k + base ** (-k - 1) - following) < 1e-12
    yield Verdict("a random start", shown.data.iloc[0].all())
    yield Verdict("a fixed start", not shown.data.iloc[0].any())
