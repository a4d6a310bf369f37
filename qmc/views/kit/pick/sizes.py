"""Choosing n. Sizes snap to the sampler's good values unless the visitor asks for any n."""

import math
from dataclasses import dataclass, replace

import qmc
from qmc.core.errors import QMCError
from qmc.samplers.base import MAX_POINTS, Wrapper
from qmc.samplers.sizes import has_one_size, powers
from qmc.views.kit.ask import Ask
from qmc.views.kit.own_function import given
from qmc.views.kit.parameters import Number, Switch
from qmc.views.kit.pick.methods import Method
from qmc.views.kit.slow_formulas import affordable

_ANY_SIZE = Switch("any-n", "Any n", "Type any size, even one that spoils the points.", False)
_HINT = "More takes longer. It snaps to sizes that suit the points."
_FARTHEST_SNAP = 4


@dataclass(frozen=True)
class Size:
    n: int
    rungs: list[int]
    """The sizes on the slider."""
    is_free: bool
    scope: str
    span: tuple[int, int]
    has_good_sizes: bool
    integrand: qmc.Integrand | None = None
    """The view's integrand. A slow one lowers the limits on n."""
    own_count: int = 0
    """How many points the first method has, if it is someone's own set."""
    values: float = 0
    """About how many values of the integrand the view takes, for each of the n."""

    def ladder(self, sampler: qmc.Sampler, low: int) -> list[int]:
        """The sampler's good sizes up to n, and n itself if it is not a power of 2."""
        sizes = qmc.size_ladder(sampler, low, self.n)
        is_asked = self.n.bit_count() > 1 and sizes[-1] < self.n <= sampler.max_points
        return [*sizes, self.n] if is_asked and not has_one_size(sampler) else sizes

    def of_any(self, method: Method, d: int, n: int) -> int:
        """What `of` would give with the slider at n."""
        return replace(self, n=n).of(method, d)

    def of(self, method: Method, d: int) -> int:
        """The size for a method in the figure. A rival has its own good size, if one is near."""
        sampler = method.sampler(d)
        if method.n:
            return min(method.n, sampler.max_points)
        is_whole_set = self.n == self.own_count and not self.is_free and _is_own_set(sampler)
        if is_whole_set and sampler.max_points < _FARTHEST_SNAP * self.n:
            return sampler.max_points  # Beside all of one set stands all of the other.
        good = (
            None
            if self.is_free or not method.slot
            else sampler.good_sizes(max(self.n, self.rungs[-1]))
        )
        near = _nearest(self.n, good) if good else self.n
        is_near = 1 / _FARTHEST_SNAP < near / self.n < _FARTHEST_SNAP
        return min(near if is_near else self.n, sampler.max_points)


def largest_size(
    ask: Ask,
    default: int,
    span: tuple[int, int],
    scope: str,
    label: str = "Largest n",
    *,
    offer_any: bool = False,
    values: float = 0,
    uneven: bool = False,
) -> Size:
    """A control for the n at which curves end. It is a power of 2 unless `offer_any`.

    It stops at the smallest of the visitor's sets, or at the largest if the ends may be `uneven`.
    """
    counts = ask.picked.own_sizes or [MAX_POINTS]
    _check_enough(min(counts), span[0])
    most = max(counts) if uneven else min(counts)
    return size(
        ask,
        qmc.IID(1),
        default,
        span,
        scope,
        label=label,
        offer_any=offer_any,
        most=most,
        values=values,
    )


def size(
    ask: Ask,
    sampler: qmc.Sampler,
    default: int,
    span: tuple[int, int],
    scope: str = "",
    *,
    label: str = "Points n",
    copies: int = 1,
    offer_any: bool = False,
    scrubbed: bool = False,
    most: int | None = None,
    values: float = 0,
) -> Size:
    """Controls for a total of n points, in `copies` equal sets.

    If n is `scrubbed`, its slider is the one under the figure: see `qmc.views.kit.gestures`.
    A copy has at `most` so many points, by default as many as the smallest set in use.
    A view that takes n × `values` values of its integrand opens on fewer for the user's function.
    """
    (low, high), settings = span, ask.settings
    most = most or min([sampler.max_points, *ask.picked.own_sizes])
    _check_enough(most, -(-low // copies))
    high = min(high, most * copies)
    own_count = sampler.max_points if _is_own_set(sampler) else 0
    if own_count:  # Open with all of someone's own points.
        default, scope = high, f"{scope} own {own_count}"
    f = ask.picked.integrand
    if f and values and settings.in_use.get("integrand") == given.KEY:
        default = max(low, affordable(f, default, values))
    parameter = Number("n", label, _HINT, min(default, high), low, high)
    good = sampler.good_sizes(high // copies)
    if good is None:
        round_sizes = [k * n for n in powers(10, high) for k in (1, 2, 5) if offer_any]
        rungs = sorted(n for n in {*powers(2, high), *round_sizes} if low <= n <= high)
    else:
        rungs = [copies * n for n in good if copies * n >= low]
        if len(rungs) < 2 and (not rungs or (offer_any and not has_one_size(sampler))):
            rungs = [copies * n for n in qmc.size_ladder(sampler, low // copies, high // copies)]

    n = settings.read(parameter, scope)
    is_free = settings.read(_ANY_SIZE, scope) if offer_any else False
    if good is not None and n not in rungs and not is_free:
        if offer_any and "n" in settings.linked and "any-n" not in settings.linked:
            is_free = True  # Whoever writes n=1000 in a link means it.
            settings.imply("any-n", "on", scope)
        else:
            n = _nearest(n, rungs)
            settings.in_use["n"] = str(n)

    if is_free or not scrubbed:
        ask.show(parameter if is_free else replace(parameter, rungs=rungs), n, scope)
    if offer_any:
        ask.show(_ANY_SIZE, is_free, scope)
    return Size(n, rungs, is_free, scope, (low, high), good is not None, f, own_count, values)


def _check_enough(count: int, least: int) -> None:
    if count < least:
        raise QMCError(
            f"This view is limited to sets of at least {least:,} points, and yours has {count:,}.",
            "Use a larger set.",
            kind="limit",
        )


def _is_own_set(sampler: qmc.Sampler) -> bool:
    if isinstance(sampler, Wrapper):
        return _is_own_set(sampler.sampler)
    return isinstance(sampler, qmc.PointSet)


def _nearest(n: int, sizes: list[int]) -> int:
    return min(sizes, key=lambda size: abs(math.log(size / n)))
