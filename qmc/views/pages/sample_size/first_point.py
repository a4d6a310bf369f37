import qmc
from qmc.plots.every_size import every_size_spec
from qmc.plots.style import VERMILION, Style
from qmc.views.kit import Ask, Result, Worksheet, view
from qmc.views.kit.comparing import change, distrust
from qmc.views.pages.sample_size.sequence import FORMULA, LIMITS, SMALLEST, OnASequence

_DROPPED = Style("First point dropped", VERMILION, "x")


@view("sample-size?tab=first-point", "The first point", ["skipping"], LIMITS)
def first_point(ask: Ask, sheet: Worksheet) -> Result:
    """May I drop the point at the origin?"""
    on = OnASequence(ask, sheet)
    studies, sizes = on.studies, range(SMALLEST, on.good[-1] + 1)
    studies.add_random(on.f, sizes)
    studies.add("dropped", _DROPPED, on.f, qmc.samplers.Skip(on.s), sizes)
    studies.add("kept", on.style, on.f, on.s, sizes)
    finding = distrust(on.f, studies) or (
        f"With {sizes[-1]:,} points the error is {studies.outcome(on.style)}; drop the first point "
        f"and take the next in its place, and it is {studies.outcome(_DROPPED)}"
        f"{change(studies.found[on.style], studies.found[_DROPPED])}."
    )
    return Result(
        every_size_spec(studies.found, on.good, join=True), finding, studies.tables, FORMULA
    )
