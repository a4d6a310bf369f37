"""What the views of mean and effective dimension share."""

from collections.abc import Mapping

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.style import Style
from qmc.views.kit import Result, Worksheet
from qmc.views.pages.sensitivity.figures.dimension import dimensions_spec

_ROUNDING = 1e-9
_FORMULA = r"""
The variance is a sum of parts $\sigma_u^2$, one for each set $u$ of inputs. The **effective
dimension** is the least $s$ that leaves out at most 1%, the dashed line: counting the sets of at
most $s$ inputs in the **superposition** sense, and those within the first $s$ in the **truncation**
sense (Owen §A.5). The **mean dimension** is $\sum_u |u|\,\sigma_u^2/\sigma^2$ by order, and has the
last input of $u$ in place of $|u|$ by leading inputs (§A.6).

For a sum of products all is exact. Otherwise bands and ± are 99% intervals, and orders from 2 on
are only **bracketed**, by Markov's inequality on the first two moments of $|u|$.
"""


def dimensions_of(
    sheet: Worksheet, name: str, f: qmc.Integrand, seed: int
) -> qmc.sensitivity.Dimensions:
    """The cost is about 4d² for each base point, so their number falls as d grows."""
    n = min(2**14, max(2**7, 2**22 >> 2 * (f.d - 1).bit_length()))
    return sheet.run(name, qmc.dimensions, f, n, rng=seed)


def mean_text(found: qmc.sensitivity.Dimensions, sense: str = "superposition") -> str:
    mean = found.mean_in(sense)
    if mean.basis == "estimated" and mean.half_width < _ROUNDING:
        return f"**about {wording.known(qmc.Quantity.exact(round(mean.value, 9)), 4)}**"
    return f"**{wording.with_interval(mean, 4)}**"


def dimensions_result(found: Mapping[Style, qmc.sensitivity.Dimensions], finding: str) -> Result:
    senses = "superposition", "truncation"
    data = {
        style: pd.concat(getattr(each, sense).shares.assign(sense=sense) for sense in senses)
        for style, each in found.items()
    }
    return Result(dimensions_spec(found), finding, data, _FORMULA)
