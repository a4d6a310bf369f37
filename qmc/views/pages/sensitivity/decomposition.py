import qmc
from qmc.plots import wording
from qmc.views.kit import Ask, Choice, Result, Worksheet, pick, view
from qmc.views.kit.slow_formulas import check_values
from qmc.views.pages.sensitivity import table_and_anchor
from qmc.views.pages.sensitivity.effects import FORMULA, IN_DOUBT, Effects
from qmc.views.pages.sensitivity.figures.effects import decomposition_spec
from qmc.views.pages.sensitivity.share_words import TOGETHER, share_takeaway

_SPLIT = Choice(
    "split",
    "Split",
    "By averaging over an input, by averaging in a small table, or by holding an input fixed.",
    "anova",
    {"anova": "By averages (ANOVA)", "table": "As a table", "anchored": "About a point"},
)


@view("sensitivity?tab=effects&part=sum", "f as a sum", ["ANOVA decomposition"])
def decomposition(ask: Ask, sheet: Worksheet) -> Result:
    """How do the parts add up to f?"""
    f = sheet.let("f", pick.integrand(ask, "disc", d=2))
    check_values(f, 2**21)
    if (split := ask.toolbar(_SPLIT)) != "anova":
        how = table_and_anchor.of_a_table if split == "table" else table_and_anchor.about_an_anchor
        return how(ask, sheet, f)
    effects = Effects(sheet, f, [(0,), (1,), (0, 1)], 96, 256)
    mean, interaction = sheet.run("reference", qmc.reference_value, f).mean, effects.shares[2]
    finding = (
        f"The interaction holds **{wording.share(interaction)}** of the variance, and only it "
        "needs points that are even in the square. For the main effects, even margins will do."
    )
    if interaction.basis == "doubtful":
        finding = f"f is the sum of its mean, two main effects and an interaction. {IN_DOUBT}"
    figure = decomposition_spec(f, mean, list(effects.grids.values()), effects.shares)
    takeaway = share_takeaway(TOGETHER, interaction)
    return Result(figure, finding, effects.table, FORMULA, takeaway=takeaway)
