"""Choosing n. Sizes snap to the sampler's good values unless the visitor asks for any n."""

import math
from dataclasses import dataclass

import qmc
from qmc.core.errors import QMCError
from qmc.samplers.base import Wrapper
from qmc.samplers.sizes import has_one_size, powers
from qmc.ui import controls, settings
from qmc.ui.catalog.parameters import Number, Switch

_ANY_SIZE = Switch("any-n", "Any n", "Type any size, even one that spoils the points.", False)
_FARTHEST_SNAP = 4


@dataclass(frozen=True)
class Size:
    n: int
    rungs: list[int]
    """The sizes on the slider."""
    is_free: bool
    scope: str

    def of(self, sampler: qmc.Sampler) -> int:
        """The size for another sampler in the same figure: its own good size, if one is near."""
        good = None if self.is_free else sampler.good_sizes(max(self.n, self.rungs[-1]))
        near = _nearest(self.n, good) if good else self.n
        return near if 1 / _FARTHEST_SNAP < near / self.n < _FARTHEST_SNAP else self.n


def pick_size(
    sampler: qmc.Sampler,
    default: int,
    low: int,
    high: int,
    *,
    label: str = "Points n",
    scope: str = "",
    copies: int = 1,
    offer_any: bool = True,
) -> Size:
    """Controls for a total of n points, in `copies` equal sets."""
    most = min(sampler.max_points, settings.view().most_points)
    if most * copies < low:
        raise QMCError(
            f"This view is limited to sets of at least {-(-low // copies):,} points, and yours has "
            f"{most:,}. Use a larger set."
        )
    high = min(high, most * copies)
    if isinstance(_unwrapped(sampler), qmc.PointSet):  # Open with all of someone's own points.
        default, scope = high, f"{scope} own {sampler.max_points}"
    parameter = Number(
        "n",
        label,
        "More takes longer. It snaps to sizes that suit the points.",
        min(default, high),
        low,
        high,
    )
    good = sampler.good_sizes(high // copies)
    if good is None:
        round_sizes = [k * size for size in powers(10, high) for k in (1, 2, 5)] * offer_any
        rungs = sorted(n for n in {*powers(2, high), *round_sizes} if low <= n <= high)
    else:
        rungs = [copies * n for n in good if copies * n >= low]
        if len(rungs) < 2 and (not rungs or (offer_any and not has_one_size(sampler))):
            rungs = [copies * n for n in qmc.size_ladder(sampler, low // copies, high // copies)]

    n = settings.read(parameter, scope)
    is_free = settings.read(_ANY_SIZE, scope) if offer_any else False
    if good is not None and n not in rungs and not is_free:
        if offer_any and settings.came_by_link("n") and not settings.came_by_link("any-n"):
            is_free = True  # Whoever writes n=1000 in a link means it.
            settings.remember("any-n", "on", scope)
        else:
            n = _nearest(n, rungs)
            settings.use("n", str(n))

    if is_free:
        controls.show(parameter, n, scope)
    else:
        controls.show_ladder(parameter, n, rungs, scope)
    if offer_any:
        controls.show(_ANY_SIZE, is_free, scope)
    return Size(n, rungs, is_free, scope)


def _unwrapped(sampler: qmc.Sampler) -> qmc.Sampler:
    return _unwrapped(sampler.sampler) if isinstance(sampler, Wrapper) else sampler


def _nearest(n: int, sizes: list[int]) -> int:
    return min(sizes, key=lambda size: abs(math.log(size / n)))
