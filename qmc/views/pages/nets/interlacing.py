from dataclasses import replace

import qmc
from qmc.plots import wording
from qmc.plots.convergence import points_and_errors_spec
from qmc.plots.labels import counted
from qmc.plots.style import GREEN, VERMILION, Style
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Number, Offer, Result, Studies, Worksheet, pick, view
from qmc.views.kit.text import listing

_BINARY_NETS = Offer(
    6,
    plain=lambda s: (net := s.plain_net()) and net.base == 2,
    whole=lambda s: s.plain_net(),
    takes_files=False,
)
_ORDER = Number(
    "order", "Order drawn", "The order of the net whose points are shown.", 2, 1, 3, slider=True
)
_HIGHER = [Style("Order 2", GREEN, "square"), Style("Order 3", VERMILION, "triangle-up")]
_FORMULA = r"""
A net of **order** $k$ deals the digits of $k$ coordinates into one: $0.a_1a_2\ldots$ and
$0.b_1b_2\ldots$ become $0.a_1b_1a_2b_2\ldots$ (Owen §15.12). If the net is scrambled first and the
integrand is smooth enough, the RMSE falls like $n^{-k-1/2}$ up to logarithms (Theorem 17.7), which
delay that rate more as $k$ and $d$ grow. Here $f(x) = \prod_j e^{x_j}/(e - 1)$. Near $10^{-16}$,
rounding stops every curve, and no slope is fitted there. Slopes have 95% intervals. A linear
scramble has the variance of the nested one (§17.6), but keeps it in draws that replicates miss, so
its error is found from the nested one.
"""


@view("nets?tab=interlacing", "Interlacing", ["higher-order net"])
def interlacing(ask: Ask, sheet: Worksheet) -> Result:
    """Can a net use more smoothness?"""
    method = pick.method(ask, "sobol", _BINARY_NETS, "nested")
    d = ask(Number("d", "Dimension d", "Of the integrand.", 1, 1, 4), "interlacing")
    order, seed = ask(_ORDER, "interlacing"), pick.seed(ask)
    f, sizes = sheet.let("f", qmc.integrands.Exponential(d)), powers(2, 2**12)[2:]
    studies, styles = Studies(sheet, seed, 32), [replace(method.style, label="Order 1"), *_HIGHER]
    studies.add_random(f, sizes)
    for k, style in enumerate(styles, 1):
        studies.add(f"order_{k}", style, f, qmc.Interlaced(method.sampler(k * d), k), sizes)
    x = sheet.run("x", qmc.Interlaced(method.sampler(2 * order), order).points, 256, rng=seed)

    found = [studies.found[style] for style in styles]
    slopes = listing(f"{_rate(each)} at order {k}" for k, each in enumerate(found, 1))
    is_full = method.randomization.key in {"nested", "linear", "i-binomial"}
    theory = "−1.5, −2.5 and −3.5" if is_full else "−1, −2 and −3 or steeper"
    finding = (
        f"In {counted(d, 'dimension')}, the error has {slopes}; for large n, theory gives {theory}."
    )
    if any(each.is_misleading for each in found):
        finding += " The replicates (dotted) miss the rare draws that hold the variance."
    figure = points_and_errors_spec(styles[order - 1], x, studies.found, (-1.5, -2.5, -3.5))
    plain, paired = found[0].error, found[1].error
    takeaway = "At the largest size, interlacing digits in pairs makes no clear difference."
    if paired.is_below(plain):
        takeaway = (
            "On this smooth function, interlacing a net's digits makes its error smaller still."
        )
    elif paired.is_above(plain):
        takeaway = (
            "Interlacing digits does not pay yet: at these sizes it ends with a larger error."
        )
    return Result(figure, finding, studies.tables, _FORMULA, takeaway=takeaway)


def _rate(study: qmc.integration.StudySummary) -> str:
    if study.slope:
        return f"**{wording.slope(study.slope)}**"
    return "sunk to rounding" if study.is_rounding else "no slope to be trusted"
