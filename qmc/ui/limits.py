"""How much work one view may ask for. docs/limits.md explains the figures to users."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from qmc.core.errors import QMCError
from qmc.ui.sizes import Size


@dataclass(frozen=True)
class Remedy:
    """A button that changes settings."""

    label: str
    choices: Mapping[str, str | None]
    scope: str = ""


class Refusal(QMCError):
    """An error that one click can mend."""

    def __init__(self, message: str, remedy: Remedy | None) -> None:
        super().__init__(message)
        self.remedy = remedy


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
            raise Refusal(message + f"To go on, {self.other_remedy}.", None)
        raise Refusal(
            message + f"Use n = {allowed[-1]:,} or less, or {self.other_remedy}.",
            Remedy(f"Use n = {allowed[-1]:,}", {"n": str(allowed[-1])}, size.scope),
        )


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
EVERY_SIZE = Limit("A study of sample sizes", "n × d", 17, "use fewer inputs")
