"""Multilevel QMC for the Asian option: many paths with few dates, and few with many."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from qmc.core.arrays import Floats
from qmc.core.checks import members, real, whole
from qmc.core.errors import QMCError, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import on_progress, report, stage
from qmc.core.quantity import LEVEL, Quantity
from qmc.core.values import value
from qmc.integrands.asian_option import AsianOption
from qmc.integrands.base import Integrand
from qmc.integrands.date_correction import DateCorrection, check_option, coarser_dates
from qmc.integrands.function import as_integrand
from qmc.integration.estimates.chunks import over_chunks, values_by_replicate
from qmc.integration.estimates.doubts import is_mostly_alike
from qmc.integration.estimates.intervals import student_quantile
from qmc.samplers.base import Fill, Request, Sampler, Wrapper, check_randomized
from qmc.samplers.sizes import size_ladder

_FEWEST_POINTS = 8


@dataclass(frozen=True, eq=False)
class MultilevelEstimate:
    """A sum of estimates over levels, with what each cost."""

    value: float
    stderr: float
    replicates: int
    cost: int
    """The prices simulated: paths times dates, over all levels and replicates."""
    levels: pd.DataFrame
    """Each level's `dates`, its `n` points a replicate, its `mean` with its `stderr`, and the
    `variance` of one of its values."""
    is_sound: bool
    """False while the replicates of some level mostly agree, as when few paths pay."""

    @property
    def quantity(self) -> Quantity:
        if not self.is_sound:
            return Quantity.doubtful(self.value)
        return Quantity.around(self.value, student_quantile(LEVEL, self.replicates) * self.stderr)

    def meets(self, target: float) -> bool:
        return self.is_sound and self.stderr <= target

    def random_cost(self, target: float) -> float:
        """What random points would cost, if best shared among these levels: (Σ √(V C))² / ε²."""
        roots = np.sqrt(self.levels["variance"] * self.levels["dates"])
        return float(roots.sum() / real("target", target, above=0)) ** 2


def multilevel(
    option: AsianOption,
    s: Sampler,
    target: float,
    replicates: int = 16,
    rng: Seed = None,
    *,
    budget: int = 2**28,
) -> MultilevelEstimate:
    """The option's price as a sum of `DateCorrection`s, to a standard error of `target`.

    Each level has its own replicates of the first coordinates of `s`. As in Giles and Waterhouse's
    method, the level with the most variance for its cost gets more points, again and again. The
    finest level is the contract's own dates, so none is left out. `budget` bounds the `cost`. Each
    coarser level divides the dates by their least prime factor. With 256 dates, levels save a
    factor of two to four on the bridge. On principal components they save little or nothing once
    the target is under 0.005.

    >>> option = qmc.integrands.GeometricAsianOption(64, "pca")
    >>> found = qmc.integration.multilevel(option, qmc.NestedScramble(qmc.Sobol(64)), 0.01, rng=0)
    >>> found.levels["dates"].tolist(), abs(found.value - option.mean) < 0.03
    ([1, 2, 4, 8, 16, 32, 64], True)
    """
    target = real("target", target, above=0)
    found = _until(_corrections(option), s, [target], replicates, budget, key_from(rng))[-1]
    if not found.is_sound:
        warn(
            "On some level the replicates mostly agree, so their spread says nothing about the "
            "error. The option may pay too rarely.",
            "Raise the budget, or lower the strike.",
            kind="agreement",
        )
    elif not found.meets(target):
        warn(
            f"The budget of {budget:,} prices or the points ran out with a standard error of "
            f"{found.stderr:.2g}, short of the target {target:g}.",
            "Raise one or the other.",
            kind="budget",
        )
    return found


@dataclass(frozen=True, eq=False)
class LevelCosts:
    """What multilevel and single-level estimates cost at each tolerance."""

    table: pd.DataFrame
    """For each `target`, the cost with a `single` level and with `multilevel`, missing where the
    budget ran out; and `random_single` and `random_multilevel`, from the variances seen."""
    single: MultilevelEstimate
    multilevel: MultilevelEstimate
    """The final estimate with all levels, as `single` is with one."""


def multilevel_costs(
    option: AsianOption,
    s: Sampler,
    targets: Iterable[float],
    replicates: int = 16,
    rng: Seed = None,
    *,
    budget: int = 2**28,
) -> LevelCosts:
    """What each standard error costs by `multilevel`, and with every path at all the dates."""
    wanted = sorted(real("A target", each, above=0) for each in members("targets", targets))[::-1]
    table, key, last = pd.DataFrame({"target": wanted}), key_from(rng), []
    plans: dict[str, list[Integrand]] = {"single": [option], "multilevel": _corrections(option)}
    for k, (name, terms) in enumerate(plans.items()):
        with stage(k, [2, 1]):
            found = _until(terms, s, wanted, replicates, budget, subkey(key, k))
        pairs = zip(found, wanted, strict=True)
        table[name] = [each.cost if each.meets(target) else np.nan for each, target in pairs]
        last.append(end := found[-1])
        table[f"random_{name}"] = [end.random_cost(t) if end.is_sound else np.nan for t in wanted]
    return LevelCosts(table, *last)


def _corrections(option: AsianOption) -> list[Integrand]:
    dates = [check_option(option).d]
    while dates[-1] > 1:
        dates.append(coarser_dates(dates[-1]))
    return [DateCorrection(replace(option, d=d)) for d in reversed(dates)]


def _until(
    terms: list[Integrand], s: Sampler, targets: list[float], replicates: int, budget: int, key: int
) -> list[MultilevelEstimate]:
    """For each of the falling targets, the first estimate that meets it, or else the last."""
    as_integrand(terms[-1], check_randomized(s).d)
    if not s.extensible:
        raise QMCError(
            f"Levels grow step by step, but {s!r} is not a sequence.",
            "Use qmc.Sobol.",
            kind="unsupported",
        )
    replicates, budget = whole("replicates", replicates, 2), whole("budget", budget)
    ladder = size_ladder(s, _FEWEST_POINTS, max(4 * _FEWEST_POINTS, budget // replicates))
    levels = [_Level(f, s, ladder, replicates, subkey(key, k)) for k, f in enumerate(terms)]
    if not ladder or sum(level.next_cost for level in levels) > budget:
        raise QMCError(
            f"A budget of {budget:,} prices does not pay for {replicates} replicates on each "
            f"level, of a size that suits {s!r} and is at least {_FEWEST_POINTS}.",
            "Raise it.",
            kind="budget",
        )
    found: list[MultilevelEstimate] = []
    for variance in _refinements(levels, budget):
        while len(found) < len(targets) and math.sqrt(variance) <= targets[len(found)]:
            found.append(_summed(levels))
        if len(found) == len(targets):
            return found
    return found + [_summed(levels)] * (len(targets) - len(found))


def _refinements(levels: list["_Level"], budget: int) -> Iterator[float]:
    """Grow one level after another, and give the variance of their sum each time."""
    for level in levels:
        level.grow()
    while True:
        yield sum(level.uncertainty for level in levels)
        neediest = max(levels, key=lambda level: (level.uncertainty / level.cost, -level.cost))
        spent = sum(level.cost for level in levels)
        if spent - neediest.cost + neediest.next_cost > budget:
            return
        report(spent / budget)
        neediest.grow()


def _summed(levels: list["_Level"]) -> MultilevelEstimate:
    rows = [
        (each.f.d, each.n, each.means.mean(), each.stderr, each.variance_of_a_value)
        for each in levels
    ]
    table = pd.DataFrame(rows, columns=["dates", "n", "mean", "stderr", "variance"])
    return MultilevelEstimate(
        float(table["mean"].sum()),
        math.hypot(*table["stderr"]),
        len(levels[0].means),
        sum(each.cost for each in levels),
        table,
        all(each.uncertainty < math.inf for each in levels),
    )


class _Level:
    """The running sums of one term's replicates."""

    def __init__(
        self, f: Integrand, s: Sampler, ladder: list[int], replicates: int, key: int
    ) -> None:
        self.f, self.n, self._sizes = f, 0, list(ladder)
        self._s, self._key, self._sums = _Leading(s, f.d), key, np.zeros((replicates, 2))
        self.means, self.stderr, self.uncertainty = np.zeros(replicates), math.inf, math.inf

    @property
    def cost(self) -> int:
        return self.n * len(self.means) * self.f.d

    @property
    def next_cost(self) -> float:
        return self._sizes[0] * len(self.means) * self.f.d if self._sizes else math.inf

    @property
    def variance_of_a_value(self) -> float:
        return max(float(self._sums[:, 1].mean() / self.n - self.means.mean() ** 2), 0)

    def grow(self) -> None:
        def powers(first: int, x: Floats) -> Floats:
            values = values_by_replicate(self.f, x)
            return np.column_stack([values.sum(axis=1), (values * values).sum(axis=1)])

        n, count = self._sizes.pop(0), len(self.means)
        chunks = over_chunks(
            powers, self._s, n, count, self._key, threads=self.f.thread_safe, start=self.n
        )
        with on_progress(None):
            for r, sums in chunks:
                self._sums[r] += sums
        self.n, self.means = n, self._sums[:, 0] / n
        self.stderr = float(self.means.std(ddof=1)) / math.sqrt(count)
        # Replicates that agree have not yet seen the paths that pay.
        self.uncertainty = math.inf if is_mostly_alike(self.means, 0.0) else self.stderr**2


@value
class _Leading(Wrapper):
    """The first coordinates of a sampler."""

    count: int

    @property
    def d(self) -> int:
        return self.count

    @property
    def coordinatewise(self) -> bool:
        return self.sampler.coordinatewise

    def prepare(self, request: Request) -> Fill:
        return self.sampler.prepare(request)
