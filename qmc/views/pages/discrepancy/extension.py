import pandas as pd

import qmc
from qmc.plots.labels import percent
from qmc.views.kit import Ask, Number, Result, Switch, Worksheet, view
from qmc.views.kit.text import listing
from qmc.views.pages.discrepancy.figures.extensible import reach_spec

_REGIONS = {
    "hyperbola": ("Above a hyperbola", (1.0, 1.0)),
    "disc": ("A disc", (0.5, 0.5)),
    "strip": ("Without a strip", (1.0, 1.0)),
}
_MOVES = Switch("own-anchor", "Move the anchor", "Give all three regions one of your own.", False)
_FORMULA = r"""
The Koksma–Hlawka bound is infinite for a singular $f$. So $f$ is kept on a region $K$ away from the
singularity, and extended from there with a variation that is under control. Sobol's extension needs
an **anchor** $c$ (the dot) such that, for every $x$ in $K$ (such as the cross), the box with
corners $x$ and $c$ lies in $K$ (Owen §17.12). Points are blue if it does and red if not, on a grid
of 200 × 200 cells. A box cannot cross the strip, so that region has no such anchor.
"""


def _point(ask: Ask, name: str, x: float, y: float) -> tuple[float, float]:
    x, y = ask.row(
        Number(f"{name}-x", f"{name.title()} x₁", "How far across.", x, 0.0, 1.0, 0.05),
        Number(f"{name}-y", f"{name.title()} x₂", "How far up.", y, 0.0, 1.0, 0.05),
    )
    return x, y


@view("discrepancy?tab=koksma-hlawka&part=extension", "Singularities", ["Sobol' extension"])
def extension(ask: Ask, sheet: Worksheet) -> Result:
    """From which regions can f be extended?"""
    corner = _point(ask, "point", 0.3, 0.4)
    own = _point(ask, "anchor", 0.7, 0.6) if ask(_MOVES) else None
    found = {
        label: sheet.run(name, qmc.uniformity.box_reach, name, own or anchor)
        for name, (label, anchor) in _REGIONS.items()
    }
    shares = [each.share for each in found.values()]
    reached = listing(f"**{percent(each)}**" for each in shares)
    finding = (
        f"Boxes from the anchor reach {reached} of these regions without leaving them. "
        "**No anchor** reaches across a strip."
    )
    whole = ("none", "one", "two")[shares.count(1)]
    takeaway = f"Extending f needs a region that is all blue, so it works for {whole} of these."
    table = pd.DataFrame({"region": list(found), "share": shares})
    return Result(reach_spec(found, corner), finding, table, _FORMULA, takeaway=takeaway)
