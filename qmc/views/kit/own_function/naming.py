"""What the user's own code calls a function, for the code shown."""

from collections.abc import Mapping
from types import MethodType, ModuleType

_NAMELESS = "my_function"


def name_among(thing: object, variables: Mapping[str, object]) -> str:
    """Such as `payoff`, `model.payoff` or `option.price`. Failing that, its own name."""
    own = getattr(thing, "__name__", "")
    visible = {name: each for name, each in variables.items() if not name.startswith("_")}
    if names := [name for name, each in visible.items() if each is thing]:
        return own if own in names else names[0]
    for name, each in visible.items():
        if isinstance(thing, MethodType) and each is thing.__self__:
            return f"{name}.{own}"
        if isinstance(each, ModuleType) and vars(each).get(own) is thing:
            return f"{name}.{own}"
    return own if isinstance(own, str) and own.isidentifier() else _NAMELESS
