import math

import qmc
from qmc.plots import wording
from qmc.plots.intervals import coverage_spec
from qmc.views.kit import RANDOM, Ask, Choice, Number, Result, Scrub, Worksheet, view
from qmc.views.kit.task_measures import Measures
from qmc.views.pages.error_bars.trial import EXPERIMENTS, FORMULA, LIMITS, UNJUDGED, Trial

_KINDS = {"t": "Student's t", "percentile": "Percentile bootstrap", "bootstrap-t": "Bootstrap t"}
_SHOWN = Number("shown", "Intervals", "", EXPERIMENTS, 1, EXPERIMENTS)


@view("error-bars?tab=coverage", "Coverage", ["replicate", "coverage", "bootstrap"], LIMITS)
def coverage(ask: Ask, sheet: Worksheet) -> Result:
    """Can I trust the interval?"""
    kind = ask.toolbar(Choice("interval", "Interval", "", "t", _KINDS))
    trial = Trial(ask, sheet, "wing-weight", 256)
    replicates, level = design = trial.pick_design()
    shown = ask.read(_SHOWN, "error bars")
    runs = {each.style: trial.intervals(each, design, kind, shown) for each in trial.samplers}
    ours, random = runs[trial.method.style], runs[RANDOM.style]
    finding = _count(ours, level) if ours.is_judged else UNJUDGED
    if ours.half_width.value == math.inf:
        finding += f". Most are endless, as many resamples of {replicates} have no spread"
    elif trial.f.has_infinite_variance:
        finding += ". The variance is **infinite**, so nothing backs that claim"
    elif ours.is_rounding:
        finding += ". Most have no width, as their replicates agree"
    elif random is not ours and (ratio := random.half_width / ours.half_width).basis != "doubtful":
        longer = wording.times(ratio, "**{}** as long", "**{}** as short", "about as long")
        finding += f"; those from random points are {longer}. A cross marks a miss"
    figure = coverage_spec(runs, level, one_scale=False)
    data = {s: r.table for s, r in runs.items()}
    measures: Measures = {
        "n": trial.size.n,
        "cost": trial.size.n * replicates,
        "covered": ours.covered if ours.is_judged else None,
        "reach": ours.half_width,
    }
    return Result(
        figure,
        f"{finding}.",
        data,
        FORMULA,
        scrub=Scrub(_SHOWN, shown, "error bars"),
        measures=measures,
    )


def _count(found: qmc.integration.CoverageSummary, level: float) -> str:
    verdict = "in keeping with"
    if not found.coverage.covers(level):
        verdict = "**too few** for" if found.coverage.value < level else "**more** than"
    return (
        f"**{found.covered} of {found.count}** intervals hold the true mean, {verdict} the "
        f"{level:.0%} claimed"
    )
