import qmc
from qmc.integrands.periodized import MOST_INPUTS
from qmc.plots import wording
from qmc.plots.labels import counted, number
from qmc.uniformity.lattices.dual import lattice_vector
from qmc.views.kit import USUAL, Ask, Offer, Result, Studies, Worksheet, limits, pick, view
from qmc.views.kit.comparing import distrust
from qmc.views.kit.pick.integrands import has_bounded_variation
from qmc.views.pages.lattices.figures.periodizing import periodic_rates_spec
from qmc.views.pages.lattices.periodizing import FORMULA, ORDER, PLAIN, REPLICATES, STYLES

_MOST_COMPARED, _ROUNDING = 3, 1e-12
_RUNS = 24  # Of the several versions, some take f more than once a point.
_POINTS_A_PEAK = 4  # With fewer points to each unit of its height, replicates miss the spike.
_GRAPHS = r"The graphs run along $x_1$, with any other inputs held at $\frac12$."


@view(
    "lattices?tab=periodizing&part=rates",
    "The rate it buys",
    ["periodizing", "baker transformation"],
    [limits.PERIODIZING],
    formerly={"tab=periodizing&part=functions": "d=1", "tab=periodizing&part=": "d=1"},
)
def periodic_rates(ask: Ask, sheet: Worksheet) -> Result:
    """How is a function made periodic, and what does that gain?"""
    f = sheet.let("f", pick.integrand(ask, "exponential", only=has_bounded_variation))
    offer = Offer(
        f.d, plain=lambda s: lattice_vector(s, 1024), whole=lambda s: isinstance(s, qmc.Shift)
    )
    s = sheet.let("lattice", pick.method(ask, "lattice-sequence", offer, USUAL).sampler(f.d))
    size = pick.largest_size(ask, 2**12, (2**6, 2**15), "rates", values=_RUNS * REPLICATES)
    k = ask(ORDER)
    studies, sizes = Studies(sheet, pick.seed(ask), REPLICATES), qmc.size_ladder(s, 16, size.n)
    limits.PERIODIZING.check(size, lambda n: n * f.d)
    studies.add_random(f, sizes)
    versions = {"plain": (PLAIN, f)}
    for name, style in STYLES.items():
        if name not in MOST_INPUTS or f.d <= _MOST_COMPARED:
            periodic = qmc.integrands.Periodized(f, name, k)
            if periodic.peak <= max(1, sizes[-1] / _POINTS_A_PEAK):
                versions[name] = style, periodic
    graphs = {}
    for name, (style, g) in versions.items():
        studies.add(name, style, g, s, sizes)
        graphs[style] = sheet.run(f"{name}_graph", qmc.uniformity.graph_on_line, g)

    start, end = sheet.run("ends", f.__call__, [[x] + [0.5] * (f.d - 1) for x in (0, 1)])
    seam = f"jumps by **{number(abs(end - start), 2)}** at each seam"
    if abs(end - start) <= _ROUNDING * graphs[PLAIN]["value"].abs().max():
        seam = "has no jump"
    mean = wording.known(sheet.run("reference", qmc.reference_value, f).mean, 4)
    baker, sidi = f"**{studies.error(STYLES['baker'])}** after the baker's fold", STYLES["sidi"]
    others = f" and {baker}. Sidi's spike is too narrow for so few points"
    if sidi in studies.found:
        others = f", {baker} and **{studies.error(sidi)}** after Sidi's"
    finding = (
        f"Repeated along x₁, f {seam}; all versions have mean {mean}. With {sizes[-1]:,} points in "
        f"{counted(f.d, 'dimension')}, the error is **{studies.error(PLAIN)}** "
        f"untransformed{others}."
    )
    figure = periodic_rates_spec(graphs, studies.found)
    formula = f"{FORMULA}\n{_GRAPHS}"
    return Result(figure, finding, studies.tables, formula, takeaway=_takeaway(f, studies))


def _takeaway(f: qmc.Integrand, studies: Studies) -> str:
    plain, folded = studies.found[PLAIN], studies.found[STYLES["baker"]]
    if plain.is_rounding:
        return "The lattice shows no error beyond rounding here, so there is nothing to gain."
    if distrust(f, studies) or "doubtful" in {plain.error.basis, folded.error.basis}:
        return "These errors are not to be trusted, so they cannot show what folding gains."
    how = "no clear difference to the lattice's error"
    if folded.error.is_below(plain.error):
        far = "far " if folded.error.is_below(plain.error / 10) else ""
        how = f"the lattice's error {far}smaller"
    elif folded.error.is_above(plain.error):
        how = "the lattice's error larger here"
    return f"Folding the function so that its ends meet makes {how}."
