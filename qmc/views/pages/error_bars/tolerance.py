import math
from typing import Any

import qmc
from qmc.plots import wording
from qmc.plots.intervals import tolerance_spec
from qmc.plots.stopping import RULE_STYLES
from qmc.views.kit import Ask, Choice, Result, Worksheet, limits, view
from qmc.views.kit.margin import by_margin
from qmc.views.kit.one_run import short_name
from qmc.views.pages.error_bars.experiment import FORMULA, INFINITE_TAKEAWAY, LIMITS, Experiment
from qmc.views.pages.error_bars.stopping import DIGITS, RULE_NAMES, RULES, points_for

_OTHER_RULE = Choice(
    "rule",
    "Beside replicates",
    "These rules need only one sequence, and choose their own points.",
    "none",
    {"none": "No other rule"} | {k: s.label for k, s in RULE_STYLES.items() if k != "replicates"},
)
_RULE = """
16 replicates go up through the sizes that suit their points, until Student's 99% interval is short
enough. One that is in doubt, as when the variance is infinite, never stops them. Stopping at the
first short interval makes a miss a little likelier than the level says.
"""


@view("error-bars?tab=tolerance", "To a tolerance", ["stopping rule"], LIMITS)
def tolerance(ask: Ask, sheet: Worksheet) -> Result:
    """When may I stop?"""
    rule = ask.toolbar(_OTHER_RULE)
    experiment = Experiment(ask, sheet, "wing-weight", 2**20, (2**15, 2**22), values=2)
    wanted, results, outcomes = float(f"1e-{ask(DIGITS)}"), {}, []
    limits.EXPERIMENTS.check(experiment.size, lambda n: n * experiment.f.d)
    runs = [(each.name, each.style, s, "replicates") for each, s in experiment.samplers.items()]
    if rule in RULE_STYLES:
        runs.insert(1, (rule, RULE_STYLES[rule], points_for(rule, experiment.f.d), rule))
    for name, style, s, kind in runs:
        options: dict[str, Any] = {
            "rng": experiment.seed,
            "budget": experiment.size.n,
            "rule": kind,
        }
        result = sheet.run(
            f"{name}_result", qmc.integrate_to_tolerance, experiment.f, s, wanted, **options
        )
        who = style.label if kind == "replicates" else RULE_NAMES[kind]
        outcomes.append(f"{who} {_outcome(result, experiment.f.mean)}")
        sheet.dismiss("budget")  # The finding says so.
        results[style] = result
    finding = "; ".join(outcomes[:2])
    rival = RULE_NAMES[rule] if rule in RULE_STYLES else "random points"
    takeaway = _takeaway(
        short_name(experiment.method.style), rival, [*results.values()][:2], experiment.f.mean
    )
    if experiment.f.has_infinite_variance:
        takeaway = INFINITE_TAKEAWAY
        finding = (
            "The variance is **infinite**, so the tolerance is **never met**: however short an "
            "interval looks, it leaves out values too rare to have been drawn"
        )
    data = {style: result.steps for style, result in results.items()}
    formula = _RULE + (RULES if rule in RULE_STYLES else "") + FORMULA
    return Result(tolerance_spec(results, wanted), f"{finding}.", data, formula, takeaway=takeaway)


def _takeaway(
    name: str, rival: str, results: list[qmc.integration.ToleranceResult], mean: float | None
) -> str:
    ours, *others = results
    if any(each.estimate.doubt for each in results):
        return "An error bar here is not to be trusted, so it cannot say when to stop."
    if any(each.met and _misses(each, mean) for each in results):
        return "One run stops too soon here: its error bar misses the true answer."
    if not any(each.met for each in results):
        return "The budget runs out before the error bar is as short as you asked."
    if not others:
        return "Random points reach the accuracy you asked for within the budget."
    cost, theirs = (each.evaluations if each.met else math.inf for each in (ours, others[0]))
    if not ours.met:
        return f"In this run, {name} runs out of budget, unlike {rival}."
    when = by_margin(cost, theirs, "sooner than", "later than", "about as soon as")
    return f"Here {name} reaches your accuracy {when} {rival}."


def _misses(result: qmc.integration.ToleranceResult, mean: float | None) -> bool:
    found = qmc.Quantity.around(result.estimate.value, result.half_width)
    return mean is not None and not found.covers(mean)


def _outcome(result: qmc.integration.ToleranceResult, mean: float | None) -> str:
    if result.estimate.doubt:
        return "ends with an interval that is **not to be trusted**"
    found = qmc.Quantity.around(result.estimate.value, result.half_width)
    text = wording.with_interval(found)
    miss = ", which **misses** the mean" if _misses(result, mean) else ""
    if result.met:
        return f"stops after **{result.evaluations:,}** values at **{text}**{miss}"
    return f"**runs out of budget** at {text}{miss}"
