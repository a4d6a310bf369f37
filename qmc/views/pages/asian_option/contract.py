"""What the views of options share: the contract, and the points that price it."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cached_property

import qmc
from qmc.core.errors import DOUBTS
from qmc.integrands.brownian import PATHS
from qmc.plots import wording
from qmc.plots.options import PATH_STYLES
from qmc.views.kit import RANDOM, USUAL, Ask, Number, Offer, Studies, Worksheet, limits, pick

_TERMS = [
    Number("spot", "Spot S₀", "The asset's price today.", 100.0, 0.01, 1e6, 1.0),
    Number(
        "strike", "Strike K", "The option pays any excess of the average.", 100.0, 0.01, 1e6, 1.0
    ),
    Number(
        "volatility",
        "Volatility σ",
        "The standard deviation of the log price after a year.",
        0.3,
        0.01,
        1.0,
        0.05,
    ),
    Number("rate", "Interest r", "For a year, compounded continuously.", 0.05, -0.1, 0.3, 0.01),
    Number("maturity", "Years T", "When the option pays.", 1.0, 0.1, 10.0, 0.5),
]
LIMITS = [limits.OPTION]
PAYS_RARELY = (
    "The option pays so rarely that plain sampling with so few paths is not to be trusted."
)
ANY_PATH = "To random points, the way that a path is built makes no difference."
_MOST_WORK_FOR_32_REPLICATES = 2**16
# Up to this many dates, the reference price needs fewer points than the library's default.
_FEW_DATES, _REFERENCE_POINTS = 128, 2**12
FORMULA = r"""
The asset follows $S(t) = S_0 \exp\bigl((r - \sigma^2/2)\,t + \sigma B(t)\bigr)$, and the price is

$$E\Bigl[e^{-rT} \max\Bigl(\frac1d \sum_{j=1}^d S(jT/d) - K,\ 0\Bigr)\Bigr]$$

(Owen §17.8). At the dates, the Brownian motion is $B = A\,\Phi^{-1}(x)$ for any $A$ with
$AA^\top = \min(t_i, t_j)$. The **standard** path takes the steps in order, the **bridge** the end
and then midpoints, **principal components** the smoothest waves first, and the **active subspace**
the directions in which this payoff changes most (§17.7). **Imai and Tan** give each input in turn
the direction in which the average rises fastest. Random points do equally well on all.
"""


def pick_contract(ask: Ask, dates: int = 16, without: Collection[str] = ()) -> qmc.AsianOption:
    """Controls for the terms, two to a row, but for those that the view does `without`."""
    count = Number("d", "Dates d", "How many prices are averaged.", dates, 1, 512)
    chosen, terms = [each for each in [*_TERMS, count] if each.key not in without], {"d": dates}
    for first in range(0, len(chosen), 2):
        for column, each in zip(ask.columns(), chosen[first : first + 2], strict=False):
            terms[each.key] = column(each, f"option {dates}" if each is count else "")
    return qmc.AsianOption(**terms)  # type: ignore[arg-type]


class Pricing:
    def __init__(
        self,
        ask: Ask,
        sheet: Worksheet,
        f: qmc.AsianOption | qmc.integrands.DigitalOption,
        n: int,
        offer: Callable[[int], Offer] = Offer,
    ) -> None:
        self.sheet, self.f, self.method = sheet, f, pick.method(ask, "sobol", offer(f.d), USUAL)
        self.s = sheet.let("s", self.method.sampler(f.d))
        self.size = pick.size(ask, self.s, n, (2**5, 2**16), f"option {n}")
        self.n, self.seed = self.size.n, pick.seed(ask)
        limits.OPTION.check(self.size, lambda n: n * f.d)

    @cached_property
    def reference(self) -> qmc.integration.Reference:
        """The price and the payoff's variance, which are the same on every path."""
        n = _REFERENCE_POINTS if self.f.d <= _FEW_DATES else None
        return self.sheet.run("reference", qmc.reference_value, replace(self.f, path="pca"), n)

    @property
    def is_rare(self) -> bool:
        """Whether n random paths would be off by more than the whole price."""
        price = self.reference.value
        return price <= 0 or self.reference.variance**0.5 > self.n**0.5 * price

    @property
    def rare_event(self) -> str:
        price = self.reference.mean
        if price.basis == "doubtful" or price.low <= 0:
            return "The option pays only in a **rare event**, too rare for its price to be found"
        event = "an unusually high average, beyond the strike"
        if isinstance(self.f, qmc.integrands.DigitalOption):
            event = "an unusually high price"
        return f"The true price, **{wording.known(price, 3)}**, hangs on a **rare event**: {event}"

    def along_paths(self, paths: Collection[str], *, in_pairs: bool = False) -> tuple[Studies, str]:
        """The error against n on each path, and a sentence that compares them.

        Normals made `in_pairs` come from Box and Muller's map.
        """
        f, sizes = self.f, qmc.size_ladder(self.s, 16, self.n)
        # On a good path the errors have heavy tails, which 16 replicates can miss.
        replicates = 32 if self.n * f.d <= _MOST_WORK_FOR_32_REPLICATES else 16
        studies = Studies(self.sheet, self.seed, replicates, reference=self.reference)
        studies.add_random(f, sizes)
        with self.method.offering_to_randomize(f.d):
            for path in paths:
                plain = replace(f, path=path)
                g = qmc.integrands.BoxMuller(plain) if in_pairs else plain
                s = self.s if g.d == f.d else self.method.sampler(g.d)
                studies.add(path, PATH_STYLES[path], g, s, sizes)
        if self.is_rare:
            self._distrust(studies)
            return studies, (
                f"{self.rare_event}. Too few of {sizes[-1]:,} paths meet it, so the simulated "
                "errors are not to be trusted"
            )
        if any(each.error.basis == "doubtful" for each in studies.found.values()):
            return studies, (
                f"The true price is {wording.known(self.reference.mean, 3)}, but some of the "
                "simulated errors are **not to be trusted**: see the warning above"
            )
        random = studies.error(RANDOM.style)
        if isinstance(self.s, qmc.IID):
            return studies, (
                f"To random points the path makes **no difference**: with {sizes[-1]:,} of them "
                f"the error is {random} on each"
            )
        standard, bridge, pca = (studies.error(PATH_STYLES[path]) for path in PATHS)
        last = f"; random points give {random}" if isinstance(f, qmc.AsianOption) else ""
        if "imai-tan" in paths:
            last = f"; Imai and Tan's gives **{studies.error(PATH_STYLES['imai-tan'])}**"
        return studies, (
            f"With {sizes[-1]:,} points of {self.method.label} the error is **{standard}** on the "
            f"standard path, **{bridge}** with the bridge and **{pca}** with principal components"
            + last
        )

    def _distrust(self, studies: Studies) -> None:
        """Mark every simulated error as doubtful. That of random points comes from the variance."""
        self.sheet.dismiss(*DOUBTS)
        for style, each in studies.found.items():
            if style != RANDOM.style or each.known is None:
                error = qmc.Quantity.doubtful(each.error.value)
                studies.found[style] = replace(each, error=error, slope=None, equivalent=None)
