from dataclasses import replace

import qmc
from qmc.core.errors import ADVICE
from qmc.plots.convergence import points_and_errors_spec
from qmc.plots.log_lines import RATES
from qmc.plots.style import AMBER, VERMILION, Style
from qmc.views.kit import Ask, Number, Result, Worksheet, view
from qmc.views.kit.comparing import distrust
from qmc.views.kit.task_measures import Measures
from qmc.views.pages.sample_size.sequence import FORMULA, LIMITS, OnASequence

_SKIP = Number("skipped", "Skip", "Points left out at the start.", 1000, 0, 10**6)
_LEAP = Number("leap", "Leap", "Keep one point in so many.", 100, 1, 128)


@view("sample-size?tab=leap", "Skipping and leaping", ["skipping", "leaping"], LIMITS)
def leap(ask: Ask, sheet: Worksheet) -> Result:
    """May I thin out a sequence?"""
    on = OnASequence(ask, sheet, 2**10, 2**11)
    (count, step), studies = ask.row(_SKIP, _LEAP), on.studies
    kept = replace(on.style, label="Every point")
    skipped = Style(f"Skip {count:,}", AMBER, "triangle-up")
    leaped, thinned = Style(f"Leap {step}", VERMILION, "x"), qmc.samplers.Leap(on.s, step)
    dims = 0, min(1, on.f.d - 1)
    with sheet.ignoring(*ADVICE):
        x = sheet.run("x", thinned.points, 256, rng=studies.seed, dims=dims)
    studies.add_random(on.f, on.good)
    studies.add("kept", kept, on.f, on.s, on.good)
    studies.add("skipped", skipped, on.f, qmc.samplers.Skip(on.s, count), on.good)
    studies.add("leaped", leaped, on.f, thinned, on.good)
    finding = distrust(on.f, studies) or (
        f"With {on.good[-1]:,} points the error is {studies.outcome(kept)} if all are used, "
        f"{studies.outcome(skipped)} after skipping {count:,}, and {studies.outcome(leaped)} with "
        f"one in {step}."
    )
    figure = points_and_errors_spec(leaped, x, studies.found, RATES, dims)
    measures: Measures = {"n": on.good[-1], "leap": step, "error": studies.found[leaped].error}
    return Result(figure, finding, studies.tables, FORMULA, measures=measures)
