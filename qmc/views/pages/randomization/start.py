import pandas as pd

import qmc
from qmc.views.kit import Ask, Number, Result, Switch, Worksheet, pick, view
from qmc.views.pages.randomization.figures.kakutani import kakutani_spec

_STEPS = Number("steps", "Steps", "How far the start is followed.", 8, 1, 16, slider=True)
_RANDOM = Switch("random-start", "Random start", "Or start at 0, as Halton did.", True)
_FORMULA = r"""
Adding 1 to an index adds 1 to the first digit of its point, and carries to the right. So
$\phi_b(i + 1)$ depends on $\phi_b(i)$ alone, by von Neumann and Kakutani's map

$$x \mapsto x - (1 - b^{-k}) + b^{-k-1} \quad \text{for } 1 - b^{-k} \le x < 1 - b^{-k-1}.$$

Wang and Hickernell start it at a uniform point (Owen §17.10).
"""


@view("randomization?tab=start", "A random start", ["random start"])
def start(ask: Ask, sheet: Worksheet) -> Result:
    """Can Halton points start anywhere?"""
    steps, is_random = ask(_STEPS, "start"), ask(_RANDOM)
    s = sheet.let("s", qmc.samplers.RandomStart(qmc.Halton(2)) if is_random else qmc.Halton(2))
    x = sheet.run("x", s.points, steps + 1, rng=pick.seed(ask, again=True) if is_random else 0)
    grid = sheet.run("grid", qmc.Grid(1).points, 1296)
    images = {b: sheet.run(f"base_{b}", qmc.samplers.kakutani, grid, b)[:, 0] for b in (2, 3)}
    finding = (
        "In each coordinate, **one fixed map** takes a Halton point to the next. It only slides "
        "pieces of the line about, so after a uniform start **every point is uniform**."
    )
    figure = kakutani_spec(grid[:, 0], images, x)
    so = "a random start randomizes them all" if is_random else "a fixed start fixes them all"
    takeaway = f"One rule leads from each point to the next, so {so}."
    data = pd.DataFrame(x, columns=["x1", "x2"])
    return Result(figure, finding, data, _FORMULA, takeaway=takeaway)
