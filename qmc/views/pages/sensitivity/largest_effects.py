from itertools import combinations

import qmc
from qmc.plots import wording
from qmc.views.kit import Ask, Choice, Result, Worksheet, limits, pick, view
from qmc.views.kit.slow_formulas import check_values
from qmc.views.kit.text import input_names
from qmc.views.pages.sensitivity.effects import FORMULA, IN_DOUBT, Effects
from qmc.views.pages.sensitivity.figures.effects import interactions_spec, main_effects_spec
from qmc.views.pages.sensitivity.share_words import share_takeaway

_MOST_CURVES, _MOST_SURFACES = 10, 3
_EFFECTS = Choice(
    "effects",
    "Effects",
    "The components of one input, or those of two.",
    "main",
    {"main": "Main effects", "interactions": "Interactions"},
)


@view(
    "sensitivity?tab=effects&part=largest",
    "The largest effects",
    ["main effect", "interaction"],
    [limits.RANKED_PAIRS],
    warm_up=["effects=interactions"],
    formerly={
        "tab=effects&part=main": "effects=main",
        "tab=effects&part=interactions": "effects=interactions",
    },
)
def largest_effects(ask: Ask, sheet: Worksheet) -> Result:
    """What do the inputs do, alone and in pairs?"""
    of_pairs, most = ask.toolbar(_EFFECTS) == "interactions", limits.RANKED_PAIRS.high
    f = pick.integrand(ask, "wing-weight", only=lambda f: not of_pairs or f.d <= most)
    sheet.let("f", f)
    if of_pairs:
        limits.RANKED_PAIRS.check(ask, f.d)
        check_values(f, 2**20 + 400 * f.d**2)
        importance = sheet.run("importance", qmc.sensitivity.pair_importance, f).round(12)
        ranked = sorted(combinations(range(f.d), 2), key=lambda pair: -importance[pair])
        pairs, count = ranked[:_MOST_SURFACES], len(ranked)
        effects = Effects(sheet, f, pairs, *(128, 1) if f.anova else (24, 256))
        figure = interactions_spec(f, {u: effects.grids[u] for u in pairs}, effects.shares)
        meaning = "An interaction is what two inputs do beyond their main effects."
        opening = "What these inputs do only in pairs makes up"
    else:
        is_small, count = f.d <= 64, f.d
        check_values(f, 2**19 if is_small else 2**17)
        order = sheet.run("order", qmc.sensitivity.importance_order, f, 1024 if is_small else 64)
        cells, others = (256, 1) if f.anova else (48, 512 if is_small else 64)
        effects = Effects(sheet, f, [(j,) for j in order[:_MOST_CURVES]], cells, others)
        curves = {j: grid for (j,), grid in effects.grids.items()}
        titles = (
            [each.meaning for each in f.inputs] if isinstance(f, qmc.WingWeight) else [""] * f.d
        )
        figure = main_effects_spec(
            f, curves, dict(zip(curves, effects.shares, strict=True)), titles
        )
        meaning = "Each curve is how the mean of f moves with one input."
        opening = "Acting one at a time, these inputs explain"

    shares = dict(zip(effects.grids, effects.shares, strict=True))
    which = "All" if len(shares) == count else f"These {len(shares)} of {count:,}"
    finding = f"{which} together explain **{wording.share(effects.together)}** of the variance"
    if effects.together.basis == "doubtful":
        finding = IN_DOUBT
    elif (top := wording.winner(shares, largest=True)) is None:
        first = wording.share(effects.shares[0])
        finding += f", and none clearly the most: the first has **{first}**."
    else:
        name = " with ".join(input_names(f)[j] for j in top)
        finding += f", and **{name}** the most: **{wording.share(shares[top])}**."
    takeaway = share_takeaway(opening, effects.together)
    return Result(
        figure, f"{meaning} {finding}", effects.table, FORMULA, takeaway=takeaway, keep_zoom=meaning
    )
