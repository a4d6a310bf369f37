"""Sizes and limits for formulas, functions and inputs that are slow to compute."""

from collections.abc import Sequence
from contextlib import suppress

import qmc
from qmc.integrands.formula.cost import PLAIN_INPUT, quantile_nanoseconds, tree_nanoseconds
from qmc.integrands.formula.inputs import Input
from qmc.integrands.formula.integrand import value_cost
from qmc.integrands.formula.parser import parse
from qmc.integrands.function import stated_seconds
from qmc.views.kit.own_function.given import duration
from qmc.views.kit.refusals import Button, Refusal

MOST_SECONDS = 30
"""The limit on the time that the user's own function takes in one view."""
_SECONDS_TO_OPEN, _USUAL_SECONDS_AN_INPUT = 3, 4e-8
FOR_SLOW_FUNCTIONS = "For a slow function, use Convergence › What should I use?, or qmc design."
_USUAL_D = 32  # Every view's usual n is within its limits up to here.
_MOST_WORK = 2**28
"""The limit on the number of values of f times `value_cost(f)`."""
_MOST_DESIGN_WORK = 2**27
_FEWEST_RUNS = 16
_WHY = "beta, gamma and truncnorm inputs are slow, and so are long formulas"


def why_slow(f: qmc.Integrand) -> str:
    if seconds := stated_seconds(f):
        return f"At {duration(seconds)} a value, your function counts as d = {value_cost(f):,}."
    return f"Your formula counts as d = {value_cost(f):,}: {_WHY}."


def affordable(f: qmc.Integrand, usual: int, values: float) -> int:
    """The size on which a view opens for the user's own f, if it takes n × `values` values of it.

    It is the `usual` one, halved as often as need be.
    """
    seconds = stated_seconds(f) or value_cost(f) * _USUAL_SECONDS_AN_INPUT
    most = min(_SECONDS_TO_OPEN / (values * seconds), usual * _USUAL_D / f.d)
    return usual if most >= usual else 1 << max(int(most).bit_length() - 1, 0)


def too_long(f: qmc.Integrand, count: float, *buttons: Button, remedy: str = "") -> Refusal:
    seconds = stated_seconds(f) or 0
    return Refusal(
        f"A view is limited to {MOST_SECONDS} s of your function's time. At {duration(seconds)} a "
        f"value, this one needs up to {duration(count * seconds)}.",
        *buttons,
        remedy=remedy or FOR_SLOW_FUNCTIONS,
    )


def check_values(f: qmc.Integrand, count: int) -> None:
    """Refuse an f that is too slow for a view which takes about `count` values of it."""
    if (seconds := stated_seconds(f)) and count * seconds > MOST_SECONDS:
        raise too_long(f, count)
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
