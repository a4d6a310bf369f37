import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.intervals import budget_spec
from qmc.views.kit import Ask, Result, Worksheet, limits, view
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.pages.error_bars.experiment import (
    EXPERIMENTS,
    FORMULA,
    INFINITE_TAKEAWAY,
    LEVEL,
    LIMITS,
    UNJUDGED,
    UNJUDGED_TAKEAWAY,
    Experiment,
)

_MOST_SHARES = 16


@view("error-bars?tab=budget", "Spending a budget", ["replicate"], LIMITS)
def budget(ask: Ask, sheet: Worksheet) -> Result:
    """More points, or more replicates?"""
    experiment = Experiment(
        ask, sheet, "wing-weight", 2**11, (2**7, 2**14), values=48 * EXPERIMENTS
    )
    level, total, ours, splits = (
        ask(LEVEL) / 100,
        experiment.size.n,
        experiment.samplers[experiment.method],
        {},
    )
    sizes = qmc.size_ladder(ours, total // (_MOST_SHARES + 1) + 1, total // 2)
    limits.EXPERIMENTS.check(experiment.size, lambda n: 4 * n * EXPERIMENTS * experiment.f.d)
    for each, s in experiment.samplers.items():
        arguments = experiment.f, s, total, sizes, EXPERIMENTS, level
        with warnings_about(sheet, each.label):
            splits[each.style] = sheet.run(
                f"{each.name}_splits", qmc.integration.split_budget, *arguments, rng=experiment.seed
            )
    table = splits[experiment.method.style]
    if experiment.f.has_infinite_variance:
        finding = "The variance is **infinite** however the values are split, so no split is best"
        takeaway = INFINITE_TAKEAWAY
    elif not table["is_judged"].all():
        finding, takeaway = UNJUDGED, UNJUDGED_TAKEAWAY
    elif table["is_rounding"].any():
        finding = "In some splits most intervals have **no width**, as their replicates agree"
        takeaway = "Some splits give the same answer in every run, so no best split can be named."
    elif len(table) == 1:
        finding = f"Only one size that suits these points fits {total:,} values: raise the budget"
        takeaway = "This budget can be split only one way, so there is nothing to compare."
    elif isinstance(ours, qmc.IID):
        finding = (
            f"With {total:,} values of f to spend, random points have **the same error** however "
            "they are split. More replicates only shorten the interval, by Student's factor"
        )
        takeaway = "With random points only the total counts: one long run is as accurate as many."
    else:
        finding = f"With {total:,} values of f to spend, {_best_splits(table)}"
        takeaway = _takeaway(table)
    return Result(budget_spec(splits, level), f"{finding}.", splits, FORMULA, takeaway=takeaway)


def _contenders(table: pd.DataFrame, column: str) -> list[int]:
    ends = table[[column, f"{column}_low", f"{column}_high"]].to_numpy()
    return wording.contenders({k: qmc.Quantity.between(*each) for k, each in enumerate(ends)})


def _takeaway(table: pd.DataFrame) -> str:
    counts = table["replicates"]
    best = counts[_contenders(table, "rmse")]
    if len(best) == len(counts):
        return "How the budget is split into runs makes no clear difference to the error here."
    if best.min() == counts.min() and best.max() < counts.max():
        return "For the same cost, a few long runs are more accurate than many short ones."
    return "The split matters here, but fewer and longer runs are not always more accurate."


def _best_splits(table: pd.DataFrame) -> str:
    def leaders(column: str) -> str:
        """The numbers of replicates that no other clearly beats, unless that is all of them."""
        rows = _contenders(table, column)
        *others, last = map(str, sorted(set(table["replicates"][rows])))
        counts = f"{', '.join(others)} or {last}" if others else last
        return f"**{counts} replicates**" if len(rows) < len(table) else ""

    accurate, short = leaders("rmse"), leaders("half_width")
    error = (
        f"the error is least with {accurate}"
        if accurate
        else "**no split** has a clearly smaller error"
    )
    if not short:
        return f"{error}, and no split has a clearly shorter interval"
    return f"{error}, and the interval is shortest, on average, with {short}"
