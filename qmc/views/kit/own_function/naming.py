"""What the user's own code calls its objects, for the code shown."""

from collections.abc import Mapping
from types import MethodType, ModuleType

NAMELESS = "my_function"


def variable_for(thing: object, variables: Mapping[str, object]) -> str:
    """A variable that holds it, or else nothing."""
    names = [name for name, each in _visible(variables) if each is thing]
    return own if (own := getattr(thing, "__name__", "")) in names else next(iter(names), "")


def _visible(variables: Mapping[str, object]) -> list[tuple[str, object]]:
    """A notebook keeps passing results under names such as _ and _7."""
    return [
        (k, each) for k, each in variables.items() if k.isidentifier() and k.strip("_0123456789")
    ]


def name_among(thing: object, variables: Mapping[str, object]) -> str:
    """Such as `payoff`, `model.payoff` or `option.price`. Failing that, its own name."""
    own = getattr(thing, "__name__", "")
    if variable := variable_for(thing, variables):
        return variable
    for name, each in _visible(variables):
        if isinstance(thing, MethodType) and each is thing.__self__:
            return f"{name}.{own}"
        if isinstance(each, ModuleType) and vars(each).get(own) is thing:
            return f"{name}.{own}"
    return own if isinstance(own, str) and own.isidentifier() else NAMELESS
