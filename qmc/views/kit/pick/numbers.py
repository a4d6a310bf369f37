"""Dimension, coordinates, seed and replicates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from qmc.views.kit.ask import Ask
from qmc.views.kit.parameters import Choice, Number
from qmc.views.kit.pick.methods import Method
from qmc.views.kit.refusals import Button, Choices

DIMENSION = "The number of coordinates of each point."
_SEED = Number("seed", "Seed", "The same seed always gives the same points.", 1, 0, 2**32 - 1)
_AXES = {"x": "Across", "y": "Up", "z": "Depth"}
_OWN_COORDINATES = 40


@dataclass(frozen=True)
class _Coordinate(Number):
    def nearest(self, text: str) -> int:
        return int(self.default)  # Clamping would put the same coordinate on every axis.


def seed(ask: Ask, *, again: bool = False, is_used: bool = True) -> int:
    """The seed, with a button for the next one if `again`. One that is not used has no control."""
    if not is_used:
        return int(ask.read(_SEED))
    if not again:
        return int(ask(_SEED))
    left, right = ask.columns()
    chosen = int(left(_SEED))
    right.button("again", Button("Draw again", {"seed": str((chosen + 1) % 2**32)}))
    return chosen


def seed_for(ask: Ask, methods: Iterable[Method], d: int) -> int:
    """The seed, if any of these methods needs one."""
    return seed(ask) if any(each.sampler(d).uses_rng for each in methods) else 0


def replicates(ask: Ask, default: int, high: int = 256, scope: str = "") -> int:
    explanation = "Independent randomizations. More of them narrow the bands."
    return int(ask(Number("replicates", "Replicates", explanation, default, 2, high), scope))


def dimension(
    ask: Ask, method: Method, default: int, low: int, high: int, own_default: int = _OWN_COORDINATES
) -> int:
    """The visitor's file opens with up to `own_default` columns."""
    if method.entry.only_d:
        return method.entry.only_d
    high, scope = min(high, method.entry.most_d), ""
    if method.is_own:
        default, scope = max(default, own_default), method.entry.key
    parameter = Number("d", "Dimension d", DIMENSION, min(default, high), low, high)
    return int((ask.read if scope and low == high else ask)(parameter, scope))


def coordinates(
    ask: Ask, d: int, defaults: Sequence[int] = (0, 1), *, about: str = ""
) -> tuple[int, ...]:
    """Distinct coordinates, counting from 0: one for each axis that has a default, up to d.

    They are reset when `about`, which identifies the points, changes.
    """
    chosen, settings, defaults = list[int](), ask.settings, list(defaults[:d])
    for key, default in zip(_AXES, defaults, strict=False):
        j = ask.read(_Coordinate(key, _AXES[key], "", default + 1, 1, d, about=about)) - 1
        if j in chosen:
            spare = next(k for k in [*defaults, *range(d)] if k not in chosen)
            if key in settings.linked:
                settings.notify(
                    f"The link puts coordinate {j + 1} on two axes. Using {spare + 1} for {key}."
                )
            j, settings.in_use[key] = spare, str(spare + 1)
        chosen.append(j)
    if chosen == defaults and "x" in settings.linked:
        # A reload must not pin coordinates that the view itself had picked.
        ask.choose(dict.fromkeys(axes(chosen)))
    if d > len(chosen):
        shown, options = axes(chosen), {str(j): str(j) for j in range(1, d + 1)}
        for column, (key, text) in zip(ask.columns([1] * len(shown)), shown.items(), strict=True):
            parameter = Choice(key, _AXES[key], "The coordinate on this axis.", text, options)
            column.show(parameter, text, means=partial(_swapped, shown, key))
    return tuple(chosen)


def axes(dims: Iterable[int]) -> dict[str, str]:
    """The settings that put these coordinates on the axes."""
    return {key: str(j + 1) for key, j in zip(_AXES, dims, strict=False)}


def _swapped(before: dict[str, str], axis: str, wanted: str) -> Choices:
    """Picking the coordinate of another axis swaps the two."""
    return {key: before[axis] if j == wanted else j for key, j in before.items()} | {axis: wanted}
