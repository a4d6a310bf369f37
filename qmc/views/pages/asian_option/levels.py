from dataclasses import replace

import qmc
from qmc.plots import wording
from qmc.plots.labels import number
from qmc.plots.stopping import level_costs_spec
from qmc.views.kit import USUAL, Ask, Offer, Result, Worksheet, pick, view
from qmc.views.kit.catalog.integrands import OPTION_PATH
from qmc.views.pages.asian_option.contract import FORMULA, PAYS_RARELY, pick_contract

_TARGETS = [0.1, 0.05, 0.02, 0.01, 0.005]
_CLEAR = 2  # Points are added by doubling, so a smaller ratio of costs may be chance.
_LEVELS = r"""
With $P_\ell$ the payoff on $2^\ell$ dates of one path, the price is

$$E[P_0] + \sum_\ell E[P_\ell - P_{\ell-1}].$$

Each term has 16 replicates of its own, and the one with the most variance for its cost doubles its
points until the standard error is $\varepsilon$ (Giles and Waterhouse). A path costs its dates.
The grey lines are $(\sum_\ell \sqrt{V_\ell C_\ell})^2/\varepsilon^2$, from the variances seen.
With even points, levels gain most on the standard path: the bridge and principal components leave
less to gain. The bars and the price, with its 95% interval, are those at the end of the run.
"""


def _doubles(s: qmc.Sampler) -> bool:
    return s.extensible and 8 in (s.good_sizes(8) or [8])


@view("asian-option?tab=multilevel", "Multilevel", ["multilevel"])
def levels(ask: Ask, sheet: Worksheet) -> Result:
    """Must every path have every date?"""
    path = ask.toolbar(replace(OPTION_PATH, default="bridge"), "levels")
    option = sheet.let("option", replace(pick_contract(ask, 256), path=path))
    offer = Offer(option.d, plain=_doubles, whole=lambda s: s.randomized, takes_files=False)
    method = pick.method(ask, "sobol", offer, USUAL)
    s = sheet.let("s", method.sampler(option.d))
    budget = pick.largest_size(ask, 2**23, (2**18, 2**25), "levels", "Budget, in prices").n
    seed = pick.seed(ask)
    costs = sheet.run(
        "costs", qmc.integration.multilevel_costs, option, s, _TARGETS, rng=seed, budget=budget
    )
    figure = level_costs_spec(method.style, costs)
    finding, takeaway = _in_words(costs)
    return Result(figure, finding, costs.table, FORMULA + _LEVELS, takeaway=takeaway)


def _in_words(costs: qmc.integration.LevelCosts) -> tuple[str, str]:
    """The finding and the takeaway."""
    found, both = costs.multilevel, costs.table.dropna(subset=["single", "multilevel"])
    if not found.is_sound:
        return (
            "The option **pays too rarely** for these paths to price it. Lower the strike.",
            PAYS_RARELY,
        )
    price = f"The run ends at a price of {wording.with_interval(found.quantity)}."
    if len(found.levels) == 1:
        takeaway = "A path with a single date cannot be made any coarser, so nothing is saved."
        return (
            f"With one date there is **only one level**, and so nothing to compare. {price}",
            takeaway,
        )
    if both.empty:
        takeaway = "Raise the budget to see whether paths with fewer dates save work."
        return f"The budget is **too small** to compare the two at any ε. {price}", takeaway
    last = both.iloc[-1]
    one, many = (wording.count(qmc.Quantity.exact(last[k])) for k in ("single", "multilevel"))
    finding = (
        f"Here a standard error of {last['target']:g} costs **{one}** simulated prices if every "
        f"path has every date, and **{many}** with {len(found.levels)} levels. {price}"
    )
    saving, effect = last["single"] / last["multilevel"], "makes no clear difference to the work"
    if saving >= _CLEAR:
        effect = f"takes about {number(saving, 1)} times less work"
    elif saving <= 1 / _CLEAR:
        effect = "takes more work, not less"
    return finding, f"In this run, giving most paths only a few dates {effect}."
