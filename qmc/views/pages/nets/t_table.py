import pandas as pd

import qmc
from qmc.plots.table import table_spec
from qmc.samplers.nets.niederreiter_xing import MOST_D
from qmc.views.kit import Ask, Result, Worksheet, pick, view

_LAST_D = 10
_KINDS = {
    "sobol": ("Sobol'", qmc.Sobol, _LAST_D),
    "xing": ("Niederreiter–Xing", qmc.samplers.NiederreiterXing, MOST_D),
}
_FORMULA = rf"""
In a **$(t, d)$-sequence**, every aligned run of $2^m$ points is a $(t, m, d)$-net, for every
$m \ge t$. Sobol's $t$ adds up the degrees of its polynomials, less 1 each. Niederreiter and Xing
take a curve over the field of two elements with $d + 1$ points, and $t$ is its genus: 1 for
$y^2 + y = x^3 + x$, which has 5 points, and 2 for $y^2 + y = (x^2 + x)/(x^3 + x + 1)$, which has 6.
Past $d = {MOST_D}$ their sequences exist too, but the matrices must come from a file: hence the
dashes. Any $2^m$ points at all have $t \le m$. A smaller $t$ need not give smaller errors, since a
few coordinates of a Sobol' net are often far better than the whole (Owen §15.7).
"""


@view("nets?tab=sequences&part=t", "The least t", ["(t, d)-sequence", "Niederreiter–Xing sequence"])
def t_table(ask: Ask, sheet: Worksheet) -> Result:
    """How small can t be?"""
    n = pick.size(ask, qmc.Sobol(1), 2**10, (2**4, 2**20), "t table").n
    m, rows, cells = n.bit_length() - 1, [], dict[str, dict[int, int]]()
    for name, (label, kind, most) in _KINDS.items():
        nets = [kind(d) for d in range(1, most + 1)]
        whole = {s.d: sheet.run(f"{name}_{s.d}", qmc.uniformity.sequence_t, s) for s in nets}
        first = {s.d: sheet.run(f"{name}_{s.d}_net", qmc.t_value, s, m) for s in nets}
        cells |= {f"{label} sequence": whole, f"{label}, n = {n:,}": first}
        rows += [(label, d, whole[d], first[d]) for d in whole]
    texts = {
        f"d = {d}": {label: str(row.get(d, "–")) for label, row in cells.items()}
        for d in range(1, _LAST_D + 1)
    }
    sobol, sobol_net, xing, _ = cells.values()
    rival = "less" if xing[MOST_D] < sobol[MOST_D] else "no less"
    return Result(
        table_spec(pd.DataFrame(texts).rename_axis("The t of"), ask.printed),
        f"In {MOST_D} dimensions, Sobol's sequence has **t = {sobol[MOST_D]}** and Niederreiter "
        f"and Xing's **t = {xing[MOST_D]}**. That is the most at any n: in {_LAST_D} "
        f"dimensions it is {sobol[_LAST_D]} for Sobol', but the first {n:,} points have "
        f"**t = {sobol_net[_LAST_D]}**, where {m} is the worst possible.",
        pd.DataFrame(rows, columns=["method", "d", "sequence_t", "net_t"]),
        _FORMULA,
        takeaway=f"More dimensions weaken the promise of balanced boxes, {rival} for "
        "Niederreiter–Xing than for Sobol'.",
    )
