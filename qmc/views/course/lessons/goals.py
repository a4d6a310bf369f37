"""What a task can ask for: a bound on one of the measures that views offer."""

import math
import re
from dataclasses import dataclass

from qmc.core.errors import QMCError, quote
from qmc.core.quantity import Quantity
from qmc.views.kit.parameters import BadValue, Number
from qmc.views.kit.task_measures import MEASURES

RELATIONS = {"<": "under", "<=": "at most", "=": "exactly", ">=": "at least", ">": "over"}
MOST_GOALS = 8
_GOAL = re.compile(r"([a-z][a-z0-9-]*) *(<=|>=|<|>|=) *(\S{1,30})")
_BOUND = Number("bound", "", "", 0.0, -1e300, 1e300)


@dataclass(frozen=True)
class Goal:
    measure: str
    relation: str
    bound: float

    def __str__(self) -> str:
        return f"{self.measure} {self.relation} {_BOUND.text(self.bound)}"

    def is_met(self, found: Quantity) -> bool:
        """By the whole interval, so that neither noise nor a doubtful number passes."""
        return self.allows(found.low) and self.allows(found.high)

    def allows(self, value: float) -> bool:
        exact = Quantity.exact(value)
        side = "<" if exact.is_below(self.bound) else ">" if exact.is_above(self.bound) else "="
        return side in self.relation and not math.isnan(value)


def read_goals(texts: object, where: str) -> tuple[Goal, ...]:
    """From a list such as ["score > 10", "n <= 1000"]."""
    if not isinstance(texts, list) or not 1 <= len(texts) <= MOST_GOALS:
        raise QMCError(
            f'{where} needs from 1 to {MOST_GOALS} goals, like ["score > 10"].', kind="data"
        )
    return tuple(_goal(str(text), where) for text in texts)


def _goal(text: str, where: str) -> Goal:
    start = f"{where} has the goal {quote(text)}"
    if not (parts := _GOAL.fullmatch(text.strip().replace("≤", "<=").replace("≥", ">="))):
        raise QMCError(
            f"{start}.", f"Write a measure, one of {' '.join(RELATIONS)} and a number.", kind="data"
        )
    measure, relation, bound = parts.groups()
    if measure not in MEASURES:
        raise QMCError(f"{start}, whose measure is none of {', '.join(MEASURES)}.", kind="data")
    try:
        return Goal(measure, relation, _BOUND.parse(bound))
    except BadValue:
        raise QMCError(
            f"{start}, which must end in a number such as 1000 or 1e-4.", kind="data"
        ) from None
