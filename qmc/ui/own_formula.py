"""The visitor's own formula as an integrand. All of it travels in the link."""

import math

import streamlit as st

import qmc
from qmc.integrands.formula.integrand import free_dimension
from qmc.ui import catalog, controls, settings
from qmc.ui.catalog.parameters import Number, Text
from qmc.ui.refusals import Refusal, Remedy
from qmc.ui.text import plain

KEY, LABEL = "formula", "Your formula"
HELP = "A function that you type, of inputs that are uniform on (0, 1) unless you say otherwise."
_MOST_INPUTS = 360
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
_INPUTS = Text(
    "inputs",
    "Inputs, one a row: name, two numbers, distribution",
    "`length 2 5` is uniform; `noise 0 0.1 norm` has that mean and standard deviation. There are "
    "also `lognorm`, `logunif` and `triang`.",
    "",
    4000,
)


def pick_formula(d: int | None) -> tuple[catalog.IntegrandEntry, qmc.Formula]:
    """Controls for a formula, with d inputs if the view fixes that, and the formula typeset."""
    text, typeset = controls.control(_TEXT), st.container(key="typeset")
    left, right = st.columns(2, vertical_alignment="bottom")
    with right, controls.inside(st.popover("Inputs, mean", width="stretch", key="formula-details")):
        inputs, mean = controls.control(_INPUTS), controls.control(_MEAN)
        st.file_uploader("Or a SALib parameter file", key="parameters", on_change=_take_parameters)

    needed = qmc.Formula(text, inputs=inputs).d if inputs else free_dimension(text)[0]
    if needed > (d or _MOST_INPUTS) or (inputs and d not in {None, needed}):
        raise Refusal(
            f"This view is limited to formulas of {d or f'at most {_MOST_INPUTS}'} "
            f"input{'s' * (d != 1)}, and yours has {needed}.",
            Remedy("Start from exp(x1)", {KEY: "exp(x1)", "inputs": None, "mean": None}),
        )
    if not (d or inputs):
        default = max(needed, 5 * free_dimension(text)[1])
        count = Number(
            "d", "Inputs d", "The dimension of the integral.", default, needed, _MOST_INPUTS
        )
        with left:
            d = controls.control(count, KEY) if needed < _MOST_INPUTS else needed
    f = qmc.Formula(text, d or needed, _number(mean) if mean else None, inputs)
    typeset.latex(f.latex)
    return catalog.IntegrandEntry(KEY, LABEL, HELP, f"$f = {f.latex}$", qmc.Formula), f


def _number(text: str) -> float:
    """A formula with no inputs."""
    try:
        values = qmc.Formula(text, 1)([[0.3], [0.8]]).tolist()
    except qmc.QMCError:
        values = [math.nan, 0]
    if values[0] != values[1]:
        raise Refusal(
            "The known mean must be a number, or a formula with no inputs, such as 2/3 + 2/pi.",
            Remedy("Leave it out", {"mean": None}),
        )
    return float(values[0])


def _take_parameters() -> None:
    if file := st.session_state["parameters"]:
        try:
            rows = qmc.read_inputs(file.getvalue()).replace("; ", "\n")
            settings.choose({_INPUTS.key: _INPUTS.parse(rows)})
        except ValueError as problem:
            is_ours = isinstance(problem, qmc.QMCError)
            settings.complain(plain(str(problem) if is_ours else f"The inputs must be {problem}."))
