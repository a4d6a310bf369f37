import math
from itertools import combinations

from tests.views.statements import Verdict


def inputs(shown):
    yield "# input…, taken to be", len(shown.data)
    yield "form # groups", len(set(shown.data["group"]) - {""})
    yield Verdict("Each input", len(shown.data) > 1)
    yield Verdict("only input", len(shown.data) == 1)


def design(shown):
    table = shown.data
    replicates, n = map(int, table["design"][0].split(":")[2].split("x"))
    yield "# runs fit", len(table)
    yield "# replicates of #…point", replicates, n
    yield "at # runs each", len(table) / (replicates * n)
    yield Verdict("which inputs matter", len(table) > replicates * n)
    yield Verdict("mean with an error bar", len(table) == replicates * n and replicates > 1)
    yield Verdict("with no error bar", replicates == 1)


def _advice(shown):
    found = shown.sheet.results["found"]
    table, reach = found.table(), 0.0
    if found.kind == "mean":
        low, high = found.mean.interval(0.99)
        reach = (high - low) / 2 / found.sd if found.sd else 0
    else:
        for kind in {"first", "total"} & set(table):
            reach = max(reach, (table[f"{kind}_high"] - table[kind]).max())
    step = max(10.0 ** (math.floor(math.log10(reach or 1)) - 1), 1e-4)
    yield "needed for ±2%"
    yield "is known to ±#", max(math.ceil(reach / step), 1) * step  # Rounded up, to two digits.
    yield "Make the # runs that are lacking", len(found.failed) + len(found.missing)


def indices(shown):
    table = shown.data
    top = table.loc[table["total" if "total" in table else "first"].idxmax()]
    yield "# of the variance of…alone", top["first"]
    if "total" in table:
        yield "# with its interactions", top["total"]
    kind = "total" if "total" in table else "first"
    low, others = top[f"{kind}_low"], table.drop(index=top.name)
    is_clear = (others[f"{kind}_high"] < low).all()
    is_named = f"“{top['input'][:16]}" in shown.takeaway
    yield Verdict("does most", is_named and is_clear and low > 0)
    yield Verdict("no clear difference", is_named and not is_clear)
    yield Verdict("single out no input", not low > 0)
    yield Verdict("cannot be trusted", not shown.sheet.results["found"].has_sound_intervals)
    yield from _advice(shown)


def output(shown):
    rows = shown.data.set_index("statistic")["value"]
    yield "The mean of…is #", rows["mean"]
    yield "5% quantile is #", rows["5% quantile"]
    yield "95% quantile #", rows["95% quantile"]
    found, (low, high) = shown.sheet.results["found"], shown.data.iloc[0, 2:4]
    yield "The mean is #", rows["mean"]
    yield Verdict("not how accurate", math.isnan(low))
    yield Verdict("not to be trusted", bool(found.mean.doubt) or low == high)
    yield Verdict("may be zero", low <= 0 <= high)
    yield Verdict("stray far", found.sd > 1.49 * (high - low))
    yield Verdict("still wide", found.sd < 1.51 * (high - low))
    yield from _advice(shown)


def effects(shown):
    curves = dict(list(shown.data.groupby("input", sort=False)))
    named = [rows for name, rows in curves.items() if f"with “{name[:16]}" in shown.takeaway]
    for way, signs in ("rises", [1]), ("falls", [-1]), ("goes both ways", [1, -1]):
        is_so = any(all(_climbs(rows, sign) for sign in signs) for rows in named)
        yield Verdict(f"{way} with", is_so)
    yield Verdict("changes with", any(_climbs(rows, 1) or _climbs(rows, -1) for rows in named))
    largest = max(curves.values(), key=lambda rows: rows["effect"].std(ddof=0))
    yield Verdict("No input clearly", not any(_climbs(largest, sign, 1.26) for sign in (1, -1)))


def _climbs(rows, sign, widening=1):
    """Whether some stretch lies wholly above an earlier one, or below it for a sign of -1."""
    bands = zip(sign * rows["effect"], widening * (rows["high"] - rows["effect"]), strict=True)
    return any(b - up > a + down for (a, down), (b, up) in combinations(bands, 2))
