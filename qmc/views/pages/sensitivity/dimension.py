from dataclasses import replace

import qmc
from qmc.plots import wording
from qmc.plots.style import Style
from qmc.views.kit import Ask, Result, Worksheet, pick, view
from qmc.views.kit.slow_formulas import check_values
from qmc.views.kit.task_measures import Measures
from qmc.views.pages.sensitivity.dimensions import dimensions_of, dimensions_result, mean_text

_ROUNDS_UP, _LEVEL = 0.985, 0.99


@view(
    "sensitivity?tab=dimension&part=any",
    "Any integrand",
    ["effective dimension"],
    formerly={"tab=dimension&part=mortgage": "integrand=mortgage"},
)
def dimension(ask: Ask, sheet: Worksheet) -> Result:
    """How many inputs really count?"""
    f = sheet.let("f", pick.integrand(ask, "f2"))
    check_values(f, 2**20 if f.d <= 32 else 2**18)
    found = dimensions_of(sheet, "found", f, 0 if f.anova else pick.seed(ask))
    finding = (
        f"With d = {f.d}, 99% of the variance lies in interactions of order up to "
        f"{_enough(found.superposition)}, or in the inputs up to number "
        f"{_enough(found.truncation)}. Main effects hold {_additive(found.additive)}. The mean "
        f"dimension is {mean_text(found)} by order and {mean_text(found, 'truncation')} by "
        "leading inputs."
    )
    if found.doubt:
        finding = "**These shares are not to be trusted**: rare values hold much of the variance."
    style = Style(f"{'Exact' if found.exact else 'Estimated'} shares")
    measures: Measures = {
        "d": f.d,
        "additive": found.additive,
        "mean-dimension": found.mean_in("superposition"),
    }
    return replace(dimensions_result({style: found}, finding), measures=measures)


def _additive(share: qmc.Quantity) -> str:
    """What is short of 99% must not be rounded to it, in a sentence that turns on that level."""
    if share.basis == "exact" and _ROUNDS_UP <= share.value < _LEVEL:
        digits = 3 if share.value < _LEVEL - 5e-4 else 6
        return f"{wording.known(share * 100, digits)}%"
    return wording.share(share)


def _enough(found: qmc.sensitivity.Dimension) -> str:
    least, most = found.effective
    return f"**{most}**" + (f" (perhaps just {least})" if least < most else "")
