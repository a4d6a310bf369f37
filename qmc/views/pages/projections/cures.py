from collections.abc import Sequence
from dataclasses import replace

import qmc
from qmc.plots.labels import coordinate_list, number
from qmc.plots.projections import DEFECT
from qmc.views.kit import RANDOM, Ask, Offer, Result, Worksheet, catalog, limits, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.projections.bench import SCORE, Bench
from qmc.views.pages.projections.figures.cures import cures_spec

_PLAIN = Offer(
    min_d=2,
    plain=lambda s: not s.randomized,
    whole=lambda s: not (s.randomized or isinstance(s, qmc.Baker)),
)
_CURES = """
A digit scramble sends each elementary box onto another of the same shape, with all its points. So
it can break up stripes, which run across the boxes, but it can only move a hole that is made of
them. A shift modulo 1 moves the whole picture, holes and stripes too, and keeps its score (Owen
§17.6). Each square is one draw. Blue boxes are empty, and gold ones hold twice their share or
more.
"""


@view("projections?tab=cures", "Randomized", ["scramble", "shift"], [limits.PAIR_SCAN])
def cures(ask: Ask, sheet: Worksheet) -> Result:
    """Does randomizing mend a bad pair?"""
    bench = Bench(ask, sheet, _PLAIN)
    n, seed, pair, ours = bench.n, bench.seed, bench.pick(scan := bench.scan()), bench.method.style
    bench.ranked_list("Worst pairs", scan, pair)
    cases = [
        (
            each.key,
            ours if each.key == "none" else replace(ours, label=each.label),
            each.wrap(bench.sampler),
        )
        for each in catalog.randomizations_for(bench.sampler)
    ]
    results = {}
    for key, style, s in [*cases, ("iid", RANDOM.style, qmc.IID(bench.d))]:
        x = sheet.run(f"{key}_x", s.points, n, rng=seed, dims=pair)
        results[style] = x, sheet.run(key, qmc.diagnose_pair, s, n, pair, rng=seed)
    before, *randomized, _ = (found for _, found in results.values())
    data = points_table({style: x for style, (x, _) in results.items()}, pair, bench.names)
    patterns = [
        sheet.run(f"pattern_{k}", qmc.pair_pattern, x).kind
        for k, (x, _) in enumerate(list(results.values())[:2])
    ]
    finding = _finding(pair, before, randomized, patterns)
    return Result(cures_spec(results), finding, data, _CURES + SCORE)


def _finding(
    pair: Sequence[int],
    before: qmc.uniformity.PairDiagnosis,
    after: list[qmc.uniformity.PairDiagnosis],
    kinds: list[str],
) -> str:
    """`kinds` are the patterns before and after the first randomization."""
    name, score, first = coordinate_list(pair), number(before.score), number(after[0].score, 2)
    if len(after) == 1:
        return (
            f"A shift, the one randomization offered for these points, moves {name} as a whole: "
            "its "
            f"score is **{score}** before and **{number(after[0].score)}** after."
        )
    if before.score < DEFECT and kinds[0] == "none":
        return (
            f"{name} has **nothing to mend**: it scores {score}, with no stripes or holes, and "
            f"{first} after this nested scramble."
        )
    if before.t and before.empty_share and kinds[1] != "none":
        return (
            f"Scrambling **only moves the holes** of {name}: every digit scramble keeps t = "
            f"{before.t}, with {before.empty_share:.0%} of the boxes empty. This nested one takes "
            f"its score from {score} to {first}."
        )
    is_cure = kinds[0] == "stripes" and kinds[1] != "stripes"
    return (
        "In this draw, the nested scramble "
        f"{'breaks up the stripes, taking' if is_cure else 'takes'} the score "
        f"of {name} from **{score}** to **{first}**, while a shift modulo 1 leaves it at "
        f"**{number(after[-1].score)}**."
    )
