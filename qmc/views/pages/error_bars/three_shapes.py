from dataclasses import replace

import qmc
from qmc.plots.intervals import replicates_spec
from qmc.plots.style import PINK
from qmc.views.kit import RANDOM, Ask, Result, Worksheet, catalog, limits, pick, view
from qmc.views.kit.method_warnings import warnings_about
from qmc.views.pages.error_bars.replicates import (
    DRAWS,
    FORMULA,
    replicate_tables,
    shapes_in_words,
    shapes_of,
)

_NET, _LATTICE = catalog.SAMPLERS["sobol"].style, catalog.SAMPLERS["lattice-sequence"].style


@view("error-bars?tab=shapes&part=three", "Three shapes", ["kurtosis"], [limits.EXPERIMENTS])
def three_shapes(ask: Ask, sheet: Worksheet) -> Result:
    """Are replicates normal?"""
    f = sheet.let("f", pick.integrand(ask, "periodic"))
    size, net = pick.size(ask, qmc.Sobol(1), 256, (4, 2**12), "error bars None"), qmc.Sobol(f.d)
    seed, found = pick.seed(ask, again=True), {}
    limits.EXPERIMENTS.check(size, lambda n: n * DRAWS * f.d)
    for name, style, s in [
        ("iid", RANDOM.style, qmc.IID(f.d)),
        (
            "lattice",
            replace(_LATTICE, label="Shifted lattice"),
            qmc.Shift(qmc.LatticeSequence(f.d)),
        ),
        ("linear", replace(_NET, label="Linear scramble", color=PINK), qmc.LinearScramble(net)),
        ("nested", replace(_NET, label="Nested scramble"), qmc.NestedScramble(net)),
    ]:
        with warnings_about(sheet, style.label):
            found[style] = sheet.run(name, qmc.integrate, f, s, size.n, DRAWS, rng=seed)
    shapes = shapes_of(sheet, found)
    named = {f"the {s.label.lower()}": each for s, each in shapes.items() if s != RANDOM.style}
    finding = (
        f"Over {DRAWS:,} replicates, the errors are {shapes_in_words(named)} of Sobol' points. "
        "Student's interval assumes the thin line."
    )
    return Result(replicates_spec(shapes), finding, replicate_tables(found), FORMULA)
