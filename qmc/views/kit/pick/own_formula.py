"""The visitor's own formula as an integrand. All of it travels in the link."""

import math
import re
from contextlib import suppress

import qmc
from qmc.core.errors import Message, quote
from qmc.integrands.formula.inputs import parse_inputs
from qmc.integrands.formula.integrand import free_dimension
from qmc.integrands.formula.parser import parse, undeclared
from qmc.plots.labels import counted
from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import Number, Text
from qmc.views.kit.pick import own_inputs
from qmc.views.kit.refusals import Button, Refusal
from qmc.views.kit.text import listing, plain, quoted

KEY, LABEL = "formula", "Your formula"
HELP = "A function that you type, of inputs that are uniform on (0, 1) unless you say otherwise."
_MOST_INPUTS, _LONGEST_SHOWN = 360, 60
_TEXT = Text(
    KEY,
    "Formula",
    "Inputs are `x1`, `x2`, …; `sum(x^2/j)` and `prod(…)` go over all. Use `+ - * / ^`, "
    "comparisons, `if(test, a, b)`, `min`, `max`, `exp`, `log`, `sin` and so on, and `qnorm` for "
    "Φ⁻¹.",
    "2*x1^2 + sin(pi*x3)",
)
_MEAN = Text(
    "mean", "Known mean", "Optional, such as `2/3 + 2/pi`. Errors are measured from it.", "", 100
)


def formula(ask: Ask, d: int | None) -> qmc.Formula:
    """Controls for a formula, with d inputs if the view fixes that, and the formula typeset."""
    text, typeset = ask(_TEXT), ask.group("typeset")
    left, right = ask.columns()
    details = right.popover("formula-details", "Inputs, mean")
    inputs, mean = own_inputs.table(details), details(_MEAN)

    _explain(ask, inputs)
    offer_to_declare(text, inputs, others=own_inputs.of_model(ask.settings))
    needed, is_free = (
        (qmc.Formula(text, inputs=inputs).d, False) if inputs else free_dimension(text)
    )
    if needed > (d or _MOST_INPUTS) or (inputs and d not in {None, needed}):
        allowed = counted(d, "input") if d else f"at most {_MOST_INPUTS} inputs"
        raise Refusal(
            f"This view is limited to formulas of {allowed}, and yours has {needed}.",
            Button("Start from exp(x1)", {KEY: "exp(x1)", "inputs": None, "mean": None}),
        )
    if not (d or inputs) and needed < _MOST_INPUTS:
        default, hint = max(needed, 5) if is_free else needed, "The dimension of the integral."
        d = left(Number("d", "Inputs d", hint, default, needed, _MOST_INPUTS), KEY)
    f = qmc.Formula(text, d or needed, _number(mean) if mean else None, inputs)
    typeset.write(f"$$\n{f.latex}\n$$")
    return f


def offer_to_declare(text: str, inputs: str, scope: str = "", others: str = "") -> None:
    """Refuse a formula whose only fault is names that are not inputs, with a button to add them.

    Another button offers the `others`, which are the model's inputs, if they have those names.
    """
    declared = parse_inputs(inputs).inputs
    names = [each.name for each in declared]
    is_misspelt = any(each.label != each.name and each.label in text for each in declared)
    if is_misspelt or not (new := undeclared(text, names)):
        return
    try:
        parse(text, names)
    except qmc.QMCError as problem:
        message = Message(problem.cause, problem.remedy, kind=problem.kind)
    else:
        return
    # Inputs that the formula has as x1, x2, … keep their numbers.
    numbered = [] if declared else map(int, re.findall(r"\bx_?(\d{1,2})\b", text))
    old = [each.line for each in declared] + [
        f"x{j + 1} 0 1" for j in range(max(numbered, default=0))
    ]
    lines = "\n".join([*old, *(f"{name} 1 2" for name in new)])
    parse(text, [each.name for each in parse_inputs(lines).inputs])  # Any other fault comes first.
    if message.kind != "misspelling":
        cause = f"The formula has names that are not inputs yet: {quote(', '.join(new))}."
        message = Message(cause, kind="formula")
    label = f"Declare {plain(listing(new)) if len(', '.join(new)) < _LONGEST_SHOWN else 'them'}"
    remedy = "A new input is uniform from 1 to 2, until you change it in the table of inputs."
    remedies = [Button(label, {"inputs": lines}, scope)]
    with suppress(qmc.QMCError):
        if others and not undeclared(text, [each.name for each in parse_inputs(others).inputs]):
            remedies.insert(0, own_inputs.use_of_model(others))
    remedy = f"{message.remedy} {remedy}".lstrip()
    raise Refusal(message.cause, *remedies, remedy=remedy, kind=message.kind)


def _explain(ask: Ask, inputs: str) -> None:
    """Say how the inputs were read. Call it before parsing the formula, which may fail."""
    spellings = [
        f"{quoted(each.name, _LONGEST_SHOWN)} for {quoted(each.label, _LONGEST_SHOWN)}"
        for each in own_inputs.declared(ask.settings, inputs)
        if each.name != each.label
    ]
    if spellings:
        ask.caption(f"In the formula, write {', '.join(spellings)}.")


def _number(text: str) -> float:
    """The value of a constant formula, such as 2/3 + 2/pi."""
    try:
        values = qmc.Formula(text, 1)([[0.3], [0.8]]).tolist()
    except qmc.QMCError:
        values = [math.nan, 0]
    if values[0] != values[1]:
        raise Refusal(
            "The known mean must be a number, or a formula with no inputs, such as 2/3 + 2/pi.",
            Button("Leave it out", {"mean": None}),
            kind="formula",
        )
    return float(values[0])
