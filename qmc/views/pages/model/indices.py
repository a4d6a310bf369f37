import qmc
from qmc.plots.wording import contenders, share
from qmc.views.kit import Ask, Button, Refusal, Result, Worksheet, view
from qmc.views.kit.text import quoted
from qmc.views.pages.model.figures.model import run_indices_spec
from qmc.views.pages.model.outcome import Outcome, outcome

_FINEST = 1e-4
_FORMULA = r"""
The **first-order** index $S_j$ is the share of the variance that an input explains alone, and the
**total** index $T_j$ adds its interactions. With $A_j$ the point $A$ with input $j$ from $B$
(Owen (A.18) and (A.16)):

$$S_j = \frac{E\,[f(B)\,(f(A_j) - f(A))]}{\sigma^2}, \qquad
T_j = \frac{E\,[(f(A_j) - f(A))^2]}{2\sigma^2}.$$

In our designs, each replicate has as its control variate a polynomial fitted to the others. All
intervals on this page are 99% ones.
"""


@view("model?tab=results&part=indices", "Indices", ["Sobol' index"])
def indices(ask: Ask, sheet: Worksheet) -> Result:
    """Which of my inputs matter?"""
    got = outcome(ask, sheet)
    if got.found.first is None:
        raise Refusal(
            "Estimating indices is limited to outputs that vary, in enough runs. These give none.",
            Button("See the mean", {"part": "output"}, "model results"),
            kind="unsupported",
        )
    finding, takeaway = _leader(got)
    if got.found.kind != "mean":  # Its advice is about the mean.
        finding += f" {got.enough}"
    figure = run_indices_spec(got.found)
    return got.result(figure, got.caveat + finding, takeaway, got.found.table(), _FORMULA)


def _leader(got: Outcome) -> tuple[str, str]:
    """The finding and the takeaway."""
    found = got.found
    first = found.shares("first")
    ranked = first if found.total is None else found.shares("total")
    top = max(ranked, key=lambda name: ranked[name].value)
    name = quoted(top, 16)
    if not found.has_sound_intervals:
        return (
            f"{name} has the largest estimate, but heed the warning above.",
            "These runs cannot be trusted to rank the inputs.",
        )
    if not ranked[top].is_above(0):
        return (
            f"No input clearly explains any of the variance of {got.output} by itself.",
            "These runs single out no input as mattering.",
        )
    rivals = [each for each in contenders(ranked, largest=True) if each != top]
    shares = f"**{_share(first[top])}** of the variance of {got.output} alone"
    if found.total is None:
        shares += ", estimated from the data as they are"
    else:
        shares += f", and **{_share(ranked[top])}** with its interactions"
    if not rivals:
        return (
            f"{name} matters most, with {shares}.",
            f"Of all the inputs, {name} does most to make {got.output} vary.",
        )
    others = quoted(rivals[0], 16) if len(rivals) == 1 else "others"
    return (
        f"{name} has {shares}; {others} may matter as much.",
        f"There is no clear difference at the top, between {name} and {others}.",
    )


def _share(index: qmc.Quantity) -> str:
    """With no more digits than anyone needs, though a smooth model gives many."""
    value = index.value
    low, high = min(index.low, value - _FINEST), max(index.high, value + _FINEST)
    return share(qmc.Quantity.between(value, low, high))
