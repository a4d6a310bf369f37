from dataclasses import replace

import qmc
from qmc.plots.convergence import convergence_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import (
    RANDOM,
    Ask,
    Number,
    Result,
    Studies,
    Worksheet,
    catalog,
    limits,
    pick,
    view,
)
from qmc.views.kit.comparing import distrust
from qmc.views.pages.randomization.widening import FORMULA, REPAIRS, REUSED, widened

_REPLICATES = 48


@view("randomization?tab=padding-error", "Error with padding", ["padding"], [limits.CONVERGENCE])
def padding_error(ask: Ask, sheet: Worksheet) -> Result:
    """What does padding cost in accuracy?"""
    f = sheet.let("f", pick.integrand(ask, "f1"))
    hint = "The coordinates that the scrambled Sobol' net has."
    block = (
        ask(Number("block", "Net's dimension s", hint, (f.d + 1) // 2, 1, f.d - 1))
        if f.d > 2
        else 1
    )
    size = pick.largest_size(ask, 2**12, (2**6, 2**16), "padding error")
    studies, sizes = Studies(sheet, pick.seed(ask), _REPLICATES), powers(2, size.n)[4:]
    limits.CONVERGENCE.check(size, lambda n: n * _REPLICATES * f.d)

    net = sheet.let("net", qmc.NestedScramble(qmc.Sobol(block)))
    full = replace(catalog.SAMPLERS["sobol"].style, label=f"Net in all {f.d}")
    studies.add_random(f, sizes)
    with sheet.ignoring("spoiled"):
        studies.add("reused", REUSED, f, qmc.samplers.Reused(net, f.d), sizes)
    for k, (key, style) in enumerate(REPAIRS.items(), 1):
        studies.add(f"repair_{k}", style, f, widened(key, net, f.d), sizes)
    studies.add("full", full, f, qmc.NestedScramble(qmc.Sobol(f.d)), sizes)
    n = sizes[-1]
    finding = (
        f"With {n:,} points, reusing one net leaves an error of **{studies.error(REUSED)}**, "
        f"against **{studies.error(REPAIRS['supercube'])}** for Latin supercube sampling, "
        f"**{studies.error(RANDOM.style)}** for random points and **{studies.error(full)}** for a "
        "net with all the coordinates."
    )
    if f.d == 1:
        finding = (
            f"With one input there is **nothing to pad**: {n:,} points of the net have an "
            f"error of {studies.error(full)}. Choose an integrand with more."
        )
    finding = distrust(f, studies) or finding
    return Result(convergence_spec(studies.found), finding, studies.tables, FORMULA)
