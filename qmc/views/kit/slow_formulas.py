"""Limits on formulas and inputs that are slow to compute, for work that has no n to lower."""

from collections.abc import Sequence
from contextlib import suppress

import qmc
from qmc.integrands.formula.cost import PLAIN_INPUT, quantile_nanoseconds, tree_nanoseconds
from qmc.integrands.formula.inputs import Input
from qmc.integrands.formula.integrand import value_cost
from qmc.integrands.formula.parser import parse
from qmc.views.kit.refusals import Button, Refusal

_MOST_WORK = 2**28
"""The limit on the number of values of f times `value_cost(f)`."""
_MOST_DESIGN_WORK = 2**27
_FEWEST_RUNS = 16
_WHY = "beta, gamma and truncnorm inputs are slow, and so are long formulas"


def why_slow(f: qmc.Integrand) -> str:
    return f"Your formula counts as d = {value_cost(f):,}: {_WHY}."


def check_values(f: qmc.Integrand, count: int) -> None:
    """Refuse a formula that is too slow for a view which takes about `count` values of it."""
    if value_cost(f) > (most := max(f.d, _MOST_WORK // count)):
        raise Refusal(
            f"This view is limited to formulas that count as d ≤ {most:,}. {why_slow(f)}",
            remedy="Simplify it, or use the library, which has no such limit.",
        )


def check_runs(inputs: Sequence[Input], formula: str, runs: int, scope: str) -> None:
    """Refuse a design whose inputs, with any formula to be tried on it, would take too long."""
    nanoseconds = quantile_nanoseconds(inputs)
    with suppress(qmc.QMCError):  # There is no formula, or the view will say what is wrong with it.
        tree = parse(formula, [each.name for each in inputs])
        nanoseconds = 2 * nanoseconds + tree_nanoseconds(tree, len(inputs))
    if runs > (most := int(_MOST_DESIGN_WORK * PLAIN_INPUT / max(nanoseconds, 1))):
        fewer = Button(f"Use {most:,} runs", {"runs": str(most)}, scope)
        raise Refusal(
            f"With these inputs the page is limited to {most:,} runs: {_WHY}.",
            *([fewer] if most >= _FEWEST_RUNS else []),
            remedy="Use fewer runs, simpler inputs, or the command qmc design.",
        )
