import pandas as pd

import qmc
from qmc.views.kit import Ask, Offer, Result, Worksheet, pick, view
from qmc.views.pages.discrepancy.curves import LIMITS, REPLICATES, curves, pick_measure


@view(
    "discrepancy?tab=curves&part=n",
    "Against n",
    ["centered discrepancy", "Roth's bound"],
    LIMITS,
    warm_up=["kind=extreme", "kind=stein", "kind=star&d=3", "kind=star&d=12"],
)
def against_n(ask: Ask, sheet: Worksheet) -> Result:
    """How fast does the discrepancy fall?"""
    first = pick.method(ask, "halton", Offer())
    d = pick.dimension(ask, first, 2, 1, 1000)
    kind, size = pick_measure(ask, d), pick.largest_size(ask, 2**10, (2**5, 2**14), "curves")

    def curve_of(method: pick.Method, seed: int) -> pd.DataFrame:
        sizes = qmc.size_ladder(s := method.sampler(d), 4, size.n)
        arguments = s, sizes, kind, REPLICATES
        return sheet.run(method.name, qmc.discrepancy_curve, *arguments, rng=seed, use_theory=True)

    return curves(ask, sheet, first, d, kind, size, "n", curve_of)
