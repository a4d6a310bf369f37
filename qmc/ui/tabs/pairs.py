"""Projections: the score of every pair with the reason for one, and two samplers compared."""

import math

import pandas as pd

import qmc
from qmc import plots
from qmc.plots.labels import combination, coordinate_list, counted, number, vector
from qmc.plots.projections import DEFECT
from qmc.ui import controls, methods, settings
from qmc.ui.catalog.parameters import Switch
from qmc.ui.methods import RANDOM, Offer, Preset
from qmc.ui.page import present, stacked
from qmc.ui.tabs import workbench
from qmc.ui.text import listing

_BOXES = Switch("boxes", "Boxes", "Shade boxes that are empty or hold twice their share.", True)
_REASONS = r"""
A pair of **Halton** coordinates visits each of the $b_i \times b_j$ boxes once in $b_i b_j$ points
(Owen §15.5). In a **net** of $b^m$ points, every elementary box of area $b^{t-m}$ has its share
(§15.7). A **lattice** lies on the lines where $h \cdot x$ is whole, for each dual vector $h$
(§16.4).
"""


def pairs() -> None:
    bench = workbench.set_up(Offer(min_d=2))
    scan = bench.scan()
    pair, n = bench.pick_pair(scan), bench.size.n
    with controls.toolbar():
        bench.scramble_switch(workbench.axes(pair))
        shaded = controls.control(_BOXES)
        workbench.ranked_list("Worst", scan, pair)

    found = bench.sheet.run("found", qmc.diagnose_pair, bench.sampler, n, pair, rng=bench.seed)
    verdict = (
        "a defect"
        if found.score >= DEFECT
        else "like random points"
        if found.score >= 0.7
        else "more even than random"
    )
    present(
        bench.sheet,
        plots.projections_figure(
            scan, pair, bench.beside_random(pair), found.counts if shaded else None
        ),
        f"{coordinate_list(pair)} scores **{number(found.score)}**, "
        f"{verdict}{_reason(found, n, pair)}.",
        formula=workbench.SCORE_FORMULA + _REASONS,
        data=lambda: workbench.counted_from_one(scan),
        advice=bench.advice,
        on_cell=_choose_pair,
        keep_zoom=str(bench.sampler.d),
    )


def compare() -> None:
    bench = workbench.set_up(Offer(min_d=2))
    d = bench.sampler.d
    with bench.sidebar:
        rivals = methods.pick_rivals([Preset("sobol")], d, required=True)
    scans, advice = {bench.method.style: bench.scan()}, bench.advice
    shown = methods.side_by_side([bench.method, *rivals])
    for method in shown[1:] or methods.side_by_side([bench.method, RANDOM])[1:]:
        sampler = method.sampler(d)
        n = bench.size.of(sampler)
        scans[method.style] = bench.sheet.run(
            "other", qmc.scan_projections, sampler, n, rng=bench.seed
        )
        advice.append(sampler.advice(n))
    pair = bench.pick_pair(scans[bench.method.style])

    def score(scan: pd.DataFrame) -> str:
        return number(scan.set_index(["i", "j"])["score"][min(pair), max(pair)])

    medians = [f"**{number(scan['score'].median(), 2)}**" for scan in scans.values()]
    present(
        bench.sheet,
        plots.score_maps_figure(scans, pair),
        f"The marked pair, {coordinate_list(pair)}, scores "
        f"{listing([f'**{score(scan)}** for {style.label}' for style, scan in scans.items()])}; "
        f"the median pair scores {listing(medians)}, where random points score about 1.",
        formula=workbench.SCORE_FORMULA + "\nEach sampler has its own good size nearest to n.",
        data=lambda: workbench.counted_from_one(stacked(scans)),
        advice=advice,
        on_cell=_choose_pair,
        keep_zoom=str(d),
    )


def _choose_pair(x: float, y: float) -> None:
    settings.choose({"x": str(round(x)), "y": str(round(y))})


def _reason(found: qmc.PairDiagnosis, n: int, pair: tuple[int, ...]) -> str:
    """The rest of the sentence: why, and when it heals."""
    healing = f", and it heals at **n = {found.heals_at:,}**" if found.heals_at else ""
    stripes = f"{combination(pair, found.wave)} hardly varies, modulo 1" if found.wave else ""
    if found.dual_vector:
        return (
            f": its shortest **dual vector {vector(found.dual_vector)}** puts every point on "
            f"parallel lines {number(1 / math.hypot(*found.dual_vector), 2)} apart"
        )
    if found.halton_bases:
        first, second = found.halton_bases
        return (
            f": its **bases {first} and {second}** make {first * second:,} boxes, which the "
            f"{n:,} points {'cannot all visit' if first * second > n else 'all visit'}{healing}"
        )
    if found.t == 0:
        return f": with **t = 0**, every elementary box of area 1/{n:,} holds one point" + (
            f", yet {stripes}" if stripes else ""
        )
    if found.t and found.base and found.score < DEFECT:
        area = f"1/{n // found.base**found.t:,}"
        return f": with **t = {found.t}**, every elementary box of area {area} holds its share"
    if found.t:
        return (
            f": with **t = {found.t}**, {found.empty_share:.0%} of the "
            f"{counted(found.counts.size, 'box', 'boxes')} in a "
            f"{found.counts.shape[0]} × {found.counts.shape[1]} grid are empty{healing}"
        )
    if found.base:
        return (
            f": {n:,} is not a power of {found.base}, so there is no "
            f"t-value{healing * (found.score >= DEFECT)}"
        )
    return f": {stripes}" if stripes else ""
