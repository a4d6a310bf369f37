from dataclasses import replace
from itertools import product

import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.style import AMBER, BLUE, GREEN, GREY, VERMILION, Style
from qmc.sensitivity.indices import ESTIMATORS
from qmc.views.kit import RANDOM, USUAL, Ask, Offer, Refusal, Result, Worksheet, limits, pick, view
from qmc.views.kit.tables import as_table
from qmc.views.kit.text import input_names, listing
from qmc.views.pages.sensitivity.figures.dimension import estimators_spec

_STYLES = {
    "A.15": Style("Janon", VERMILION, "square"),
    "A.18": Style("Saltelli", BLUE, "diamond"),
    "A.19": Style("Owen", GREEN, "triangle-up"),
    "A.16": Style("Jansen (total)", AMBER, "cross"),
}
_NEGLIGIBLE = 1e-12
_FORMULA = r"""
With $x$, $y$ and $z$ independent, $h = x_j{:}z_{-j}$ and $g = y_j{:}x_{-j}$, the first three
estimate $\sigma^2 S_j$, and the last $\sigma^2 T_j$ (Owen §A.6 and its notes):

- **Janon** and others, (A.15): $f(x) f(h) - \hat\mu^2$, from 2 values of $f$;
- **Saltelli**, and Mauntz, (A.18): $f(x)\,(f(h) - f(z))$, from 3;
- **Owen**, (A.19): $(f(x) - f(g))\,(f(h) - f(z))$, from 4;
- **Jansen**, (A.16): $(f(h) - f(z))^2/2$, from 2.

Janon's is biased: on average it is too low by the variance of $\hat\mu$. The others are unbiased. A
difference is small when the total index of $j$ is, so two of them make the noise tiny too. No
formula is always best. Errors are root mean squares over 16 replicates, with 95% bands, $f$ centred
and $\sigma^2$ taken as known. The words compare the lines at one cost.
"""


def _has_main_effects(f: qmc.Integrand) -> bool:
    return bool(f.anova and f.indices and f.indices.first.max() > _NEGLIGIBLE)


@view("sensitivity?tab=estimators", "Estimators", ["pick-freeze"], [limits.ESTIMATORS])
def estimators(ask: Ask, sheet: Worksheet) -> Result:
    """Which formula finds an index cheapest?"""
    f = sheet.let("f", pick.integrand(ask, "wing-weight", only=_has_main_effects))
    method = pick.method(ask, "sobol", Offer.randomized(3 * f.d), USUAL)
    size = pick.largest_size(ask, 2**10, (2**7, 2**14), "estimators", "Most base points")
    seed, panels = pick.seed(ask), dict[tuple[str, str], dict[Style, pd.DataFrame]]()
    limits.ESTIMATORS.check(size, lambda n: n * f.d)
    if not (f.indices and _has_main_effects(f)):
        raise Refusal(
            "This view is limited to integrands with known main effects, and with these parameters "
            "there are none.",
            remedy="Change them, or the integrand.",
            kind="unsupported",
        )
    first, found, leaders = f.indices.first, [], {}
    inputs = [j for j in range(f.d) if first[j] > _NEGLIGIBLE]
    shares = {j: qmc.Quantity.exact(first[j]) for j in inputs}
    top, bottom = wording.contenders(shares, largest=True)[0], wording.contenders(shares)[-1]
    ends = {"largest": top, "smallest" if len(inputs) == f.d else "smallest nonzero": bottom}
    if not shares[top].is_above(shares[bottom]):
        ends = {"first": top, "last": bottom}
    for end, j in ends.items():
        curves = panels[f"The {end} index: {wording.share(shares[j])}", input_names(f)[j]] = {}
        prefix = end.split()[0]
        for each, (key, style) in product(pick.side_by_side(RANDOM, method)[::-1], _STYLES.items()):
            s, name = each.sampler(ESTIMATORS[key].blocks * f.d), f"{prefix}_{each.name}_{key[2:]}"
            sizes = qmc.size_ladder(s, 16, size.n)[::-2][::-1]
            if each.entry != method.entry:
                style = replace(style, label=f"{style.label}, random", color=GREY, dash="dot")
            curves[style] = sheet.run(
                name, qmc.sensitivity.estimator_errors, f, [j], key, s, sizes, rng=seed
            )
        cost, words, leaders[end] = _compared(sheet, prefix, curves)
        found.append(f"for the {end} index, {words}")
    return Result(
        estimators_spec(panels),
        f"The first-order formulas, at {cost:,} values of f: {'; '.join(found)}.",
        lambda: pd.concat(as_table(each).assign(input=name) for (_, name), each in panels.items()),
        _FORMULA,
        takeaway=_takeaway(leaders),
    )


def _takeaway(leaders: dict[str, list[str]]) -> str:
    one, other = leaders.values()
    if not (one and other):
        return "These errors are too few or too uncertain to rank the formulas."
    if not set(one) & set(other):
        return "No formula is best for both inputs: the winner depends on which one is measured."
    for end, (best, *rest) in leaders.items():
        if not rest:
            which = "both inputs" if one == other else f"the {end} share of the variance"
            return f"At equal cost, {best}'s is the best first-order formula for {which}."
    return "At equal cost, no one formula is clearly the most accurate for either input."


def _compared(
    sheet: Worksheet, prefix: str, curves: dict[Style, pd.DataFrame]
) -> tuple[int, str, list[str]]:
    """The highest cost that all three first-order formulas reach, how they do, and which lead."""
    tables = {style.label: curves[style] for style in list(_STYLES.values())[:3]}
    cost = int(min(table["evaluations"].iloc[-1] for table in tables.values()))
    if any(table["evaluations"].iloc[0] > cost for table in tables.values()):
        return cost, "more points are needed to compare", []
    errors = {
        name: sheet.run(f"{prefix}_{name.lower()}", qmc.sensitivity.error_at_cost, table, cost)
        for name, table in tables.items()
    }
    if any(error.basis == "doubtful" for error in errors.values()):
        return cost, "rare values put the errors **in doubt**", []
    best, *others = leaders = wording.contenders(errors)
    if len(leaders) == len(errors):
        return cost, "**no formula** is clearly best", leaders
    if others:
        owners = (f"{name}'s" for name in leaders)
        return cost, f"**{listing(owners)}** lead, too close to call", leaders
    miss = wording.known(errors[best] * 100)
    return cost, f"**{best}'s** is best, off by {miss}% of the index", leaders
