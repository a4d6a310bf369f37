from collections.abc import Mapping
from typing import Any

import qmc
from qmc.plots.stopping import RULE_STYLES, trials_spec
from qmc.views.kit import Ask, Choice, Result, Worksheet, limits, pick, view
from qmc.views.kit.text import listing
from qmc.views.pages.error_bars.experiment import INFINITE_TAKEAWAY, UNJUDGED_TAKEAWAY
from qmc.views.pages.error_bars.stopping import DIGITS, RULE_NAMES, RULES, points_for

_RUNS = 30
_TRAP = Choice(
    "fool",
    "Try to fool",
    "Each of these integrands breaks what one rule assumes.",
    "none",
    {"none": "No trap"} | {rule: f"Fool {name}" for rule, name in RULE_NAMES.items()},
)
_WHY_FOOLED = {
    "replicates": "Short replicates can all miss the narrow strip on which f is large.",
    "walsh": "This f has a wave too fast for the rule to see its Walsh coefficients decay.",
    "fourier": "This f waves ever faster, and looks like noise.",
    "bayes": "This f has a wave that is constant on the lattice.",
}
_TRAPS = r"""
**The traps** are $1 + (x_2 - \frac12)/10 + g(x_1)$, less the mean of $g$. For replicates $g$ is
30.72 on the strip $x_1 < 1/1024$ and 0 elsewhere. It is $\frac34 \cos(2\pi\, 349525\, x_1)$ for
Walsh, $\frac34 \cos(2\pi\, 10^5 x_1^2)$ for Fourier, and $\frac1{10} \cos(2\pi\, 2^{16} x_1)$ for
the Bayesian rule. A cross is a run that stopped too soon, and a hollow mark one that ran out of
budget. Runs of equal cost are spread out sideways, and errors under 1/10,000 of the tolerance are
drawn there. No rule is told the true mean.
"""


@view("error-bars?tab=rules", "Stopping rules", ["stopping rule"], [limits.STOPPING])
def rules(ask: Ask, sheet: Worksheet) -> Result:
    """Does a rule that stops keep its word?"""
    trap = ask.toolbar(_TRAP)
    f = sheet.let(
        "f", pick.integrand(ask, "wing-weight") if trap == "none" else qmc.integrands.Trap(trap)
    )
    wanted = float(f"1e-{ask(DIGITS)}")
    budget = pick.largest_size(
        ask,
        2**16,
        (2**11, 2**18),
        "rules",
        "Budget, in values of f",
        values=len(RULE_STYLES) * _RUNS,
    )
    limits.STOPPING.check(budget, lambda n: n * f.d)
    options: dict[str, Any] = {"rng": pick.seed(ask, again=True), "budget": budget.n}
    found = {
        rule: sheet.run(
            rule,
            qmc.integration.stopping_trials,
            f,
            points_for(rule, f.d),
            wanted,
            rule,
            _RUNS,
            **options,
        )
        for rule in RULE_STYLES
    }
    finding, takeaway = _in_words(found, wanted)
    if f.has_infinite_variance:
        finding = f"The variance is **infinite**, so no rule can be trusted. {finding}"
        takeaway = INFINITE_TAKEAWAY
    elif trap in found and found[trap].fooled:
        finding += f" {_WHY_FOOLED[trap]}"
    styled = {RULE_STYLES[rule]: each for rule, each in found.items()}
    data = {style: each.table for style, each in styled.items()}
    return Result(trials_spec(styled, wanted), finding, data, RULES + _TRAPS, takeaway=takeaway)


def _in_words(
    found: Mapping[str, qmc.integration.StoppingTrials], wanted: float
) -> tuple[str, str]:
    """The finding and the takeaway."""
    stops = sum(each.stopped for each in found.values())
    if not stops:
        return (
            "**No rule stops** within the budget. Raise it, or ask for fewer decimal places.",
            "This accuracy is out of reach: every rule runs out of budget first.",
        )
    if not all(each.is_judged for each in found.values()):
        return (
            "The true mean is **not known well enough** to say which runs were right.",
            UNJUDGED_TAKEAWAY,
        )
    fooled = [f"{RULE_NAMES[k]} in **{each.fooled}**" for k, each in found.items() if each.fooled]
    if fooled:
        rest = " Some run out of budget." if stops < _RUNS * len(found) else ""
        return (
            f"Of {_RUNS} runs each, some stop with too large an error: {listing(fooled)}.{rest}",
            "A stopping rule can be fooled: some runs here claim an accuracy that they lack.",
        )
    if stops < _RUNS * len(found):
        return (
            f"Every run that stops is within the tolerance: that is **{stops}** of "
            f"{_RUNS * len(found)}. The rest run out of budget.",
            "No run here claims an accuracy it has not reached, but some run out of budget.",
        )
    costs = [each.cost for each in found.values()]
    return (
        f"Every rule is within {wanted:g} in **all {_RUNS} runs**. Replicates typically take "
        f"**{costs[0]:,}** values, and the cheapest of the others **{min(costs[1:]):,}**.",
        "Here every rule keeps its word: each run stops with the accuracy that was asked for.",
    )
