"""Error bars: the shapes of replicates' errors, and what they do to coverage."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.intervals import excess_kurtosis
from qmc.plots.labels import decimals
from qmc.plots.style import PINK
from qmc.ui import catalog, limits, methods, pickers, settings
from qmc.ui.methods import RANDOM, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.text import listing
from qmc.ui.worksheet import Worksheet

_DRAWS, _COUNTS = 1000, (5, 10, 30)
_FORMULA = rf"""
Each method is replicated {_DRAWS:,} times. Kurtosis is 0 for normal errors. A coverage is the share
of 100,000 sets of $R$ of those replicates, drawn with replacement, for which Student's 99% interval
$\hat\mu \pm t_{{R-1}}\, s/\sqrt R$ holds the true mean (Owen §17.4).
"""


def three_shapes() -> None:
    with st.sidebar:
        entry, f = pickers.pick_integrand("periodic")
        size = pick_size(qmc.Sobol(1), 256, 4, 2**12, scope="error bars None", offer_any=False)
        seed = pickers.pick_seed(again=True)
    limits.EXPERIMENTS.check(size, lambda n: n * _DRAWS * f.d)
    sheet, estimates = Worksheet(), {}
    sheet.let("f", f)
    for name, style, s in [
        ("iid", RANDOM.style, qmc.IID(f.d)),
        (
            "lattice",
            _look("lattice-sequence", "Shifted lattice"),
            qmc.Shift(qmc.LatticeSequence(f.d)),
        ),
        (
            "linear",
            replace(_look("sobol", "Linear scramble"), color=PINK),
            qmc.LinearScramble(qmc.Sobol(f.d)),
        ),
        ("nested", _look("sobol", "Nested scramble"), qmc.NestedScramble(qmc.Sobol(f.d))),
    ]:
        estimates[style] = sheet.run(name, qmc.integrate, f, s, size.n, _DRAWS, rng=seed)

    scale = estimates[RANDOM.style].replicates.std()

    def shape(estimate: qmc.Estimate) -> str:
        kurtosis = excess_kurtosis(estimate)
        if np.ptp(estimate.replicates) <= 1e-13 * (abs(estimate.value) + scale):
            return "**nil**, but for rounding,"
        words = "two-humped or flat" if kurtosis < -1 else "heavy-tailed" if kurtosis > 1 else ""
        return f"**{words or 'near normal'}**"

    verdicts = [f"{shape(e)} for the {style.label.lower()}" for style, e in estimates.items()][1:]
    present(
        sheet,
        plots.replicates_figure(estimates),
        f"Over {_DRAWS:,} replicates, the errors are {listing(verdicts)} of Sobol' points. "
        "Student's interval assumes the thin line.",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=lambda: stacked(
            {s: pd.DataFrame({"estimate": e.replicates}) for s, e in estimates.items()}
        ),
    )


def _look(sampler: str, label: str) -> plots.Style:
    return replace(catalog.SAMPLERS[sampler].style, label=label)


def _replicate() -> tuple[Worksheet, dict[plots.Style, qmc.Estimate], float, int, str]:
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight")
        offer = methods.randomized(f.d)
        first = methods.pick_method(Preset("korobov", "shift"), offer)
        size = pick_size(first.sampler(f.d), 256, 4, 2**14, scope="replicates", offer_any=False)
        rivals = methods.pick_rivals([Preset("halton", "shift"), Preset("iid")], offer)
        seed = pickers.pick_seed()
    limits.REPLICATES.check(size, lambda n: n * _DRAWS * f.d)
    sheet, estimates = Worksheet(), {}
    truth = sheet.run("reference", qmc.reference_value, sheet.let("f", f)).value
    for k, method in enumerate(methods.side_by_side([first, *rivals])):
        s = method.sampler(f.d)
        n = size.of(s) if k else size.n
        estimates[method.style] = sheet.run(method.name, qmc.integrate, f, s, n, _DRAWS, rng=seed)
    return sheet, estimates, truth, seed, f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}"


def histograms() -> None:
    sheet, estimates, _, _, formula = _replicate()
    found = [f"**{decimals(excess_kurtosis(e), 1)}** for {m.label}" for m, e in estimates.items()]
    present(
        sheet,
        plots.replicates_figure(estimates),
        f"The kurtosis, which is 0 for the thin normal line, is {listing(found)}.",
        formula=formula,
        data=lambda: stacked(
            {m: pd.DataFrame({"estimate": e.replicates}) for m, e in estimates.items()}
        ),
    )


def coverages() -> None:
    sheet, estimates, truth, seed, formula = _replicate()
    table = pd.DataFrame(
        [
            [
                sheet.run(f"coverage_{k}_{r}", qmc.resampled_coverage, e, truth, r, rng=seed)
                for r in _COUNTS
            ]
            for k, e in enumerate(estimates.values(), 1)
        ],
        pd.Index([f"{m.label}, {e.n:,}" for m, e in estimates.items()], name="Method, n"),
        [f"R = {r}" for r in _COUNTS],
    )
    present(
        sheet,
        plots.table_figure(table.map(lambda share: f"{share:.2%}"), settings.view().printed),
        f"Intervals that claim 99% cover as little as **{table.iloc[:, 0].min():.1%}** with "
        f"{_COUNTS[0]} replicates, and at least **{table.iloc[:, -1].min():.1%}** with "
        f"{_COUNTS[-1]}.",
        formula=formula,
        data=table.reset_index,
    )
