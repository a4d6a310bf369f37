"""Convergence: the estimates themselves, as a table."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import number, with_uncertainty
from qmc.ui import controls, limits, methods, pickers, settings
from qmc.ui.catalog.parameters import Choice, Switch
from qmc.ui.methods import RANDOM, USUAL, Method, Offer, Preset
from qmc.ui.page import present
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

_ROWS = 5
_SHOW = Choice(
    "show", "Show", "", "estimate", {"estimate": "Estimates", "half-width": "Half-widths"}
)
_FOLDED = Switch("folded", "Folded too", "Add each method under the baker transformation.", False)
_SKIP = Switch("skip", "Skip the origin", "Start unrandomized sequences at index 1.", False)
_FORMULA = r"""
An estimate is the mean of $R$ replicates of $n$ points, or of the one set of a deterministic rule.
Its half-width is that of Student's 99% interval, $t_{R-1}\, s/\sqrt R$ (Owen §17.1), which a
deterministic rule does not have. All methods use the sizes that suit the first.
"""


def _width(value: float) -> str:
    """Zeros are written out, so that a column shows its rate at a glance."""
    if 1e-8 < value < 1:
        return np.format_float_positional(value, 2, unique=False, fractional=False)
    return number(value, 2) if value >= 0 else "none"


def estimates() -> None:
    is_width = controls.segments(_SHOW) == "half-width"
    with controls.toolbar():
        with_folds, skips = controls.control(_FOLDED), controls.control(_SKIP)
    with st.sidebar:
        entry, f = pickers.pick_integrand("wing-weight")
        first = methods.pick_method(Preset("sobol", USUAL), Offer(f.d))
        rivals = methods.pick_rivals([Preset("halton", USUAL)], f.d)
        size = pick_size(
            qmc.IID(1), 2**12, 2**6, 2**18, label="Largest n", scope="table", offer_any=False
        )
        left, right = st.columns(2)
        with left:
            replicates = pickers.pick_replicates(5, 64, scope="table")
        with right:
            seed = pickers.pick_seed()
    limits.CONVERGENCE.check(size, lambda n: 4 * n * replicates * f.d)
    chosen: list[Method] = []
    for method in first, *rivals:
        chosen += [method, *[replace(method, baker=True)] * with_folds]

    sheet, rows, advice = Worksheet(), [], []
    reference = sheet.run("reference", qmc.reference_value, sheet.let("f", f))
    sizes = qmc.size_ladder(first.sampler(f.d), 4, size.n)[-_ROWS:]
    for method in methods.side_by_side([*chosen, RANDOM]):
        s = method.sampler(f.d)
        advice.append(s.advice(sizes[-1]))
        s = sheet.let(
            method.name, qmc.Skip(s) if skips and s.extensible and not s.randomized else s
        )
        for n in sizes:
            with limits.offering_to_randomize(method, f.d):
                found = sheet.run(
                    f"{method.name}_{n}", qmc.integrate, f, s, n, replicates, rng=seed
                )
            reach = None if found.stderr is None else found.interval()[1] - found.value
            rows.append(
                {"method": method.label, "n": n, "estimate": found.value, "half_width": reach}
            )

    table = pd.DataFrame(rows)
    widths = list(map(_width, table["half_width"].fillna(-1)))
    texts = widths if is_width else [number(each, 7) for each in table["estimate"]]
    cells = pd.DataFrame(
        {
            label: texts[k * len(sizes) :][: len(sizes)]
            for k, label in enumerate(table["method"][:: len(sizes)])
        },
        index=pd.Index([f"{n:,}" for n in sizes], name="n"),
    )
    last = table[table["n"] == sizes[-1]]
    errors = (last["estimate"] - reference.value).abs()
    present(
        sheet,
        plots.table_figure(cells, settings.view().printed),
        f"The mean is **{with_uncertainty(reference.value, 2 * reference.stderr)}**. With "
        f"{sizes[-1]:,} points, **{last['method'].iloc[int(errors.argmin())]}** comes nearest, "
        f"within {number(errors.min(), 2)}.",
        formula=f"{_FORMULA}\n\n**{entry.label}.** {entry.formula}",
        data=lambda: table,
        advice=advice,
    )
