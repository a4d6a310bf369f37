import pandas as pd

import qmc
from qmc.core.errors import DOUBTS
from qmc.plots import wording
from qmc.plots.labels import number
from qmc.plots.style import Style
from qmc.views.kit import RANDOM, Ask, Number, Result, Worksheet, pick, view
from qmc.views.kit.margin import by_margin
from qmc.views.pages.lattices.figures.periodizing import spike_spec
from qmc.views.pages.lattices.periodizing import FORMULA, ORDER, REPLICATES, STYLES

_NOTE = r"""
Here $f_2(x) = \prod_j (1 + \sqrt3 (x_j - \frac12)/j)$. The solid errors are not simulated: the
variance of a shifted lattice is the sum of the squared Fourier coefficients over its dual (Owen,
Theorem 17.2). Replicates that miss the spike understate it.
"""


@view("lattices?tab=periodizing&part=spike", "The spike it costs", ["periodizing"])
def spike(ask: Ask, sheet: Worksheet) -> Result:
    """What does it cost in many dimensions?"""
    most = ask(Number("d", "Largest d", "Where the curves end.", 16, 3, 40), "spike")
    n = pick.size(ask, qmc.LatticeSequence(1), 2**10, (2**6, 2**13), "spike").n
    k, seed, tables = ask(ORDER), pick.seed(ask), dict[Style, pd.DataFrame]()
    steps, f2 = sorted({*range(2, most, -(-most // 8)), most}), qmc.ProductFunction.f2

    errors = (
        sheet.run(f"iid_{d}", qmc.integration.known_error, f2(d), qmc.IID(d), [n]) for d in steps
    )
    known = pd.concat(errors)["rmse"].tolist()
    tables[RANDOM.style] = pd.DataFrame({"d": steps, "rmse": known, "peak": 1, "known_rmse": known})
    for name in "baker", "beta", "sidi":
        exact = sheet.run(
            name, qmc.integration.periodized_error, f2(most), name, _lattice(most), n, steps, k
        )
        cases = {
            d: (qmc.integrands.Periodized(f2(d), name, k), _lattice(d), [n], REPLICATES)
            for d in steps
        }
        seen = [
            sheet.run(f"{name}_{d}", qmc.convergence, *case, rng=seed) for d, case in cases.items()
        ]
        sheet.dismiss(*DOUBTS)  # The figure already shows that the replicates miss the spike.
        tables[STYLES[name]] = exact.assign(
            rmse=[study["rmse"][0] for study in seen], known_rmse=exact["rmse"]
        )
    random, baker, _, sidi = (table["known_rmse"].iloc[-1] for table in tables.values())
    peak = qmc.Quantity.exact(tables[STYLES["sidi"]]["peak"].iloc[-1])
    finding = (
        f"In {most} dimensions Sidi's transformation multiplies the centre by "
        f"**{wording.count(peak)}**, and its error on f₂ is **{number(sidi, 2)}**, against "
        f"{number(random, 2)} for random points and **{number(baker, 2)}** for the baker's fold."
    )
    how = by_margin(
        sidi,
        random,
        "still beats random points, despite its spike",
        "backfires: its spike makes it worse than random points",
        "shows no clear difference from random points",
    )
    takeaway = f"In {most} dimensions, Sidi's smoothing {how}."
    return Result(spike_spec(tables), finding, tables, f"{FORMULA}\n{_NOTE}", takeaway=takeaway)


def _lattice(d: int) -> qmc.Sampler:
    return qmc.Shift(qmc.LatticeSequence(d))
