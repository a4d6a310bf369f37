"""Figures straight from points, studies or functions: each calls the library, and then draws.

Views make the same calls through their worksheet, and so do not use these.
"""

from collections.abc import Collection, Mapping, Sequence

import pandas as pd

import qmc
from qmc.core.arrays import Floats, Ints
from qmc.integration.estimates.summaries import likely_counts
from qmc.plots.convergence import convergence_spec, points_and_errors_spec
from qmc.plots.discrepancy import RESOLUTION, local_discrepancy_spec
from qmc.plots.every_size import every_size_spec
from qmc.plots.intervals import budget_spec, coverage_spec, replicates_spec
from qmc.plots.log_lines import RATES
from qmc.plots.measures import crossover_spec, discrepancy_curve_spec
from qmc.plots.nets import boxes_spec, waves_spec
from qmc.plots.options import reductions_spec, skeleton_spec
from qmc.plots.points import MARGIN_BINS, points_spec
from qmc.plots.projections import Scatter, projections_spec
from qmc.plots.style import RANDOM, ByMethod, Spec, Style, each_styled, styled


def points_figure(
    points: ByMethod[Floats],
    dims: Sequence[int] = (0, 1),
    *,
    margins: bool = True,
    by_order: bool = False,
    cells: int | None = None,
) -> Spec:
    """One square for each (n, 2) array; `dims` names its columns. (n, 1) is drawn against i/n.

    `margins` adds the histogram of each coordinate, `by_order` colours points by their index, and
    `cells` rules a grid with so many cells to a side and shades the empty ones.
    """
    fine = each_styled(points, lambda x: qmc.uniformity.box_counts(x, [MARGIN_BINS] * x.shape[1]))
    coarse = each_styled(points, lambda x: qmc.uniformity.box_counts(x, [cells or 1] * x.shape[1]))
    return points_spec(points, dims, fine if margins else {}, coarse if cells else {}, by_order)


def budget_figure(splits: ByMethod[pd.DataFrame], level: float, experiments: int) -> Spec:
    """Results of `split_budget`: the error, the interval and its coverage, against R."""
    fewest, most = (count / experiments for count in likely_counts(experiments, level))
    return budget_spec(each_styled(splits, lambda s: s.assign(fewest=fewest, most=most)), level)


def projections_figure(
    scan: pd.DataFrame, pair: Sequence[int], points: ByMethod[Floats], counts: Ints | None = None
) -> Spec:
    """A result of `qmc.scan_projections`, and one or two sets of (n, 2) points for a pair of it."""
    scatters = {
        style: Scatter(x, qmc.pair_scores(x)[0, 1], None if k else counts)
        for k, (style, x) in enumerate(styled(points))
    }
    return projections_spec(scan, pair, scatters)


def local_discrepancy_figure(
    points: ByMethod[tuple[Floats, qmc.uniformity.StarDiscrepancy]],
    corner: Sequence[float],
    dims: Sequence[int] = (0, 1),
) -> Spec:
    """For each set of plane points and its `star_discrepancy`: δ, one box, and the worst box."""
    found = {
        style: (
            x,
            worst,
            qmc.uniformity.discrepancy_surface(x, RESOLUTION),
            qmc.uniformity.count_in_box(x, corner),
        )
        for style, (x, worst) in styled(points)
    }
    return local_discrepancy_spec(found, corner, dims)


def convergence_figure(
    studies: ByMethod[pd.DataFrame],
    variance: float | None = None,
    exact: ByMethod[pd.DataFrame] | None = None,
    *,
    rates: Sequence[float] = RATES,
) -> Spec:
    """Results of `qmc.convergence` and `exact_error`, with fitted slopes and reference rates.

    Given the integrand's `variance`, each label also says how many random points would do as well.
    """
    found = {
        style: qmc.integration.summarize_study(
            study, variance=None if style == RANDOM else variance
        )
        for style, study in styled(studies)
    }
    return convergence_spec(found, rates, exact)


