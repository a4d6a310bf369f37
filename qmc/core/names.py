"""How code names the library's functions and classes."""

import sys
from collections.abc import Callable


def public_name(thing: Callable[..., object]) -> str:
    """Such as `qmc.Sobol`, or `qmc.samplers.Leap` for a name that a subject's package exports."""
    package = ".".join(thing.__module__.split(".")[:2])
    is_exported = thing.__name__ in getattr(sys.modules.get(package), "__all__", ())
    return f"{package if is_exported else 'qmc'}.{thing.__name__}"
