from dataclasses import replace

import pandas as pd

import qmc
from qmc.integrands.brownian import PATHS
from qmc.integrands.function import stated_seconds
from qmc.plots import wording
from qmc.plots.options import PATH_STYLES
from qmc.plots.style import Style
from qmc.views.kit import Ask, Result, Switch, Worksheet, pick, view
from qmc.views.kit.slow_formulas import affordable, check_values
from qmc.views.kit.task_measures import Measures
from qmc.views.kit.text import listing
from qmc.views.pages.sensitivity.figures.dimension import dimensions_spec, effective_text
from qmc.views.pages.sensitivity.share_words import UNTRUSTED, share_takeaway

_ROUNDS_UP, _LEVEL, _ROUNDING = 0.985, 0.99, 1e-9
_MOST_DATES_TO_COMPARE = 64
_ALL_PATHS = Switch(
    "all-paths",
    "Compare paths",
    "The same problem can have a lower dimension on another path.",
    False,
)
_FORMULA = r"""
The variance is a sum of parts $\sigma_u^2$, one for each set $u$ of inputs. The **effective
dimension** is the least $s$ that leaves out at most 1%, the dashed line: counting the sets of at
most $s$ inputs in the **superposition** sense, and those within the first $s$ in the **truncation**
sense (Owen §A.5). The **mean dimension** is $\sum_u |u|\,\sigma_u^2/\sigma^2$ by order, and has the
last input of $u$ in place of $|u|$ by leading inputs (§A.6).

For a sum of products all is exact. Otherwise bands and ± are 99% intervals, and orders from 2 on
are only **bracketed**, by Markov's inequality on the first two moments of $|u|$.
"""


@view(
    "sensitivity?tab=dimension",
    "Dimension",
    ["effective dimension"],
    warm_up=["integrand=asian&d=2"],
    formerly={
        "tab=dimension&part=any": "",
        "tab=dimension&part=mortgage": "integrand=mortgage",
        "tab=dimension&part=paths": "integrand=asian&d=16&path=standard&all-paths=on",
    },
)
def dimension(ask: Ask, sheet: Worksheet) -> Result:
    """How many inputs really count?"""
    f = sheet.let("f", pick.integrand(ask, "f2"))
    usual = 2**20 if f.d <= 32 else 2**18
    check_values(f, _base_points(f) * 4 * (f.d + 1) if stated_seconds(f) else usual)
    path, others = getattr(f, "path", ""), dict[Style, qmc.sensitivity.Dimensions]()
    is_compared = path and f.d <= _MOST_DATES_TO_COMPARE and ask(_ALL_PATHS)
    seed = 0 if f.anova else pick.seed(ask)
    found = _dimensions(sheet, "found", f, seed)
    for other in PATHS if is_compared else ():
        if other != path:
            on_other = replace(f, path=other)  # type: ignore[call-arg]
            others[PATH_STYLES[other]] = _dimensions(sheet, other, on_other, seed)

    finding = (
        f"With d = {f.d}, 99% of the variance lies in interactions of order up to "
        f"{_enough(found.superposition)}, or in the inputs up to number "
        f"{_enough(found.truncation)}. Main effects hold {_additive(found.additive)}. The mean "
        f"dimension is {_mean_text(found)} by order and {_mean_text(found, 'truncation')} by "
        "leading inputs."
    )
    if others:
        leading = listing(f"**{effective_text(each.truncation)}**" for each in others.values())
        means = listing(_mean_text(each) for each in others.values())
        finding += (
            f" The other paths need the first {leading} inputs, and average {means} by order."
        )
    label = f"{'Exact' if found.exact else 'Estimated'} shares"
    curves = {PATH_STYLES[path] if others else Style(label): found} | others
    takeaway = _takeaway(f.d, found, [*others.values()])
    if any(each.doubt for each in curves.values()):
        takeaway = UNTRUSTED
        finding = "**These shares are not to be trusted**: rare values hold much of the variance."
    senses = "superposition", "truncation"
    data = {
        style: pd.concat(getattr(each, sense).shares.assign(sense=sense) for sense in senses)
        for style, each in curves.items()
    }
    measures: Measures = {
        "d": f.d,
        "additive": found.additive,
        "mean-dimension": found.mean_in("superposition"),
    }
    return Result(
        dimensions_spec(curves), finding, data, _FORMULA, takeaway=takeaway, measures=measures
    )


def _takeaway(
    d: int, found: qmc.sensitivity.Dimensions, others: list[qmc.sensitivity.Dimensions]
) -> str:
    lows, highs = zip(*(each.truncation.effective for each in [found, *others]), strict=True)
    least, order = found.superposition.effective
    if min(highs) < max(lows):
        return "The same problem needs more inputs or fewer, depending on how its path is built."
    if order > 1 and 1 < highs[0] <= d / 2:
        return f"Nearly all the variance comes from just the first {highs[0]} inputs."
    if 1 < least == order < d:
        return f"Nearly all the variance comes from inputs acting in groups no larger than {order}."
    return share_takeaway("Acting one at a time, the inputs explain", found.additive)


def _dimensions(
    sheet: Worksheet, name: str, f: qmc.Integrand, seed: int
) -> qmc.sensitivity.Dimensions:
    return sheet.run(name, qmc.dimensions, f, _base_points(f), rng=seed)


def _base_points(f: qmc.Integrand) -> int:
    """The cost is about 4d² for each, so their number falls as d grows."""
    n = min(2**14, 2**22 >> 2 * (f.d - 1).bit_length())
    return max(2**7, affordable(f, n, 4 * (f.d + 1)) if stated_seconds(f) else n)


def _mean_text(found: qmc.sensitivity.Dimensions, sense: str = "superposition") -> str:
    mean = found.mean_in(sense)
    if mean.basis == "estimated" and mean.half_width < _ROUNDING:
        return f"**about {wording.known(qmc.Quantity.exact(round(mean.value, 9)), 4)}**"
    return f"**{wording.with_interval(mean, 4)}**"


def _additive(share: qmc.Quantity) -> str:
    """A share just under 99% gets more digits, so that it does not read as reaching that level."""
    if share.basis == "exact" and _ROUNDS_UP <= share.value < _LEVEL:
        digits = 3 if share.value < _LEVEL - 5e-4 else 6
        return f"{wording.known(share * 100, digits)}%"
    return wording.share(share)


def _enough(found: qmc.sensitivity.Dimension) -> str:
    least, most = found.effective
    return f"**{most}**" + (f" (perhaps just {least})" if least < most else "")
