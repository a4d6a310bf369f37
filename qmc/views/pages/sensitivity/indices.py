import qmc
from qmc.plots import wording
from qmc.plots.sensitivity import indices_spec
from qmc.views.kit import RANDOM, USUAL, Ask, Choice, Offer, Result, Worksheet, limits, pick, view
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.kit.text import input_names
from qmc.views.pages.sensitivity import groups_and_shapley
from qmc.views.pages.sensitivity.input_lists import some_inputs
from qmc.views.pages.sensitivity.share_words import UNTRUSTED

_REPLICATES = 16
_BY = Choice(
    "by",
    "Share out",
    "Among single inputs, between a group and the rest, or so that the shares add up.",
    "inputs",
    {"inputs": "By input", "groups": "By group", "shapley": "By Shapley value"},
)
_FORMULA = rf"""
The **first-order** index of input $j$ is the share of the variance that it explains alone, and its
**total** index adds every interaction that it takes part in. With $x$ and $z$ independent, and
$x_j{{:}}z_{{-j}}$ the point $z$ with input $j$ taken from $x$,
the formulas of Mauntz and Saltelli, and of Jansen, are (Owen §A.6)

$$S_j = \frac{{E\,[f(x)\,(f(x_j{{:}}z_{{-j}}) - f(z))]}}{{\sigma^2}}, \qquad
T_j = \frac{{E\,[(f(x_j{{:}}z_{{-j}}) - f(z))^2]}}{{2\sigma^2}}.$$

The **mean dimension** is $\sum_j T_j$, which is 1 for a sum of one-input functions. The $n$ base
points are {_REPLICATES} independent replicates, whose spread gives the 99% intervals, in the
figure and in the words. No index is below 0 or above 1, but an estimate can be. The words use the
exact indices where there are any, and rank the inputs by their total index.
"""


@view(
    "sensitivity?tab=indices",
    "Sobol' indices",
    ["Sobol' index", "mean dimension"],
    [limits.SOBOL_INDICES],
)
def indices(ask: Ask, sheet: Worksheet) -> Result:
    """Which inputs matter, alone and together?"""
    by, in_use = ask.read(_BY), ask.settings.in_use
    # Each way opens on an integrand of its own, but the one on the screen stays.
    ask.toolbar.show(_BY, by, means=lambda new: {"by": new, "integrand": in_use.get("integrand")})
    if by != "inputs":
        return (groups_and_shapley.groups if by == "groups" else groups_and_shapley.shapley)(
            ask, sheet
        )
    f = sheet.let("f", pick.integrand(ask, "wing-weight"))
    method = pick.method(ask, "sobol", Offer.randomized(2 * f.d), USUAL)
    s, span, found = method.sampler(2 * f.d), (2**6, 2**20), {}
    size = pick.size(
        ask,
        s,
        2**14,
        span,
        "sensitivity",
        label="Base points n",
        copies=_REPLICATES,
        values=2 * (f.d + 2),
    )
    seed, exact, names = pick.seed(ask), f.indices, input_names(f)
    limits.SOBOL_INDICES.check(size, lambda n: n * f.d * (f.d + 2))
    for each in pick.side_by_side(method, RANDOM):
        s = each.sampler(2 * f.d)
        with warnings_about(sheet, each.label):
            found[each.style] = sheet.run(
                each.name, qmc.sobol_indices, f, size.n, rng=seed, sampler=s
            )

    ours = found[method.style]
    top, takeaway = _top_input(ours, exact, names)
    finding = f"{top}. {_mean_dimension(ours, exact)}."
    if not ours.doubt and (ours.first < -0.005).any():
        finding += " Estimates below 0 are sampling error."
    known = {"first_exact": exact.first, "total_exact": exact.total} if exact else {}
    data = {style: each.table().assign(**known) for style, each in found.items()}
    return Result(indices_spec(found, exact, names), finding, data, _FORMULA, takeaway=takeaway)


def _top_input(
    ours: qmc.sensitivity.SobolIndices, exact: qmc.integrands.ExactIndices | None, names: list[str]
) -> tuple[str, str]:
    """The start of the finding, and the takeaway."""
    first, total = (
        [*map(qmc.Quantity.exact, getattr(exact, index))] if exact else ours.quantities(index)
        for index in ("first", "total")
    )
    top, *others = leaders = wording.contenders(dict(enumerate(total)), largest=True)
    if not exact and ours.doubt:
        return (
            "**These estimates are not to be trusted**: rare values hold much of the variance",
            UNTRUSTED,
        )
    if others and not exact:
        which = some_inputs(leaders, names)
        takeaway = "There is no clear difference between the inputs at the top."
        return f"These points **cannot tell** which of {which} matters most", takeaway
    takeaway = f"The result depends most on {names[top]}{_how(first[top], total[top])}."
    start = f"The top input is **{names[top]}**, with"
    if others and len(leaders) == len(names):
        start = f"**The {len(names)} inputs matter alike**, each with"
        takeaway = "No input stands out: the result depends on all of them equally."
    elif others:
        start = f"At the top, **{some_inputs(leaders, names)}** tie, each with"
        takeaway = "No one input matters most: several tie at the top."
    if any(not first[top].covers(first[j].value) for j in others):
        share = wording.share(total[top])
        return f"{start} **{share}** of the variance, interactions included", takeaway
    return (
        f"{start} **{wording.share(first[top])}** of the variance alone and "
        f"**{wording.share(total[top])}** with its interactions"
    ), takeaway


def _how(first: qmc.Quantity, total: qmc.Quantity) -> str:
    if first.is_above(total / 2):
        return ", which acts mainly on its own"
    return ", which acts mainly together with others" if first.is_below(total / 2) else ""


def _mean_dimension(
    ours: qmc.sensitivity.SobolIndices, exact: qmc.integrands.ExactIndices | None
) -> str:
    estimate, start = ours.dimension, "The mean dimension (1 means no interactions)"
    is_usable = estimate.half_width < estimate.value / 2
    if not exact:
        if not is_usable:
            return "The mean dimension needs more points"
        return f"{start} is **{wording.with_interval(estimate)}**"
    start += f" is **{wording.known(qmc.Quantity.exact(exact.mean_dimension), 4)}**"
    if not is_usable:
        return f"{start}; these points are too few to find it"
    if not estimate.covers(exact.mean_dimension):
        return f"{start}, which the estimate's interval misses"
    return f"{start}, estimated as {wording.with_interval(estimate)}"
