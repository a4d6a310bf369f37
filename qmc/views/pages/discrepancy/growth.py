import pandas as pd

import qmc
from qmc.plots import wording
from qmc.plots.measures import weights_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Number, Offer, Result, Worksheet, limits, pick, view

_REPLICATES = 4
_FIRST = Number(
    "weight",
    "First weight γ₁",
    "How much the first coordinate counts.",
    1.0,
    0.05,
    4.0,
    0.05,
    slider=True,
)
_DECAY = Number(
    "decay", "Decay", "The power of j that divides γ₁.", 2.0, 0.25, 4.0, 0.25, slider=True
)
_FORMULA = r"""
With weights $\gamma_j$, which say how much each coordinate matters, the squared worst-case error,
averaged over random shifts, is

$$-1 + \frac1{n^2} \sum_a \sum_b \prod_j \bigl(1 + \gamma_j B_2(|x_{aj} - x_{bj}|)\bigr),$$

where $B_2(u) = u^2 - u + \frac16$. No points get it below $\frac1n \prod_j (1 + \gamma_j/6) - 1$
(*A Taste of Quasi Monte Carlo*, §5.3), nor below $\sum_j \gamma_j / 6n^2$. That product stays
bounded as $d$ grows just when $\sum_j \gamma_j$ is finite. It grows exponentially for constant
weights, but only like $d^{1/6}$ for $\gamma_j = 1/j$. Estimating every integral by 0 has error 1.
"""


@view(
    "discrepancy?tab=weights&part=growth", "Growth with d", ["weights"], [limits.DISCREPANCY_CURVE]
)
def growth(ask: Ask, sheet: Worksheet) -> Result:
    """What tames the growth with d?"""
    method = pick.method(ask, "lattice-sequence", Offer(min_d=3))
    most = min(method.entry.most_d, 512)
    d = ask(Number("d", "Largest d", "Where the curves end.", min(128, most), 2, most), "weights")
    s = sheet.let(method.name, method.sampler(d))
    size = pick.size(ask, s, 2**8, (2**3, 2**12), "weights")
    first, decay = ask(_FIRST), ask(_DECAY)
    seed = pick.seed(ask, is_used=s.uses_rng and not isinstance(s, qmc.IID))
    limits.DISCREPANCY_CURVE.check(size, lambda n: n * n * d)

    n, steps, tables, errors = size.n, sorted({*powers(2, d), d}), {}, []
    for name, power, divisor in [
        ("constant", 0.0, ""),
        ("decaying", decay, f"/j<sup>{decay:g}</sup>"),
    ]:
        gammas = sheet.run(f"{name}_weights", qmc.decaying_weights, d, power, first)
        arguments = s, n, steps, "shift-averaged", _REPLICATES
        table = sheet.run(
            name,
            qmc.uniformity.discrepancy_by_dimension,
            *arguments,
            rng=seed,
            weights=gammas,
            use_theory=True,
        )
        errors.append(sheet.run(f"{name}_summary", qmc.integration.summarize_study, table).error)
        known = sheet.run(
            f"{name}_bounds", qmc.uniformity.worst_case_by_dimension, n, gammas, steps
        )
        title = f"{name.title()} weights: γ<sub>j</sub> = {first:g}{divisor}"
        tables[title] = table.merge(known, on="d").assign(weights=name)
    constant, decaying = (table.iloc[-1] for table in tables.values())
    least = wording.known(qmc.Quantity.at_least(constant["lower_bound"]))
    finding = (
        f"At d = {d}, constant weights give these {n:,} points a worst-case error of "
        f"**{wording.known(errors[0])}**, and any {n:,} points {least}; decaying weights give "
        f"**{wording.known(errors[1])}**"
    )
    if not isinstance(s, qmc.IID):
        finding += f", against {wording.known(qmc.Quantity.exact(decaying['random']))} for "
        finding += "random points"
    finding += "."
    how = "shows no clear difference"
    if errors[1].is_below(errors[0]):
        how = "is far smaller" if errors[1].is_below(errors[0] / 10) else "is smaller"
    takeaway = f"In {d} dimensions, the worst error {how} if later inputs matter less and less."
    figure, data = weights_spec(tables, method.style), pd.concat(tables.values())
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway)
