"""To and from `scipy.stats.qmc`. It is imported only when needed, because that is slow."""

import copy
import threading
import warnings
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import unit_points
from qmc.core.errors import QMCError
from qmc.core.keys import Seed, key_from
from qmc.core.values import value
from qmc.samplers.base import HIGHEST, LOWEST, Fill, Request, Sampler, check_sampler
from qmc.samplers.sizes import power_advice, powers

_USUAL_BITS = 30
_TRIAL_SEEDS, _TRIAL_POINTS, _TRIAL_COLUMNS, _TRIAL_LEVEL = 128, 16, 64, 1e-8
_filtering = threading.Lock()  # Threads that overlap in `catch_warnings` leave its filter behind.


def to_scipy(s: Sampler, rng: Seed = None) -> Any:
    """A `QMCEngine` that draws the points of `s`, for `qmc_quad` or `MultivariateNormalQMC`.

    Successive draws continue a sequence. Any other sampler gives a whole new set each time. If `s`
    is not randomized, `qmc_quad` scrambles or shifts it for every estimate but the first, as it
    does with SciPy's own engines.

    Parameters
    ----------
    s : Sampler
        The points.
    rng : int or Generator, optional
        The seed. None draws a fresh one.

    Returns
    -------
    scipy.stats.qmc.QMCEngine
        An engine that starts at the first point.

    Examples
    --------
    >>> engine = qmc.to_scipy(qmc.Sobol(1))
    >>> engine.random(2).ravel().tolist(), engine.random(2).ravel().tolist()
    ([0.0, 0.5], [0.25, 0.75])
    """
    from qmc.samplers.adapters.as_engine import Engine

    return Engine(check_sampler(s), seed=rng)


@value
class FromScipy(Sampler):
    """A SciPy engine as a sampler, from its first point. The engine itself is never advanced.

    Parameters
    ----------
    engine : scipy.stats.qmc.QMCEngine
        If it is random, `rng` takes the place of its seed, so that replicates are independent. One
        of your own class is tried with many seeds, to see whether it is `randomized`.

    Examples
    --------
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
        if self._inner_sampler:
            return self._inner_sampler.randomized
        return self.uses_rng and self._flaw is None

    @property
    def uses_rng(self) -> bool:
        if self._inner_sampler:
            return self._inner_sampler.uses_rng
        if self._is_exactly("Sobol", "Halton"):
            return bool(self.engine.scramble)
        return self._trial_points is None or bool(
            (self._trial_points != self._trial_points[0]).any()
        )

    def why_not_uniform(self) -> str:
        return self._inner_sampler.why_not_uniform() if self._inner_sampler else str(self._flaw)

    @property
    def extensible(self) -> bool:
        if self._inner_sampler:
            return self._inner_sampler.extensible
        return self._is_exactly("Sobol", "Halton") and self.engine.optimization_method is None

    def good_sizes(self, limit: int) -> list[int] | None:
        if self._inner_sampler:
            return self._inner_sampler.good_sizes(limit)
        return powers(2, limit) if self._is_a("Sobol") else None

    def advice(self, n: int, start: int = 0) -> str | None:
        if self._inner_sampler:
            return self._inner_sampler.advice(n, start)
        return power_advice("a net", 2, n, start) if self._is_a("Sobol") else None

    def check_size(self, n: int, start: int = 0) -> tuple[int, int]:
        return (
            self._inner_sampler.check_size(n, start)
            if self._inner_sampler
            else super().check_size(n, start)
        )

    def prepare(self, request: Request) -> Fill:
        if (
            self._inner_sampler
        ):  # The engine makes its seed from the key, and the sampler a key from that.
            return self._inner_sampler.prepare(
                replace(request, key=key_from(key_from(request.key)))
            )
        x = self._draw(request.n, request.key)
        x = np.clip(x, LOWEST, HIGHEST) if self.uses_rng else x

        def fill(first: int, out: Floats) -> None:
            out[:] = x[first : first + len(out), request.dims]

        return fill

    @property
    def _inner_sampler(self) -> Sampler | None:
        """The sampler within, if the engine came from `to_scipy`."""
        from qmc.samplers.adapters.as_engine import Engine

        return self.engine.sampler if isinstance(self.engine, Engine) else None

    def _is_a(self, name: str) -> bool:
        from scipy.stats import qmc

        return isinstance(self.engine, getattr(qmc, name))

    def _is_exactly(self, *names: str) -> bool:
        from scipy.stats import qmc

        return any(type(self.engine) is getattr(qmc, name) for name in names)

    @cached_property
    def _flaw(self) -> str | None:
        """Why the points, if random, are not uniform."""
        if getattr(self.engine, "optimization_method", None) is not None:
            return "the engine's optimization moves them to places that it prefers"
        if self._is_a("PoissonDisk"):
            return "Poisson disks spread from a first point, and crowd the sides of the cube"
        if self._is_a("LatinHypercube") and not self.engine.scramble:
            return "with scramble=False they lie at the centres of their cells"
        if self._is_a("Sobol") and self.engine.bits < _USUAL_BITS:
            return f"with bits={self.engine.bits} they lie on a coarse grid"
        if self._trial_points is not None and not _look_uniform(self._trial_points):
            return f"so it proved when the engine was tried with {_TRIAL_SEEDS} seeds"
        return None

    @cached_property
    def _trial_points(self) -> Floats | None:
        """Points from many seeds, if the engine's class is unknown and it allows their number."""
        if self._is_exactly("Sobol", "Halton", "LatinHypercube", "PoissonDisk"):
            return None
        try:
            return np.array([self._draw(_TRIAL_POINTS, key) for key in range(_TRIAL_SEEDS)])
        except ValueError:
            return None

    def _draw(self, n: int, key: int) -> Floats:
        engine = self._new_engine(key)
        if self._is_a("Sobol") and n.bit_count() > 1:
            with _filtering, warnings.catch_warnings():
                warnings.filterwarnings("ignore", "The balance properties")  # `advice` says it.
                x = engine.random(n)
        else:
            x = engine.random(n)
        if len(x) < n:
            raise QMCError(
                f"The engine gave {len(x):,} of the {n:,} points.", "Ask for fewer.", kind="limit"
            )
        return unit_points(x, "engine.random(n)")

    def _new_engine(self, key: int) -> Any:
        arguments = dict(getattr(self.engine, "_init_quad", {}))
        if "scramble" in arguments:
            arguments["scramble"] = getattr(self.engine, "scramble", True)
        is_fixed = self._is_exactly("Sobol", "Halton") and not self.engine.scramble
        if arguments and not is_fixed:
            for name in "rng", "seed":  # A subclass may take either name, or neither.
                with suppress(TypeError):
                    return type(self.engine)(**arguments, **{name: key})
        engine = copy.deepcopy(self.engine)
        engine.reset()
        engine.rng = np.random.default_rng(key)
        return engine


def _look_uniform(trials: Floats) -> bool:
    """Whether points, indexed by seed, row and coordinate, pass for uniform in ones and twos."""
    from scipy import stats

    in_order = np.sort(trials, axis=0)
    if (np.diff(in_order, axis=0) == 0).mean(axis=0).max() > 0.1:  # A value that keeps returning.
        return False
    seeds = np.arange(len(trials))
    x = trials[seeds, seeds % trials.shape[1], :_TRIAL_COLUMNS]  # One a seed, so independent.
    columns = np.column_stack([x, np.diff(x, axis=1) % 1])
    return all(stats.kstest(column, "uniform").pvalue > _TRIAL_LEVEL for column in columns.T)
