"""What the advice will cost, worked out before any value of f is taken."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from qmc.advice.candidates import Candidate, candidates
from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.integrands.base import Integrand
from qmc.integrands.dimension import with_dimension
from qmc.samplers.base import MAX_POINTS
from qmc.sensitivity.screening import input_cost, pair_cost
from qmc.sensitivity.tailored_net import pilot_cost

# In replicates: the fewest that will do under a tight cap, and the usual number.
_FEWEST_FIRST, _FIRST = 4, 8
_FEWEST_FRESH, _FRESH = 8, 64
_FURTHER = 256
MOST_IN_RACE = 64

_SCREENING_POINTS = 128, 64, 32, 16
_MOST_PAIRS = 64


@dataclass(frozen=True)
class ComparisonPlan:
    """How `compare_samplers` will spend its values of f."""

    candidates: tuple[Candidate, ...]
    """The `name`, `sampler` and `n` of each method to be tried."""
    pilot: int
    """The values that tailoring a net takes."""
    first: int
    """The replicates that every method gets."""
    further: int
    """The most replicates that the contenders then share."""
    fresh: int
    """The replicates that measure the winner anew."""

    @property
    def evaluations(self) -> int:
        """The most values of f that it will take. A clear winner needs fewer."""
        sizes = [each.n for each in self.candidates]
        return self.pilot + self.first * sum(sizes) + (self.further + self.fresh) * max(sizes)


def plan_comparison(
    f: Integrand | Callable[[Floats], Any],
    budget: int,
    *,
    d: int | None = None,
    max_evaluations: int | None = None,
) -> ComparisonPlan:
    """What `compare_samplers` will try with these arguments, and spend. It does not call f.

    Under a cap there are fewer replicates, and no tailored net if its pilot would take over a
    quarter. A cap that is too low to compare at all raises an error of the kind "budget".

    >>> qmc.advice.plan_comparison(qmc.WingWeight(), 1024).evaluations
    393216
    """
    f = with_dimension(f, d, "qmc.compare_samplers(f, budget, d=5)")
    budget = whole("budget, the most points in one replicate,", budget, 1, MAX_POINTS)
    methods = candidates(f, budget)
    pilot = pilot_cost(f) if methods[-1].name == "tailored" else 0
    most_further = min(_FURTHER, MOST_IN_RACE * len(methods)) if len(methods) > 1 else 0
    if max_evaluations is None:
        return ComparisonPlan(tuple(methods), pilot, _FIRST, most_further, _FRESH)

    cap = whole("max_evaluations", max_evaluations)
    is_short = _least_replicates(methods) * budget + pilot > cap
    if methods[-1].name == "tailored" and (is_short or 4 * pilot > cap):
        methods, pilot = methods[:-1], 0
    replicates, least = (cap - pilot) // budget, _least_replicates(methods)
    if replicates < least:
        smaller = f"a budget of {cap // least:,} or less, or " if cap >= least else ""
        raise QMCError(
            f"The comparison is limited to {cap:,} values of f, but a budget of {budget:,} takes "
            f"at least {least * budget:,}.",
            f"Use {smaller}a higher cap.",
            kind="budget",
        )
    fresh = min(max(replicates // 5, _FEWEST_FRESH), _FRESH)
    first = min(max((replicates - fresh) // (2 * len(methods)), _FEWEST_FIRST), _FIRST)
    further = min(replicates - fresh - first * len(methods), most_further)
    return ComparisonPlan(tuple(methods), pilot, first, further, fresh)


def _least_replicates(methods: list[Candidate]) -> int:
    return _FEWEST_FIRST * len(methods) + _FEWEST_FRESH


@dataclass(frozen=True)
class CheckPlan:
    """The sizes of two checks on the chosen points: of the order of inputs, and of bad pairs."""

    points: int
    """The n of `screen_inputs` and `screen_pairs`, or 0 if there is no room for the checks."""
    pairs: int
    """The most bad pairs to screen."""
    replicates: int
    """Those that measure the error in another order."""
    evaluations: int
    """The most values of f that all this takes."""


def plan_checks(f: Integrand, budget: int, max_evaluations: int) -> CheckPlan:
    """The largest checks that keep to a cap. It does not call f.

    >>> qmc.advice.plan_checks(qmc.AsianOption(16), 1024, 50_000)
    CheckPlan(points=128, pairs=64, replicates=36, evaluations=49408)
    """
    budget, cap = whole("budget", budget), whole("max_evaluations", max_evaluations, 0)
    for points in _SCREENING_POINTS if f.d > 1 else ():
        pairs = min(_MOST_PAIRS, points)
        screening = input_cost(f, points) + pair_cost(f, pairs, points)
        replicates = min((cap - screening) // budget, _FRESH)
        if 2 * screening <= cap and replicates >= _FEWEST_FRESH:
            return CheckPlan(points, pairs, replicates, screening + replicates * budget)
    return CheckPlan(0, 0, 0, 0)
