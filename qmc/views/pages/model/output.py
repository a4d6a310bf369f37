import math

import pandas as pd

import qmc
from qmc.plots.wording import known, with_interval
from qmc.views.kit import Ask, Result, Worksheet, view
from qmc.views.pages.model.figures.model import output_spec
from qmc.views.pages.model.outcome import outcome

_NARROW = 3  # An error bar is narrow if the outputs' spread is this many times its reach.
_FORMULA = r"""
The mean has Student's 99% interval, $\bar y \pm t\, s / \sqrt{R}$, from the means of $R$
independent replicates (Owen §17.1). A quantile's interval is that of the share of outputs below
it, turned back into the output's units. The CSV has more quantiles.
"""


@view("model?tab=results&part=output", "Mean and quantiles", ["replicate", "half-width"])
def output(ask: Ask, sheet: Worksheet) -> Result:
    """What comes out of my model?"""
    got = outcome(ask, sheet)
    found, mean = got.found, got.found.mean
    ends = (math.nan,) * 2 if mean.stderr is None else mean.interval(found.level)
    table = found.quantiles.rename(columns={"probability": "statistic"})
    table["statistic"] = [f"{p:.0%} quantile" for p in table["statistic"]]
    table = pd.concat([pd.DataFrame([["mean", mean.value, *ends]], columns=table.columns), table])

    rows = {name: numbers for name, *numbers in table.to_numpy().tolist()}
    if mean.stderr is None:
        finding = f"The mean of {got.output} is marked, but these runs give it no error bar."
        takeaway = "These runs show the output's spread, but not how accurate its mean is."
    elif mean.doubt or not mean.stderr:
        finding = f"The mean of {got.output} is marked, but its error bar cannot be trusted."
        takeaway = "The error bar on this mean is not to be trusted."
    else:
        finding = f"The mean of {got.output} is **{_worded(rows['mean'])}**."
        average = qmc.Quantity.between(*rows["mean"])
        ending = "but its error bar is still wide"
        if _NARROW * average.half_width < found.sd:
            ending = "and single runs stray far from it"
        start = "The mean may be zero" if average.covers(0) else f"The mean is {known(average, 3)}"
        takeaway = f"{start}, {ending}."
        tails = [rows["5% quantile"], rows["95% quantile"]]
        if all(math.isfinite(end) for row in tails for end in row):
            low, high = map(_worded, tails)
            finding += f" Its 5% quantile is {low}, and its 95% quantile {high}."
    if found.kind in {"mean", "explore"}:
        finding += f" {got.enough}"
    return got.result(output_spec(found), got.caveat + finding, takeaway, table, _FORMULA)


def _worded(numbers: list[float]) -> str:
    return with_interval(qmc.Quantity.between(*numbers))
