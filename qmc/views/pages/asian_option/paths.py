from dataclasses import replace

import pandas as pd

from qmc.integrands.brownian import PATHS
from qmc.plots.labels import counted, percent
from qmc.plots.options import PATH_STYLES, skeleton_spec
from qmc.views.kit import Ask, Number, Result, Worksheet, pick, view
from qmc.views.pages.asian_option.contract import FORMULA, pick_contract


@view("asian-option?tab=paths", "Paths", ["Brownian bridge", "principal components"])
def paths(ask: Ask, sheet: Worksheet) -> Result:
    """How much do the first inputs decide?"""
    option = pick_contract(ask, 512, without=["strike"])
    most, hint = max(2, min(64, option.d)), "The rest complete the path."
    k = min(
        option.d,
        ask(Number("k", "First inputs k", hint, min(8, most), 1, most, slider=True), "option"),
    )
    seed, found = pick.seed(ask, again=True), {}
    for path in PATHS:
        each = sheet.let(path, replace(option, path=path))
        prices = sheet.run(f"{path}_paths", each.completions, k, rng=seed)
        found[each] = prices, sheet.run(f"{path}_share", each.share_of_path, k)
    standard, bridge, pca = (f"**{percent(share)}**" for _, share in found.values())
    finding = (
        f"The bold skeleton, from the first {k} of {counted(option.d, 'input')}, holds "
        f"{standard} of the Brownian variance on the standard path, "
        f"{bridge} with the bridge and {pca} with principal components."
    )
    *_, (_, best) = found.values()
    takeaway = (
        f"When broad waves come first, the first inputs decide {percent(best)} of a path's "
        "variance."
    )
    if k == option.d:
        takeaway = "With every input given, nothing of the path is left to decide."
        finding = "The skeleton has **every input**, so it is the whole path, however it is built."
    data = {PATH_STYLES[each.path]: pd.DataFrame(x.T) for each, (x, _) in found.items()}
    return Result(skeleton_spec(found, k), finding, data, FORMULA, takeaway=takeaway)
