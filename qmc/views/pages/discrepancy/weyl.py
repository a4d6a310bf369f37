import math

import qmc
from qmc.core.errors import ADVICE
from qmc.plots.averages import weyl_spec
from qmc.plots.labels import number
from qmc.plots.style import VERMILION, Style
from qmc.views.kit import RANDOM, Ask, Button, Number, Offer, Refusal, Result, Worksheet, pick, view

_PICTURED, _HINT = 128, "How many crests there are along this axis."
_WAVE = Number("l1", "ℓ₁", _HINT, 2, 0, 12), Number("l2", "ℓ₂", _HINT, -3, -12, 12)
_TIED = Style("Tied steps", VERMILION, "square")
_FORMULA = r"""
**Weyl's criterion**: a sequence is uniformly distributed just when

$$\frac1n \sum_{i=1}^n e^{2\pi \sqrt{-1}\, \ell \cdot x_i} \to 0$$

for every whole vector $\ell \ne 0$ (Owen (15.27)). One wave can refute that, but no one wave proves
it. For Kronecker points $x_i = \{i\alpha\}$ the sum is geometric, so it stays bounded unless
$\ell \cdot \alpha$ is whole. The steps $\sqrt2$ and $2\sqrt2/3$ are both irrational, and each
coordinate alone is uniform, but $2\alpha_1 - 3\alpha_2 = 0$ (§15.14).
"""


@view("discrepancy?tab=weyl", "Weyl's criterion", ["Weyl's criterion"])
def weyl(ask: Ask, sheet: Worksheet) -> Result:
    """Does every wave average out?"""
    method = pick.method(ask, "kronecker", Offer(2, plain=lambda s: s.extensible))
    wave = ask.row(*_WAVE)
    n, seed = pick.largest_size(ask, 2**10, (2**5, 2**13), "weyl").n, pick.seed(ask)
    if not any(wave):
        raise Refusal(
            "The criterion is limited to waves other than ℓ = (0, 0), which is a constant.",
            Button("Use ℓ = (2, −3)", {"l1": None, "l2": None}),
            kind="argument",
        )
    tied = sheet.let("tied", qmc.Kronecker(2, [math.sqrt(2), 2 * math.sqrt(2) / 3]))
    sets = {each.style: (each.name, each.sampler(2)) for each in pick.side_by_side(RANDOM, method)}
    points, curves = {}, {}
    for style, (name, s) in (sets | {_TIED: ("tied", tied)}).items():
        with sheet.ignoring(*ADVICE):
            points[style] = sheet.run(f"{name}_points", s.points, n, rng=seed)
        curves[style] = sheet.run(f"{name}_means", qmc.uniformity.weyl_means, points[style], wave)
    ours, theirs = (curves[style]["size"].iloc[-1] for style in (method.style, _TIED))
    finding = (
        f"After {n:,} points, this wave's mean has size **{number(ours, 2)}** for {method.label}"
    )
    if math.isclose(theirs, 1):
        finding += ", but stays at **1** for the tied steps: those points never leave its crests."
        takeaway = (
            "This wave never averages out over the tied steps, so those points are not uniform."
        )
    else:
        finding += f" and **{number(theirs, 2)}** for the tied steps, whose fault it does not see."
        takeaway = (
            "This wave misses the fault in the tied steps: one wave cannot prove points uniform."
        )
    figure = weyl_spec(_TIED, "steps √2, 2√2/3", points[_TIED][:_PICTURED], wave, curves)
    return Result(figure, finding, curves, _FORMULA, takeaway=takeaway)
