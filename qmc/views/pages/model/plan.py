"""The settings from which a design is made, which last from one step to the next."""

import pandas as pd

import qmc
from qmc.views.kit import Ask, Button, Choice, Number, Refusal, Switch, Worksheet, pick
from qmc.views.kit.pick import own_inputs
from qmc.views.kit.slow_formulas import check_runs
from qmc.views.pages.model import example

SCOPE = own_inputs.MODEL_SCOPE
_PURPOSE = Choice(
    "purpose",
    "What is it for?",
    "Indices need extra runs at each point. A mean needs only replicates, for its error bar. "
    "Exploring spends every run on filling the space.",
    "indices",
    {"indices": "Sobol' indices", "mean": "A mean with an error bar", "explore": "To explore"},
)
_RUNS = Number(
    "runs", "Runs you can afford", "The design has a good size within this.", 5000, 4, 100_000, 100
)
_SINGLY = Switch("singly", "Ignore the groups", "Give each input its own index.", False)


def design_table(ask: Ask, sheet: Worksheet, text: str) -> pd.DataFrame:
    """Controls for the purpose and the budget, and the design for these inputs."""
    try:
        inputs = own_inputs.declared(ask.settings, text or example.INPUTS)
    except qmc.QMCError as problem:
        back = Button("Mend the inputs", {"tab": "inputs"}, SCOPE)
        raise Refusal(problem.cause, back, remedy=problem.remedy, kind=problem.kind) from None
    purpose, runs = ask(_PURPOSE, SCOPE), ask(_RUNS, SCOPE)
    check_runs(inputs, ask.settings.in_use.get("formula", ""), runs, SCOPE)
    has_groups = purpose == "indices" and any(each.group for each in inputs)
    groups = not (has_groups and ask(_SINGLY, SCOPE))
    lines, seed = "; ".join(each.line for each in inputs), pick.seed(ask)
    return sheet.run(
        "table", qmc.make_design, lines, runs, purpose=purpose, rng=seed, groups=groups
    )
