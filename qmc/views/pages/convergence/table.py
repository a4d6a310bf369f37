import math
from dataclasses import replace

import numpy as np
import pandas as pd

import qmc
from qmc.core.errors import ADVICE
from qmc.plots import wording
from qmc.plots.labels import counted, number
from qmc.plots.style import Style
from qmc.plots.table import table_spec
from qmc.views.kit import (
    RANDOM,
    USUAL,
    Ask,
    Choice,
    Offer,
    Result,
    Switch,
    Worksheet,
    limits,
    pick,
    view,
)
from qmc.views.kit.one_run import short_name

_ROWS, _DIGITS = 5, 7
_SHOW = Choice(
    "show", "Show", "", "estimate", {"estimate": "Estimates", "half-width": "Error bars"}
)
_FOLDED = Switch(
    "folded",
    "With the baker fold",
    "Add each method with every x replaced by min(2x, 2 − 2x).",
    False,
)
_SKIP = Switch("skip", "Skip the origin", "Start unrandomized sequences at index 1.", False)
_FORMULA = r"""
An estimate is the mean of $R$ replicates of $n$ points, or of the one set of a deterministic rule.
Its half-width is that of Student's 99% interval, $t_{R-1}\, s/\sqrt R$ (Owen §17.1), which a
deterministic rule does not have. All methods use the sizes that suit the first.
"""


@view("convergence?tab=table", "Table", ["half-width"], [limits.CONVERGENCE])
def table(ask: Ask, sheet: Worksheet) -> Result:
    """Which digits are right?"""
    shown, with_folds, skips = map(ask.toolbar, [_SHOW, _FOLDED, _SKIP])
    f = sheet.let("f", pick.integrand(ask, "wing-weight"))
    first = pick.method(ask, "sobol", Offer(f.d), USUAL)
    chosen = [first, *pick.rivals(ask, ["halton"], Offer(f.d), USUAL)]
    runs = 2 * (len(chosen) * (1 + with_folds) + 1)  # The rows' sizes add up to 2n.
    size = pick.largest_size(ask, 2**12, (2**6, 2**18), "table", values=5 * runs)
    left, right = ask.columns()
    replicates, seed = pick.replicates(left, 5, 64, "table"), pick.seed(right)
    limits.CONVERGENCE.check(
        replace(size, values=replicates * runs), lambda n: 4 * n * replicates * f.d
    )
    if with_folds:
        chosen = [version for each in chosen for version in (each, replace(each, baker=True))]

    reference, rows = sheet.run("reference", qmc.reference_value, f), []
    sizes = size.ladder(first.sampler(f.d), 4)[-_ROWS:]
    last = dict[Style, qmc.Estimate]()
    for each in pick.side_by_side(*chosen, RANDOM):
        s = each.sampler(f.d)
        s = sheet.let(
            each.name, qmc.samplers.Skip(s) if skips and s.extensible and not s.randomized else s
        )
        for n in sizes:
            with each.offering_to_randomize(f.d), sheet.ignoring(*ADVICE):
                found = sheet.run(f"{each.name}_{n}", qmc.integrate, f, s, n, replicates, rng=seed)
            reach = None if found.stderr is None else found.interval()[1] - found.value
            rows.append((each.label, n, found.value, reach))
        last[each.style] = found
        sheet.warn(each.sampler(f.d).advice(sizes[-1]))

    data = pd.DataFrame(rows, columns=["method", "n", "estimate", "half_width"])
    texts = [
        number(value, _DIGITS) if shown == "estimate" else _width(reach)
        for *_, value, reach in rows
    ]
    index, labels = pd.Index([f"{n:,}" for n in sizes], name="n"), data["method"][:: len(sizes)]
    cells = pd.DataFrame(np.reshape(texts, (-1, len(sizes))).T, index, list(labels))
    finding, takeaway = _words(reference, sizes[-1], *next(iter(last.items())))
    return Result(table_spec(cells, ask.printed), finding, data, _FORMULA, takeaway=takeaway)


def _words(
    reference: qmc.integration.Reference, n: int, style: Style, ours: qmc.Estimate
) -> tuple[str, str]:
    """The finding and the takeaway, of the first method. The nearest in one run is partly luck."""
    if reference.doubt:
        finding = (
            "**No digit can be trusted.** A few rare values rule these estimates, and the "
            "mean may not even exist."
            if reference.stderr
            else f"The replicates of a long run all give **{reference.value:.7g}**, which is **no "
            "proof**: they may all have missed a rare event."
        )
        return finding, "The true mean is in doubt, so no digit is sure."
    miss = reference.distance(ours.value)
    finding = (
        f"The mean is **{wording.with_interval(reference.mean, _DIGITS)}**. With {n:,} points, "
        f"**{style.label}** misses it by **{wording.known(miss)}**"
    )
    takeaway = f"{short_name(style)} gets {_right_digits(miss.high, reference.value)} right"
    if ours.stderr is None:
        return f"{finding}, and has no interval to tell us so.", f"{takeaway}, with no error bar."
    if ours.doubt:
        return (
            f"{finding}, but its interval is **not to be trusted**.",
            f"{takeaway}; its error bar is doubtful.",
        )
    if not (reach := ours.interval()[1] - ours.value):
        return f"{finding}.", f"{takeaway}."
    place, bar = ("beyond", "misses") if miss.is_above(reach) else ("in keeping with", "holds")
    return (
        f"{finding}, {place} the {number(reach, 2)} that its interval allows.",
        f"{takeaway}, and its error bar {bar}.",
    )


def _right_digits(miss: float, mean: float) -> str:
    """Of those shown. For a mean of 0 they are decimal places."""
    share = max(miss / (abs(mean) or 1), 10.0**-_DIGITS)
    digits = math.floor(-math.log10(share))
    return f"at least {counted(digits, 'digit')}" if digits > 0 else "no digit surely"


def _width(value: float | None) -> str:
    """Zeros are written out, so that a column shows its rate at a glance."""
    if value is not None and 1e-8 < value < 1:
        return np.format_float_positional(value, 2, unique=False, fractional=False)
    return "none" if value is None else number(value, 2)
