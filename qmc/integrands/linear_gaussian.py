"""A hidden Markov model whose filter is known exactly."""

import math
from functools import cached_property

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.values import Value, value
from qmc.integrands.base import normals
from qmc.samplers.classical.iid import IID


@value
class LinearGaussian(Value):
    """States X_t = persistence · X_{t-1} + V_t from X_0 = 0, seen as Y_t = X_t + noise · W_t.

    All V and W are independent standard normals. `seed` draws the one series that is observed.

    >>> qmc.integrands.LinearGaussian(steps=1).kalman()["variance"].tolist()
    [0.5]
    """

    steps: int = 30
    persistence: float = 0.9
    noise: float = 1
    seed: int = 0

    def __post_init__(self) -> None:
        self._store(
            steps=whole("steps", self.steps, 1, 10_000),
            persistence=real("persistence", self.persistence, above=-1, below=1),
            noise=real("noise", self.noise, above=1e-6, below=1e6),
            seed=whole("seed", self.seed, 0),
        )

    @cached_property
    def observations(self) -> Floats:
        state, seen = 0.0, []
        for move, error in normals(IID(2).points(self.steps, rng=self.seed)):
            state = self.persistence * state + move
            seen.append(state + self.noise * error)
        return np.array(seen)

    def advance(self, states: Floats, u: Floats) -> Floats:
        """The next states, from a uniform number for each."""
        return self.persistence * states + normals(u)

    def log_density(self, step: int, states: Floats) -> Floats:
        """That of the observation at this step, counted from 0, given each state."""
        misses = (self.observations[step] - states) / self.noise
        return np.asarray(-misses * misses / 2 - math.log(self.noise * math.sqrt(2 * math.pi)))

    def kalman(self) -> pd.DataFrame:
        """At each `step`: the `observation`, the `mean` and `variance` of the state given those so
        far, and their `log_likelihood`.
        """
        mean = variance = log_likelihood = 0.0
        rows = []
        for step, seen in enumerate(self.observations, 1):
            mean, variance = self.persistence * mean, self.persistence**2 * variance + 1
            surprise, spread = seen - mean, variance + self.noise**2
            log_likelihood -= (surprise**2 / spread + math.log(2 * math.pi * spread)) / 2
            mean, variance = mean + variance / spread * surprise, variance * self.noise**2 / spread
            rows.append((step, seen, mean, variance, log_likelihood))
        columns = ["step", "observation", "mean", "variance", "log_likelihood"]
        return pd.DataFrame(rows, columns=columns)
