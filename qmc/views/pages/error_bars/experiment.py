"""What the views of intervals share: a randomized method beside random points."""

from dataclasses import replace

import qmc
from qmc.views.kit import RANDOM, USUAL, Ask, Number, Offer, Worksheet, limits, pick
from qmc.views.kit.method_warnings import warnings_about

EXPERIMENTS = 100
LEVEL = Number(
    "level", "Level, %", "How often an interval claims to hold the true mean.", 95, 50, 99
)
LIMITS = [limits.EXPERIMENTS]
FORMULA = r"""
$R$ independent randomizations of $n$ points give estimates $\hat\mu_r$, with mean $\hat\mu$ and
standard deviation $s$. **Student's** interval is

$$\hat\mu \pm t_{R-1}\, s / \sqrt R$$

(Owen §17.1). The **percentile** bootstrap takes quantiles of the means of resampled replicates, and
the **bootstrap t** those of their $t$ statistics (notes to chapter 17). If the claimed level is
right, the share that cover stays in the grey band at least 95 times in 100, by the binomial law. An
interval's reach is half its length, and the median one is quoted. The **usual formula**,
$\hat\mu \pm z\, \hat\sigma/\sqrt{nR}$, takes all the values of $f$ for independent.
"""
UNJUDGED = "The true mean is **not known well enough** to judge these intervals"
UNJUDGED_TAKEAWAY = "The true mean is too uncertain here to tell whether the error bars are right."
INFINITE_TAKEAWAY = "This function's variance is infinite, so its error bars are not to be trusted."
NO_WIDTH_TAKEAWAY = "The estimates mostly agree exactly, so the error bars have no width to judge."


def as_claimed(coverage: qmc.Quantity, level: float) -> str:
    """What error bars do, for a takeaway."""
    if coverage.covers(level):
        return "are right about as often as claimed"
    return f"miss {'more' if coverage.value < level else 'less'} often than claimed"


class Experiment:
    def __init__(
        self,
        ask: Ask,
        sheet: Worksheet,
        integrand: str,
        n: int,
        budget: tuple[int, int] | None = None,
        values: int = 10 * EXPERIMENTS,
    ) -> None:
        """The size is that of a replicate, or a `budget` within these bounds.

        The view takes about n × `values` values of f.
        """
        self.ask, self.sheet = ask, sheet
        self.f = f = sheet.let("f", pick.integrand(ask, integrand))
        self.method = pick.method(ask, "sobol", Offer.randomized(f.d), USUAL)
        methods, scope = pick.side_by_side(self.method, RANDOM), f"error bars {budget}"
        self.samplers = {each: sheet.let(each.name, each.sampler(f.d)) for each in methods}
        if budget:
            self.size = pick.largest_size(
                ask, n, budget, scope, "Budget, in values of f", values=values
            )
        else:
            self.size = pick.size(
                ask, self.samplers[self.method], n, (4, 2**12), scope, values=values
            )
        self.seed = pick.seed(ask.footer, again=True)

    def pick_design(self) -> tuple[int, float]:
        """The replicates in an interval, and its level."""
        left, right = self.ask.columns()
        replicates, level = pick.replicates(left, 5, 32, "error bars"), right(LEVEL) / 100
        size = replace(self.size, values=2 * replicates * EXPERIMENTS)
        limits.EXPERIMENTS.check(size, lambda n: n * replicates * EXPERIMENTS * self.f.d)
        return replicates, level

    def intervals(
        self, method: pick.Method, design: tuple[int, float], kind: str, first: int = EXPERIMENTS
    ) -> qmc.integration.CoverageSummary:
        (replicates, level), name, s = design, f"{method.name}_{kind}", self.samplers[method]
        arguments = self.f, s, self.size.n, replicates, EXPERIMENTS, level, kind
        label = method.label + ", usual formula" * (kind == "independent")
        with warnings_about(self.sheet, label):
            runs = self.sheet.run(name, qmc.coverage, *arguments, rng=self.seed)
        return self.sheet.run(
            f"{name}_summary", qmc.integration.summarize_coverage, runs, level, first
        )
