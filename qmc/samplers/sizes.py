"""Good sample sizes, and the words that recommend them."""

from collections.abc import Iterable

from qmc.core.checks import members, whole
from qmc.core.errors import Message, QMCError
from qmc.samplers.base import Sampler


def powers(base: int, limit: int) -> list[int]:
    """1, base, base², … up to `limit`."""
    found = [1]
    while found[-1] * base <= limit:
        found.append(found[-1] * base)
    return found


def recommend(n: int, good: Iterable[int]) -> str:
    """A sentence that names the good sizes on either side of n."""
    sizes = list(good)
    nearest = [size for size in sizes if size < n][-1:] + [size for size in sizes if size > n][:1]
    return f"Use n = {' or '.join(map(str, nearest))}."


def power_advice(what: str, base: int, n: int, start: int) -> str | None:
    """Advice for a sequence whose balanced stretches are aligned blocks of base^m points."""
    good = powers(base, n * base)
    if n not in good:
        return Message(
            f"n = {n} is not a power of {base}, so these points are not {what}.",
            recommend(n, good),
            kind="size",
        )
    if start % n:
        return Message(
            f"start = {start} is not a multiple of n = {n}, so these points are not {what}.",
            f"Use start = {start - start % n} or {start - start % n + n}.",
            kind="size",
        )
    return None


def size_ladder(s: Sampler, low: int, high: int) -> list[int]:
    """Sizes from `low` to `high` for a log axis: good ones, about one for each doubling.

    Powers of 2 stand in where any size is good, or where fewer than two in the range are.

    Parameters
    ----------
    s : Sampler
        The points.
    low, high : int
        The least and the most points.

    Returns
    -------
    list of int
        The sizes, in increasing order.

    Examples
    --------
    >>> qmc.size_ladder(qmc.Faure(3), 5, 300)
    [9, 27, 81, 243]
    """
    low, high = whole("low", low), min(whole("high", high), s.max_points)
    if s.max_points < low:
        raise QMCError(
            f"This is limited to sets of at least {low:,} points, and this one has "
            f"{s.max_points:,}.",
            "Use a larger set.",
            kind="limit",
        )
    good = [size for size in s.good_sizes(high) or () if size >= low]
    if len(good) < 2 and (not good or not has_one_size(s)):
        return [size for size in powers(2, high) if size >= low]
    ladder = [good[-1]]
    for size in reversed(good):
        if size * 1.5 <= ladder[-1]:
            ladder.append(size)
    return ladder[::-1]


def has_one_size(s: Sampler) -> bool:
    """Whether these points were made for one n alone."""
    return len(s.good_sizes(s.max_points) or ()) == 1 and s.advice(1) is not None


def check_sizes(s: Sampler, sizes: Iterable[int]) -> list[int]:
    """The distinct sizes in increasing order."""
    return sorted({s.check_size(n)[0] for n in members("sizes", sizes)})


def first_advice(s: Sampler, sizes: Iterable[int]) -> str | None:
    """The advice for the first size that has any: one warning is enough for a whole study."""
    return next(filter(None, map(s.advice, sizes)), None)
