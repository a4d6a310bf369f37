"""What the views of tuned sequences share."""

from collections.abc import Sequence

import qmc
from qmc.plots import wording
from qmc.plots.every_size import every_size_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Number, Result, Studies, Worksheet, catalog, pick
from qmc.views.kit.pick.numbers import DIMENSION
from qmc.views.pages.sample_size.sequence import SMALLEST

_FORMULA = r"""
The **expected squared discrepancy** of the first $n$ points, under a random shift, is

$$\mathrm{ESD}(n) = -1 + \frac1{n^2} \sum_{a, b \le n} \prod_j
\bigl(1 + \gamma_j B_2(|x_{aj} - x_{bj}|)\bigr), \qquad \gamma_j = j^{-2},$$

where $B_2(t) = t^2 - t + 1/6$. Its weighted sum is $\mathrm{WESD} = \sum_{n \le N} n\,
\mathrm{ESD}(n)$. A tuned sequence picks each component in turn, as the candidate with the least
WESD. It is searched for here and now, for this $N$ and $d$, and need not be the best there is.
Keister's integral is $\int \cos\|t\|\, e^{-\|t\|^2} dt$, and its **typical error** is the geometric
mean of the RMSE over the sizes drawn.
"""


class Tuning:
    """Random points, and two kinds of sequence before and after tuning, by their catalog keys."""

    def __init__(self, ask: Ask, sheet: Worksheet) -> None:
        self.d = d = ask(Number("d", "Dimension d", DIMENSION, 5, 1, 50), "tuning")
        self.n = n = pick.largest_size(ask, 2**10, (2**6, 2**12), "tuning").n
        self.sizes = range(SMALLEST, n + 1)
        self.weights = sheet.run("weights", qmc.decaying_weights, d)
        usual = ["iid", "kronecker", "lattice-sequence"]
        self.samplers = {key: catalog.SAMPLERS[key].make(d) for key in usual} | {
            "tuned-kronecker": sheet.run(
                "tuned_kronecker", qmc.search.tuned_kronecker, n, self.weights
            ),
            "tuned-lattice": sheet.run(
                "tuned_lattice", qmc.search.tuned_lattice_sequence, n, self.weights
            ),
        }

    def result(
        self, studies: Studies, noun: str, measure: str, merits: Sequence[qmc.Quantity], digits: int
    ) -> Result:
        random, kronecker, lattice, tuned_kronecker, tuned_lattice = merits
        title, marks = f"root mean square {noun}", powers(2, self.n)

        def change(usual: qmc.Quantity, tuned: qmc.Quantity) -> str:
            before, after = (wording.known(each, digits) for each in (usual, tuned))
            if tuned.is_below(usual) or tuned.is_above(usual):
                verb = "falls" if tuned.is_below(usual) else "rises"
                return f"{verb} from {before} to **{after}**"
            if tuned.basis == "exact":
                return f"**stays** at {before}"
            return f"shows **no clear change** from {before}"

        return Result(
            every_size_spec(studies.found, marks, title=title, rates=(-0.5, -1.0)),
            f"With tuning, {measure} over all n up to {self.n:,} "
            f"{change(kronecker, tuned_kronecker)} for Kronecker points, and "
            f"{change(lattice, tuned_lattice)} for the lattice. Random points have "
            f"{wording.known(random, digits)}.",
            studies.tables,
            _FORMULA,
        )
