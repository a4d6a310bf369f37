import math
from dataclasses import replace

import pandas as pd

import qmc
from qmc.plots.labels import coordinate_list, number, vector
from qmc.plots.projections import DEFECT, Scatter, projections_spec, spectra_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Result, Switch, Worksheet, view
from qmc.views.kit.gestures import (
    Gestures,
    Pair,
    PairVerdict,
    PairVerdicts,
    Payload,
    pair_verdicts,
    score_maps,
)
from qmc.views.kit.pick.numbers import axes
from qmc.views.pages.projections.chosen_points import (
    LENS_LIMITS,
    LENSES,
    PATTERN,
    SCORE,
    ChosenPoints,
    counted_from_one,
)
from qmc.views.pages.projections.verdicts import pair_takeaway, pattern_words, score_words

_MARKS = Switch(
    "boxes", "Mark stripes and holes", "Draw the crests of stripes; shade empty boxes.", True
)
_SPECTRUM = Switch(
    "spectrum", "Spectrum", "Show the power of each wave, and not the points.", False
)
_WIDEST_SPECTRUM = 200
_MOST_MAPPED, _MOST_MAP_WORK = 128, 2**24
_MOST_VERDICTS = 2**11
_MOST_VERDICT_WORK = math.comb(40, 2) * 2**14  # In pairs times points: about ten seconds.
_REASONS = r"""
The **power** of a wave is $n$ times its squared strength, and averages 1 for random points.

A pair of **Halton** coordinates visits each of the $b_i \times b_j$ boxes once in $b_i b_j$ points
(Owen §15.5). In a **net** of $b^m$ points, every elementary box of area $b^{t-m}$ has its share
(§15.7). A **lattice** lies on the lines where $h \cdot x$ is whole, for each dual vector $h$
(§16.4).
"""


