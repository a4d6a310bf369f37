"""Controls that several pages share: dimension, coordinates, seed, replicates and integrand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import streamlit as st

import qmc
from qmc.ui import catalog, controls, own_formula, own_points, settings
from qmc.ui.catalog.parameters import Choice, Number
from qmc.ui.methods import Method

_SEED = Number("seed", "Seed", "The same seed always gives the same points.", 1, 0, 2**32 - 1)
_AXES = {"x": "Across", "y": "Up", "z": "Depth"}


@dataclass(frozen=True)
class _Coordinate(Number):
    def nearest(self, text: str) -> int:
        return int(self.default)  # Clamping would put the same coordinate on every axis.


def pick_seed(*, again: bool = False) -> int:
    """The seed, with a button for the next one if `again`."""
    if not again:
        return int(controls.control(_SEED))
    left, right = st.columns(2, vertical_alignment="bottom")
    with left:
        seed = int(controls.control(_SEED))
    following = {"seed": str((seed + 1) % 2**32)}
    right.button(
        "Draw again", key="again", width="stretch", on_click=settings.choose, args=(following,)
    )
    return seed


def pick_replicates(default: int, high: int = 256, scope: str = "") -> int:
    explanation = "Independent randomizations. More of them narrow the bands."
    parameter = Number("replicates", "Replicates", explanation, default, 2, high)
    return int(controls.control(parameter, scope))


def pick_dimension(method: Method, default: int, low: int, high: int) -> int:
    if method.entry.only_d:
        return method.entry.only_d
    explanation = "The number of coordinates of each point."
    high, is_own = min(high, method.entry.most_d), method.entry.key == own_points.KEY
    if is_own and low == high:
        settings.read(Number("d", "", "", high, low, high), own_points.KEY)
        return high
    parameter = Number(
        "d", "Dimension d", explanation, min(max(default, 40 * is_own), high), low, high
    )
    return int(controls.control(parameter, own_points.KEY * is_own))


def read_coordinates(d: int, defaults: Sequence[int]) -> tuple[int, ...]:
    """Distinct coordinates, counting from 0, one for each axis that has a default."""
    chosen: list[int] = []
    for key, default in zip(_AXES, defaults, strict=False):
        j = settings.read(_coordinate(key, default, d)) - 1
        if j in chosen:
            spare = next(k for k in [*defaults, *range(d)] if k not in chosen)
            if settings.came_by_link(key):
                settings.complain(
                    f"The link puts coordinate {j + 1} on two axes. Using {spare + 1} for {key}."
                )
            j = spare
            settings.use(key, str(j + 1))
        chosen.append(j)
    if chosen == list(defaults) and settings.came_by_link("x"):
        for key in _AXES:  # A reload must not pin coordinates that the page itself had picked.
            settings.forget(key)
    return tuple(chosen)


def show_coordinates(d: int, chosen: Sequence[int]) -> None:
    """One box an axis. Picking the coordinate of another axis swaps the two."""

    def moved(axis: str) -> None:
        before = dict(zip(_AXES, (j + 1 for j in chosen), strict=False))
        wanted = st.session_state[axis]
        after = {key: before[axis] if j == wanted else j for key, j in before.items()}
        settings.choose({key: str(j) for key, j in (after | {axis: wanted}).items()})

    for column, key, j in zip(st.columns(len(chosen)), _AXES, chosen, strict=False):
        controls.set_widget(key, j + 1, d)
        column.selectbox(
            _AXES[key],
            range(1, d + 1),
            key=key,
            help="The coordinate on this axis.",
            on_change=moved,
            args=(key,),
        )


def pick_coordinates(d: int, count: int) -> tuple[int, ...]:
    """Controls for `count` of d coordinates, or for all if there are no more than that."""
    chosen = read_coordinates(d, range(min(d, count)))
    if d > count:
        show_coordinates(d, chosen)
    return chosen


def _coordinate(key: str, default: int, d: int) -> Number:
    return _Coordinate(key, _AXES[key], "", default + 1, 1, d)


def pick_integrand(
    default: str, *, d: int | None = None, only: Callable[[qmc.Integrand], bool] = lambda f: True
) -> tuple[catalog.IntegrandEntry, qmc.Integrand]:
    """Controls for an integrand, among those that can have d inputs and for which `only` holds."""
    examples = {key: entry.make(d) for key, entry in catalog.INTEGRANDS.items()}
    labels = {
        key: catalog.INTEGRANDS[key].label
        for key, f in examples.items()
        if d in {None, f.d} and only(f)
    }
    labels[own_formula.KEY] = own_formula.LABEL
    if settings.is_in_link(own_formula.KEY) and not settings.is_in_link("integrand"):
        settings.remember("integrand", own_formula.KEY)
    key = settings.read(Choice("integrand", "", "", default, labels))
    entry = catalog.INTEGRANDS.get(key)
    description = entry.description if entry else own_formula.HELP
    controls.show(Choice("integrand", "Integrand", description, default, labels), key)
    if entry is None:
        return own_formula.pick_formula(d)
    values = {"d": d} if d else {}
    shown = [parameter for parameter in entry.parameters if parameter.key not in values]
    # Each integrand keeps its own d, and so opens as the textbook has it.
    values |= zip([each.key for each in shown], controls.row(shown, scope=entry.key), strict=True)
    return entry, entry.build(*(values[parameter.key] for parameter in entry.parameters))
