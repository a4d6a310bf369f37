from itertools import combinations

import qmc
from qmc.plots import wording
from qmc.views.kit import Ask, Result, Worksheet, limits, pick, view
from qmc.views.kit.slow_formulas import check_values
from qmc.views.kit.text import input_names
from qmc.views.pages.sensitivity.effects import FORMULA, IN_DOUBT, Effects
from qmc.views.pages.sensitivity.figures.effects import interactions_spec

_MOST_SURFACES = 3


@view(
    "sensitivity?tab=effects&part=interactions",
    "Interactions",
    ["interaction"],
    [limits.RANKED_PAIRS],
)
def interactions(ask: Ask, sheet: Worksheet) -> Result:
    """What do two inputs do together?"""
    f = sheet.let(
        "f", pick.integrand(ask, "wing-weight", only=lambda f: f.d <= limits.RANKED_PAIRS.high)
    )
    limits.RANKED_PAIRS.check(ask, f.d)
    check_values(f, 2**20 + 400 * f.d**2)
    importance = sheet.run("importance", qmc.sensitivity.pair_importance, f).round(12)
    pairs = sorted(combinations(range(f.d), 2), key=lambda pair: -importance[pair])[:_MOST_SURFACES]
    effects = Effects(sheet, f, pairs, *(128, 1) if f.anova else (24, 256))
    first, second = (input_names(f)[j] for j in pairs[0])
    share = effects.shares[0]
    held = f"That of **{first}** and **{second}** holds **{wording.share(share)}** of the variance."
    finding = "An interaction is what two inputs do beyond their main effects. "
    finding += IN_DOUBT if share.basis == "doubtful" else held
    figure = interactions_spec(f, {pair: effects.grids[pair] for pair in pairs}, effects.shares)
    return Result(figure, finding, effects.table, FORMULA)
