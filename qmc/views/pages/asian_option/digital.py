import qmc
from qmc.integrands.brownian import PATHS
from qmc.plots import wording
from qmc.plots.convergence import convergence_spec
from qmc.plots.options import PATH_STYLES
from qmc.views.kit import Ask, Result, Worksheet, catalog, view
from qmc.views.pages.asian_option.contract import FORMULA, LIMITS, Pricing, pick_contract


@view("asian-option?tab=convergence&part=digital", "A digital option", ["digital option"], LIMITS)
def digital(ask: Ask, sheet: Worksheet) -> Result:
    """Is the bridge always better?"""
    terms = pick_contract(ask, without=["strike", "d"])
    f = qmc.integrands.DigitalOption(
        terms.d, "standard", terms.spot, terms.rate, terms.volatility, terms.maturity
    )
    studies, finding = Pricing(ask, sheet, f, 2**12).along_paths(PATHS)
    errors = {path: studies.found[PATH_STYLES[path]].error for path in PATHS}
    if wording.winner(errors) == "standard":
        finding += ". The standard path wins: it alone keeps the jumps along the axes"
    finding += "."
    formula = f"{FORMULA}\n**Digital option.** {catalog.INTEGRANDS['digital'].formula}"
    return Result(convergence_spec(studies.found, (-0.5, -1.0)), finding, studies.tables, formula)
