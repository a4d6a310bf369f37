import pandas as pd

from qmc.views.kit import Ask, Result, Worksheet, view
from qmc.views.kit.text import quoted, some_of
from qmc.views.pages.model.figures.model import run_effects_spec
from qmc.views.pages.model.outcome import outcome

_MOST_DRAWN = 10
_MANY_LOOKS = 1.25  # Of so many stretches, two would otherwise differ by chance.
_FORMULA = r"""
The **main effect** of input $j$ is $E[\,y \mid x_j\,] - E[\,y\,]$ (Owen §A.2), and its variance is
the first-order index. It is drawn as the mean in stretches of the input that hold equally many
runs, with 99% bands that treat the runs as independent. In our designs for indices, the fitted
effects of the other inputs are taken out first.
"""


@view("model?tab=results&part=effects", "Main effects", ["main effect"])
def effects(ask: Ask, sheet: Worksheet) -> Result:
    """How does each input move my output?"""
    got = outcome(ask, sheet)
    table = got.found.effects
    ranked = sorted(
        table.groupby("input", sort=False), key=lambda each: -each[1]["effect"].std(ddof=0)
    )
    curves = {str(name): curve for name, curve in ranked[:_MOST_DRAWN]}
    ways = {name: _way(curve) for name, curve in curves.items()}
    parts = [
        f"**{way}** with {some_of([name for name in ways if ways[name] == way])}"
        for way in dict.fromkeys(filter(None, ways.values()))
    ]
    finding = f"No input has a clear main effect on {got.output}."
    takeaway = "No input clearly moves the output by itself."
    if parts:
        name, way = next(each for each in ways.items() if each[1])
        takeaway = f"The strongest clear trend: {got.output} {way} with {quoted(name, 16)}."
        finding = f"{got.caveat}On average, {got.output} {'; it '.join(parts)}."
    if len(ranked) > len(curves):
        finding += " Only the largest effects are drawn."
    return got.result(run_effects_spec(curves), finding, takeaway, table, _FORMULA)


def _way(curve: pd.DataFrame) -> str:
    """How the curve goes, if it is not flat within its band."""
    effect, reach = curve["effect"], _MANY_LOOKS * (curve["high"] - curve["effect"])
    if (effect - reach).max() <= (effect + reach).min():
        return ""
    if "level" in curve and curve["level"].iloc[0]:
        return "changes"  # Words have no order to rise or fall in.
    highs, lows = effect - reach, effect + reach
    rises, falls = (highs > lows.cummin()).any(), (lows < highs.cummax()).any()
    return "goes both ways" if rises and falls else "rises" if rises else "falls"
