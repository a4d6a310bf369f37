import qmc
from qmc.plots import wording
from qmc.plots.every_size import every_size_spec
from qmc.samplers.sizes import powers
from qmc.views.kit import Ask, Choice, Number, Result, Studies, Worksheet, catalog, pick, view
from qmc.views.kit.pick.numbers import DIMENSION
from qmc.views.pages.sample_size.sequence import SMALLEST

_JUDGED_BY = Choice(
    "judged-by",
    "Judged by",
    "The measure that the sequences are tuned for, or the error on a real integral.",
    "discrepancy",
    {"discrepancy": "Discrepancy", "keister": "Keister's integral"},
)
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


@view(
    "sample-size?tab=tuned",
    "Tuned sequences",
    ["ESD", "WESD", "Keister's integral"],
    warm_up=["judged-by=keister"],
    formerly={
        "tab=tuned&part=discrepancy": "judged-by=discrepancy",
        "tab=tuned&part=keister": "judged-by=keister",
    },
)
def tuned(ask: Ask, sheet: Worksheet) -> Result:
    """Can a sequence be good at every n?"""
    on_keister = ask.toolbar(_JUDGED_BY) == "keister"
    d = ask(Number("d", "Dimension d", DIMENSION, 5, 1, 50), "tuning")
    n = pick.largest_size(ask, 2**10, (2**6, 2**12), "tuning").n
    sizes, marks, merits = range(SMALLEST, n + 1), powers(2, n), []
    studies = Studies(sheet, pick.seed(ask) if on_keister else 0, 64, marks)
    weights = sheet.run("weights", qmc.decaying_weights, d)
    usual = ["iid", "kronecker", "lattice-sequence"]
    samplers = {key: catalog.SAMPLERS[key].make(d) for key in usual} | {
        "tuned-kronecker": sheet.run("tuned_kronecker", qmc.search.tuned_kronecker, n, weights),
        "tuned-lattice": sheet.run("tuned_lattice", qmc.search.tuned_lattice_sequence, n, weights),
    }
    for key, s in samplers.items():
        style = catalog.SAMPLERS[key].style
        if on_keister:
            shifted = s if s.randomized else qmc.Shift(s)
            studies.add(f"{key}_error", style, qmc.Keister(d), shifted, sizes)
            merits.append(studies.found[style].typical_error)
        else:
            curve = sheet.run(
                f"{key}_curve", qmc.uniformity.rms_discrepancy_curve, s, sizes, weights
            )
            studies.keep(key, style, curve)
            wesd = sheet.run(f"{key}_wesd", qmc.uniformity.weighted_esd, s, n, weights)
            merits.append(qmc.Quantity.exact(wesd))

    noun, measure, digits = "discrepancy", "weighted sum of squared discrepancies", 3
    if on_keister:
        noun, measure, digits = "error", "typical error", 2
    random, kronecker, lattice, tuned_kronecker, tuned_lattice = merits
    finding = (
        f"With tuning, the {measure} over all n up to {n:,} "
        f"{_change(kronecker, tuned_kronecker, digits)} for Kronecker points, and "
        f"{_change(lattice, tuned_lattice, digits)} for the lattice. Random points have "
        f"{wording.known(random, digits)}."
    )
    title = f"root mean square {noun}"
    figure = every_size_spec(studies.found, marks, title=title, rates=(-0.5, -1.0))
    takeaway = _takeaway(
        tuned_kronecker.is_below(kronecker),
        tuned_lattice.is_below(lattice),
        "more accurate" if on_keister else "more even",
    )
    return Result(figure, finding, studies.tables, _FORMULA, takeaway=takeaway, keep_zoom=noun)


def _takeaway(helps_kronecker: bool, helps_lattice: bool, better: str) -> str:
    opening = "Taken over all sample sizes, tuning"
    if helps_kronecker and helps_lattice:
        return f"{opening} makes both sequences {better}."
    if helps_kronecker or helps_lattice:
        which = "lattice" if helps_lattice else "Kronecker points"
        return f"{opening} makes only the {which} clearly {better}."
    return f"{opening} brings no clear gain to either sequence."


def _change(before: qmc.Quantity, after: qmc.Quantity, digits: int) -> str:
    old, new = (wording.known(each, digits) for each in (before, after))
    if after.is_below(before) or after.is_above(before):
        return f"{'falls' if after.is_below(before) else 'rises'} from {old} to **{new}**"
    if after.basis == "exact":
        return f"**stays** at {old}"
    return f"shows **no clear change** from {old}"
