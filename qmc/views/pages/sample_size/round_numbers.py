import qmc
from qmc.plots.every_size import every_size_spec
from qmc.views.kit import Ask, Number, Result, Worksheet, view
from qmc.views.kit.comparing import distrust
from qmc.views.kit.error_change import UNCERTAIN, UNTRUSTED
from qmc.views.kit.task_measures import Measures
from qmc.views.pages.sample_size.sequence import FORMULA, LIMITS, SMALLEST, SequenceStudy


@view("sample-size?tab=round", "Round numbers", ["good size"], LIMITS)
def round_numbers(ask: Ask, sheet: Worksheet) -> Result:
    """What if I don't use exactly 2ᵐ points?"""
    study, hint = SequenceStudy(ask, sheet, 2**11), "To set against the marked size below it."
    studies, first, top = study.studies, study.good[0], study.good[-1]
    n = ask(Number("round", "A round n", hint, max(first, min(1000, top)), first, top))
    below, sizes = max(size for size in study.good if size <= n), range(SMALLEST, top + 1)
    studies.add_random(study.f, sizes)
    studies.add("errors", study.style, study.f, study.s, sizes)
    odd, good = (studies.found[study.style].error_at(size) for size in (n, below))
    error = studies.error(study.style, n)
    finding = f"{n:,} is a marked size, with an error of **{error}**."
    takeaway = "This is one of the marked sizes: try one in between, to see what that costs."
    if n != below:
        verdict, takeaway = _compared(odd, good)
        finding = (
            f"**{n:,}** points give an error of **{error}**, {verdict} their first **{below:,}** "
            f"alone, which give **{studies.error(study.style, below)}**."
        )
    if doubt := distrust(study.f, studies):
        finding, takeaway = doubt, UNTRUSTED
    figure = every_size_spec(studies.found, study.good, ringed={n, below}, join=True)
    measures: Measures = {"n": n, "error": odd, "penalty": odd / good if n != below else 1}
    return Result(figure, finding, studies.tables, FORMULA, takeaway=takeaway, measures=measures)


def _compared(odd: qmc.Quantity, good: qmc.Quantity) -> tuple[str, str]:
    """The finding's verdict, and the takeaway."""
    extra = "The points after the last marked size make"
    if odd.basis == "doubtful":
        return "to set against", UNCERTAIN
    if odd.is_above(good):
        return "**worse** than", f"More is worse here. {extra} the error larger."
    if odd.is_below(good):
        return "**better** than", f"{extra} the error smaller."
    return "**too close to tell** from", f"{extra} no clear difference to the error."
