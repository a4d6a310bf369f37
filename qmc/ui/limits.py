"""How much work one view may ask for. docs/limits.md explains the figures to users."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from qmc.core.errors import QMCError
from qmc.ui.methods import Method
from qmc.ui.refusals import Refusal, Remedy
from qmc.ui.sizes import Size


@dataclass(frozen=True)
class Limit:
    work: str
    formula: str
    log2: int
    other_remedy: str

    def check(self, size: Size, cost: Callable[[int], float]) -> None:
        """Refuse unless `cost(n)` is within the limit, naming the largest n for which it is."""
        if cost(size.n) <= 2**self.log2:
            return
        message = (
            f"{self.work} is limited to {self.formula} ≤ {2**self.log2:,}, and these settings "
            f"need {cost(size.n):,.0f}. "
        )
        allowed = [n for n in size.rungs if cost(n) <= 2**self.log2]
        if not allowed:
            raise Refusal(message + f"To go on, {self.other_remedy}.")
        raise Refusal(
            message + f"Use n = {allowed[-1]:,} or less, or {self.other_remedy}.",
            Remedy(f"Use n = {allowed[-1]:,}", {"n": str(allowed[-1])}, size.scope),
        )


def check_inputs(work: str, key: str, d: int, low: int, high: int) -> None:
    """Refuse the integrand under this catalog key unless it has from `low` to `high` inputs."""
    if not low <= d <= high:
        allowed = min(max(d, low), high)
        raise Refusal(
            f"{work} is limited to {low} ≤ d ≤ {high}, and this integrand has d = {d}.",
            Remedy(f"Use d = {allowed}", {"d": str(allowed), "beta": None}, key),
        )


def randomize(method: Method) -> Remedy:
    return Remedy("Randomize", {f"randomize{method.slot}": method.entry.usual})


@contextmanager
def offering_to_randomize(method: Method, d: int) -> Iterator[None]:
    """Deterministic points can lie on the boundary, where an integrand may be infinite."""
    try:
        yield
    except QMCError as problem:
        if method.sampler(d).randomized or isinstance(problem, Refusal):
            raise
        raise Refusal(
            f"{method.label} cannot be used as it is. {problem}", randomize(method)
        ) from None


PAIR_SCAN = Limit("Scoring every pair", "n × pairs", 30, "lower d")
DISCREPANCY_CURVE = Limit("A discrepancy curve", "n² × d", 30, "lower d")
CONVERGENCE = Limit(
    "A convergence study", "n × replicates × d", 26, "use fewer replicates or inputs"
)
SOBOL_INDICES = Limit("Estimating Sobol' indices", "n × d × (d + 2)", 28, "use fewer inputs")
TRIPLE_SCAN = Limit("Scoring every triple", "n² × triples", 38, "lower d")
COLLAPSE_SEARCH = Limit("The search for combinations", "n × d", 23, "lower d")
STAR_CURVE = Limit("A search of boxes or half-spaces", "n × d", 15, "lower d")
EXTREME_CURVE = Limit("The extreme discrepancy in the plane", "n³", 33, "use d = 1")
PERIODIZING = Limit("Comparing periodizations", "n × d", 18, "use fewer inputs")
EXPERIMENTS = Limit("Repeating an experiment", "values of f × d", 26, "use fewer inputs")
REPLICATES = Limit("A histogram of replicates", "values of f × d", 28, "use fewer inputs")
OPTION = Limit("Pricing along several paths", "n × dates", 20, "use fewer dates")
REDUCTIONS = Limit("Comparing variance reductions", "n × dates", 17, "use fewer dates")
QUEUE = Limit("Simulating the queue", "n × customers × stations", 21, "use fewer customers")
ESTIMATORS = Limit("Comparing estimators", "n × d", 17, "use fewer inputs")
EVERY_SIZE = Limit("A study of sample sizes", "n × d", 17, "use fewer inputs")
