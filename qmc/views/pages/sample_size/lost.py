import qmc
from qmc.plots.convergence import convergence_spec
from qmc.plots.labels import counted
from qmc.plots.style import AMBER, VERMILION, Style
from qmc.views.kit import Ask, Number, Result, Worksheet, view
from qmc.views.kit.comparing import distrust
from qmc.views.pages.sample_size.sequence import FORMULA, LIMITS, OnASequence

_COUNT = Number("lost", "Points lost", "So many are lost at random, whatever n is.", 2, 1, 8)
_PERCENT = Number("percent", "Percent lost", "This share of n is lost at random.", 5, 1, 50)


@view("sample-size?tab=lost", "Lost points", ["missing points"], LIMITS)
def lost(ask: Ask, sheet: Worksheet) -> Result:
    """What if some runs fail?"""
    on = OnASequence(ask, sheet)
    (count, part), studies = ask.row(_COUNT, _PERCENT), on.studies
    few = Style(f"{counted(count, 'point')} lost", AMBER, "triangle-up")
    share = Style(f"{part}% lost", VERMILION, "x")
    studies.add_random(on.f, on.good)
    studies.add("kept", on.style, on.f, on.s, on.good)
    for name, style, s in [
        ("few", few, qmc.samplers.Lose(on.s, count)),
        ("share", share, qmc.samplers.Lose(on.s, fraction=part / 100)),
    ]:
        studies.marks = [s.left_of(n) for n in on.good]
        studies.add(name, style, on.f, s, studies.marks)
    finding = distrust(on.f, studies) or (
        f"Of {on.good[-1]:,} points, the error is {studies.outcome(on.style)} with all, "
        f"{studies.outcome(few)} with {count} lost, and {studies.outcome(share)} with {part}% lost."
    )
    return Result(convergence_spec(studies.found), finding, studies.tables, FORMULA)
