import qmc
from qmc.integrands.brownian import PATHS
from qmc.plots import wording
from qmc.plots.convergence import convergence_spec
from qmc.plots.options import PATH_STYLES
from qmc.views.kit import Ask, Choice, Result, Studies, Worksheet, catalog, view
from qmc.views.kit.error_change import UNTRUSTED, error_change
from qmc.views.pages.asian_option.contract import (
    ANY_PATH,
    FORMULA,
    LIMITS,
    PAYS_RARELY,
    Pricing,
    pick_contract,
)

_PAYOFF = Choice(
    "payoff",
    "Payoff",
    "The digital option pays on each date on which the price has risen.",
    "asian",
    {"asian": "Asian option", "digital": "Digital option"},
)
_TURNED = Choice(
    "turned",
    "Fourth path",
    "Both are fitted to this contract.",
    "active",
    {key: PATH_STYLES[key].label for key in ("active", "imai-tan")},
)
_NORMALS = Choice(
    "normals",
    "Normals",
    "Box–Muller makes two from a radius and an angle, in place of Φ⁻¹.",
    "inversion",
    {"inversion": "Inversion", "box-muller": "Box–Muller"},
)


@view(
    "asian-option?tab=convergence",
    "Convergence",
    ["active subspace", "linear transformation", "digital option"],
    LIMITS,
    warm_up=["payoff=digital"],
    formerly={
        "tab=convergence&part=16": "payoff=asian",
        "tab=convergence&part=250": "payoff=asian&d=250&n=1024",
        "tab=convergence&part=digital": "payoff=digital",
    },
)
def convergence(ask: Ask, sheet: Worksheet) -> Result:
    """Which path converges fastest?"""
    f: qmc.AsianOption | qmc.integrands.DigitalOption
    paths, in_pairs = [*PATHS], False
    if is_digital := ask.toolbar(_PAYOFF) == "digital":
        terms = pick_contract(ask, without=["strike", "d"])
        f = qmc.integrands.DigitalOption(
            terms.d, "standard", terms.spot, terms.rate, terms.volatility, terms.maturity
        )
        digital = catalog.INTEGRANDS["digital"]
        ask.additions.formulas.append(f"**{digital.label}.** {digital.formula}")
    else:
        paths.append(ask.toolbar(_TURNED))
        in_pairs, f = ask.toolbar(_NORMALS) == "box-muller", pick_contract(ask)
    pricing = Pricing(ask, sheet, f, 2**12)
    studies, finding = pricing.along_paths(paths, in_pairs=in_pairs)
    errors = {path: studies.found[PATH_STYLES[path]].error for path in paths}
    steps_win = wording.winner(errors) == "standard"
    if is_digital and steps_win:
        finding += ". The standard path wins: it alone keeps the jumps along the axes"
    figure = convergence_spec(studies.found, (-0.5, -1.0))
    takeaway = _takeaway(pricing, studies, steps_win)
    return Result(
        figure, f"{finding}.", studies.tables, FORMULA, takeaway=takeaway, keep_zoom=str(is_digital)
    )


def _takeaway(pricing: Pricing, studies: Studies, steps_win: bool) -> str:
    if pricing.is_rare:
        return PAYS_RARELY
    if any(each.error.basis == "doubtful" for each in studies.found.values()):
        return UNTRUSTED
    if isinstance(pricing.s, qmc.IID):
        return ANY_PATH
    if steps_win:
        return "For this payoff, building the path step by step gives the smallest error."
    steps, waves = (studies.found[PATH_STYLES[path]] for path in ("standard", "pca"))
    return error_change("Building paths from broad waves, not steps,", steps, waves)
