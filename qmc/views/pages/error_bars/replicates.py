import math
from collections.abc import Mapping

import pandas as pd

import qmc
from qmc.integration.estimates.intervals import student_quantile
from qmc.plots import wording
from qmc.plots.intervals import replicates_spec
from qmc.plots.table import beside_printed
from qmc.views.kit import USUAL, Ask, Choice, Offer, Result, Worksheet, limits, pick, view
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.kit.one_run import short_name
from qmc.views.kit.text import listing
from qmc.views.pages.error_bars.experiment import (
    NO_WIDTH_TAKEAWAY,
    UNJUDGED,
    UNJUDGED_TAKEAWAY,
    as_claimed,
)

_DRAWS, _FEW_VALUES, _CLAIMED = 1000, 12, 0.99
_COUNTS = {f"R = {count}": count for count in (5, 10, 30)}
_SHOW = Choice(
    "show", "Show", "", "coverage", {"coverage": "Coverage", "t": "99th percentile of |t|"}
)
_ON_WING_WEIGHT = (
    "integrand=wing-weight&sampler=korobov&randomize=shift&sampler2=halton&randomize2=shift"
    "&sampler3=iid&randomize3=shift&sampler4=none"
)
_FORMULA = rf"""
Each method is replicated {_DRAWS:,} times. The **spread** is the standard deviation of the errors,
and the **kurtosis** the mean of (error / spread)⁴, less 3: it is 0 for normal errors, negative for
flat or two-humped ones and positive for heavy tails. Normal errors follow the thin lines.

A coverage is the share of 100,000 sets of $R$ of those replicates, drawn with replacement, for
which Student's 99% interval $\hat\mu \pm t_{{R-1}}\, s/\sqrt R$ holds the true mean (Owen §17.4).
Its ± allows for the luck of these {_DRAWS:,} replicates. The 99th percentile of
$|t| = |\hat\mu - \mu| \sqrt R / s$ is what should stand for $t_{{R-1}}$, which is 4.60, 3.25 and
2.76 for $R$ = 5, 10 and 30.
"""


@view(
    "error-bars?tab=shapes&part=methods",
    "Shape and coverage",
    ["kurtosis", "coverage"],
    [limits.REPLICATES],
    formerly={
        "tab=shapes&part=three": "",
        "tab=shapes&part=any": _ON_WING_WEIGHT,
        "tab=shapes&part=coverage": _ON_WING_WEIGHT,
    },
)
def replicates(ask: Ask, sheet: Worksheet) -> Result:
    """Are replicates normal, and how many are enough?"""
    shows_t = ask.toolbar(_SHOW, "replicates") == "t"
    f = sheet.let("f", pick.integrand(ask, "periodic"))
    offer = Offer.randomized(f.d)
    first = pick.method(ask, "sobol", offer, "linear")
    size = pick.size(ask, first.sampler(f.d), 256, (4, 2**14), "replicates", values=4 * _DRAWS)
    rivals = pick.rivals(ask, ["sobol", "lattice-sequence", "iid"], offer, USUAL)
    seed = pick.seed(ask, again=True)
    limits.REPLICATES.check(size, lambda n: n * _DRAWS * f.d)

    measure = qmc.integration.t_percentile if shows_t else qmc.integration.attained_coverage
    in_words = _multiple if shows_t else wording.share
    reference = sheet.run("reference", qmc.reference_value, f)
    estimates, shapes, measured, cells, data = [], {}, [], {}, {}
    for k, each in enumerate(pick.side_by_side(first, *rivals), 1):
        s, n, style = each.sampler(f.d), size.of(each, f.d), each.style
        with warnings_about(sheet, each.label):
            found = sheet.run(each.name, qmc.integrate, f, s, n, _DRAWS, rng=seed)
        shapes[style] = sheet.run(f"shape_{k}", qmc.integration.replicate_shape, found)
        by_count = {
            name: sheet.run(f"coverage_{k}_{r}", measure, found, reference.value, r, rng=seed)
            for name, r in _COUNTS.items()
        }
        cells[style] = {
            name: beside_printed(in_words(value), ask.printed.get((f"{each.label}, {n:,}", name)))
            for name, value in by_count.items()
        }
        values = {name: value.value for name, value in by_count.items()}
        data[style] = pd.DataFrame({"n": n, "estimate": found.replicates, **values})
        estimates.append(found)
        measured.append(by_count)

    ours, label = estimates[0], next(iter(shapes)).label
    if reference.doubt or reference.stderr > 2 * (ours.stderr or 0):
        intervals, takeaway = UNJUDGED, UNJUDGED_TAKEAWAY
    elif ours.doubt:
        intervals = "The coverage is **not to be trusted**: the replicates may lack rare values"
        takeaway = (
            "These runs may have missed rare values, so their error bars are not to be trusted."
        )
    elif ours.is_rounding:
        intervals = f"Every replicate of {label} **gives the mean**, up to rounding"
        takeaway = NO_WIDTH_TAKEAWAY
    else:
        intervals = _intervals_in_words(label, measured[0], shows_t)
        takeaway = _takeaway(short_name(next(iter(shapes))), measured[0], shows_t)
    verdicts = _shapes_in_words({style.label: each for style, each in shapes.items()})
    figure = replicates_spec(shapes, cells, "99% of |t|" if shows_t else "coverage")
    finding = f"The errors are {verdicts}. {intervals}."
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway)


