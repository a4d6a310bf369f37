import math
from dataclasses import replace

import qmc
from qmc.integration.estimates.intervals import student_factor
from qmc.plots import wording
from qmc.plots.intervals import coverage_spec
from qmc.plots.style import GREEN, Style
from qmc.views.kit import RANDOM, Ask, Choice, Number, Result, Scrub, Worksheet, view
from qmc.views.kit.task_measures import Measures
from qmc.views.pages.error_bars.experiment import (
    EXPERIMENTS,
    FORMULA,
    INFINITE_TAKEAWAY,
    LIMITS,
    NO_WIDTH_TAKEAWAY,
    UNJUDGED,
    UNJUDGED_TAKEAWAY,
    Experiment,
    as_claimed,
)

_KINDS = {
    "t": "Student's t",
    "percentile": "Percentile bootstrap",
    "bootstrap-t": "Bootstrap t",
    "independent": "Usual σ/√n",
}
_FOR_RANDOM_POINTS = "σ/√n is **made for random points**, and few replicates pay Student's factor"
_SHOWN = Number("shown", "Intervals", "", EXPERIMENTS, 1, EXPERIMENTS)


@view(
    "error-bars?tab=coverage",
    "Coverage",
    ["replicate", "coverage", "bootstrap", "standard error"],
    LIMITS,
    formerly={"tab=usual": "interval=independent&integrand=exponential"},
)
def coverage(ask: Ask, sheet: Worksheet) -> Result:
    """Can I trust the interval?"""
    kind = ask.toolbar(Choice("interval", "Interval", "", "t", _KINDS))
    experiment = Experiment(ask, sheet, "wing-weight", 256)
    replicates, level = design = experiment.pick_design()
    shown = ask.read(_SHOWN, "error bars")
    runs = {
        each.style: experiment.intervals(each, design, kind, shown) for each in experiment.samplers
    }
    ours, random = runs[experiment.method.style], runs[RANDOM.style]
    if kind == "independent":
        runs = {replace(s, label=f"{s.label}, usual formula"): each for s, each in runs.items()}
        style = Style("From replicates", GREEN, experiment.method.style.symbol, "dot")
        runs[style] = experiment.intervals(experiment.method, design, "t", shown)
    finding = _count(ours, level) if ours.is_judged else UNJUDGED
    bars = "These error bars" if shown == EXPERIMENTS else "So far, these bars"
    takeaway = f"{bars} {as_claimed(ours.coverage, level)}."
    if ours.half_width.value == math.inf:
        takeaway = "With so few runs, most of these error bars are endless, and say nothing."
        finding += f". Most are endless, as many resamples of {replicates} have no spread"
    elif experiment.f.has_infinite_variance:
        finding += ". The variance is **infinite**, so nothing backs that claim"
        takeaway = INFINITE_TAKEAWAY
    elif ours.is_rounding:
        agreeing = "values of f" if kind == "independent" else "replicates"
        finding += f". Most have no width, as their {agreeing} agree"
        takeaway = NO_WIDTH_TAKEAWAY
    elif kind == "independent":
        finding += (
            f". They reach **{wording.known(ours.half_width)}** each way, and those from "
            f"replicates {_against(ours, runs[style])}. "
        )
        is_random = random is ours
        finding += _FOR_RANDOM_POINTS if is_random else _cause(ours, runs[style], design)
        is_wider = (ours.half_width / runs[style].half_width).is_above(1)
        if is_wider and not is_random and not ours.coverage.is_below(level):
            takeaway = (
                "The usual error bar is needlessly wide: it cannot see how evenly the points lie."
            )
    elif random is not ours and (ratio := random.half_width / ours.half_width).basis != "doubtful":
        longer = wording.times(ratio, "**{}** as long", "**{}** as short", "about as long")
        finding += f"; those from random points are {longer}. A cross marks a miss"
        if ratio.is_above(1) and ours.coverage.covers(level):
            takeaway = f"{takeaway.removesuffix('.')}, and shorter than with random points."
    figure = coverage_spec(runs, level, one_scale=kind == "independent")
    data = {s: r.table for s, r in runs.items()}
    measures: Measures = {
        "n": experiment.size.n,
        "cost": experiment.size.n * replicates,
        "covered": ours.covered if ours.is_judged else None,
        "reach": ours.half_width,
    }
    return Result(
        figure,
        f"{finding}.",
        data,
        FORMULA,
        takeaway=takeaway if ours.is_judged else UNJUDGED_TAKEAWAY,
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


def _cause(
    usual: qmc.integration.CoverageSummary,
    replicated: qmc.integration.CoverageSummary,
    design: tuple[int, float],
) -> str:
    """Why the lengths differ. Even for random points they do, by Student's factor."""
    replicates, level = design
    ratio = usual.half_width / replicated.half_width
    gain = ratio * student_factor(level, replicates)
    if replicated.is_rounding or ratio.is_above(1):
        return "σ/√n sees how f varies, not how evenly the points lie"
    if gain.is_above(1):
        return "The points beat random ones, but **Student's factor** uses up the gain"
    if gain.is_below(1):
        return "That is more than Student's factor: here the replicates vary more than σ/√n says"
    return "The points show no clear gain here, and few replicates pay **Student's factor**"


def _against(
    usual: qmc.integration.CoverageSummary, replicated: qmc.integration.CoverageSummary
) -> str:
    if replicated.is_rounding:
        return "mostly have no width"
    ratio = usual.half_width / replicated.half_width
    return wording.times(ratio, "are **{} shorter**", "are **{} longer**", "are about as long")
