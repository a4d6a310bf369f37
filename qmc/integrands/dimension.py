"""An integrand from a function and its d, for work that has no sampler to give d."""

from collections.abc import Callable
from typing import Any

from qmc.core.arrays import Floats
from qmc.core.checks import whole
from qmc.core.errors import QMCError
from qmc.integrands.base import Integrand
from qmc.integrands.function import as_integrand, check_integrand


def with_dimension(
    f: Integrand | Callable[[Floats], Any], d: int | None, example: str
) -> Integrand:
    """`example` is a call that passes d, for the message."""
    if d is None and callable(f) and not isinstance(f, Integrand | type):
        raise QMCError(
            "A plain function does not say how many inputs it has.",
            f"Pass d as well, as in {example}.",
        )
    return check_integrand(f) if d is None else as_integrand(f, whole("d", d))
