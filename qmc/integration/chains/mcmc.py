"""MCMC for a bivariate normal, driven by the points of any sampler in order (Owen §17.13)."""

import math
from abc import ABC, abstractmethod
from typing import ClassVar

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import coordinates, real, whole
from qmc.core.compiled import kernel
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import report
from qmc.core.values import Value, value
from qmc.integrands.base import normals
from qmc.integration.estimates.doubts import is_mostly_alike
from qmc.samplers.base import Request, Sampler, check_sampler, generate


@value
class Walk(Value, ABC):
    """A chain from (0, 0) whose target has standard normal margins and this correlation."""

    d: ClassVar[int]
    """The uniform numbers that one step takes."""

    correlation: float = 0.5

    def __post_init__(self) -> None:
        self._store(correlation=real("correlation", self.correlation, above=-1, below=1))

    @abstractmethod
    def states(self, u: Floats) -> Floats:
        """The state after each step, given one row of uniform numbers a step."""


@value
class Gibbs(Walk):
    """Draw each coordinate in turn, given the other."""

    d: ClassVar[int] = 2

    def states(self, u: Floats) -> Floats:
        return _gibbs(normals(u) * math.sqrt(1 - self.correlation**2), self.correlation)


@value
class Metropolis(Walk):
    """Propose a normal move with standard deviation `step`, and let a third number decide."""

    d: ClassVar[int] = 3

    step: float = 1.5

    def __post_init__(self) -> None:
        super().__post_init__()
        self._store(step=real("step", self.step, above=0))

    def states(self, u: Floats) -> Floats:
        return _metropolis(self.step * normals(u[:, :2]), u[:, 2].copy(), self.correlation)


def mcmc(walk: Walk, s: Sampler, n: int, rng: Seed = None) -> Floats:
    """The n states of one run, in which point i of `s` drives step i.

    `walk` is a `Gibbs` or a `Metropolis`.

    >>> states = qmc.integration.mcmc(
    ...     qmc.integration.Gibbs(0.5), qmc.Shift(qmc.samplers.Congruential(2)), 1021, rng=0
    ... )
    >>> bool(abs(states[:, 0].mean()) < 0.01)
    True
    """
    return _run(walk, s, n, subkey(key_from(rng), 0))


def mcmc_moments(
    walk: Walk, s: Sampler, n: int, replicates: int = 64, rng: Seed = None
) -> pd.DataFrame:
    """Each run's averages `x1`, `x2` and `x1x2`, which should be 0, 0 and the correlation.

    The first run is that of `mcmc` with the same seed.
    """
    key, replicates, rows = key_from(rng), whole("replicates", replicates), []
    for r in range(replicates):
        states = _run(walk, s, n, subkey(key, r))
        rows.append([*states.mean(axis=0), states.prod(axis=1).mean()])
        report((r + 1) / replicates)
    if replicates > 1 and not s.uses_rng:
        warn(
            "The sampler is deterministic, so all runs agree, and their spread says nothing about "
            "their error.",
            "Randomize it, for example with qmc.Shift.",
            kind="not-randomized",
        )
    elif replicates > 1 and is_mostly_alike(np.array(rows)[:, 2], 1.0):
        warn(
            f"All or nearly all of the {replicates} runs agree, so their spread says nothing about "
            "their error: the chain may never have moved.",
            "Use a smaller step or more steps.",
            kind="agreement",
        )
    return pd.DataFrame(rows, columns=["x1", "x2", "x1x2"])


def _run(walk: Walk, s: Sampler, n: int, key: int) -> Floats:
    if not isinstance(walk, Walk):
        raise QMCError(
            f"walk must be qmc.integration.Gibbs(…) or qmc.integration.Metropolis(…), "
            f"but is {walk!r}."
        )
    if check_sampler(s).d != walk.d:
        raise QMCError(f"A step of {walk!r} takes {walk.d} numbers, but the sampler gives {s.d}.")
    return walk.states(generate(s, Request(s.check_size(n)[0], key, coordinates(None, s.d))))


@kernel
def _gibbs(noise: Floats, correlation: float) -> Floats:
    states, last = np.empty(noise.shape), 0.0
    for row in range(len(noise)):
        for j in range(2):
            last = correlation * last + noise[row, j]
            states[row, j] = last
    return states


@kernel
def _metropolis(moves: Floats, verdicts: Floats, correlation: float) -> Floats:
    states, x, y, energy = np.empty(moves.shape), 0.0, 0.0, 0.0
    for row in range(len(moves)):
        new_x, new_y = x + moves[row, 0], y + moves[row, 1]
        square = new_x**2 - 2 * correlation * new_x * new_y + new_y**2
        new_energy = square / (2 * (1 - correlation**2))
        if verdicts[row] < math.exp(min(0.0, energy - new_energy)):
            x, y, energy = new_x, new_y, new_energy
        states[row, 0], states[row, 1] = x, y
    return states
