"""The only things that a formula can hold."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
from scipy import special


@dataclass(frozen=True)
class Node:
    kind: str
    """"number", "constant", "input", "chain", "negative", "power", "call" or "reduction"."""
    value: Any = None
    """A number, a name, the index of an input, or the operators of a chain."""
    parts: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Call:
    apply: Callable[..., Any]
    latex: str
    """With # for the arguments."""
    fewest: int = 1
    most: int = 1


def _truth(compare: Callable[..., Any]) -> Callable[..., Any]:
    """0 or 1. A NaN stays one, so that a mistake is not hidden."""
    return lambda a, b: np.where(np.isnan(a) | np.isnan(b), np.nan, compare(a, b))


def _choose(test: Any, if_true: Any, if_false: Any) -> Any:
    return np.where(np.isnan(test), np.nan, np.where(test != 0, if_true, if_false))


ARITHMETIC = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide}
COMPARISONS = {
    "<": (_truth(np.less), "<"),
    "<=": (_truth(np.less_equal), r"\le"),
    ">": (_truth(np.greater), ">"),
    ">=": (_truth(np.greater_equal), r"\ge"),
    "==": (_truth(np.equal), "="),
    "!=": (_truth(np.not_equal), r"\ne"),
}
REDUCTIONS: dict[str, tuple[Callable[..., Any], str]] = {
    "sum": (np.sum, r"\sum_{j=1}^d"),
    "prod": (np.prod, r"\prod_{j=1}^d"),
    "mean": (np.mean, r"\frac1d \sum_{j=1}^d"),
}
CONSTANTS = {"pi": r"\pi", "e": "e", "d": "d", "j": "j", "x": "x_j"}
"""j and x have a meaning only within a reduction."""

_PLAIN = ("sin", "cos", "tan", "sinh", "cosh", "tanh", "arcsin", "arccos", "arctan", "exp", "log")
_AROUND = r"\left(#\right)"
FUNCTIONS = {name: Call(getattr(np, name), f"\\{name}{_AROUND}") for name in _PLAIN} | {
    "log2": Call(np.log2, r"\log_2" + _AROUND),
    "log10": Call(np.log10, r"\log_{10}" + _AROUND),
    "sqrt": Call(np.sqrt, r"\sqrt{#}"),
    "abs": Call(np.abs, r"\left|#\right|"),
    "floor": Call(np.floor, r"\left\lfloor #\right\rfloor"),
    "ceil": Call(np.ceil, r"\left\lceil #\right\rceil"),
    "sign": Call(np.sign, r"\operatorname{sign}" + _AROUND),
    "erf": Call(special.erf, r"\operatorname{erf}" + _AROUND),
    "gamma": Call(special.gamma, r"\Gamma" + _AROUND),
    "pnorm": Call(special.ndtr, r"\Phi" + _AROUND),
    "qnorm": Call(special.ndtri, r"\Phi^{-1}" + _AROUND),
    "mod": Call(np.mod, r"\operatorname{mod}" + _AROUND, 2, 2),
    "min": Call(lambda *values: reduce(np.minimum, values), r"\min" + _AROUND, 2, 100),
    "max": Call(lambda *values: reduce(np.maximum, values), r"\max" + _AROUND, 2, 100),
    "if": Call(_choose, r"\operatorname{if}" + _AROUND, 3, 3),
}
ALIASES = {
    "ln": "log",
    "asin": "arcsin",
    "acos": "arccos",
    "atan": "arctan",
    "where": "if",
    "ifelse": "if",
    "product": "prod",
    **dict.fromkeys(["Phi", "normcdf", "ndtr"], "pnorm"),
    **dict.fromkeys(["Phiinv", "norminv", "ndtri", "ppf"], "qnorm"),
}
