from dataclasses import replace

import qmc
from qmc.integration.estimates.intervals import student_factor
from qmc.plots import wording
from qmc.plots.intervals import coverage_spec
from qmc.plots.style import GREEN, Style
from qmc.views.kit import Ask, Result, Worksheet, view
from qmc.views.pages.error_bars.trial import FORMULA, LIMITS, Trial


@view("error-bars?tab=usual", "The usual standard error", ["standard error"], LIMITS)
def usual(ask: Ask, sheet: Worksheet) -> Result:
    """Why not just use σ/√n?"""
    trial, runs = Trial(ask, sheet, "exponential", 256), {}
    design, method = trial.pick_design(), trial.method
    for each in reversed(trial.samplers):
        naive = trial.intervals(each, design, "independent")
        runs[replace(each.style, label=f"{each.label}, usual formula")] = naive
    style = Style("The same, from replicates", GREEN, method.style.symbol, "dot")
    honest = runs[style] = trial.intervals(method, design, "t")
    if trial.f.has_infinite_variance:
        finding = "Here σ is **infinite**, so neither σ/√n nor the replicates give a sound interval"
    elif naive.is_rounding:
        finding = "Most experiments saw **only one value** of f, so σ/√n comes out as nothing"
    elif isinstance(trial.samplers[method], qmc.IID):
        finding = (
            "The usual σ/√n is **made for random points**. Its intervals reach "
            f"{wording.known(naive.half_width)} each way, and those from a few replicates "
            f"{wording.known(honest.half_width)}: Student's factor is the price of so few"
        )
    else:
        finding = (
            f"For {method.label} the usual formula's intervals reach "
            f"**{wording.known(naive.half_width)}** each way, and those from replicates "
            f"{_against(naive, honest)}. {_cause(naive, honest, design)}"
        )
    data = {style: each.table for style, each in runs.items()}
    return Result(coverage_spec(runs, design[1], one_scale=True), f"{finding}.", data, FORMULA)


def _cause(
    naive: qmc.integration.CoverageSummary,
    honest: qmc.integration.CoverageSummary,
    design: tuple[int, float],
) -> str:
    """Even for random points the two differ, by Student's factor. Only the rest is evenness."""
    replicates, level = design
    ratio = naive.half_width / honest.half_width
    gain = ratio * student_factor(level, replicates)
    if honest.is_rounding or ratio.is_above(1):
        return "σ/√n sees how f varies, not how evenly the points lie"
    if gain.is_above(1):
        return "The points beat random ones, but **Student's factor** uses up the gain"
    if gain.is_below(1):
        return "That is more than Student's factor: here the replicates vary more than σ/√n says"
    return "The points show no clear gain here, and few replicates pay **Student's factor**"


def _against(
    naive: qmc.integration.CoverageSummary, honest: qmc.integration.CoverageSummary
) -> str:
    if honest.is_rounding:
        return "mostly have no width"
    ratio = naive.half_width / honest.half_width
    return wording.times(ratio, "are **{} shorter**", "are **{} longer**", "are about as long")
