import math
from dataclasses import replace
from urllib.parse import urlencode

import qmc
from qmc.plots.every_size import errors_to_draw
from qmc.plots.labels import coordinate_list
from qmc.plots.style import AMBER, GREEN, VIOLET, Style
from qmc.views.kit import RANDOM, Ask, Offer, Result, Studies, Worksheet, limits, pick, view
from qmc.views.kit.comparing import change, distrust
from qmc.views.kit.error_change import UNTRUSTED, error_change
from qmc.views.kit.pick.numbers import axes
from qmc.views.kit.slow_formulas import check_values
from qmc.views.pages.sensitivity.exposure import LEADERS, chosen_pairs, every_pair
from qmc.views.pages.sensitivity.figures.bad_pairs import meeting_spec

_REPLICATES, _LINKS = 48, 5
_FIRST = Style("Important inputs first", GREEN, "triangle-up")
_LAST = Style("Important inputs last", VIOLET, "triangle-down")
_GIVEN = Style("As given", AMBER, "square", "dot")
_FORMULA = rf"""
The error of a rule is the sum of its errors on the ANOVA components, and that on $f_u$ depends only
on how even the points are in the coordinates $u$ (Owen §A.5). So a bad pair of coordinates harms
only an integrand in which those two inputs interact. Late coordinates may also be less even one at
a time, which harms main effects.

The colours are the scores of the Projections page, the same in both maps. A ring's area is the
share of the variance in all components that contain both inputs. Inputs are ranked by total index.
The links are to the pairs with the largest importance × score², with the important inputs last.
Above {limits.RANKED_PAIRS.high} inputs, rings are drawn only for the pairs among the {LEADERS} most
important inputs, and for the bad pairs with the largest score² times both total indices.
Errors are root mean squares over {_REPLICATES} replicates.
"""


@view(
    "sensitivity?tab=meeting",
    "Points meet function",
    ["order of inputs"],
    [limits.SCREENED_PAIRS, limits.ORDERS],
)
def bad_pairs(ask: Ask, sheet: Worksheet) -> Result:
    """When does a bad projection matter?"""
    f = sheet.let("f", pick.integrand(ask, "f2", only=lambda f: f.d <= limits.SCREENED_PAIRS.high))
    before = set(ask.settings.in_use)
    method = pick.method(ask, "halton", Offer.randomized(f.d), "shift")
    s = sheet.let(method.name, method.sampler(f.d))
    size, seed = pick.size(ask, s, 256, (2**5, 2**14), "meeting"), pick.seed(ask)
    limits.SCREENED_PAIRS.check(ask, f.d)
    limits.ORDERS.check(replace(size, integrand=None), lambda n: n * f.d)
    n, reads_all = size.n, f.d <= limits.RANKED_PAIRS.high
    check_values(f, 2**20 + 400 * f.d**2 if reads_all else 2**20)
    same_points = {
        key: text for key, text in ask.settings.in_use.items() if key not in before and text
    }
    same_points |= {} if method.entry.only_d else {"d": str(f.d)}

    order, pairs = (every_pair if reads_all else chosen_pairs)(sheet, f, s, n, seed)
    sizes = qmc.size_ladder(s, n // 8, n)
    studies = Studies(sheet, seed, _REPLICATES)
    studies.add_random(f, sizes)
    for name, style, inputs in [("first", _FIRST, order), ("last", _LAST, order[::-1])]:
        studies.add(f"{name}_error", style, qmc.integrands.Reordered(f, inputs), s, sizes)
    if order != sorted(order):
        studies.add("given_error", _GIVEN, f, s, sizes)

    ask.toolbar.label("See the costliest pairs")
    for pair in pairs["last"][["i", "j"]].head(_LINKS).to_numpy().tolist():
        query = urlencode(same_points | {"tab": "pairs"} | axes(pair))
        ask.toolbar.link(coordinate_list(pair), f"projections?{query}")
    cause = "Putting the important inputs last"
    takeaway = error_change(cause, studies.found[_FIRST], studies.found[_LAST])
    finding = (
        f"The same {n:,} points and the same integral: the error is **{studies.error(_FIRST)}** "
        f"with the important inputs first, and **{studies.error(_LAST)}** with them last"
        f"{change(studies.found[_FIRST], studies.found[_LAST])}. Random points give "
        f"{studies.error(RANDOM.style)}."
    )
    if f.indices and math.isclose(f.indices.total.min(), f.indices.total.max()):
        takeaway = "All inputs matter alike here, so there are no important ones to put first."
        finding = (
            f"**All inputs matter alike** here. With {n:,} points the error is "
            f"{studies.error(_FIRST)} in one order, and {studies.error(_LAST)} in its reverse."
        )
    if doubt := distrust(f, studies):
        finding, takeaway = doubt, UNTRUSTED
    if not reads_all:
        read = pairs["last"]["read"]
        finding += f" Of {len(read):,} pairs, **{(~read).sum():,}** less risky ones are unread."
    curves = {style: errors_to_draw(each) for style, each in studies.found.items()}
    maps = {_FIRST: pairs["first"], _LAST: pairs["last"]}
    data = {style: each.assign(i=each["i"] + 1, j=each["j"] + 1) for style, each in maps.items()}
    return Result(meeting_spec(maps, curves), finding, data, _FORMULA, takeaway=takeaway)
