from dataclasses import replace

import qmc
from qmc.core.errors import ADVICE
from qmc.plots.convergence import points_and_errors_spec
from qmc.plots.every_size import errors_to_draw
from qmc.plots.labels import counted
from qmc.plots.log_lines import RATES
from qmc.plots.style import AMBER, VERMILION, Style
from qmc.views.kit import Ask, Choice, Number, Result, Worksheet, view
from qmc.views.kit.comparing import change, distrust
from qmc.views.kit.error_change import UNTRUSTED, error_change
from qmc.views.kit.task_measures import Measures
from qmc.views.kit.text import listing
from qmc.views.pages.sample_size.sequence import FORMULA, LIMITS, SequenceStudy

_LEFT_OUT = Choice(
    "left-out",
    "Left out",
    "Which points of the sequence are not used.",
    "first",
    {"first": "The first point", "thinned": "Skipping and leaping", "lost": "Failed runs"},
)
_SKIP = Number("skipped", "Skip", "Points left out at the start.", 1000, 0, 10**6)
_LEAP = Number("leap", "Leap", "Keep one point in so many.", 100, 1, 128)
_COUNT = Number("lost", "Points lost", "So many are lost at random, whatever n is.", 2, 1, 8)
_PERCENT = Number("percent", "Percent lost", "This share of n is lost at random.", 5, 1, 50)
_CAUSES = {
    "first": "Dropping one point",
    "thinned": "Leaping over points at regular steps",
    "lost": "Losing a share of the points",
}
_MILD, _SEVERE = (AMBER, "triangle-up"), (VERMILION, "x")


@view(
    "sample-size?tab=missing",
    "Missing points",
    ["skipping", "leaping", "missing points"],
    LIMITS,
    warm_up=["left-out=thinned", "left-out=lost"],
    formerly={
        "tab=first-point": "left-out=first",
        "tab=leap": "left-out=thinned",
        "tab=lost": "left-out=lost",
    },
)
def missing(ask: Ask, sheet: Worksheet) -> Result:
    """May I leave out some of the points?"""
    left_out = ask.toolbar(_LEFT_OUT)
    # A leap makes up to 128 times the points that it keeps.
    study = SequenceStudy(ask, sheet, *((2**10, 2**11) if left_out == "thinned" else ()))
    f, studies, n = study.f, study.studies, study.good[-1]
    studies.add_random(f, study.good)
    studies.add("kept", study.style, f, study.s, study.good)
    outcomes = [f"{studies.outcome(study.style)} if all are used"]
    for name, (style, words, s) in _omissions(ask, left_out, study.s).items():
        if isinstance(s, qmc.samplers.Lose):
            studies.marks = [s.left_of(size) for size in study.good]
        studies.add(name, style, f, s, studies.marks or study.good)
        outcomes.append(f"{studies.outcome(style)} {words}")

    dims, last = (0, min(1, f.d - 1)), studies.found[style]
    with sheet.ignoring(*ADVICE):
        x = sheet.run("x", s.points, 256, rng=studies.seed, dims=dims)
    ratio = change(studies.found[study.style], last) if left_out == "first" else ""
    doubt = distrust(f, studies)
    finding = doubt or f"With {n:,} points the error is {listing(outcomes)}{ratio}."
    step = s.step if isinstance(s, qmc.samplers.Leap) else 1
    cause = _CAUSES[left_out]
    if left_out == "thinned" and step == 1:  # No leap is made, so only the skip can matter.
        cause, harmed = "Skipping the first points", [*studies.found.values()][-2]
    else:
        harmed = last
    takeaway = UNTRUSTED if doubt else error_change(cause, studies.found[study.style], harmed)
    measures: Measures = {"n": n, "leap": step, "error": last.error}
    # A linear scramble is drawn with the errors that are stated, those of the nested one.
    curves = {
        look: each if each.is_misleading else replace(each, table=errors_to_draw(each))
        for look, each in studies.found.items()
    }
    figure = points_and_errors_spec(style, x, curves, RATES, dims, label_room=190)
    return Result(figure, finding, studies.tables, FORMULA, takeaway=takeaway, measures=measures)


def _omissions(
    ask: Ask, left_out: str, s: qmc.Sampler
) -> dict[str, tuple[Style, str, qmc.Sampler]]:
    """By name: the style, the words that follow the error, and the points that are left."""
    if left_out == "first":
        style = Style("First point dropped", *_SEVERE)
        return {"dropped": (style, "after dropping the first", qmc.samplers.Skip(s))}
    if left_out == "thinned":
        count, step = ask.row(_SKIP, _LEAP)
        skipped, leaped = Style(f"Skip {count:,}", *_MILD), Style(f"Leap {step}", *_SEVERE)
        return {
            "skipped": (skipped, f"after skipping {count:,}", qmc.samplers.Skip(s, count)),
            "leaped": (leaped, f"with one in {step}", qmc.samplers.Leap(s, step)),
        }
    count, percent = ask.row(_COUNT, _PERCENT)
    few, share = (
        Style(f"{counted(count, 'point')} lost", *_MILD),
        Style(f"{percent}% lost", *_SEVERE),
    )
    return {
        "few": (few, f"with {count} lost", qmc.samplers.Lose(s, count)),
        "share": (share, f"with {percent}% lost", qmc.samplers.Lose(s, fraction=percent / 100)),
    }
