"""How much work one view may ask for."""

from collections.abc import Callable
from dataclasses import dataclass

from qmc.integrands.formula.integrand import value_cost
from qmc.integrands.function import stated_seconds
from qmc.views.kit.ask import Ask
from qmc.views.kit.pick.sizes import Size
from qmc.views.kit.refusals import Button, Refusal
from qmc.views.kit.slow_formulas import FOR_SLOW_FUNCTIONS, MOST_SECONDS, too_long, why_slow

_NO_N_WILL_DO = f"Use fewer replicates, if this view has them. {FOR_SLOW_FUNCTIONS}"


@dataclass(frozen=True)
class Work:
    """A limit of 2^log2 on the cost that `formula` describes."""

    work: str
    formula: str
    log2: int
    other_remedy: str
    counts_values: bool = True
    """Whether the work is in values of the integrand, so that a slow integrand costs more."""

    def __str__(self) -> str:
        return f"{self.formula} ≤ 2^{self.log2}"

    def check(self, size: Size, cost: Callable[[int], float]) -> None:
        """Refuse unless `cost(n)` is within the limit, naming the largest n for which it is."""
        f = size.integrand if self.counts_values else None
        if size.values and stated_seconds(f):  # Its time is known, so it need not count as a d.
            check_time(size)
            f = None
        slowness = value_cost(f) / f.d if f else 1
        if slowness * cost(size.n) <= 2**self.log2:
            return
        message = (
            f"{self.work} is limited to {self.formula} ≤ {2**self.log2:,}, and these settings "
            f"need {slowness * cost(size.n):,.0f}."
        )
        if f and slowness > 1:
            message += f" {why_slow(f)}"
        allowed = [n for n in size.rungs if slowness * cost(n) <= 2**self.log2]
        if not allowed:
            raise Refusal(message, remedy=f"To go on, {self.other_remedy}.")
        raise Refusal(
            message,
            Button(f"Use n = {allowed[-1]:,}", {"n": str(allowed[-1])}, size.scope),
            remedy=f"Use n = {allowed[-1]:,} or less, or {self.other_remedy}.",
        )


def check_time(size: Size) -> None:
    """Refuse an n for which the user's function would take too long."""
    f = size.integrand
    seconds = size.values * (stated_seconds(f) or 0)
    if f and size.n * seconds > MOST_SECONDS:
        allowed = [n for n in size.rungs if n * seconds <= MOST_SECONDS][-1:]
        buttons = [Button(f"Use n = {n:,}", {"n": str(n)}, size.scope) for n in allowed]
        remedy = f"Use n = {allowed[0]:,} or less." if allowed else _NO_N_WILL_DO
        raise too_long(f, size.n * size.values, *buttons, remedy=remedy)


@dataclass(frozen=True)
class Inputs:
    """A limit on the dimension d."""

    work: str
    low: int
    high: int

    def __str__(self) -> str:
        return f"{self.low} ≤ d ≤ {self.high}"

    def check(self, ask: Ask, d: int) -> None:
        if not self.low <= d <= self.high:
            allowed = min(max(d, self.low), self.high)
            scope = ask.settings.in_use.get("integrand", "")
            remedy = Button(f"Use d = {allowed}", {"d": str(allowed), "beta": None}, scope)
            raise Refusal(f"{self.work} is limited to {self}, but d is {d}.", remedy)


Limit = Work | Inputs

RANKED_PAIRS = Inputs("Ranking the pairs", 2, 50)
SCREENED_PAIRS = Inputs("Matching pairs of coordinates with inputs", 2, 250)
ORDERS = Work("Comparing orders of the inputs", "n × d", 20, "use fewer inputs")
ADVICE = Work("Comparing samplers", "n × d", 22, "use fewer inputs")
PAIR_SCAN = Work("Scoring every pair", "n × pairs", 31, "lower d")
PATTERN_SCAN = Work("Seeking a pattern in every pair", "n × pairs", 26, "lower d")
NET_SEARCH = Work("Searching for a net", "n × pairs", 27, "lower d")
DISCREPANCY_CURVE = Work("A discrepancy curve", "n² × d", 30, "lower d")
CONVERGENCE = Work(
    "A convergence study", "n × replicates × d", 26, "use fewer replicates or inputs"
)
SOBOL_INDICES = Work("Estimating Sobol' indices", "n × d × (d + 2)", 28, "use fewer inputs")
TRIPLE_SCAN = Work("Scoring every triple", "n² × triples", 38, "lower d")
COLLAPSE_SEARCH = Work("The search for combinations", "n × d", 23, "lower d")
STAR_CURVE = Work("A search of boxes or half-spaces", "n × d", 15, "lower d", counts_values=False)
EXTREME_CURVE = Work("The extreme discrepancy in the plane", "n³", 33, "use d = 1")
MEANS = Work("Averaging every coordinate", "n × d", 24, "lower d")
PERIODIZING = Work("Comparing periodizations", "n × d", 18, "use fewer inputs")
EXPERIMENTS = Work("Repeating an experiment", "values of f × d", 26, "use fewer inputs")
REPLICATES = Work("A histogram of replicates", "values of f × d", 28, "use fewer inputs")
STOPPING = Work("Trying the stopping rules", "budget × d", 21, "use fewer inputs")
OPTION = Work("Pricing along several paths", "n × dates", 20, "use fewer dates")
REDUCTIONS = Work("Comparing variance reductions", "n × dates", 17, "use fewer dates")
QUEUE = Work("Simulating the queue", "n × customers × stations", 21, "use fewer customers")
ESTIMATORS = Work("Comparing estimators", "n × d", 17, "use fewer inputs")
EVERY_SIZE = Work("A study of sample sizes", "n × d", 17, "use fewer inputs")
