from functools import partial

import qmc
from qmc.model.writing import MOST_SHEET_CELLS, design_bytes
from qmc.plots.labels import counted
from qmc.views.kit import Ask, Choice, Download, Result, Worksheet, view
from qmc.views.kit.pick.own_inputs import INPUTS
from qmc.views.pages.model import example
from qmc.views.pages.model.figures.model import design_spec
from qmc.views.pages.model.plan import SCOPE, design_table

_MOST_PAIRED = 4
_AIMS = {
    "indices": "to learn which inputs matter",
    "mean": "to get its mean with an error bar",
    "explore": "to explore it evenly, with no error bar",
}
_FORMULA = r"""
A design is $R$ independent scramblings of $n = 2^m$ Sobol' points. From 8 to 15 **replicates** use
nearly all of any budget, and their spread gives the error bars; a design to explore has one. For
indices, a **base point** is two points $A$ and $B$, and its runs are $A$, then $A$ with each input
or group in turn taken from $B$, and $B$ (Owen §A.6).

Keep the columns `run` and `design`: they let the file be analysed alone, in any order of rows. To
**extend** a design, upload it under Results. Its $n$ is doubled, and every run so far is kept.
"""


@view("model?tab=design", "2. Design", ["replicate", "projection"])
def design(ask: Ask, sheet: Worksheet) -> Result:
    """Which runs should I make?"""
    text = ask.read(INPUTS, SCOPE)
    table = design_table(ask, sheet, text)
    plan = sheet.run("plan", qmc.model.read_design, table)
    u = sheet.run("u", plan.points)
    dims = _shown_inputs(ask, plan.names)
    kinds = ["csv", "xlsx"] if table.size <= MOST_SHEET_CELLS else ["csv"]
    files = [
        Download(f"Design .{k}", partial(design_bytes, table, k), f"design.{k}") for k in kinds
    ]
    for column, file in zip(ask.columns([1] * len(files)), files, strict=True):
        column.download(file.label, file.text, file.file_name)
    if not text:
        ask.caption("This is the steel column. Give your own under Inputs.")

    layout = f"{plan.replicates} replicates of {counted(plan.n, 'point')}"
    if plan.purpose == "indices":
        layout = f"{layout.replace('point', 'base point')}, at {plan.cost} runs each"
    elif plan.purpose == "explore":
        layout = "one set of Sobol' points, which gives no error bar"
    finding = (
        f"**{plan.runs:,} runs** fit your budget: {layout}. Download the design, add your "
        "outputs as columns, and bring the file to Results."
    )
    takeaway = f"Run your model on each row of this design {_AIMS[plan.purpose]}."
    formula = _FORMULA + example.ABOUT * (not text)
    figure = design_spec(table, u, plan.names, dims)
    return Result(figure, finding, table, formula, takeaway=takeaway)


def _shown_inputs(ask: Ask, names: tuple[str, ...]) -> list[int]:
    """A chosen pair, and the inputs that come next."""
    d, options = len(names), {str(j): name for j, name in enumerate(names, 1)}
    if d <= 2:
        return list(range(d))
    axes = [("x", "Across", "1"), ("y", "Up", "3")]
    chosen = ask.row(
        *(
            Choice(key, label, "The input on this axis.", usual, options)
            for key, label, usual in axes
        ),
        scope=SCOPE,
    )
    i, j = (int(each) - 1 for each in chosen)
    return list(dict.fromkeys([i, j, *((j + k) % d for k in range(1, d))]))[:_MOST_PAIRED]
