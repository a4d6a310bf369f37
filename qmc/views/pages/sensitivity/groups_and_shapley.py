"""Two more ways to share out the variance: among groups of inputs, and by Shapley values."""

from collections.abc import Mapping, Sequence

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.style import AMBER, BLUE, GREEN, Style
from qmc.views.kit import Ask, Numbers, Result, Worksheet, limits, pick
from qmc.views.kit.pick import own_inputs
from qmc.views.kit.text import input_names
from qmc.views.pages.sensitivity.figures.effects import input_name
from qmc.views.pages.sensitivity.figures.shares import shares_spec
from qmc.views.pages.sensitivity.input_lists import some_inputs
from qmc.views.pages.sensitivity.share_words import UNTRUSTED

_ALONE, _TOTAL = Style("Alone", BLUE), Style("With its interactions", AMBER)
_SHAPLEY, _RANGE = Style("Shapley value", GREEN), Style("Shapley value: its range", GREEN)
_MOST_INPUTS, _MOST_NAMED = 10, 5
_SMALL = 0.05  # Of the variance.
_IN_DOUBT = "**These estimates are not to be trusted**: rare values hold much of the variance."
_GROUPS = r"""
A group $u$ of inputs has a **closed** index, the share of the variance that it explains alone, and
a **total** index, which adds its interactions with the rest (Owen §A.6):

$$\underline\tau_u^2 = \sum_{v \subseteq u} \sigma_v^2, \qquad
\overline\tau_u^2 = \sum_{v \cap u \ne \emptyset} \sigma_v^2 = \sigma^2 - \underline\tau_{-u}^2.$$

A group with a small total index can be held fixed at little cost in mean square. For a sum of
products all is exact. Otherwise it is estimated on scrambled Sobol' points, with 99% intervals.
"""
_VALUES = r"""
The **Shapley value** shares each interaction equally among the inputs in it, so the values add up
to the whole variance (notes to Owen's appendix A):

$$\phi_j = \sum_{u \ni j} \frac{\sigma_u^2}{|u|}.$$

It lies between the first-order index and the average of that and the total one. For a sum of
products it is exact. Otherwise it is estimated on scrambled Sobol' points, with 99% intervals: from
all subsets of up to 8 inputs, and beyond that only as this range. At most ten inputs are drawn.
"""


