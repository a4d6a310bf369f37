from statistics import NormalDist

import qmc
from qmc.core.errors import ADVICE
from qmc.plots.averages import means_spec
from qmc.plots.labels import coordinate, counted, number
from qmc.views.kit import Ask, Choice, Number, Offer, Result, Switch, Worksheet, limits, pick, view
from qmc.views.kit.one_run import one_run_takeaway
from qmc.views.kit.pick.numbers import DIMENSION

_SHOW = Choice("scale", "Show", "", "mean", {"mean": "The mean", "times-n": "n × distance from ½"})
_SKIP = Switch("skip", "Skip the origin", "Start unrandomized sequences at index 1.", False)
_FORMULA = r"""
The simplest integrand is one coordinate, whose mean is $\frac12$. A sequence of mirrored digits
visits the low values of each digit first, so until a cycle is complete its mean falls short, and
the more so the larger its base (Owen §15.6). The mean of $n$ random values has the standard error
$1/\sqrt{12 n}$.
"""


@view("points?tab=means", "Means", ["margin"], [limits.MEANS])
def means(ask: Ask, sheet: Worksheet) -> Result:
    """Does each coordinate average ½?"""
    is_scaled, skips = ask.toolbar(_SHOW, "means") == "times-n", ask.toolbar(_SKIP)
    first = pick.method(ask, "halton", Offer(min_d=3))
    most = min(first.entry.most_d, 1000)
    d = ask(Number("d", "Dimension d", DIMENSION, min(200, most), 1, most), "means")
    size = pick.size(ask, first.sampler(d), 2000, (2, 2**16), "means", offer_any=True)
    methods = pick.side_by_side(first, *pick.rivals(ask, ["iid"], Offer(d)))
    first = first.among(methods)
    seed, tables = pick.seed_for(ask, methods, d), {}
    limits.MEANS.check(size, lambda n: n * d)
    for each in methods:
        s, n = each.sampler(d), size.of(each, d)
        if skips and s.extensible and not s.randomized and n < s.max_points:
            s = qmc.samplers.Skip(s)
        with sheet.ignoring(*ADVICE):
            table = sheet.run(each.name, qmc.uniformity.coordinate_means, s, n, rng=seed)
        sheet.warn(each.sampler(d).advice(n))
        tables[each.style] = table.assign(n=n)
    ours = tables[first.style]
    worst = ours.iloc[int(ours["scaled"].argmax())]
    finding = f"With {size.n:,} points, {first.label} has a mean of exactly ½ in every coordinate."
    if worst["scaled"]:
        finding = (
            f"With {size.n:,} points, {first.label} has a mean below ½ in "
            f"**{(ours['mean'] < 0.5).sum():,}** of {counted(d, 'coordinate')}. No mean is "
            f"farther from ½ than that of {coordinate(int(worst['j']))}, which is off by "
            f"**{number(abs(worst['mean'] - 0.5), 2)}**."
        )
    # The median of the largest of d misses, for random points.
    typical = NormalDist().inv_cdf((1 + 0.5 ** (1 / d)) / 2) / (12 * worst["n"]) ** 0.5
    miss = qmc.Quantity.exact(abs(worst["mean"] - 0.5))
    takeaway = one_run_takeaway(
        "At averaging ½ everywhere", first.style, miss, qmc.Quantity.exact(typical)
    )
    data = {style: table.assign(j=table["j"] + 1) for style, table in tables.items()}
    return Result(means_spec(tables, is_scaled), finding, data, _FORMULA, takeaway=takeaway)
