from dataclasses import replace

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.options import plan_name, reductions_spec
from qmc.views.kit import (
    RANDOM,
    Ask,
    Button,
    Offer,
    Refusal,
    Result,
    Worksheet,
    catalog,
    limits,
    pick,
    view,
)
from qmc.views.kit.catalog.integrands import OPTION_PATH
from qmc.views.kit.error_change import UNCERTAIN
from qmc.views.pages.asian_option.contract import (
    FORMULA,
    LIMITS,
    PAYS_RARELY,
    Pricing,
    pick_contract,
)

REDUCTION_REPLICATES = 48
PLANS = [
    [],
    ["antithetic"],
    ["importance"],
    ["pre-integration"],
    ["control"],
    ["antithetic", "control"],
    ["importance", "control"],
    ["pre-integration", "control"],
    ["pre-integration", "importance", "antithetic", "control"],
]
_REDUCTIONS = rf"""
**Antithetic** averages $x$ with $1 - x$. **Importance** sampling centres the normals where payoff
times density peaks. **Pre-integration** takes the mean over the first input in closed form. The
**control** is the option on the geometric average, with its coefficient fitted to separate
replicates (Owen §17.11). A factor compares with plain Monte Carlo at the same number of paths. It
comes from {REDUCTION_REPLICATES} replicates, and the whisker is its 95% interval. Times are one
measurement of those replicates on this machine, so a plan is called the best use of time only if it
would still be were each time off by half as much again.
"""
_TIMING_NOISE = 1.5
_AS_NESTED = (
    "The nested scramble is shown. The linear one has the same variance, but keeps it in draws "
    "too rare to measure."
)


@view(
    "asian-option?tab=reduction",
    "Variance reduction",
    ["antithetic", "importance sampling", "control variate"],
    [*LIMITS, limits.REDUCTIONS],
)
def reduction(ask: Ask, sheet: Worksheet) -> Result:
    """Do the classic tricks add to QMC?"""
    path = ask.toolbar(replace(OPTION_PATH, default="pca"), "option")
    option = sheet.let("option", replace(pick_contract(ask), path=path))
    pricing, tables, gains = Pricing(ask, sheet, option, 2**9, Offer.randomized), {}, {}
    limits.REDUCTIONS.check(pricing.size, lambda n: n * option.d)
    reference, method = pricing.reference, pricing.method
    if reference.doubt or reference.spread.low <= 0:
        raise Refusal(
            "This comparison is limited to options whose variance can be found, and this one pays "
            "too rarely for that.",
            Button("Strike at the spot", {"strike": str(round(option.spot))}),
            remedy="Bring the strike nearer to the spot price.",
            kind="unsupported",
        )
    if method.randomization.key == "linear":
        method = replace(method, randomization=catalog.RANDOMIZATIONS["nested"])
        ask.toolbar.caption(_AS_NESTED)
    settled = len(sheet.warnings)
    for each in pick.side_by_side(RANDOM, method):
        s, n = each.sampler(option.d), pricing.n
        arguments = option, PLANS, s, n, option.geometric, REDUCTION_REPLICATES
        table = sheet.run(
            each.name, qmc.integration.compare_reductions, *arguments, rng=pricing.seed
        )
        found = sheet.run(f"{each.name}_gains", qmc.integration.reduction_gains, table, reference)
        if pricing.is_rare:  # A plan whose replicates are off by the whole price has not found it.
            is_lost = table["stderr"] * REDUCTION_REPLICATES**0.5 > reference.value
            found = [
                qmc.Quantity.doubtful(gain.value) if gain and lost else gain
                for gain, lost in zip(found, is_lost, strict=True)
            ]
            del sheet.warnings[settled:]  # The bars and the finding say so.
        if each == RANDOM:
            found = [qmc.Quantity.exact(1), *found[1:]]  # It is what the others are held against.
        tables[each.style], gains[each.style] = table, found
    finding = _finding(pricing, each, table, found)
    figure, takeaway = reductions_spec(tables, gains), _takeaway(pricing, found)
    return Result(figure, f"{finding}.", tables, FORMULA + _REDUCTIONS, takeaway=takeaway)


def _takeaway(pricing: Pricing, gains: list[qmc.Quantity | None]) -> str:
    alone, both = gains[0], gains[PLANS.index(["pre-integration", "control"])]
    if pricing.f.d == 1:
        return "With a single date there is a formula for the price, so nothing needs simulating."
    if pricing.is_rare:
        return PAYS_RARELY
    if not (alone and both) or "doubtful" in {alone.basis, both.basis}:
        return UNCERTAIN
    if not both.is_above(alone):
        return "On top of these points, a pair of classic tricks brings no clear gain."
    if alone.is_above(1):
        return (
            "Even points cut the variance, and classic tricks on top of them cut it further still."
        )
    return "Here it is the classic tricks that cut the variance, not the choice of points."


def _finding(
    pricing: Pricing, method: pick.Method, table: pd.DataFrame, gains: list[qmc.Quantity | None]
) -> str:
    """Of plans chosen beforehand, since the largest of nine gains is partly luck."""

    def outcome(*plan: str) -> str:
        gain = gains[PLANS.index(list(plan))]
        if gain is None or gain.basis == "doubtful":
            return "a variance too uncertain to state" if gain else "nothing but rounding"
        return wording.times(gain, "**{} less** variance", "**{} more** variance", "no clear gain")

    if pricing.f.d == 1:
        price = wording.known(pricing.reference.mean, 6)
        return (
            "With one date, pre-integration is Black and Scholes's formula and the control is the "
            f"option itself. Either gives the **exact** price, {price}"
        )
    if pricing.is_rare:
        return f"{pricing.rare_event}. Importance sampling gives {outcome('importance')}"
    finding = "Against plain Monte Carlo, "
    both = outcome("pre-integration", "control")
    if method == RANDOM:
        finding += f"pre-integration and the control give {both}"
    else:
        finding += (
            f"{method.label} gives {outcome()}, and with pre-integration and the control {both}"
        )
    speeds = {
        plan: qmc.Quantity.between(gain.value, gain.low / _TIMING_NOISE, gain.high * _TIMING_NOISE)
        / seconds
        for plan, gain, seconds in zip(table["plan"], gains, table["seconds"], strict=True)
        if gain and gain.basis == "estimated"
    }
    if len(speeds) == len(table) and (best := wording.winner(speeds, largest=True)):
        return f"{finding}. The best use of time is **{plan_name(best)}**"
    return f"{finding}. No one plan is clearly the best use of time"
