from qmc.integrands.brownian import PATHS
from qmc.plots.convergence import convergence_spec
from qmc.plots.options import PATH_STYLES
from qmc.views.kit import Ask, Choice, Result, Worksheet, view
from qmc.views.pages.asian_option.contract import FORMULA, LIMITS, Pricing, pick_contract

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
    "asian-option?tab=convergence&part=16",
    "The Asian option",
    ["active subspace", "linear transformation"],
    LIMITS,
    formerly={"tab=convergence&part=250": "d=250&n=1024"},
)
def convergence(ask: Ask, sheet: Worksheet) -> Result:
    """Which path converges fastest?"""
    turned, normals = ask.toolbar(_TURNED), ask.toolbar(_NORMALS)
    pricing = Pricing(ask, sheet, pick_contract(ask), 2**12)
    studies, finding = pricing.along_paths([*PATHS, turned], in_pairs=normals == "box-muller")
    return Result(
        convergence_spec(studies.found, (-0.5, -1.0)), f"{finding}.", studies.tables, FORMULA
    )
