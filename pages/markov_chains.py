"""A queue by array-RQMC, and MCMC driven by the right and the wrong kind of even numbers."""

from dataclasses import replace
from functools import partial

import streamlit as st

import qmc
from qmc import plots
from qmc.plots.labels import number, rough_count, with_uncertainty
from qmc.plots.style import GREEN, VERMILION, Style
from qmc.ui import controls, limits, methods, pickers
from qmc.ui.catalog.parameters import Number
from qmc.ui.methods import RANDOM, USUAL, Offer, Preset
from qmc.ui.page import points_table, present, stacked
from qmc.ui.sizes import pick_size
from qmc.ui.worksheet import Worksheet

RUNS = 100
CUSTOMERS = Number("customers", "Customers", "The steps of the chain.", 100, 2, 200)
LOAD = Number(
    "load", "Load", "Mean service time over mean time between arrivals.", 0.5, 0.1, 1.5, 0.1
)
STATIONS = Number(
    "stations", "Stations in a row", "With two, states are sorted along Hilbert's curve.", 1, 1, 2
)
CORRELATION = Number("correlation", "Correlation ρ", "Of the target.", 0.5, -0.95, 0.95, 0.05)
STEP = Number("step", "Step size", "The standard deviation of a proposal.", 1.5, 0.1, 5.0, 0.1)
QUEUE_FORMULA = r"""
Each customer waits $W_{t+1} = \max(W_t + S_t - A_t,\ 0)$, with exponential service times $S_t$ and
gaps $A_t$ between arrivals. The quantity sought is the mean wait of the first customers.

**Plain RQMC** gives each of $n$ chains one point with a coordinate for every random number that it
will need. **Array-RQMC** moves all $n$ chains one step at a time: it sorts them by state, and gives
the $k$-th the point whose first coordinate is $k$-th, in a freshly randomized set (Owen §17.14).
Errors come from 16 replicates.
"""
MCMC_FORMULA = rf"""
The target is normal with correlation $\rho$, and the rings hold 50, 90 and 99% of it. The **Gibbs**
sampler draws each coordinate given the other. The **Metropolis** sampler proposes a normal step,
and accepts it if a further number is below the ratio of densities.

A driving sequence must be **completely uniformly distributed**: even in pairs, triples and all
longer runs (Owen §17.13). Van der Corput's numbers alternate between the two halves of the
interval, so they are not. The whole period of a small congruential generator, randomly shifted,
comes close. The error is the root mean square, over {RUNS} runs, of the average of $x_1$, which
should be 0.
"""


def queue() -> None:
    with st.sidebar:
        customers, load = controls.row([CUSTOMERS, LOAD])
        chain = qmc.Queue(customers, load, controls.control(STATIONS))
        offer = Offer(chain.d, plain=lambda s: not s.randomized, whole=lambda s: s.randomized)
        method = methods.pick_method(Preset("sobol", USUAL), offer)
        size = pick_size(
            qmc.IID(1), 2**10, 2**7, 2**14, label="Largest n", scope="queue", offer_any=False
        )
        seed = pickers.pick_seed()
    limits.QUEUE.check(size, lambda n: n * chain.customers * chain.stations)
    sheet = Worksheet()
    sheet.let("queue", chain)
    plain, short = method.sampler(chain.d), method.sampler(chain.inputs + 1)
    sizes = qmc.size_ladder(short, 16, size.n)[::-2][::-1]
    array = Style("Array-RQMC", GREEN if method.style.color != GREEN else VERMILION, "star")
    studies = {
        RANDOM.style: sheet.run("iid", qmc.convergence, chain, qmc.IID(chain.d), sizes, rng=seed),
        replace(method.style, label=f"Plain RQMC, d = {chain.d}"): sheet.run(
            "plain", qmc.convergence, chain, plain, sizes, rng=seed
        ),
        array: sheet.run("array", qmc.array_convergence, chain, short, sizes, rng=seed),
    }
    random, flat, best = (study.iloc[-1] for study in studies.values())
    wait = with_uncertainty(best["estimate"], best["rmse"] / 2)
    exact = "" if chain.mean is None else f" (exactly {number(chain.mean, 5)})"
    flat_gain, gain = ((random["rmse"] / each["rmse"]) ** 2 for each in (flat, best))
    present(
        sheet,
        plots.convergence_figure(studies, rates=(-0.5, -1.0)),
        f"The mean wait is {wait}{exact}. With {sizes[-1]:,} chains, plain RQMC cuts the variance "
        f"**{number(flat_gain, 2)} times** and array-RQMC **{rough_count(gain)} times**.",
        formula=QUEUE_FORMULA,
        data=lambda: stacked(studies),
        advice=[short.advice(sizes[-1])],
    )


def walks(*, is_gibbs: bool) -> None:
    with st.sidebar:
        correlation = controls.control(CORRELATION, slider=True)
        walk = (
            qmc.Gibbs(correlation)
            if is_gibbs
            else qmc.Metropolis(correlation, controls.control(STEP, slider=True))
        )
        generator = qmc.Congruential(walk.d)
        n = pick_size(generator, 1021, 61, 2**13, label="Steps n", scope="mcmc", offer_any=False).n
        seed = pickers.pick_seed(again=True)
    sheet, runs, errors = Worksheet(), {}, []
    sheet.let("walk", walk)
    for name, style, s in [
        ("iid", RANDOM.style, qmc.IID(walk.d)),
        (
            "corput",
            Style("Van der Corput", VERMILION, "square"),
            qmc.Stream(qmc.DigitalShift(qmc.VanDerCorput()), walk.d),
        ),
        ("cud", Style("Completely uniform", GREEN, "diamond"), qmc.Shift(generator)),
    ]:
        states = sheet.run(f"{name}_states", qmc.mcmc, walk, sheet.let(name, s), n, rng=seed)
        moments = sheet.run(f"{name}_moments", qmc.mcmc_moments, walk, s, n, RUNS, rng=seed)
        errors.append(float((moments["x1"] ** 2).mean() ** 0.5))
        runs[style] = states, f"error in the mean {number(errors[-1], 2)}"
    gain = (errors[0] / errors[2]) ** 2
    verdict = (
        f"**{number(gain, 2)} times** less variance than" if gain > 1.5 else "no clear gain on"
    )
    present(
        sheet,
        plots.walks_figure(runs, correlation),
        "Van der Corput's numbers are even one at a time but not in pairs, so their chain follows "
        f"the **wrong law**. For the mean, the completely uniform sequence has {verdict} random "
        "numbers.",
        formula=MCMC_FORMULA,
        data=lambda: points_table({style: run[0] for style, run in runs.items()}, range(2)),
    )


controls.run_tabs(
    {
        "queue": ("A queue", queue),
        "gibbs": ("Gibbs sampler", partial(walks, is_gibbs=True)),
        "metropolis": ("Metropolis sampler", partial(walks, is_gibbs=False)),
    }
)