def points_and_errors_figure(
    style: Style, xy: Floats, studies: ByMethod[pd.DataFrame], rates: Sequence[float]
) -> Spec:
    """Plane points, and results of `qmc.convergence` with these reference `rates`."""
    return points_and_errors_spec(
        style, xy, each_styled(studies, qmc.integration.summarize_study), rates
    )


def every_size_figure(
    studies: ByMethod[pd.DataFrame],
    good: Collection[int],
    *,
    title: str = "root mean square error",
    ringed: Collection[int] = (),
    join: bool = False,
    rates: Sequence[float] = RATES,
) -> Spec:
    """Columns `n` and `rmse` as thin lines, with markers and a fitted slope at the `good` sizes."""
    found = each_styled(studies, lambda study: qmc.integration.summarize_study(study, good))
    return every_size_spec(found, good, title=title, ringed=ringed, join=join, rates=rates)


def discrepancy_curve_figure(
    curves: ByMethod[pd.DataFrame],
    title: str = "discrepancy",
    *,
    against: str = "n",
    relative: bool = False,
    log_power: int = 0,
) -> Spec:
    """Results of `qmc.discrepancy_curve`, or with `against="d"` of `discrepancy_by_dimension`."""
    found = each_styled(curves, qmc.integration.summarize_study)
    return discrepancy_curve_spec(found, title, against, relative, log_power)


def crossover_figure(d: int, style: Style) -> Spec:
    """log(n)^(d-1)/n against n^(-1/2)."""
    return crossover_spec(
        d, qmc.uniformity.crossover_rates(d), qmc.uniformity.crossover_digits(d), style
    )


def boxes_figure(
    points: ByMethod[Floats], base: int, levels: Sequence[int], dims: Sequence[int] = (0, 1)
) -> Spec:
    """Plane points under base^levels[0] × base^levels[1] boxes, and the first set's good shapes."""
    found = each_styled(
        points, lambda x: (x, qmc.uniformity.box_counts(x, [base**k for k in levels]))
    )
    return boxes_spec(
        found, qmc.uniformity.balanced_shapes(styled(points)[0][1], base), base, levels, dims
    )


def waves_figure(
    results: ByMethod[tuple[Floats, Floats]], family: str, chosen: Sequence[int]
) -> Spec:
    """The first method's plane points on one function, and each method's `wave_errors`."""
    levels = len(styled(results)[0][1][1]).bit_length() - 1
    return waves_spec(results, family, qmc.uniformity.square_waves(family, levels), chosen)


def skeleton_figure(paths: Mapping[qmc.AsianOption, Floats], k: int) -> Spec:
    """Results of `AsianOption.completions` for k inputs, side by side."""
    return skeleton_spec({each: (x, each.share_of_path(k)) for each, x in paths.items()}, k)


def reductions_figure(tables: ByMethod[pd.DataFrame], variance: float) -> Spec:
    """Results of `compare_reductions` as a table of bars: σ² over each variance, and time."""
    gains = each_styled(tables, lambda each: qmc.integration.reduction_gains(each, variance))
    return reductions_spec(each_styled(tables, lambda each: each), gains)


def coverage_figure(
    runs: ByMethod[pd.DataFrame], level: float, shown: int | None = None, *, one_scale: bool = False
) -> Spec:
    """Results of `qmc.coverage`, a row each. The headings speak of the first `shown` intervals."""
    found = each_styled(
        runs, lambda each: qmc.integration.summarize_coverage(each, level, shown or None)
    )
    return coverage_spec(found, level, one_scale=one_scale)


def replicates_figure(estimates: ByMethod[qmc.Estimate]) -> Spec:
    """The histogram and the normal plot of each method's replicates, in standard deviations."""
    return replicates_spec(each_styled(estimates, qmc.integration.replicate_shape))
