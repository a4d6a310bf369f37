import pandas as pd

import qmc
from qmc.samplers.sizes import powers
from qmc.views.kit import USUAL, Ask, Number, Offer, Result, Worksheet, pick, view
from qmc.views.pages.discrepancy.curves import LIMITS, REPLICATES, curves, pick_measure


@view("discrepancy?tab=curves&part=d", "Against d", ["curse of dimension"], LIMITS)
def against_d(ask: Ask, sheet: Worksheet) -> Result:
    """Does the advantage last as d grows?"""
    first = pick.method(ask, "halton", Offer(min_d=3), USUAL)  # Or the origin would stand out.
    most = min(first.entry.most_d, 256)
    d = ask(Number("d", "Largest d", "Where the curves end.", min(32, most), 2, most), "against d")
    kind = pick_measure(ask, d)
    size = pick.size(ask, first.sampler(d), 2**8, (2**3, 2**12), "against d")

    def curve_of(method: pick.Method, seed: int) -> pd.DataFrame:
        s, n, steps = method.sampler(d), size.of(method, d), sorted({*powers(2, d), d})
        arguments = s, n, steps, kind, REPLICATES
        return sheet.run(
            method.name,
            qmc.uniformity.discrepancy_by_dimension,
            *arguments,
            rng=seed,
            use_theory=True,
        )

    return curves(ask, sheet, first, d, kind, size, "d", curve_of)
