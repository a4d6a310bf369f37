import qmc
from qmc.plots.labels import counted
from qmc.views.kit import RANDOM, Ask, Choice, Number, Result, Worksheet, catalog, pick, view
from qmc.views.kit.tables import points_table
from qmc.views.pages.nets.figures.box_counts import counts_spec

_BASE = Choice("base", "Base b", "In base 2, λ can only be 1.", "5", {b: b for b in "357"})
_POWER = Number("m", "Power m", "There are λ·bᵐ points.", 2, 1, 3, slider=True)
_METHOD = pick.Method(catalog.SAMPLERS["faure"], (), catalog.RANDOMIZATIONS["nested"])
_FORMULA = r"""
For $1 \le \lambda < b$, a set of $\lambda b^m$ points is a **$(\lambda, t, m, d)$-net** in base $b$
if every elementary interval of volume $b^{t-m}$ holds $\lambda b^t$ of them, and none of volume
$b^{t-m-1}$ holds more than $b^t$ (Owen, Definition 15.7). The first $\lambda b^m$ points of a
$(t, d)$-sequence are one, for $m \ge t$: they are $\lambda$ whole nets, and also a part of the next
larger net. Faure's sequence has $t = 0$, and scrambling keeps that.
"""


@view("nets?tab=sequences&part=between", "Between powers", ["(λ, t, m, d)-net"])
def between_powers(ask: Ask, sheet: Worksheet) -> Result:
    """What is left of a net between two powers?"""
    base = int(ask(_BASE, "between"))
    multiple = ask(
        Number("multiple", "Multiple λ", _POWER.help, base // 2 + 1, 1, base - 1, slider=True)
    )
    m, hint = ask(_POWER), "There are b to this power columns of boxes."
    across = ask(Number("split", "Shape of box", hint, (m + 1) // 2, 0, m, slider=True))
    n, seed = multiple * base**m, pick.seed(ask)
    net = sheet.let("net", qmc.NestedScramble(qmc.Faure(2, base)))
    with sheet.ignoring("size"):
        x = sheet.run("x", net.points, n, rng=seed)
    random = sheet.run("random", qmc.IID(2).points, n, rng=seed)
    found = sheet.run("found", qmc.uniformity.lambda_net, x, base)
    shape, finer = (base**across, base ** (m - across)), (base**across, base ** (m - across + 1))
    counts = sheet.run("counts", qmc.uniformity.box_counts, x, shape)
    fine_counts = sheet.run("fine_counts", qmc.uniformity.box_counts, x, finer)
    random_counts = sheet.run("random_counts", qmc.uniformity.box_counts, random, shape)
    style, size = _METHOD.style, "Even between two powers" if multiple > 1 else "At a power"
    return Result(
        counts_spec(
            [(style, x, counts), (style, x, fine_counts), (RANDOM.style, random, random_counts)]
        ),
        f"Each of the {counts.size:,} boxes holds exactly **{counts.max()}** of these "
        f"{counted(n, 'point')}, and none of the {fine_counts.size:,} smaller ones holds more than "
        f"**{fine_counts.max()}**. That is so for every shape: they are a "
        f"(λ, t, m, d)-net in base {base}, here a **({found.multiple}, {found.t}, {found.m}, "
        "2)-net**.",
        points_table({style: x, RANDOM.style: random}, (0, 1)),
        _FORMULA,
        takeaway=f"{size} of the base, the points are balanced: every box holds exactly "
        f"{counts.max()}.",
    )
