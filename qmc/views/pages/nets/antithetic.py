from dataclasses import replace

import qmc
from qmc.plots import wording
from qmc.plots.style import VERMILION
from qmc.samplers.nets.net import Net
from qmc.uniformity.nets.t_values import net_of
from qmc.views.kit import USUAL, Ask, Offer, Result, Studies, Worksheet, limits, pick, view
from qmc.views.kit.comparing import distrust
from qmc.views.pages.nets.figures.mirrors import local_antithetic_spec

_REPLICATES, _MOST_PICTURED = 32, 64
_OFFER = Offer(
    2,
    plain=lambda s: isinstance(s, Net) and s.extensible,
    whole=lambda s: s.randomized and s.plain_net(),
    takes_files=False,
)
_FORMULA = r"""
Cut the square into as many elementary intervals as the net has points, and reflect each point about
the middle of its own box, in $x_1$, in $x_2$ and in both. The four images get the linear part of
$f$ exactly right in that box. On a smooth $f$ in $d$ dimensions, this takes the error of a
scrambled net from about $n^{-3/2}$ to $n^{-3/2 - 1/d}$ (Owen §17.11). It costs $2^d$ values for
each point of the net, all of which count in $n$, so it pays only in a few dimensions.
"""


@view("nets?tab=antithetic", "Mirrors", ["local antithetics"])
def antithetic(ask: Ask, sheet: Worksheet) -> Result:
    """Can mirror images improve on a scramble?"""
    f = sheet.let("f", pick.integrand(ask, "exponential", d=2))
    method = pick.method(ask, "sobol", _OFFER, USUAL)
    size = pick.largest_size(ask, 2**12, (2**7, 2**16), "mirrors", values=4 * _REPLICATES)
    seed = pick.seed(ask)
    limits.check_time(size)
    net = sheet.let("net", method.sampler(2))
    mirrored = sheet.let("mirrored", qmc.samplers.LocalAntithetic(net))
    style = replace(method.style, label="Mirrored", color=VERMILION, symbol="star")
    plain = replace(method.style, label="The net alone")
    studies, sizes = Studies(sheet, seed, _REPLICATES), qmc.size_ladder(mirrored, 16, size.n)
    studies.add_random(f, sizes)
    studies.add("plain", plain, f, net, sizes)
    studies.add("local", style, f, mirrored, sizes)
    few = qmc.size_ladder(mirrored, 4 * net_of(net).base, _MOST_PICTURED)[-1]
    x = sheet.run("x", mirrored.points, few, rng=seed)
    finding = (
        f"With {sizes[-1]:,} values of f, the error is {studies.outcome(plain)} for the net alone, "
        f"and {studies.outcome(style)} for {sizes[-1] // 4:,} of its points with their images."
    )
    errors = {each: studies.found[each].error for each in (plain, style)}
    doubt = distrust(f, studies)
    if doubt or any(each.basis == "doubtful" for each in errors.values()):
        takeaway = "These runs cannot be trusted to show what mirror images gain."
    elif (best := wording.winner(errors)) is None:
        takeaway = "For the same work, mirror images make no clear difference here."
    else:
        how = "larger" if best == plain else "smaller"
        takeaway = f"For the same work, adding each point's mirror images makes the error {how}."
    sides = sheet.run("sides", mirrored.sides, few)
    figure = local_antithetic_spec(x, sides, plain, style, studies.found)
    return Result(figure, doubt or finding, studies.tables, _FORMULA, takeaway=takeaway)
