import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.style import BLUE, Style
from qmc.views.kit import Ask, Choice, Number, Result, Worksheet, pick, view
from qmc.views.pages.error_bars.figures.calibration import calibration_spec

_LAWS = {
    "exponential": "Exponential",
    "normal": "Normal",
    "lognormal": "Lognormal",
    "mixture": "Mixture of normals",
    "student": "Student's t, 4 degrees",
    "triangular": "Triangular",
    "uniform": "Uniform",
}
_KINDS = {"t": "Student's t", "percentile": "Percentile bootstrap", "bootstrap-t": "Bootstrap t"}
_LAW = Choice("law", "Law of a replicate", "Skewed laws are the hard ones.", "exponential", _LAWS)
_LEVEL = Number("level", "Level, %", "How often an interval claims to cover.", 95, 50, 99)
_FORMULA = r"""
Each experiment draws $R$ replicates from the law, and makes an interval from $\hat\mu - a$ to
$\hat\mu + b$. Stretched by $w$, it runs from $\hat\mu - wa$ to $\hat\mu + wb$. The **fudge factor**
is the $w$ at which the share that hold the true mean equals the level (Owen's Exercise 17.9). A
bootstrap takes 1,999 resamples. The mixture is $\frac14 N(3, 1) + \frac34 N(-1, 1)$, and the
triangular density is $2 - 2x$.
"""


@view(
    "error-bars?tab=shapes&part=fudge", "Fudge factors", ["fudge factor", "coverage", "bootstrap"]
)
def fudge(ask: Ask, sheet: Worksheet) -> Result:
    """What if replicates are not normal?"""
    kind = ask(Choice("interval", "Interval", "How it is made from the replicates.", "t", _KINDS))
    law, (left, right) = ask(_LAW), ask.columns()
    replicates, level = pick.replicates(left, 5, 32, "fudge"), right(_LEVEL, "fudge") / 100
    seed = pick.seed(ask, again=True)
    found = sheet.run("found", qmc.integration.calibrate, law, replicates, kind, level, rng=seed)
    finding = (
        f"With {replicates} such replicates, intervals that claim {level:.0%} cover "
        f"**{wording.share(found.coverage())}** of the time. "
    )
    if not found.factor.value:
        finding += f"Most are **endless**, as many resamples of {replicates} have no spread."
        takeaway = "With so few runs, most of these error bars are endless, and say nothing."
    elif found.factor.basis == "doubtful":
        finding += "No stretch can be found that mends them."
        takeaway = "No amount of stretching can be found that makes these error bars right."
    elif found.factor.covers(1):
        finding += "They need **no stretching** that can be seen."
        takeaway = "With errors of this shape, the error bars are about as long as they should be."
    else:
        finding += (
            f"To be right, they must be **{wording.with_interval(found.factor)}** times as long."
        )
        fault = (
            "too short, and miss too often"
            if found.factor.value > 1
            else "longer than they need to be"
        )
        takeaway = f"With errors of this shape, the error bars are {fault}."
    figure = calibration_spec(Style(f"{_KINDS[kind]} · {_LAWS[law]}", BLUE), found)
    data = pd.DataFrame({"factor_needed": found.needed})
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway)
