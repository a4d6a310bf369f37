from dataclasses import replace

import pandas as pd

import qmc
from qmc.core.errors import DOUBTS
from qmc.integrands.brownian import PATHS
from qmc.plots import wording
from qmc.plots.options import PATH_STYLES, price_spec, price_text
from qmc.views.kit import RANDOM, Ask, Result, Studies, Worksheet, view
from qmc.views.kit.error_change import UNCERTAIN, UNTRUSTED
from qmc.views.pages.asian_option.contract import (
    ANY_PATH,
    FORMULA,
    LIMITS,
    PAYS_RARELY,
    Pricing,
    pick_contract,
)

_REPLICATES, _DRAWN = 16, 24
_GAIN_WORK, _MOST_FOR_GAIN = 2**21, 128
_GAIN = """
The gain is the variance of random points, from a reference value, over that of the method, from up
to 128 replicates. Its range is a 95% interval.
"""
_CONVENTION = (
    "The average is arithmetic, over the d dates T/d, 2T/d, …, T. Today's price is not in it."
)


@view("asian-option?tab=price", "The price", ["Asian option"], LIMITS)
def price(ask: Ask, sheet: Worksheet) -> Result:
    """What does QMC buy on a real problem?"""
    ask.toolbar.caption(_CONVENTION)
    option = sheet.let("option", pick_contract(ask))
    pricing = Pricing(ask, sheet, option, 2**10)
    n, seed, method = pricing.n, pricing.seed, pricing.method
    drawn = sheet.run("drawn", option.completions, 0, _DRAWN, rng=seed)[1:]
    found = {RANDOM.style: sheet.run("iid", qmc.integrate, option, qmc.IID(option.d), n, rng=seed)}
    with method.offering_to_randomize(option.d):
        for path in [*PATHS, "active"]:
            found[PATH_STYLES[path]] = sheet.run(
                path, qmc.integrate, replace(option, path=path), pricing.s, n, rng=seed
            )
    ours, reference = found[PATH_STYLES["pca"]], pricing.reference
    finding = f"{method.label} on principal components gives **{price_text(ours)}**"
    if pricing.is_rare:
        finding = (
            f"{pricing.rare_event}. Too few of these paths meet it for their intervals to be "
            "trusted: it takes importance sampling"
        )
        takeaway = PAYS_RARELY
        sheet.dismiss(*DOUBTS)
        for style, each in found.items():
            found[style] = replace(each, doubt=each.doubt or "It hangs on a rare event.")
    elif ours.stderr is None:
        finding += ", with no interval: randomize the points to get one"
        takeaway = "Fixed points give a price, but no error bar to say how good it is."
    elif ours.doubt:
        finding = f"{method.label} gives an interval that is **not to be trusted**: see the warning"
        takeaway = UNTRUSTED
    else:
        gain, takeaway = _gain(pricing)
        finding += f" from {_REPLICATES} × {n:,} paths{gain}"
    data = {style: pd.DataFrame({"price": each.replicates}) for style, each in found.items()}
    figure = price_spec(option, drawn, found, truth=None if reference.doubt else reference.value)
    return Result(figure, f"{finding}.", data, FORMULA + _GAIN, takeaway=takeaway)


def _gain(pricing: Pricing) -> tuple[str, str]:
    """The end of the finding, and the takeaway."""
    if isinstance(pricing.s, qmc.IID):
        return "; to random points, the way a path is built makes no difference", ANY_PATH
    # A variance from 16 replicates can be off by a factor of two, so take more if they are cheap.
    f, n, style = replace(pricing.f, path="pca"), pricing.n, PATH_STYLES["pca"]
    replicates = min(max(_GAIN_WORK // (n * f.d), _REPLICATES), _MOST_FOR_GAIN)
    studies = Studies(pricing.sheet, pricing.seed, replicates, reference=pricing.reference)
    studies.add("pca_error", style, f, pricing.s, [n])
    if not (equivalent := studies.found[style].equivalent):
        return "", UNCERTAIN
    ratio = equivalent / n
    if equivalent.basis == "upper bound" and equivalent.covers(n):
        return f"; random points would need **{wording.known(ratio)} times** as many", UNCERTAIN
    need = wording.times(ratio, "**{}** as many", "**{} fewer**", "about as many")
    takeaway = "At this size, these points show no clear difference from random ones."
    if ratio.is_above(1):
        more = f"{wording.known(ratio)} times as many" if ratio.value >= 2 else "more"
        takeaway = f"Random points would need {more} paths to price it this well."
    elif ratio.is_below(1):
        takeaway = "Random points would price the option just as well with fewer paths."
    return f"; random points would need {need}", takeaway
