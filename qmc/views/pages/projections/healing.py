import qmc
from qmc.core.errors import ADVICE
from qmc.plots.labels import coordinate_list, number
from qmc.plots.projections import DEFECT
from qmc.views.kit import Ask, Number, Result, Scrub, Worksheet, limits, view
from qmc.views.pages.projections.chosen_points import SCORE, ChosenPoints
from qmc.views.pages.projections.figures.cures import healing_spec

_MOST_ANIMATED, _GROWTH = 2**15, 8
_HEALING = """
A pair **heals** at a size where its score has been computed and is under 1: for a net the first
such power of the base, and for Halton points the product of the two bases, when every box of that
grid has been visited (Owen §15.5, §15.7). That is no promise for larger sizes.
"""


@view("projections?tab=healing", "More points", ["healing"], [limits.PAIR_SCAN])
def healing(ask: Ask, sheet: Worksheet) -> Result:
    """Do more points fill the holes?"""
    chosen = ChosenPoints(ask, sheet, alone=True)
    s, n, seed, pair = chosen.sampler, chosen.n, chosen.seed, chosen.pick(scan := chosen.scan())
    chosen.ranked_list("Worst pairs", scan, pair, 4)
    found = sheet.run("found", qmc.diagnose_pair, s, n, pair, rng=seed)

    story = sheet.run("story", qmc.uniformity.healing_curve, s, n, pair, rng=seed)
    is_poor, curve = found.score >= 1, story.curve
    heals_at = story.heals_at if is_poor else None
    end = min(heals_at or _GROWTH * n, s.max_points)
    last_drawn = max(n, min(end, _MOST_ANIMATED)) if s.extensible else n
    with sheet.ignoring(*ADVICE):
        xy = sheet.run("x", s.points, last_drawn, rng=seed, dims=pair)
    scrub = None
    if last_drawn > n:
        shown = Number("shown", "Points", "", (2 * n + last_drawn) // 3, n, last_drawn)
        scrub = Scrub(shown, ask.read(shown, scope := f"healing {n} {last_drawn}"), scope)

    finding = f"{coordinate_list(pair)} scores **{number(found.score)}** with {n:,} points"
    course, takeaway = _course(story, is_poor)
    finding = chosen.unread + finding + course
    if not s.extensible:
        finding += " These points are built anew for each n."
    figure = healing_spec(
        chosen.method.style, xy, n, found.counts, curve, pair, heals_at, chosen.names
    )
    return Result(figure, finding, curve, SCORE + _HEALING, takeaway=takeaway, scrub=scrub)


def _course(story: qmc.uniformity.HealingCurve, is_poor: bool) -> tuple[str, str]:
    """The end of the finding, and the takeaway."""
    curve, end = story.curve, int(story.curve["n"].iloc[-1])
    if len(curve) == 1:
        return ", and there are no more to add.", "There are no more points to add."
    since, words = story.falls_at, ", already under 1, whatever fine pattern it has"
    if is_poor and (since := story.heals_at):
        words = f", and heals at **{since:,}**, where it scores {number(story.score_at(since), 2)}"
    elif is_poor and (since := story.falls_at):
        words = f", and of the sizes drawn it is first under 1 at **{since:,}**"
    elif is_poor:
        last = number(story.score_at(end), 2)
        words = f" and **{last}** with {end:,}, and is under 1 at none of the sizes drawn."
        return words, "More points do not make this pair better than random ones."
    later = curve[curve["n"] > since]
    takeaway = "More points mend this pair" if is_poor else "This pair already beats random points"
    if later.empty:
        return f"{words}.", f"{takeaway}."
    n, worst = later[["n", "score"]].to_numpy()[later["score"].argmax()]
    if worst < DEFECT:
        return (
            f"{words}. At the sizes drawn, up to {end:,}, it stays under {DEFECT}.",
            f"{takeaway}.",
        )
    had_defect = (curve["score"][curve["n"] <= since] >= DEFECT).any()
    return (
        f"{words}. But {'the defect **returns**' if had_defect else 'a defect **appears**'}: with "
        f"{int(n):,} points it scores **{number(worst, 2)}**."
    ), f"{takeaway}, but at a larger size it goes bad."
