"""The user's own function in an integrand menu."""

import qmc
from qmc.core.errors import quote
from qmc.views.kit.ask import Ask
from qmc.views.kit.own_function.given import KEY, OwnFunction
from qmc.views.kit.text import plain, quoted

HELP = "The Python function that was given when this dashboard was started."
_NONE_HERE = (
    "The link is to someone's own Python function, but links carry no code, and none was given "
    "here. This is a built-in integrand. For yours, start with qmc.explore(f) or qmc --integrand."
)


def function(ask: Ask, own: OwnFunction) -> tuple[qmc.Integrand, str]:
    """The integrand and what stands for its formula. What was guessed about it is shown."""
    link = ask.settings.memory.link
    if link.get("d", "").strip() == str(own.d):  # True, so no notice that it is unused.
        del link["d"]
    tried = own.now()
    facts = f"{own.guess} {tried.facts}".strip()
    if tried.in_brief:
        ask.caption(tried.in_brief)
    if tried.doubt:
        ask.settings.notify(tried.doubt)
    return tried.f, f"**Your function** is {quoted(own.name)}, with d = {own.d}. {plain(facts)}"


def do_without(ask: Ask, d: int | None) -> None:
    """For a menu that lacks the function: say why, as a notice if a link asks for it."""
    memory, why = ask.settings.memory, _NONE_HERE
    if own := memory.function:
        why = f"This view cannot take {quote(own.name)}: it needs "
        why += "exact facts about f, or fewer inputs." if d in {None, own.d} else f"d = {d}."
        if own.is_required:
            raise qmc.QMCError(why, "Choose another view.", kind="unsupported")
    if memory.link.get("integrand", "").strip().lower() == KEY:
        ask.choose({"integrand": None})
        ask.settings.notify(why)
    elif own:
        ask.caption(plain(why))


def is_finite_at_corners(own: OwnFunction) -> bool:
    """If it is not, as with Φ⁻¹ of an input, its variation is infinite."""
    try:
        own.now().f([[0.0] * own.d, [1.0] * own.d])
    except qmc.QMCError:
        return False
    return True
