import pandas as pd

import qmc
from qmc.plots.labels import coordinate_list, number
from qmc.plots.projections import DEFECT, Scatter, score_maps_spec
from qmc.plots.style import Style
from qmc.views.kit import RANDOM, Ask, Offer, Result, Worksheet, pick, view
from qmc.views.kit.text import listing
from qmc.views.pages.projections.chosen_points import (
    LENS_LIMITS,
    PATTERN,
    SCORE,
    ChosenPoints,
    counted_from_one,
)

_PATTERNS = {"stripes": ", with stripes", "holes": ", with holes", "none": ""}
_CLEAR_RATIO, _CLEAR_GAP = 2, 3


@view("projections?tab=compare", "Two samplers", ["projection score"], LENS_LIMITS)
def compare(ask: Ask, sheet: Worksheet) -> Result:
    """Whose pairs are better?"""
    chosen = ChosenPoints(ask, sheet, alone=True)
    offer = Offer(chosen.d, opens_on_own=2)
    rivals, lens = pick.rivals(ask, ["sobol"], offer, least=1), chosen.lens()
    other = (pick.side_by_side(chosen.method, *rivals, RANDOM)[1:] or [chosen.method])[0]
    s, n = other.sampler(chosen.d), chosen.size.of(other, chosen.d)
    if s.uses_rng and not chosen.sampler.uses_rng:  # Only the rival needs the Seed control.
        pick.seed(ask.footer)
    scans = {chosen.method.style: chosen.scan(lens)}
    scans[other.style] = chosen.scan_of("other", s, n, lens, rng=chosen.seed)
    pair = chosen.pick(scans[chosen.method.style])

    scatters, verdicts = [], []
    for k, (style, (sampler, size)) in enumerate(
        zip(scans, [(chosen.sampler, chosen.n), (s, n)], strict=False), 1
    ):
        x = sheet.run(f"x_{k}", sampler.points, size, rng=chosen.seed, dims=pair)
        score = sheet.run(f"scores_{k}", qmc.pair_scores, x)[0, 1]
        pattern = sheet.run(f"pattern_{k}", qmc.pair_pattern, x)
        scatters.append(Scatter(x, score, pattern))
        verdicts.append(
            f"**{number(score)}** for {style.label} (n = {size:,}{_PATTERNS[pattern.kind]})"
        )
    return Result(
        score_maps_spec(scans, pair, scatters),
        f"{chosen.unread}The marked pair, {coordinate_list(pair)}, scores {listing(verdicts)}; "
        "random points score about 1.",
        {style: counted_from_one(scan) for style, scan in scans.items()},
        f"{SCORE}{PATTERN}\nEach sampler has its own good size nearest to n.",
        takeaway=_takeaway(scans),
        on_cell=chosen.choose_pair,
        keep_zoom=str(chosen.d),
    )


def _takeaway(scans: dict[Style, pd.DataFrame]) -> str:
    counts = {
        style: (scan["kind"] != "none" if "kind" in scan else scan["score"] >= DEFECT).sum()
        for style, scan in scans.items()
    }
    best, most = min(counts, key=counts.__getitem__), max(counts.values())
    pairs = "pairs with a pattern" if "kind" in scans[best] else "bad pairs"
    if most >= max(_CLEAR_RATIO * counts[best], counts[best] + _CLEAR_GAP):
        return f"{best.label} has clearly fewer {pairs}."
    return f"There is no clear difference in the number of {pairs}."
