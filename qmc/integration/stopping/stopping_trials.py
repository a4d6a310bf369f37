"""Experiments that ask how often a stopping rule really meets its tolerance, and at what cost."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.errors import warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import stage
from qmc.core.values import value
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand, check_integrand
from qmc.integration.estimates.reference import reference_mean
from qmc.integration.stopping.tolerance import is_met, steps_until
from qmc.samplers.base import Sampler, check_randomized

_SHARP_TRUTH = 0.1  # Of the tolerance.


@dataclass(frozen=True, eq=False)
class StoppingTrials:
    """The outcomes of running stopping rules many times."""

    table: pd.DataFrame
    """One run a row: `evaluations`, `estimate`, `half_width`, the true `error`, whether the rule
    `stopped` within the budget, and whether it was `fooled` into stopping with too large an error.
    """
    is_judged: bool
    """Whether the true mean is known well enough to say which runs were fooled."""

    @property
    def stopped(self) -> int:
        return int(self.table["stopped"].sum())

    @property
    def fooled(self) -> int:
        return int(self.table["fooled"].sum())

    @property
    def cost(self) -> int:
        """The median number of evaluations of f."""
        return int(np.sort(self.table["evaluations"])[len(self.table) // 2])


def stopping_trials(
    f: Integrand,
    s: Sampler,
    tolerance: float,
    rule: str = "replicates",
    experiments: int = 100,
    rng: Seed = None,
    *,
    replicates: int = 16,
    level: float = 0.99,
    budget: int = 2**20,
) -> StoppingTrials:
    """Run `integrate_to_tolerance` many times, and hold each answer against the true mean.

    The rule sees only values of f: what theory knows of it is kept back.

    >>> lattice = qmc.Baker(qmc.Shift(qmc.LatticeSequence(2)))
    >>> qmc.integration.stopping_trials(
    ...     qmc.integrands.Exponential(2), lattice, 0.01, "bayes", 5, rng=0
    ... ).fooled
    0
    """
    f = as_integrand(check_integrand(f), check_randomized(s).d)
    tolerance = real("tolerance", tolerance, above=0)
    design = rule, whole("replicates", replicates, 2), level, whole("budget", budget)
    experiments, key, rows = whole("experiments", experiments), key_from(rng), []
    for k in range(experiments):
        with stage(k, [1] * experiments):
            last = steps_until(_BlackBox(f), s, tolerance, *design, subkey(key, k))[-1]
        rows.append((last[1], last[0].value, last[2], is_met(last, tolerance)))
    reference = reference_mean(f)
    warn(reference.doubt)
    table = pd.DataFrame(rows, columns=["evaluations", "estimate", "half_width", "stopped"])
    table["error"] = (table["estimate"] - reference.value).abs()
    table["fooled"] = table["stopped"] & (table["error"] > tolerance)
    is_judged = not reference.doubt and reference.stderr <= _SHARP_TRUTH * tolerance
    return StoppingTrials(table, is_judged)


@value
class _BlackBox(Integrand):
    """f without its known mean and variance."""

    f: Integrand

    @property
    def d(self) -> int:
        return self.f.d

    @property
    def thread_safe(self) -> bool:  # type: ignore[override]
        return self.f.thread_safe

    def evaluate(self, x: Floats) -> Floats:
        return self.f.finite_values(x)
