import qmc
from qmc.integrands.periodized import MOST_INPUTS
from qmc.plots.convergence import convergence_spec
from qmc.plots.labels import counted
from qmc.uniformity.lattices.dual import lattice_vector
from qmc.views.kit import USUAL, Ask, Offer, Result, Studies, Worksheet, limits, pick, view
from qmc.views.kit.pick.integrands import has_bounded_variation
from qmc.views.pages.lattices.periodizing import FORMULA, ORDER, PLAIN, REPLICATES, STYLES

_MOST_COMPARED = 3
_POINTS_A_PEAK = 4  # With fewer points to each unit of its height, replicates miss the spike.


@view(
    "lattices?tab=periodizing&part=rates",
    "The rate it buys",
    ["baker transformation"],
    [limits.PERIODIZING],
)
def periodic_rates(ask: Ask, sheet: Worksheet) -> Result:
    """What does periodizing gain?"""
    f = sheet.let("f", pick.integrand(ask, "exponential", only=has_bounded_variation))
    offer = Offer(
        f.d, plain=lambda s: lattice_vector(s, 1024), whole=lambda s: isinstance(s, qmc.Shift)
    )
    s = sheet.let("lattice", pick.method(ask, "lattice-sequence", offer, USUAL).sampler(f.d))
    size, k = pick.largest_size(ask, 2**12, (2**6, 2**15), "rates"), ask(ORDER)
    studies, sizes = Studies(sheet, pick.seed(ask), REPLICATES), qmc.size_ladder(s, 16, size.n)
    limits.PERIODIZING.check(size, lambda n: n * f.d)
    studies.add_random(f, sizes)
    studies.add("plain", PLAIN, f, s, sizes)
    for name, style in STYLES.items():
        if name not in MOST_INPUTS or f.d <= _MOST_COMPARED:
            periodic = qmc.integrands.Periodized(f, name, k)
            if periodic.peak <= max(1, sizes[-1] / _POINTS_A_PEAK):
                studies.add(name, style, periodic, s, sizes)
    baker, sidi = f"{studies.outcome(STYLES['baker'])} after the baker's fold", STYLES["sidi"]
    others = f" and {baker}. Sidi's spike is too narrow for so few points to measure its error"
    if sidi in studies.found:
        others = f", {baker} and {studies.outcome(sidi)} after Sidi's"
    finding = (
        f"With {sizes[-1]:,} points in {counted(f.d, 'dimension')}, the lattice's error is "
        f"{studies.outcome(PLAIN)} untransformed{others}."
    )
    return Result(
        convergence_spec(studies.found, (-1.0, -2.0, -3.0)), finding, studies.tables, FORMULA
    )
