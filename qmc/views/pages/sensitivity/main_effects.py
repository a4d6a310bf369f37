import qmc
from qmc.plots import wording
from qmc.views.kit import Ask, Result, Worksheet, pick, view
from qmc.views.kit.slow_formulas import check_values
from qmc.views.kit.text import input_names
from qmc.views.pages.sensitivity.effects import FORMULA, IN_DOUBT, Effects
from qmc.views.pages.sensitivity.figures.effects import main_effects_spec

_MOST_CURVES = 10


@view("sensitivity?tab=effects&part=main", "Main effects", ["main effect"])
def main_effects(ask: Ask, sheet: Worksheet) -> Result:
    """What does each input do alone?"""
    f = sheet.let("f", pick.integrand(ask, "wing-weight"))
    check_values(f, 2**19 if f.d <= 64 else 2**17)
    order = sheet.run("order", qmc.sensitivity.importance_order, f, 1024 if f.d <= 64 else 64)[
        :_MOST_CURVES
    ]
    cells, others = (256, 1) if f.anova else (48, 512 if f.d <= 64 else 64)
    effects = Effects(sheet, f, [(j,) for j in order], cells, others)
    curves = {j: effects.grids[j,] for j in order}
    shares = dict(zip(order, effects.shares, strict=True))
    titles = [each.meaning for each in f.inputs] if isinstance(f, qmc.WingWeight) else [""] * f.d
    which = "All" if f.d <= _MOST_CURVES else f"These {len(order)} of {f.d}"
    finding = f"{which} together explain **{wording.share(effects.together)}** of the variance"
    if effects.together.basis == "doubtful":
        finding = IN_DOUBT
    elif (top := wording.winner(shares, largest=True)) is None:
        finding += ", and no one input clearly the most."
    else:
        finding += f", and **{input_names(f)[top]}** the most: **{wording.share(shares[top])}**."
    finding = f"Each curve is how the mean of f moves with one input. {finding}"
    return Result(main_effects_spec(f, curves, shares, titles), finding, effects.table, FORMULA)
