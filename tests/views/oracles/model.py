import math


def inputs(shown):
    yield "# input…, taken to be", len(shown.data)
    yield "form # groups", len(set(shown.data["group"]) - {""})


def design(shown):
    table = shown.data
    replicates, n = map(int, table["design"][0].split(":")[2].split("x"))
    yield "# runs fit", len(table)
    yield "# replicates of #…point", replicates, n
    yield "at # runs each", len(table) / (replicates * n)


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
    yield from _advice(shown)


def output(shown):
    rows = shown.data.set_index("statistic")["value"]
    yield "The mean of…is #", rows["mean"]
    yield "5% quantile is #", rows["5% quantile"]
    yield "95% quantile #", rows["95% quantile"]
    yield from _advice(shown)


def effects(shown):
    return []
