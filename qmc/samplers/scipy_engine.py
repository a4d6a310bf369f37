"""To and from `scipy.stats.qmc`. It is imported only when needed, because that is slow."""

import copy
import warnings
from functools import cache
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.core.values import value
from qmc.samplers.base import HIGHEST, LOWEST, Fill, Request, Sampler, check_sampler
from qmc.samplers.sizes import power_advice, powers


def to_scipy(s: Sampler, rng: Seed = None) -> Any:
    """A `QMCEngine` that draws the points of `s`, for `qmc_quad` or `MultivariateNormalQMC`.

    Successive draws continue a sequence. Any other sampler gives a whole new set each time.

    >>> engine = qmc.to_scipy(qmc.Sobol(1))
    >>> engine.random(2).ravel().tolist(), engine.random(2).ravel().tolist()
    ([0.0, 0.5], [0.25, 0.75])
    """
    return _engine_class()(check_sampler(s), seed=rng)


@cache
def _engine_class() -> type:
    from scipy.stats import qmc

    class Engine(qmc.QMCEngine):
        def __init__(self, sampler: Sampler, seed: Seed = None, rng: Seed = None) -> None:
            self.sampler, self._seed = sampler, key_from(rng if seed is None else seed)
            self._init_quad = {"sampler": sampler}  # From this, qmc_quad makes its replicates.
            super().__init__(sampler.d, rng=self._seed)

        def _random(self, n: Any = 1, *, workers: Any = 1) -> Floats:
            if n == 0:
                return np.empty((0, self.sampler.d))
            done = int(self.num_generated)
            if self.sampler.extensible:
                return self.sampler.points(n, start=done, rng=self._seed)
            return self.sampler.points(n, rng=self._seed + done)

        def fast_forward(self, n: Any) -> Any:
            self.num_generated += whole("n", n, 0)
            return self

    return Engine


@value
class FromScipy(Sampler):
    """A SciPy engine as a sampler, from its first point. The engine itself is never advanced.

    If it scrambles, `rng` takes the place of its seed, so that replicates are independent.

    >>> from scipy.stats import qmc as scipy_qmc
    >>> qmc.FromScipy(scipy_qmc.Halton(1, scramble=False)).points(3).ravel().tolist()
    [0.0, 0.5, 0.25]
    """

    engine: Any

    def __post_init__(self) -> None:
        from scipy.stats import qmc

        if not isinstance(self.engine, qmc.QMCEngine):
            raise QMCError(f"Expected a scipy.stats.qmc engine, but got {self.engine!r}.")

    @property
    def d(self) -> int:
        return int(self.engine.d)

    @property
    def randomized(self) -> bool:
        if own := getattr(self.engine, "sampler", None):
            return bool(own.randomized)
        return self._name not in {"Sobol", "Halton"} or bool(self.engine.scramble)

    @property
    def extensible(self) -> bool:
        is_sequence = self._name in {"Sobol", "Halton"}
        return is_sequence and getattr(self.engine, "optimization_method", None) is None

    def good_sizes(self, limit: int) -> list[int] | None:
        return powers(2, limit) if self._name == "Sobol" else None

    def advice(self, n: int, start: int = 0) -> str | None:
        return power_advice("a net", 2, n, start) if self._name == "Sobol" else None

    def prepare(self, request: Request) -> Fill:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # `advice` says it.
            x = self._fresh(request.key).random(request.n)
        if len(x) < request.n:
            raise QMCError(
                f"The engine gave {len(x):,} of the {request.n:,} points. Ask for fewer."
            )
        x = np.clip(x, LOWEST, HIGHEST) if self.randomized else x

        def fill(first: int, out: Floats) -> None:
            out[:] = x[first : first + len(out), request.dims]

        return fill

    @property
    def _name(self) -> str:
        return type(self.engine).__name__

    def _fresh(self, key: int) -> Any:
        arguments = dict(getattr(self.engine, "_init_quad", {}))
        if self.randomized and arguments:
            if "scramble" in arguments:
                arguments["scramble"] = self.engine.scramble
            return type(self.engine)(**arguments, rng=key)
        engine = copy.deepcopy(self.engine).reset()
        engine.rng = np.random.default_rng(key)
        return engine