@view(
    "projections?tab=pairs",
    "Pairs",
    ["projection score", "stripes", "holes", "power spectrum"],
    LENS_LIMITS,
    warm_up=["lens=pattern&spectrum=on"],
)
def pairs(ask: Ask, sheet: Worksheet) -> Result:
    """Which pairs of coordinates go wrong?"""
    has_spectra = ask.read(_SPECTRUM)
    chosen = ChosenPoints(ask, sheet, scrubbed=not has_spectra)
    lens = chosen.lens(LENSES | {"coordinate": "By coordinate"})
    pair = chosen.pick(scan := chosen.scan(lens))
    chosen.scramble_switch(axes(pair))
    ask.toolbar.show(_SPECTRUM, has_spectra)
    is_marked = ask.read(_MARKS) if has_spectra else ask(_MARKS)
    chosen.ranked_list("Worst", scan, pair, 2)

    found = sheet.run("found", qmc.diagnose_pair, chosen.sampler, chosen.n, pair, rng=chosen.seed)
    points = chosen.beside_random(pair)
    pattern = sheet.run("pattern", qmc.pair_pattern, points[chosen.method.style])
    gestures, masks = chosen.follow_the_hand(pair, "pairs", scan)
    if has_spectra:
        reach = min(math.isqrt(chosen.n) * 3 // 4 + 2, _WIDEST_SPECTRUM)
        spectra = {
            style: sheet.run(f"spectrum_{k}", qmc.uniformity.power_spectrum, x, reach)
            for k, (style, x) in enumerate(points.items(), 1)
        }
        figure = spectra_spec(
            scan, pair, spectra, pattern.wave if pattern.kind == "stripes" else None
        )
    else:
        scatters = {
            style: Scatter(
                x,
                sheet.run(f"scores_{k}", qmc.pair_scores, x)[0, 1],
                pattern if is_marked and k == 1 and not masks else None,
                masks.get(style),
            )
            for k, (style, x) in enumerate(points.items(), 1)
        }
        figure = projections_spec(
            scan, pair, scatters, chosen.names, by_coordinate=lens == "coordinate"
        )
    worst = scan["score"].max() if "score" in scan else None
    maps = _maps(chosen, gestures) if lens == "score" else None
    gestures = replace(gestures, keeps=axes(pair), maps=maps, verdicts=_verdicts(chosen, scan))
    measures = {"n": chosen.n, "d": chosen.d, "score": found.score, "worst-score": worst}

    def choose_coordinate(x: float, _: float) -> None:
        ask.choose(axes(scan[scan["j"] == round(x) - 1].iloc[0][["i", "j"]].tolist()))

    on_map = choose_coordinate if lens == "coordinate" else None
    return Result(
        figure,
        chosen.unread + _finding(found, pattern, chosen.n, pair),
        counted_from_one(scan),
        SCORE + PATTERN + _REASONS,
        on_cell=chosen.choose_pair if has_spectra else on_map,
        takeaway=pair_takeaway(pattern, found.score),
        gestures=None if has_spectra else gestures,
        keep_zoom=f"{chosen.d} {has_spectra} {lens == 'coordinate'}",
        measures=measures,
    )


def _maps(chosen: ChosenPoints, gestures: Gestures) -> tuple[list[int], Payload] | None:
    """The scores of all pairs at the good sizes that scrubbing reaches, as far as that is quick."""
    if not gestures.dials or chosen.d > _MOST_MAPPED:
        return None
    s, seed, dial = chosen.sampler, chosen.seed, gestures.dials[0]
    good = dial.marks or powers(2, dial.high)
    most = min(dial.reach or 0, _MOST_MAP_WORK // math.comb(chosen.d, 2))
    sizes = [n for n in sorted({*good, chosen.n}) if dial.low <= n <= most]
    return (sizes, score_maps(s, sizes, seed)) if sizes else None


def _verdicts(chosen: ChosenPoints, scan: pd.DataFrame) -> PairVerdicts:
    """For the worst pairs, as far as that is quick. Causes are left out: they take far longer."""
    worst = scan[["i", "j"]].head(min(_MOST_VERDICTS, _MOST_VERDICT_WORK // chosen.n))

    def verdict(pair: Pair, score: float, pattern: qmc.uniformity.PairPattern) -> PairVerdict:
        finding = chosen.unread + _seen_and_scored(pair, pattern, score)
        return PairVerdict(pair_takeaway(pattern, score), finding, {"score": score})

    pairs = sorted(map(tuple, worst.to_numpy().tolist()))
    return pair_verdicts(chosen.sampler, chosen.n, chosen.seed, pairs, verdict)


def _seen_and_scored(
    pair: tuple[int, ...], pattern: qmc.uniformity.PairPattern, score: float, seen: str = ""
) -> str:
    agree = (score >= DEFECT) == (pattern.kind != "none")
    return (
        f"{coordinate_list(pair)} has {seen or pattern_words(pattern, pair)}. "
        f"{'It' if agree else 'Yet it'} scores **{number(score)}**, {score_words(score)}."
    )


def _finding(
    found: qmc.uniformity.PairDiagnosis,
    pattern: qmc.uniformity.PairPattern,
    n: int,
    pair: tuple[int, ...],
) -> str:
    """What is seen, what it costs, and then the cause or, if those two differ, why."""
    is_harmful, is_seen = found.score >= DEFECT, pattern.kind != "none"
    seen = ""
    if pattern.kind == "stripes" and found.dual_vector and not is_harmful:
        seen = f"**stripes**; its shortest **dual vector** is {vector(found.dual_vector)}"
    finding = _seen_and_scored(pair, pattern, found.score, seen)
    if is_seen and not is_harmful:
        return f"{finding} Smooth integrands feel such a pattern only a little."
    if cause := _cause(found, n):
        is_healed = is_harmful and found.heals_at
        healing = f"; at **n = {found.heals_at:,}** it scores under 1" if is_healed else ""
        return f"{finding} {cause}{healing}."
    if is_harmful and not is_seen:
        return f"{finding} An integral feels a broad imbalance, however faint."
    return finding


def _cause(found: qmc.uniformity.PairDiagnosis, n: int) -> str:
    if found.dual_vector:
        return (
            f"Its shortest **dual vector {vector(found.dual_vector)}** puts every point on "
            f"parallel lines {number(1 / math.hypot(*found.dual_vector), 2)} apart"
        )
    if found.halton_bases:
        first, second = found.halton_bases
        return (
            f"Its **bases {first} and {second}** make {first * second:,} boxes, which the "
            f"{n:,} points {'cannot all visit' if first * second > n else 'all visit'}"
        )
    if found.t is not None and found.base:
        if found.score >= DEFECT:
            return f"As a net it has only **t = {found.t}**, where 0 is best"
        area = f"1/{n // found.base**found.t:,}"
        return f"With **t = {found.t}**, every elementary box of area {area} holds its share"
    return f"{n:,} is not a power of {found.base}, so there is no t-value" if found.base else ""
