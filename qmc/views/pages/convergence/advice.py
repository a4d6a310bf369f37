from dataclasses import replace

import pandas as pd

import qmc
from qmc.core.errors import DOUBTS
from qmc.integrands.formula.integrand import value_cost
from qmc.samplers.sizes import powers
from qmc.views.kit import (
    Ask,
    Button,
    Number,
    Refusal,
    Result,
    Switch,
    Worksheet,
    limits,
    pick,
    view,
)
from qmc.views.kit.declaration import Advice
from qmc.views.kit.pick.sizes import Size
from qmc.views.pages.convergence.figures.ranking import ranking_spec
from qmc.views.pages.convergence.input_checks import InputChecks
from qmc.views.pages.convergence.ranking import Ranking
from qmc.views.pages.convergence.recipe import recipe

# In values of f times `value_cost(f)`.
_USUAL_WORK, _MOST_WORK = 2**27, 2**29
_ALWAYS_ALLOWED = 2**12
_SMALLEST_N, _USUAL_N, _ROOMY_REPLICATES = 2**4, 2**10, 2**8
_FIRST = Switch(
    "important-first",
    "Important inputs first",
    "Give the first coordinates to the inputs that matter most, and compare again.",
    False,
)
_FORMULA = r"""
All methods get a few replicates, and those that may still be best get more. The winner is the
simplest method within 20% of the least error. A winner was often lucky, so its error comes from
fresh replicates. The bars are approximate 95% intervals; those that touch the winner's are ties.
The mean of $R$ replicates has an error of $\mathrm{RMSE}/\sqrt R$ (Owen §17.1).

SciPy's Halton points and Latin hypercubes have the law of those measured here. Its Sobol' points
have a linear scramble, under which any two points have the same law as under our nested one, and so
the RMSE is the same (§17.6). For a smooth $f$ most of it lies in rare draws, so a run often shows
less.

Inputs are ranked by a rough total index. A bad pair of coordinates adds about
$\tau^2\,\mathrm{score}^2/n$ to the squared error, where $\tau^2$ is the variance in all components
with both of its inputs. The bad pairs count as harmful if that comes to a tenth of the squared
error. Only those on the most important inputs are read.
"""


@view("convergence?tab=advice", "What should I use?", ["RMSE", "replicate"], [limits.ADVICE])
def advice(ask: Ask, sheet: Worksheet) -> Result:
    """Which points are best for this function?"""
    f = sheet.let("f", pick.integrand(ask, "wing-weight"))
    size, cap, highest_cap = _budget_and_cap(ask, f)
    seed, wants_order = pick.seed(ask), f.d > 1 and ask(_FIRST)
    # It is the cap that allows for a slow function.
    limits.ADVICE.check(replace(size, integrand=None), lambda n: n * f.d)
    seconds = sheet.function.seconds_of(f) if sheet.function else 0
    if not (plans := _plans(f, size.n, cap)):
        raise _refusal(f, seconds, size, cap, highest_cap)
    plan, race = plans
    ask.caption(
        f"This takes at most **{_spending(plan.evaluations + race.evaluations, seconds)}**."
    )
    if ask.settings.memory.sets:
        ask.caption("Your own points are not in this race. **Error against n** compares them.")

    checks, allowed = InputChecks(sheet, f, plan, seed), cap - plan.evaluations
    order = checks.order if wants_order else None
    used = f if order is None else sheet.run("ordered", qmc.integrands.Reordered, f, order)
    table = sheet.run(
        "table", qmc.compare_samplers, used, size.n, rng=seed, max_evaluations=allowed
    )
    sheet.dismiss(*DOUBTS)  # The advice speaks of them.
    ranking = Ranking(table, race.pilot)
    steps = [*ranking.steps, *checks.steps(ranking, order)]
    code = recipe(f, ranking.best, ranking.replicates, order)
    if (own := sheet.function) and own.setup and own.name in code:
        code = f"{own.setup}\n{code}"
    return Result(
        ranking_spec(table, ranking.styles, ranking.notes),
        ranking.finding,
        _as_data(table, ranking),
        _FORMULA,
        takeaway=ranking.takeaway,
        advice=Advice(steps, code),
    )


def _budget_and_cap(ask: Ask, f: qmc.Integrand) -> tuple[Size, int, int]:
    """The budget, the cap and the highest cap. A slower function opens with less of each."""
    usual, most = _USUAL_WORK // value_cost(f), max(_MOST_WORK // value_cost(f), _ALWAYS_ALLOWED)
    n = min(max(1 << (usual // _ROOMY_REPLICATES).bit_length() >> 1, _SMALLEST_N), _USUAL_N)
    label = "Points in a replicate"
    size = pick.largest_size(ask, n, (4, 2**16), f"advice {n}", label, offer_any=True)
    hint = "The most values of f to spend on this advice. With fewer, it is less sure."
    cap = Number("cap", "Cap on values of f", hint, None, 1, most, placeholder="Automatic")
    return size, ask(cap, "advice") or max(usual, 1), most


def _plans(
    f: qmc.Integrand, n: int, cap: int
) -> tuple[qmc.advice.CheckPlan, qmc.advice.ComparisonPlan] | None:
    """None if the cap is too low to compare."""
    for share in cap // 4, 0:
        checks = qmc.advice.plan_checks(f, n, share)
        try:
            race = qmc.advice.plan_comparison(f, n, max_evaluations=cap - checks.evaluations)
        except qmc.QMCError as problem:
            if problem.kind != "budget":
                raise
        else:
            return checks, race
    return None


def _refusal(f: qmc.Integrand, seconds: float, size: Size, cap: int, highest: int) -> Refusal:
    smaller = [n for n in size.rungs if _plans(f, n, cap)][-1:]
    higher = [each for each in powers(2, highest) if _plans(f, size.n, each)][:1]
    buttons = [Button(f"Use n = {n:,}", {"n": str(n)}, size.scope) for n in smaller]
    buttons += [Button(f"Allow {_spending(k, seconds)}", {"cap": str(k)}, "advice") for k in higher]
    return Refusal(
        f"The advice is limited to {cap:,} values of f, too few to compare replicates of "
        f"{size.n:,} points.",
        *buttons,
        remedy="Use a smaller n, or a higher cap." if smaller else "Use a higher cap.",
    )


def _spending(count: int, seconds_each: float) -> str:
    seconds = count * seconds_each
    time = f"{seconds / 60:,.0f} minutes" if seconds >= 120 else f"{seconds:.0f}\N{NO-BREAK SPACE}s"
    return f"{count:,} values of f" + (f" (about {time})" if seconds >= 1 else "")


def _as_data(table: pd.DataFrame, ranking: Ranking) -> pd.DataFrame:
    return table.drop(columns="sampler").assign(method=[each.label for each in ranking.styles])
