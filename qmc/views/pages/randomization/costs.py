import numpy as np
import pandas as pd

import qmc
from qmc.plots.labels import number
from qmc.plots.style import Style
from qmc.views.kit import RANDOM, Ask, Offer, Result, Studies, Worksheet, catalog, pick, view
from qmc.views.kit.error_change import error_change
from qmc.views.pages.randomization.figures.randomization import scorecard_spec

REPLICATES, TIMED_POINTS = 100, 2**14
_OFFER = Offer(
    min_d=2,
    plain=lambda s: not s.randomized,
    whole=lambda s: not hasattr(s, "sampler"),
    takes_files=False,
)
_T, _PAIR, _ERROR, _TIME = "t: by counting", "Worst pair: score", "Error: RMSE", "Time: ms"
_FORMULA = rf"""
**t** is found by counting the points in every elementary box, and 0 is best. **Worst pair** is the
largest projection score, about 1 to 2 for random points. Both are those of one draw. **Error** is
the RMSE on the product function $f_2$: exact where theory gives it, and else from {REPLICATES}
replicates. The nested, linear and I-binomial scrambles have the same variance, but the last two
keep it in rare draws, so they are measured by the first (Owen §17.6 and the notes to chapter 17).
**Time** is measured on this server, for {TIMED_POINTS:,} points, and varies from run to run.
"""


@view("randomization?tab=costs", "Keeps and costs", ["linear scramble"])
def costs(ask: Ask, sheet: Worksheet) -> Result:
    """Which randomization is worth its time?"""
    method = pick.method(ask, "sobol", _OFFER)
    d = pick.dimension(ask, method, 4, 2, 8)
    n = pick.size(ask, plain := method.sampler(d), 256, (16, 2**12), offer_any=True).n
    seed = pick.seed(ask, again=True)
    f = sheet.let("f", qmc.ProductFunction.f2(d))
    net = plain.plain_net()
    cases = [(each.key, each.label, each.wrap(plain)) for each in catalog.randomizations_for(plain)]
    rows: dict[str, dict[str, float]] = {}
    errors: dict[str, qmc.Quantity] = {}
    studies = Studies(sheet, seed, REPLICATES)
    for key, label, s in [*cases, ("iid", RANDOM.label, qmc.IID(d))]:
        x = sheet.run(f"{key}_x", sheet.let(key, s).points, n, rng=seed)
        row = rows.setdefault(label, {})
        if net is not None and n in (net.good_sizes(n) or ()):
            row[_T] = sheet.run(f"{key}_t", qmc.uniformity.t_by_counting, x, net.base)
        row[_PAIR] = np.nanmax(sheet.run(f"{key}_scores", qmc.pair_scores, x))
        studies.add(f"{key}_error", Style(label), f, s, [n])
        errors[label] = studies.found[Style(label)].error
        row[_ERROR] = errors[label].value
        row[_TIME] = 1000 * sheet.run(f"{key}_seconds", qmc.samplers.time_points, s, TIMED_POINTS)
    table = pd.DataFrame.from_dict(rows, orient="index")

    usual = catalog.RANDOMIZATIONS[method.entry.usual].label
    ours, fixed, random = (studies.error(Style(each)) for each in (usual, "None", RANDOM.label))
    slower = table[_TIME][usual] / table[_TIME]["None"]
    finding = (
        f"The {usual.lower()} has an error of **{ours}**, against {fixed} unrandomized and "
        f"{random} for random points, and took **about {number(slower, 1)}×** the time of the "
        "plain points."
    )
    if _T in table:
        t, *others, _ = table[_T]
        finding += (
            f" In this draw, {others.count(t)} of the {len(others)} randomizations keep t = {t}."
        )
    figure = scorecard_spec(table, method.style, {_ERROR: list(errors.values())})
    cause = "Using these randomized points, not random ones,"
    takeaway = error_change(cause, *(studies.found[Style(each)] for each in (RANDOM.label, usual)))
    data = table.reset_index(names="randomization")
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway)
