import math

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.convergence import running_mean_spec
from qmc.plots.style import Style
from qmc.views.kit import RANDOM, Ask, Result, Worksheet, limits, pick, view
from qmc.views.kit.one_run import one_run_takeaway
from qmc.views.kit.text import listing
from qmc.views.pages.convergence.comparison import Comparison

_STEPS = 256
_FORMULA = r"""
Each line is one run of $\hat\mu_n = \frac1n \sum_{i=1}^n f(x_i)$. The grey band is
$\mu \pm \sigma/\sqrt n$, which holds about two thirds of Monte Carlo estimates (Owen §15.9). Points
that are not a sequence are built anew for each $n$, and shown at their good sizes only.
"""


@view("convergence?tab=running", "Running mean", ["standard error"], [limits.CONVERGENCE])
def running(ask: Ask, sheet: Worksheet) -> Result:
    """How does one run close in?"""
    comparison, runs = Comparison(ask, sheet, with_replicates=False), dict[Style, pd.DataFrame]()
    n, start, reference = comparison.n, max(1, comparison.n // 32), comparison.reference

    def run(method: pick.Method, s: qmc.Sampler, good: list[int]) -> None:
        sparse = [size for size in good if size >= start] or good
        sizes = range(start, n + 1, max(1, n // _STEPS)) if s.extensible else sparse
        sheet.warn(s.advice(good[-1]))
        runs[method.style] = sheet.run(
            f"{method.name}_run",
            qmc.integration.running_mean,
            comparison.f,
            s,
            sizes,
            rng=comparison.seed,
        )

    comparison.run_each(run)
    typical = (reference.spread / n) ** 0.5  # One random run may be lucky.
    usual = f" (typically {wording.known(typical)})" if 0 < typical.high < math.inf else ""
    last = {style: reference.distance(each["mean"].iloc[-1]) for style, each in runs.items()}
    misses = [
        f"**{wording.known(miss)}** for {style.label}" + (usual if style == RANDOM.style else "")
        for style, miss in last.items()
    ]
    finding = f"The last estimate misses the mean, {comparison.truth}, by "
    finding += f"{listing(misses)}."
    takeaway = "One run proves little here: there is no typical random error to compare it with."
    if usual:
        ours = comparison.first.style if comparison.first.style in runs else RANDOM.style
        takeaway = one_run_takeaway("In this one run", ours, last[ours], typical)
    if reference.doubt:
        takeaway = "The true mean is in doubt, so none of these runs can be judged."
        finding = (
            f"The mean is **not known**: it is {comparison.truth}, but values too rare to be drawn "
            "may matter."
        )
    return Result(running_mean_spec(runs, reference), finding, runs, _FORMULA, takeaway=takeaway)
