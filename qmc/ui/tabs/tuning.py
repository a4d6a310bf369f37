"""Sample size: sequences, and sample weights, that are good at every n."""

from dataclasses import replace

import numpy as np
import pandas as pd
import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import number
from qmc.plots.style import VERMILION, Style
from qmc.samplers.sizes import powers
from qmc.ui import catalog, controls, methods, pickers
from qmc.ui.catalog.parameters import Number
from qmc.ui.methods import RANDOM, USUAL, Offer, Preset
from qmc.ui.page import present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

_SMALLEST, _REPLICATES, _BETWEEN = 16, 64, 1500 / 1024
_TUNING = r"""
The **expected squared discrepancy** of the first $n$ points, under a random shift, is

$$\mathrm{ESD}(n) = -1 + \frac1{n^2} \sum_{a, b \le n} \prod_j
\bigl(1 + \gamma_j B_2(|x_{aj} - x_{bj}|)\bigr), \qquad \gamma_j = j^{-2},$$

and $\mathrm{WESD} = \sum_{n \le N} n\, \mathrm{ESD}(n)$. A tuned sequence picks each component in
turn to make the WESD least, and is searched for here and now, for this $N$ and $d$. Keister's
integral is $\int \cos\|t\|\, e^{-\|t\|^2} dt$.
"""
_WEIGHTS = r"""
With equal weights no sequence can beat $n^{-1}$ at every $n$, since one more point changes the mean
by about $1/n$. The weights $w$, summing to 1, that minimize the worst-case error
$w^{\mathsf T} K w - 1$ can. Here $K$ is the Korobov kernel with $\alpha = 4$, and
$f(x) = \prod_j (1 + 30 B_4(x_j))$ is smooth and periodic. Finding the weights takes $O(n^3)$ time.
"""


def discrepancies() -> None:
    _compare(on_keister=False)


def keister() -> None:
    _compare(on_keister=True)


def _compare(*, on_keister: bool) -> None:
    with st.sidebar:
        d = controls.control(
            Number("d", "Dimension d", "The number of coordinates of each point.", 5, 1, 50),
            "tuning",
        )
        size = pick_size(
            qmc.IID(1), 2**10, 2**6, 2**12, label="Largest n", scope="tuning", offer_any=False
        )
        seed = pickers.pick_seed() if on_keister else 0
    sheet, n = Worksheet(), size.n
    gammas = sheet.run("weights", qmc.decaying_weights, d)
    sequences = {
        key: catalog.SAMPLERS[key].make(d) for key in ("iid", "kronecker", "lattice-sequence")
    }
    sequences["tuned-kronecker"] = sheet.run("tuned_kronecker", qmc.tuned_kronecker, n, gammas)
    sequences["tuned-lattice"] = sheet.run("tuned_lattice", qmc.tuned_lattice_sequence, n, gammas)

    sizes, curves, merits = range(_SMALLEST, n + 1), {}, {}
    for key, s in sequences.items():
        name, style = key.replace("-", "_"), catalog.SAMPLERS[key].style
        if on_keister:
            shifted = s if s.randomized else qmc.Shift(s)
            curves[style] = sheet.run(
                f"{name}_error",
                qmc.convergence,
                qmc.Keister(d),
                shifted,
                sizes,
                _REPLICATES,
                rng=seed,
            )
            merits[key] = number(float(np.exp(np.log(curves[style]["rmse"]).mean())), 2)
        else:
            esd = sheet.run(f"{name}_esd", qmc.expected_squared_discrepancy, s, n, gammas)
            curves[style] = pd.DataFrame({"n": sizes, "rmse": np.sqrt(esd[_SMALLEST - 1 :])})
            merits[key] = number(sheet.run(f"{name}_wesd", qmc.weighted_esd, s, n, gammas))
    measure = "the typical error (a geometric mean)" if on_keister else "the WESD"
    present(
        sheet,
        plots.every_size_figure(
            curves,
            powers(2, n),
            title="root mean square " + ("error" if on_keister else "discrepancy"),
            rates=(-0.5, -1.0),
        ),
        f"Over all n up to {n:,}, tuning takes {measure} from {merits['kronecker']} to "
        f"**{merits['tuned-kronecker']}** for Kronecker points, and from "
        f"{merits['lattice-sequence']} to **{merits['tuned-lattice']}** for the lattice "
        f"sequence; random points have {merits['iid']}.",
        formula=_TUNING,
        data=lambda: stacked(curves),
    )


def weights() -> None:
    with st.sidebar:
        d = controls.control(
            Number("d", "Dimension d", "The number of coordinates of each point.", 2, 1, 6),
            "sample weights",
        )
        offer = Offer(
            d,
            plain=lambda s: s.extensible and not s.randomized,
            whole=lambda s: isinstance(s, qmc.Shift),
            takes_files=False,
        )
        method = methods.pick_method(Preset("lattice-sequence", USUAL), offer)
        size = pick_size(
            qmc.IID(1),
            2**9,
            2**6,
            2**11,
            label="Largest n",
            scope="sample weights",
            offer_any=False,
        )
        seed = pickers.pick_seed()
    sheet = Worksheet()
    f = sheet.let("f", qmc.ProductFunction([30 / 2100**0.5] * d, "b4"))
    s, good = sheet.let("points", method.sampler(d)), powers(2, size.n)[4:]
    sizes = [round(n * step) for n in good[:-1] for step in (1, 1.17, _BETWEEN, 1.83)] + [size.n]
    every = range(_SMALLEST, size.n + 1)
    equal, optimal = (
        replace(method.style, label="Equal weights"),
        Style("Optimal weights", VERMILION, "square"),
    )
    curves = {
        RANDOM.style: sheet.run("iid", qmc.convergence, f, qmc.IID(d), every, 32, rng=seed),
        equal: sheet.run("equal", qmc.convergence, f, s, every, 32, rng=seed),
        optimal: sheet.run(
            "optimal",
            qmc.weighted_convergence,
            f,
            s,
            sizes,
            "korobov-4",
            45 / np.pi**4,
            32,
            rng=seed,
        ),
    }
    between = round(size.n // 2 * _BETWEEN)

    def error(style: Style, n: int) -> str:
        return number(curves[style].set_index("n")["rmse"][n], 2)

    present(
        sheet,
        plots.every_size_figure(curves, good, rates=(-1.0, -4.0)),
        f"At n = {between:,}, between powers of 2, equal weights give an error of "
        f"**{error(equal, between)}** and optimal "
        f"weights **{error(optimal, between)}**; at n = {size.n:,} they give "
        f"{error(equal, size.n)} and {error(optimal, size.n)}.",
        formula=_WEIGHTS,
        data=lambda: stacked(curves),
    )
