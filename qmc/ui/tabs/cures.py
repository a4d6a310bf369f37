"""Projections: a bad pair under more points, and under each randomization."""

from dataclasses import replace

import numpy as np

import qmc
from qmc import plots
from qmc.plots.labels import coordinate_list, number
from qmc.plots.projections import DEFECT
from qmc.ui import catalog, controls, settings
from qmc.ui.catalog.parameters import Number
from qmc.ui.chart import Scrub
from qmc.ui.methods import RANDOM, Offer
from qmc.ui.page import points_table, present
from qmc.ui.tabs import workbench

_MOST_ANIMATED, _GROWTH, _CURVE_SIZES = 2**15, 8, 48
_HEALING = r"""
A net's pair **heals** at the next power of the base at which $m - t$ rises: its largest holes are
then filled, though smaller ones may remain. A Halton pair heals at the product of its two bases,
when every box of that grid has been visited (Owen §15.5, §15.7).
"""
_CURES = """
A digit scramble sends each elementary box onto another of the same shape, with all its points. So
it can break up stripes, which run across the boxes, but it can only move a hole that is made of
them. Shifts do neither (Owen §17.6). Blue boxes are empty, and gold ones hold at least twice their
share.
"""


def healing() -> None:
    bench = workbench.set_up(Offer(min_d=2))
    scan, sheet, s, n, seed = bench.scan(), bench.sheet, bench.sampler, bench.size.n, bench.seed
    pair = bench.pick_pair(scan)
    with controls.toolbar():
        workbench.ranked_list("Worst pairs", scan, pair)
    found = sheet.run("found", qmc.diagnose_pair, s, n, pair, rng=seed)

    heals_at = found.heals_at if found.heals_at and found.heals_at <= 2**20 else None
    end = min(heals_at or _GROWTH * n, s.max_points)
    last_drawn = max(n, min(end, _MOST_ANIMATED)) if s.extensible else n
    sizes = np.unique(np.geomspace(n, end, _CURVE_SIZES).round().astype(int)).tolist()
    if not s.extensible:
        sizes = [n, *qmc.size_ladder(s, n + 1, end)]
    curve = sheet.run("curve", qmc.score_curve, s, sizes, pair, rng=seed)
    xy = sheet.run("x", s.points, last_drawn, rng=seed, dims=pair)

    scrub = None
    if last_drawn > n:
        shown = Number("shown", "Points", "", (2 * n + last_drawn) // 3, n, last_drawn)
        scope = f"healing {n} {last_drawn}"
        scrub = Scrub(shown, settings.read(shown, scope), scope)

    end, score = curve["n"].iloc[-1], number(curve["score"].iloc[-1], 2)
    finding = f"{coordinate_list(pair)} scores **{number(found.score)}** with {n:,} points and "
    if found.score < DEFECT:
        finding += f"**{score}** with {end:,}; it had no large holes to fill"
    elif heals_at:
        finding += (
            f"**{score}** with **{heals_at:,}**, when the new points have filled its largest holes"
        )
    elif found.heals_at:
        finding += f"**{score}** with {end:,}; it heals only at **{found.heals_at:,}**"
    else:
        finding += f"**{score}** with {end:,}; no particular size is known to heal it"
    if not s.extensible:
        finding += ", and these points are built anew for each n, so none can be added"
    elif last_drawn < end:
        finding += f"; the picture stops at {last_drawn:,}"
    present(
        sheet,
        plots.healing_figure(
            bench.method.style,
            xy,
            n,
            found.counts,
            curve,
            pair,
            heals_at if found.score >= DEFECT else None,
        ),
        finding + ".",
        formula=workbench.SCORE_FORMULA + _HEALING,
        data=lambda: curve,
        advice=bench.advice,
        scrub=scrub,
    )


def cures() -> None:
    bench = workbench.set_up(Offer(min_d=2, plain=lambda s: not s.randomized, whole=_is_plain))
    scan, sheet, n, seed = bench.scan(), bench.sheet, bench.size.n, bench.seed
    pair = bench.pick_pair(scan)
    with controls.toolbar():
        workbench.ranked_list("Worst pairs", scan, pair)

    samplers = {
        replace(
            bench.method.style, label=each.label if each.key != "none" else bench.method.label
        ): (
            each.key.replace("-", "_"),
            each.wrap(bench.sampler),
        )
        for each in catalog.randomizations_for(bench.sampler)
    } | {RANDOM.style: ("iid", qmc.IID(bench.sampler.d))}
    results = {
        style: (
            sheet.run(f"{name}_x", s.points, n, rng=seed, dims=pair),
            sheet.run(name, qmc.diagnose_pair, s, n, pair, rng=seed),
        )
        for style, (name, s) in samplers.items()
    }

    (_, before), *randomized, _ = ((style, found) for style, (_, found) in results.items())
    best = min((found for _, found in randomized), key=lambda found: found.score)
    shifted = randomized[-1][1]
    if before.t:
        finding = (
            f"Scrambling **only moves the holes** of {coordinate_list(pair)}: every digit scramble "
            f"keeps t = {before.t}, with {before.empty_share:.0%} of the boxes empty, and the "
            "score "
            f"of {number(before.score, 2)} is at best {number(best.score, 2)}."
        )
    elif len(randomized) == 1:
        finding = (
            "A shift, the one randomization that suits these points, moves "
            f"{coordinate_list(pair)} "
            f"as a whole: its score is **{number(before.score)}** before and "
            f"**{number(shifted.score)}** after."
        )
    else:
        nested = randomized[0][1]
        verb = (
            "breaks up the stripes, taking"
            if before.score >= max(DEFECT, 2 * nested.score) and before.wave
            else "takes"
        )
        finding = (
            f"The nested scramble {verb} {coordinate_list(pair)} from a score of "
            f"**{number(before.score)}** to **{number(nested.score, 2)}**, while a shift modulo 1 "
            f"leaves it at **{number(shifted.score)}**."
        )
    present(
        sheet,
        plots.cures_figure(results),
        finding,
        formula=_CURES + workbench.SCORE_FORMULA,
        data=lambda: points_table({style: xy for style, (xy, _) in results.items()}, pair),
        advice=bench.advice,
    )


def _is_plain(sampler: qmc.Sampler) -> bool:
    return not sampler.randomized and not isinstance(sampler, qmc.Baker)
