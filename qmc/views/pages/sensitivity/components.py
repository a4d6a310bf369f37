from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

import pandas as pd

import qmc
from qmc.core.errors import ADVICE
from qmc.plots import wording
from qmc.plots.labels import coordinate, counted
from qmc.plots.table import table_spec
from qmc.views.kit import RANDOM, Ask, Offer, Refusal, Result, Switch, Worksheet, limits, pick, view
from qmc.views.pages.sensitivity.figures.components import components_spec

_COUNTS = (1, 2, 3, 4, 5, 10, 15, 20)
_MOST_INPUTS_FOR_ALL = 4
_ROUNDING, _FAR_BEHIND = 1e-13, 1e-3
_CHOOSE_ANOTHER = (
    "Random points are the yardstick here, so choose another sampler to set against them"
)
_ONLY_RANDOM = "These are random points: choose another sampler to see where it beats them."
_INPUTS = limits.Inputs("Splitting the error", 1, 50)
_NUMBERS = Switch("numbers", "Numbers", "Show the errors as a table.", False)
_FORMULA = r"""
The error of a rule is the sum of its errors $\hat\mu_u = \frac1n \sum_i f_u(x_i)$ on the components
(Owen (A.13)). Each row is the one component in which exactly those inputs interact. On it, random
points have a root mean square error of $\sigma_u/\sqrt n$ (§15.9).

A fixed rule has just its one error. A randomized one has the root mean square over up to 32
replicates, with a 95% interval; a hollow marker means that they missed the component's rare values.
A linear scramble is measured by the nested one, whose variance it shares (§17.6).
"""


@view("sensitivity?tab=components", "Error by component", ["ANOVA component"], [_INPUTS])
def components(ask: Ask, sheet: Worksheet) -> Result:
    """On which components does a rule win?"""
    f = sheet.let("f", pick.integrand(ask, "f2", only=lambda f: f.anova))
    first = pick.method(ask, "sobol", Offer(f.d))
    size = pick.size(ask, first.sampler(f.d), 2**12, (2**4, 2**20), "components")
    methods = pick.side_by_side(first, *pick.rivals(ask, ["faure"], Offer(f.d)))
    seed, printed = pick.seed_for(ask, methods, f.d), ask.printed
    as_numbers = ask.toolbar(replace(_NUMBERS, default=bool(printed)))
    _INPUTS.check(ask, f.d)
    if not (f.anova and f.indices):
        raise Refusal(
            "This view is limited to sums of products with a finite variance above 0.",
            remedy="Choose another integrand, or other parameters.",
            kind="unsupported",
        )
    named = _rows(f.d)
    subsets, errors, theirs, columns = list(named.values()), {}, {}, {}
    for each in methods:
        s, n = each.sampler(f.d), size.of(each, f.d)
        style, replicates = replace(each.style, label=f"{each.label}, n = {n:,}"), _replicates(n)
        expected = ADVICE if each.slot else ()  # The size is chosen for the first method.
        with each.offering_to_randomize(f.d), sheet.ignoring(*expected):
            found = sheet.run(
                each.name, qmc.sensitivity.component_rmse, f, s, n, subsets, replicates, rng=seed
            )
        errors[style] = columns[style.label] = found
        theirs[style] = sheet.run(
            f"{each.name}_random", qmc.sensitivity.random_rule_errors, f, n, subsets
        )
    ours, random = next(iter(errors.values())), next(iter(theirs.values()))
    errors[RANDOM.style], theirs[RANDOM.style] = [*map(qmc.Quantity.exact, random)], random
    columns[f"Random RMS, n = {size.n:,}"] = errors[RANDOM.style]
    table = pd.DataFrame(columns, pd.Index(list(named), name="Inputs"))

    rows = {row: pair for row, *pair in zip(named, ours, random, strict=True) if pair[1]}
    finding = "This integrand has none of these components, so there is no error on them."
    takeaway = "This function has none of the parts shown, so there is nothing to compare."
    if rows:
        floor = _ROUNDING * f.anova.variance**0.5
        largest = _largest({row: error for row, (error, _) in rows.items()}, floor)
        tally, takeaway = (
            (_CHOOSE_ANOTHER, _ONLY_RANDOM)
            if first.entry == RANDOM.entry
            else _tally(first.label, [*rows.values()])
        )
        finding = f"{tally}. {largest}."
    if as_numbers:
        figure = table_spec(table.map(_cell), printed)
    else:
        figure = components_spec(list(named), errors, theirs)
    data = table.map(lambda error: error.value).reset_index()
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway, keep_zoom=str(as_numbers))


def _rows(d: int) -> dict[str, list[int]]:
    """Every component if there are few, and else those of the first and of the last inputs."""
    if d <= _MOST_INPUTS_FOR_ALL:
        subsets = (u for k in range(1, d + 1) for u in combinations(range(d), k))
        return {" ".join(map(coordinate, u)): list(u) for u in subsets}
    counts = [k for k in _COUNTS if k < d]
    named = {f"First {k}": list(range(k)) for k in counts}
    named |= {f"Last {k}": list(range(d - k, d)) for k in counts}
    return named | {f"All {d}": list(range(d))}


def _replicates(n: int) -> int:
    return min(max(2**17 // n, 2), 32)


def _tally(label: str, rows: Sequence[Sequence[Any]]) -> tuple[str, str]:
    """In counts, and as a takeaway. With so many rows, a margin of 2 keeps chance out."""
    better = sum(error.is_below(random / 2) for error, random in rows)
    worse = sum(error.is_above(2 * random) for error, random in rows)
    clearly = "clearly " * any(error.basis != "exact" for error, _ in rows)
    tally = (
        f"Of {counted(len(rows), 'component')}, {label} {clearly}has under half the error of "
        f"random points on **{better}**, and over twice on **{worse}**"
    )
    if better and worse:
        outcome = "beat random ones on some parts of the function, and lose on others"
    elif better or worse:
        which = "all these parts" if len(rows) in {better, worse} else "some parts"
        outcome = f"{'beat' if better else 'lose to'} random ones on {which} of the function"
    else:
        outcome = "show no clear difference from random ones on any part of the function"
    return tally, f"These points {outcome}."


def _largest(errors: Mapping[str, qmc.Quantity], floor: float) -> str:
    if all(error.value <= floor for error in errors.values()):
        return "All these errors are mere rounding"
    # A row in doubt has been understated, which matters only if it is not far behind.
    top = max(error.value for error in errors.values())
    near = {row: error for row, error in errors.items() if error.value > _FAR_BEHIND * top}
    row = wording.winner(near, largest=True)
    if row is None or near[row].basis == "doubtful":
        return "No one row clearly has the largest error"
    return f"The largest error, **{wording.known(near[row])}**, is in the row **{row}**"


def _cell(error: qmc.Quantity) -> str:
    return f"{error.value:.2e}" if error.basis == "exact" else wording.known(error)
