import math

import pandas as pd

import qmc
from qmc.plots.labels import counted, number
from qmc.plots.projections import DEFECT
from qmc.uniformity.projections.triple_scores import MOST_TRIPLE_COORDINATES, triple_work
from qmc.views.kit import Ask, Button, Number, Result, Scrub, Worksheet, catalog, limits, view
from qmc.views.kit.catalog.samplers import SEARCH_SEED
from qmc.views.kit.net_files import net_downloads
from qmc.views.pages.projections.chosen_points import SCORE, ChosenPoints
from qmc.views.pages.projections.figures.search import search_spec

_MOST_PATTERN_WORK, _MOST_TRIPLE_WORK = 2**24, 2**34
_SEARCHED = catalog.SAMPLERS["searched"]
_FORMULA = """
The search starts from Sobol's matrices, and gives one coordinate after another a new matrix if that
lowers its worst scores. It looks at pairs alone, and at one n: triples, t and the first half of the
points can get better or worse. A dash stands for what would take too long to find.
"""


@view(
    "projections?tab=search",
    "Search for a cure",
    ["searched net"],
    [limits.NET_SEARCH, limits.PAIR_SCAN],
)
def search(ask: Ask, sheet: Worksheet) -> Result:
    """Can points be built with no bad pair?"""
    chosen = ChosenPoints(ask, sheet, alone=True, most_d=_SEARCHED.most_d)
    d, m = chosen.d, max(2, round(math.log2(chosen.n)))
    limits.NET_SEARCH.check(chosen.size, lambda n: chosen.work(2 ** round(math.log2(n))))
    scan, seed, n = chosen.scan(), ask(SEARCH_SEED), 2**m
    steps = sheet.run("steps", qmc.search.search_net_steps, d, m, seed, **chosen.screening(n))
    choices = {"sampler": _SEARCHED.key, "n": str(n), "x": None, "y": None}
    ask.toolbar.button("use", Button("Use this net on every page", choices), is_current=True)

    cure = sheet.run("cure", qmc.search_net, d, m, seed)
    nets = {"Sobol'": sheet.let("start", qmc.Sobol(d)), "Searched": cure}
    data = pd.DataFrame({name: _merits(chosen, name, net, m) for name, net in nets.items()})
    ledger = data.map(lambda x: "–" if pd.isna(x) else f"{x:,.0f}" if x % 1 == 0 else number(x, 2))
    step, scrub = Number("step", "Step", "", len(steps), 1, len(steps)), None
    if len(steps) > 1:
        scrub = Scrub(step, ask.read(step, scope := f"search {d} {m} {seed}"), scope, plays=True)
    return Result(
        search_spec((chosen.method.style, scan), _SEARCHED.style, steps, ledger),
        chosen.unread + _finding(steps[0], steps[-1], n),
        data.rename(index=lambda row: row.replace("<br>", " ")).reset_index(names="measure"),
        _FORMULA + SCORE,
        takeaway=_takeaway(steps[0], steps[-1]),
        scrub=scrub,
        downloads=net_downloads(cure, n),
    )


def _merits(chosen: ChosenPoints, label: str, net: qmc.Sampler, m: int) -> dict[str, float]:
    sheet, name, n = chosen.sheet, label.lower().rstrip("'"), 2**m
    whole = chosen.scan_of(f"{name}_pairs", net, n)["score"]
    with sheet.ignoring("size"):
        half = chosen.scan_of(f"{name}_half", net, n // 2)["score"].max()
    patterns = triple = t = math.nan
    if chosen.work(n) <= _MOST_PATTERN_WORK:
        patterns = (chosen.scan_of(f"{name}_patterns", net, n, "pattern")["kind"] != "none").sum()
    if 3 <= net.d <= MOST_TRIPLE_COORDINATES and triple_work(n, net.d) <= _MOST_TRIPLE_WORK:
        triple = sheet.run(f"{name}_triples", qmc.uniformity.scan_triples, net, n, count=1)[
            "score"
        ][0]
        t = sheet.run(f"{name}_t", qmc.t_value, net, m)
    return {
        "worst pair": whole.max(),
        f"pairs of<br>{DEFECT} or more": (whole >= DEFECT).sum(),
        "pairs with<br>a pattern": patterns,
        "worst triple": triple,
        "t": t,
        "worst pair in<br>the first half": half,
    }


def _takeaway(start: qmc.search.SearchStep, end: qmc.search.SearchStep) -> str:
    if not end.changes:
        return "Here a search finds nothing better than Sobol's net."
    if not end.defects:
        return "A search finds a net with no bad pair, for this one size."
    if end.defects < start.defects:
        share = "most" if 2 * end.defects < start.defects else "some"
        return f"A search mends {share} bad pairs, but the rest need more points."
    return "With so few points, a search cannot lower the number of bad pairs."


def _finding(start: qmc.search.SearchStep, end: qmc.search.SearchStep, n: int) -> str:
    if not end.changes:
        return (
            f"With {n:,} points, the search finds **nothing better** than Sobol's net, whose worst "
            f"pair scores {number(start.worst)}."
        )
    left = f"**{end.defects:,}**, so these points are too few for it" if end.defects else "**none**"
    return (
        f"With {n:,} points, Sobol's net has {counted(start.defects, 'pair')} at {DEFECT} or more "
        f"and the searched net has {left}; the worst goes from {number(start.worst)} to "
        f"**{number(end.worst)}**. It is built for this one n, and for pairs alone."
    )