def _takeaway(name: str, by_count: Mapping[str, qmc.Quantity], shows_t: bool) -> str:
    (few, *_), (least, *_) = by_count.values(), _COUNTS.values()
    student = student_quantile(_CLAIMED, least)
    if not shows_t:
        verdict = as_claimed(few, _CLAIMED)
    elif few.value == math.inf or few.is_above(student):
        verdict = "are too short"
    else:
        verdict = "are needlessly long" if few.is_below(student) else "are about the right length"
    return f"Error bars from {least} runs of {name} {verdict}."


def _shapes_in_words(shapes: Mapping[str, qmc.integration.ReplicateShape]) -> str:
    """Each shape that occurs, with the methods that have it."""
    methods = dict[str, list[str]]()
    for name, shape in shapes.items():
        methods.setdefault(_shape_words(shape), []).append(name)
    return "; ".join(f"{words} for {listing(names)}" for words, names in methods.items())


def _shape_words(shape: qmc.integration.ReplicateShape) -> str:
    """A departure from the bell curve is named if it is both large and beyond noise."""
    kurtosis, skewness = shape.kurtosis, shape.skewness
    if shape.is_rounding:
        return "**all alike**"
    if kurtosis.is_above(0) and (kurtosis.value > 1 or kurtosis.basis == "lower bound"):
        return "**heavy-tailed**"
    if kurtosis.is_below(0) and kurtosis.value < -0.6:
        return "**two-humped or flat**"
    if not skewness.covers(0) and abs(skewness.value) > 0.5:
        return "**lopsided**"
    if shape.distinct <= _FEW_VALUES:
        return "**limited to a few values**"
    return "**near normal**" if kurtosis.is_below(2) else "of no clear shape"


def _intervals_in_words(label: str, by_count: Mapping[str, qmc.Quantity], shows_t: bool) -> str:
    (few, *_, many), (least, *_, most) = by_count.values(), _COUNTS.values()
    if shows_t:
        return (
            f"To cover 99% of the time, {label} needs **{_multiple(few)}** standard errors with "
            f"{least} replicates, and **{_multiple(many)}** with {most}"
        )
    return (
        f"For {label}, intervals that claim 99% cover **{wording.share(few)}** with {least} "
        f"replicates, and **{wording.share(many)}** with {most}"
    )


def _multiple(size: qmc.Quantity) -> str:
    return "no limit" if size.value == math.inf else wording.with_interval(size)