def groups(ask: Ask, sheet: Worksheet) -> Result:
    f = sheet.let("f", pick.integrand(ask, "ishigami"))
    hint = "The numbers of the inputs in the group, separated by commas."
    half = tuple(range(1, min((f.d + 1) // 2, _MOST_NAMED) + 1))
    usual = own_inputs.first_group(ask.settings) or half
    numbers = ask(Numbers("group", "Group", hint, usual, 1, f.d, fewest=1), f"group of {f.d}")
    group = sorted({j - 1 for j in numbers})
    subsets = [u for u in (group, sorted(set(range(f.d)) - set(group))) if u]
    n, seed = _pick_size_and_seed(ask, f, 4)
    found = sheet.run("found", qmc.sensitivity.group_shares, f, subsets, n, rng=seed)
    closed, total = found.closed[0], found.total[0]
    finding = (
        f"The group explains **{wording.share(closed)}** of the variance alone, and "
        f"**{wording.share(total)}** with its interactions with the other inputs."
    )
    takeaway = _can_be_fixed(total)
    if closed.basis == "doubtful":
        finding, takeaway = _IN_DOUBT, UNTRUSTED
    elif len(group) == f.d:
        finding = "A group of **every input** explains all the variance. Leave some out of it."
        takeaway = "This group holds every input, so there is no rest to set it against."
    names = [
        f"{which}: {', '.join(input_name(f, j) for j in u[:_MOST_NAMED])}"
        + (", …" if len(u) > _MOST_NAMED else "")
        for which, u in zip(["The group", "The rest"], subsets, strict=False)
    ]
    figure = shares_spec(names, {_ALONE: found.closed, _TOTAL: found.total})
    inputs = [" ".join(f.names[j] for j in u) for u in subsets]
    data = _table(inputs, {"closed": found.closed, "total": found.total})
    return Result(figure, finding, data, _GROUPS, takeaway=takeaway, keep_zoom="groups")


def _can_be_fixed(total: qmc.Quantity) -> str:
    if total.is_below(_SMALL):
        return "This group of inputs hardly matters, so it could be held fixed at little cost."
    if total.is_above(_SMALL):
        return "This group of inputs drives too much of the variance to be held fixed."
    return "These points cannot tell whether this group matters little enough to be held fixed."


def shapley(ask: Ask, sheet: Worksheet) -> Result:
    f = sheet.let("f", pick.integrand(ask, "ishigami"))
    n, seed = _pick_size_and_seed(ask, f, 2 * f.d + 4 + (2**f.d if f.d <= 8 else 0))
    table = sheet.run("shapley", qmc.shapley_values, f, n, rng=seed)
    singles = sheet.run(
        "singles", qmc.sensitivity.group_shares, f, [[j] for j in range(f.d)], n, rng=seed
    )
    method, names = table["method"].iloc[0], input_names(f)
    is_range = method == "bracketed"
    ends = table[["low" if is_range else "value", "low", "high"]].to_numpy()
    values = [
        qmc.Quantity.exact(row[0]) if method == "exact" else qmc.Quantity.between(*row)
        for row in ends
    ]
    top, *others = leaders = wording.contenders(dict(enumerate(values)), largest=True)
    share = wording.share(qmc.Quantity.at_least(values[top].low) if is_range else values[top])
    finding = f"The largest is that of **{names[top]}**: **{share}**."
    outcome = f"{names[top]} gets the largest share"
    alike = [j for j, each in enumerate(values) if wording.share(each) == share]
    if method == "exact" and alike[1:]:  # Also those that the digits shown cannot tell apart.
        finding = f"At the top, **{some_inputs(alike, names)}** have **{share}** each."
        outcome = "several inputs get about the same largest share"
    elif others:
        outcome = "no one input clearly gets the largest share"
        what = "The ranges" if is_range else "These points"
        finding = f"{what} **cannot tell** which of {some_inputs(leaders, names)} has most."
    finding = (
        "Shapley values share each interaction equally among its inputs, and so add up to the "
        f"whole variance. {finding}"
    )
    takeaway = f"When joint effects are shared out fairly, {outcome}."
    if "doubt" in table:
        takeaway = UNTRUSTED
        finding, values = _IN_DOUBT, [qmc.Quantity.doubtful(each.value) for each in values]
    drawn = sorted(sorted(range(f.d), key=lambda j: -values[j].high)[:_MOST_INPUTS])
    bars = {_ALONE: singles.closed, _RANGE if is_range else _SHAPLEY: values, _TOTAL: singles.total}
    figure = shares_spec(
        [input_name(f, j) for j in drawn],
        {style: [each[j] for j in drawn] for style, each in bars.items()},
        _RANGE,
        f"the top {len(drawn)} of the {f.d} inputs" if len(drawn) < f.d else "",
    )
    data = table.merge(_table(f.names, {"first": singles.closed, "total": singles.total}))
    return Result(figure, finding, data, _VALUES, takeaway=takeaway, keep_zoom="shapley")


def _pick_size_and_seed(ask: Ask, f: qmc.Integrand, values: int) -> tuple[int, int]:
    """The base points and the seed, which a sum of products does not need."""
    if f.anova:
        return 2**12, 0
    size = pick.largest_size(
        ask, 2**12 if f.d <= 64 else 2**7, (2**6, 2**14), "shares", "Base points n", values=values
    )
    seed = pick.seed(ask)
    limits.SOBOL_INDICES.check(size, lambda n: n * f.d * (f.d + 2))
    return size.n, seed


def _table(inputs: Sequence[str], columns: Mapping[str, Sequence[qmc.Quantity]]) -> pd.DataFrame:
    table = pd.DataFrame({"input": inputs})
    for name, each in columns.items():
        table[[name, f"{name}_low", f"{name}_high"]] = [[q.value, q.low, q.high] for q in each]
    return table
