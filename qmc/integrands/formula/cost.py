"""Roughly how long a value of a formula takes, so that work can be limited before it starts.

The figures are nanoseconds on one core, rounded up from measurements of NumPy and SciPy.
"""

import math
from collections.abc import Iterable

from qmc.integrands.formula.inputs import Input
from qmc.integrands.formula.tree import Node

PLAIN_INPUT = 150
"""What the limits on work allow for each input of each point."""

_QUANTILES = {"unif": 5, "truncnorm": 600, "gamma": 1000, "beta": 1100}
_USUAL_QUANTILE = 90
_CALLS = {"mod": 100, "gamma": 45, **dict.fromkeys(["sqrt", "abs", "floor", "ceil", "sign"], 3)}
_USUAL_CALL, _OPERATION = 25, 3


def quantile_nanoseconds(inputs: Iterable[Input]) -> float:
    return sum(map(_quantile, inputs))


def _quantile(each: Input) -> float:
    smaller, larger = min(each.numbers[:2]), max(each.numbers[:2])
    if each.distribution == "beta" and smaller > 30 and larger > 10_000:
        return 10_000 + 3 * math.sqrt(smaller)  # SciPy's search slows as the peak narrows.
    return _QUANTILES.get(each.distribution, _USUAL_QUANTILE)


def tree_nanoseconds(node: Node, d: int, width: int = 1) -> float:
    """Within a reduction, each operation is done for every input."""
    width = d if node.kind == "reduction" else width
    own = _OPERATION * len(node.parts)
    if node.kind == "call" and node.value not in {"min", "max", "if"}:
        own = _CALLS.get(node.value, _USUAL_CALL)
    elif node.kind == "power" and node.parts[1] != Node("number", 2.0):
        own = _USUAL_CALL
    return own * width + sum(tree_nanoseconds(part, d, width) for part in node.parts)
