import math

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.table import table_spec
from qmc.views.kit import Ask, Choice, Result, Worksheet, limits, view
from qmc.views.pages.error_bars.replicates import FORMULA, of_any_methods
from qmc.views.pages.error_bars.trial import UNJUDGED

_COUNTS, _CLAIMED = (5, 10, 30), 0.99
_SHOW = Choice(
    "show", "Show", "", "coverage", {"coverage": "Coverage", "t": "99th percentile of |t|"}
)


@view(
    "error-bars?tab=shapes&part=coverage", "How many replicates", ["coverage"], [limits.REPLICATES]
)
def coverage_table(ask: Ask, sheet: Worksheet) -> Result:
    """How many replicates are enough?"""
    shows_t = ask.toolbar(_SHOW, "replicates") == "t"
    measure = qmc.integration.t_percentile if shows_t else qmc.integration.attained_coverage
    f, found, seed = of_any_methods(ask, sheet)
    reference = sheet.run("reference", qmc.reference_value, f)
    truth = reference.value
    rows = [
        [sheet.run(f"coverage_{k}_{r}", measure, each, truth, r, rng=seed) for r in _COUNTS]
        for k, each in enumerate(found.values(), 1)
    ]
    index = pd.Index(
        [f"{style.label}, {each.n:,}" for style, each in found.items()], name="Method, n"
    )
    table = pd.DataFrame(rows, index, [f"R = {r}" for r in _COUNTS])
    (style, ours), few, many = next(iter(found.items())), rows[0][0], rows[0][-1]
    finding = (
        f"For {style.label}, intervals that claim 99% cover {_verdict(few)} with {_COUNTS[0]} "
        f"replicates, and {_verdict(many)} with {_COUNTS[-1]}"
    )
    if shows_t:
        finding = (
            f"To cover 99% of the time, {style.label} needs **{_multiple(few)}** standard errors "
            f"with {_COUNTS[0]} replicates, and **{_multiple(many)}** with {_COUNTS[-1]}"
        )
    if reference.doubt or reference.stderr > 2 * (ours.stderr or 0):
        finding = UNJUDGED
    elif ours.doubt:
        finding = "These shares are **not to be trusted**: the replicates may lack rare values"
    elif ours.is_rounding:
        finding = f"Every replicate of {style.label} **gives the mean**, up to rounding"
    figure = table_spec(table.map(_multiple if shows_t else wording.share), ask.printed)
    data = table.map(lambda share: share.value).reset_index()
    return Result(figure, f"{finding}.", data, FORMULA)


def _multiple(size: qmc.Quantity) -> str:
    return "no limit" if size.value == math.inf else wording.with_interval(size)


def _verdict(share: qmc.Quantity) -> str:
    text = f"**{wording.share(share)}** of the time"
    if share.covers(_CLAIMED):
        return text
    return f"{text} ({'too seldom' if share.value < _CLAIMED else 'more than claimed'})"
