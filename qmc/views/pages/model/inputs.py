import qmc
from qmc.files.inputs import beyond_salib
from qmc.plots.labels import counted
from qmc.views.kit import Ask, Button, Choice, Download, Result, Worksheet, view
from qmc.views.kit.pick import own_inputs
from qmc.views.kit.text import quoted, some_of
from qmc.views.pages.model import example
from qmc.views.pages.model.figures.model import MOST_PANELS, densities_spec
from qmc.views.pages.model.plan import SCOPE

_FORMULA = r"""
A design is a set of points $u$ in the unit cube, and each input is a quantile of its distribution
in `scipy.stats`: $x_j = F_j^{-1}(u_j)$. The inputs are **independent**. Parameters follow SALib:
those of a lognormal input are the mean and standard deviation of its *logarithm*, and a triangle's
peak is a share of its width. Inputs with the same **group** share one Sobol' index.
"""


@view("model?tab=inputs", "1. Inputs", ["Sobol' index"])
def inputs(ask: Ask, sheet: Worksheet) -> Result:
    """What goes into my model?"""
    bar = ask.toolbar
    loading = bar.popover("load", "Load or paste")
    text = own_inputs.table(ask.beside, example.INPUTS, scope=SCOPE, others=loading)
    is_example = text == example.INPUTS
    bar.button("afresh", Button("Start afresh", {"inputs": "a 0 1\nb 0 1"}, SCOPE))
    if not is_example:
        bar.button("example", Button("Back to the example", {"inputs": None}, SCOPE))
    hint = "Click a cell twice to change it, and click the last row to add one."
    bar.caption(f"An example: a steel column. {hint}" if is_example else hint)
    declared = own_inputs.declared(ask.settings, text)
    lines = "; ".join(each.line for each in declared)
    described = sheet.run("described", qmc.model.describe_inputs, lines)
    densities = sheet.run("densities", qmc.model.input_densities, lines)
    start = _first_shown(bar, len(declared))
    figure = densities_spec(described[start : start + MOST_PANELS], densities)

    groups = {str(name): list(rows) for name, rows in described.groupby("group")["input"] if name}
    finding = f"**{counted(len(declared), 'input')}**, taken to be independent."
    if len(groups) == 1:
        ((name, members),) = groups.items()
        finding += (
            f" The group {quoted(name, 16)}, in amber, gives one index to {some_of(members)}."
        )
    elif groups:
        finding += f" Those in amber form {len(groups)} groups, with one index each."
    saved = Download("Parameter file", lambda: qmc.files.inputs_text(lines), "qmc-inputs.txt")
    formula = _FORMULA + example.ABOUT if is_example else _FORMULA
    if beyond := beyond_salib(declared):
        loading.caption(
            f"The parameter file that you can download loads here, but SALib cannot read "
            f"{some_of(beyond)} from it: it reads only its own distributions, of two numbers."
        )
    takeaway = "Each input is drawn from its own distribution, whatever the others do."
    if len(declared) == 1:
        takeaway = "Your model's only input is drawn from this distribution."
    return Result(figure, finding, described, formula, takeaway=takeaway, downloads=[saved])


def _first_shown(ask: Ask, count: int) -> int:
    if count <= MOST_PANELS:
        return 0
    starts = range(1, count + 1, MOST_PANELS)
    options = {str(k): f"{k} to {min(k + MOST_PANELS - 1, count)}" for k in starts}
    chooser = Choice("from", "Inputs drawn", "A dozen fit at a time.", "1", options)
    return int(ask.popover("drawn", "Draw others")(chooser, SCOPE)) - 1
