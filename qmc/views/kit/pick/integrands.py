"""Choosing an integrand."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import qmc
from qmc.views.kit.ask import Ask
from qmc.views.kit.catalog import INTEGRANDS
from qmc.views.kit.own_function import given
from qmc.views.kit.parameters import Choice
from qmc.views.kit.pick import own_formula, own_function
from qmc.views.kit.pick.portrait import show_portrait
from qmc.views.kit.slow_formulas import check_values


def has_bounded_variation(f: qmc.Integrand) -> bool:
    return f.variation is not None and f.variation.value < math.inf


def _own_function(
    ask: Ask, d: int | None, only: Callable[[qmc.Integrand], object]
) -> given.OwnFunction | None:
    own = ask.settings.memory.function
    if not own or d not in {None, own.d}:
        return None
    if only is has_bounded_variation and own.declared.variation is None:
        return own if own_function.is_finite_at_corners(own) else None
    return own if only(own.declared) else None


def integrand(
    ask: Ask,
    default: str,
    *,
    d: int | None = None,
    only: Callable[[qmc.Integrand], object] = lambda f: True,
) -> qmc.Integrand:
    """Controls for an integrand, among those that can have d inputs and for which `only` holds.

    The user's own function, if it is among them, takes the place of the `default`.
    """
    settings, examples = ask.settings, {key: entry.make(d) for key, entry in INTEGRANDS.items()}
    labels = {
        key: INTEGRANDS[key].label for key, f in examples.items() if d in {None, f.d} and only(f)
    }
    labels[own_formula.KEY] = own_formula.LABEL
    if own := _own_function(ask, d, only):
        labels = {given.KEY: f"Yours · {own.name}"} | labels
        default = default if "lesson" in settings.in_use else given.KEY  # A scene keeps its word.
    else:
        own_function.do_without(ask, d)
    written = settings.memory.link.keys() - settings.memory.presets
    if own_formula.KEY in written and "integrand" not in written:
        settings.imply("integrand", own_formula.KEY)
    chooser = Choice("integrand", "Integrand", own_formula.HELP, default, labels)
    entry = INTEGRANDS.get(key := ask.read(chooser))
    menu, beside = ask.group("integrand-row").columns([4, 1])
    hint = own_function.HELP if key == given.KEY else entry.description if entry else chooser.help
    menu.show(replace(chooser, help=hint), key)
    f: qmc.Integrand
    if own and key == given.KEY:
        f, formula = own_function.function(ask, own)
    elif entry is None:
        f = typed = own_formula.formula(ask, d)
        # Whatever its n, a view takes some values for a portrait, a graph or a reference.
        check_values(f, max(2**20 // f.d, 2**14))
        formula = f"**{own_formula.LABEL}.** $f = {typed.latex}$"
    else:
        values = {"d": d} if d else {}
        shown = [parameter for parameter in entry.parameters if parameter.key not in values]
        # Each integrand keeps its own d, and so opens as the textbook has it.
        values |= zip([each.key for each in shown], ask.row(*shown, scope=entry.key), strict=True)
        f = entry.build(*(values[parameter.key] for parameter in entry.parameters))
        formula = f"**{entry.label}.** {entry.formula}"
    ask.picked.integrand = f
    ask.additions.formulas.append(formula)
    ask.additions.afterwards.append(partial(show_portrait, beside, f, formula))
    return f
