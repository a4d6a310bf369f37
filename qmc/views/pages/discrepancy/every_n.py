import qmc
from qmc.core.errors import ADVICE
from qmc.plots.labels import number
from qmc.plots.measures import sawtooth_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import RANDOM, Ask, Choice, Offer, Result, Switch, Worksheet, pick, view
from qmc.views.kit.text import plain

_SCALES = {"times-n": "n × D*", "ratio": "D* ÷ D* at the last power"}
_SCALE = Choice("scale", "Show", "How the star discrepancy is scaled.", "times-n", _SCALES)
_SKIP = Switch("skip", "Skip the first point", "Start at index 1, not at the origin.", False)
_FORMULA = r"""
A sequence cannot be at its best for every $n$: again and again, $n D^*$ reaches a multiple of
$\log n$. For van der Corput's, with the origin kept, it falls back to 1 at each power of the base
(Owen §15.5). Owen's Figure 15.4 divides $D^*$ by its value at the last power of 2. At these sizes
that ratio stays at 1 or more if the origin is kept, but not if it is skipped.
"""


@view("discrepancy?tab=curves&part=every-n", "At every n", ["good size"])
def every_n(ask: Ask, sheet: Worksheet) -> Result:
    """Is every n equally good?"""
    method = pick.method(ask, "van-der-corput", Offer(1, plain=lambda s: s.extensible))
    n = pick.largest_size(ask, 2**9, (2**4, 2**12), "every n").n
    scale, start, seed = ask(_SCALE), int(ask(_SKIP)), pick.seed(ask)
    net, sizes, curves = method.sampler(1).plain_net(), range(1, n + 1), {}
    base = net.base if net else 2
    for each in pick.side_by_side(RANDOM, method):
        s, divisor = each.sampler(1), base if scale == "ratio" else None
        with sheet.ignoring(*ADVICE):
            curve = sheet.run(
                each.name, qmc.discrepancy_curve, s, sizes, "star", 1, rng=seed, start=start
            )
        curves[each.style] = sheet.run(
            f"{each.name}_scaled", qmc.uniformity.scaled_discrepancy, curve, divisor
        )
    ours, good = curves[method.style].set_index("n")["value"], powers(base, n)[-1]
    subject = f"this run of {method.label}" if method.sampler(1).uses_rng else method.label
    finding = (
        f"For {subject}, {plain(_SCALES[scale])} climbs as high as **{number(ours.max())}**, at "
        f"n = {ours.idxmax():,}, and "
    )
    if scale == "ratio":  # At a power it is 1 for any points.
        finding += f"its least value is **{number(ours.min())}**"
        takeaway = (
            f"Adding points past a power of {base} never makes them more even, until the next."
        )
        if qmc.Quantity.exact(ours.min()).is_below(1):
            takeaway = f"Here, adding points past a power of {base} can make them more even."
    else:
        takeaway = (
            f"Evenness comes and goes as points are added; no nearby size beats a power of {base}."
        )
        if qmc.Quantity.exact(ours[ours.index > good // base].min()).is_below(ours[good]):
            takeaway = f"Here a power of {base} is not special: other sizes do more for their cost."
        finding += f"is **{number(ours[good])}** at n = {good:,}"
        if len(curves) > 1:
            random = curves[RANDOM.style].set_index("n")["value"][good]
            finding += f", where one run of random points has {number(random)}"
    finding += "."
    return Result(
        sawtooth_spec(curves, _SCALES[scale]), finding, curves, _FORMULA, takeaway=takeaway
    )
