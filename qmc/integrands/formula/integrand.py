"""The integrand that a formula stands for."""

import math
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.checks import real, whole
from qmc.core.errors import Message, QMCError, quote, warn
from qmc.core.values import value
from qmc.integrands.base import Integrand
from qmc.integrands.formula.cost import PLAIN_INPUT, quantile_nanoseconds, tree_nanoseconds
from qmc.integrands.formula.inputs import Input, InputList, parse_inputs
from qmc.integrands.formula.latex import typeset
from qmc.integrands.formula.parser import MOST_INPUTS, parse
from qmc.integrands.formula.tree import ARITHMETIC, COMPARISONS, FUNCTIONS, REDUCTIONS, Node
from qmc.integrands.function import stated_seconds

_OPERATIONS_FOR_ANY, _OPERATIONS_FOR_EACH_INPUT = 500, 50


@value
class Formula(Integrand):
    """An integrand typed as text. A formula that uses no input knows its `mean`.

    Parameters
    ----------
    text : str
        The formula, with inputs x1, x2, …: see docs/files.md for the language.
    d : int, optional
        The number of inputs. By default, that of `inputs` or else the last one used.
    mean : float, optional
        The exact mean, if you know it.
    inputs : str, optional
        A line `name a b [distribution]` for each input. Then xk and the k-th name both stand for
        the k-th input in its own units. `spellings` says how to write a name such as "Heat rate".

    Examples
    --------
    >>> qmc.Formula("2*x1^2 + sin(pi*x3)")([[0.5, 0, 0.5]]).tolist()
    [1.5]
    >>> qmc.Formula("sum(x/j) + r", inputs="r 10 20; h 0 4")([[0.5, 0.5]]).tolist()
    [31.0]
    """

    text: str
    d: int = 0
    mean: float | None = None
    inputs: str = ""

    def __post_init__(self) -> None:
        named, nodes = len(self._inputs), list(_walk(self._tree))
        needed = max((node.value + 1 for node in nodes if node.kind == "input"), default=0)
        d = whole("d", 0 if self.d is None else self.d, 0, MOST_INPUTS)
        if not (d or named) and (not needed or _depends_on_d(nodes)):
            raise QMCError(
                "The formula does not say how many inputs it has.", "Give d.", kind="formula"
            )
        if d and (d < needed or named not in {0, d}):
            raise QMCError(
                f"The formula has {named or needed} inputs, but d is {d}.",
                "Make the two agree.",
                kind="formula",
            )
        self._store(
            d=d or named or needed,
            mean=None if self.mean is None else real("mean", self.mean),
            inputs=str(self._list),
        )
        for doubt in [*self._list.doubts, *self._misspellings()]:
            warn(doubt)
        allowed = _OPERATIONS_FOR_ANY + _OPERATIONS_FOR_EACH_INPUT * self.d
        if (cost := _cost(self._tree, self.d)) > allowed:
            raise QMCError(
                f"With d = {self.d} a formula is limited to {allowed:,} operations a point, and "
                f"this one takes {cost:,}.",
                "Simplify it.",
                kind="limit",
            )
        if self.mean is None and not _uses_inputs(nodes):
            with np.errstate(all="ignore"):
                constant = float(self.evaluate(np.full((1, self.d), 0.5))[0])
            if math.isfinite(constant):
                self._store(mean=constant)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(each.name for each in self._inputs) or super().names

    @property
    def spellings(self) -> dict[str, str]:
        """For each name that a formula cannot hold as it stands, the way to write it.

        >>> qmc.Formula("2 * k_on", inputs="k-on 0 1; t 0 5").spellings
        {'k-on': 'k_on'}
        """
        return {each.label: each.name for each in self._inputs if each.label != each.name}

    @property
    def latex(self) -> str:
        return typeset(self._tree, self.names)

    def own_units(self, j: int, x: Floats) -> Floats:
        return self._inputs[j].quantile(x) if self._inputs else x

    def evaluate(self, x: Floats) -> Floats:
        if self._inputs:
            x = np.column_stack([self.own_units(j, column) for j, column in enumerate(x.T)])
        return np.broadcast_to(_value(self._tree, x), (len(x), 1))[:, 0].astype(np.float64)

    @cached_property
    def _list(self) -> InputList:
        return parse_inputs(self.inputs)

    @property
    def _inputs(self) -> tuple[Input, ...]:
        return self._list.inputs

    @cached_property
    def _tree(self) -> Node:
        names = [each.name for each in self._inputs]
        try:
            return parse(self.text, names)
        except QMCError as problem:
            remedy = " ".join(filter(None, [problem.remedy, *self._misspellings()[:1]]))
            raise QMCError(problem.cause, remedy, kind=problem.kind) from None

    def _misspellings(self) -> list[str]:
        """A name such as k-1, written as it stands, is arithmetic and not the input."""
        return [
            Message(
                f"In a formula, the input {quote(label)} is spelt {quote(name, len(name))}.",
                kind="misspelling",
            )
            for label, name in self.spellings.items()
            if not label.isdigit()
            and re.search(rf"(?<!\w){re.escape(label)}(?![\w(.])", str(self.text))
        ]


def value_cost(f: Integrand) -> int:
    """How many plain inputs take as long as a value of f: d, or more if it is slow."""
    if seconds := stated_seconds(f):
        return max(f.d, round(seconds * 1e9 / PLAIN_INPUT))
    if not isinstance(f, Formula):
        return f.d
    nanoseconds = quantile_nanoseconds(f._inputs) + tree_nanoseconds(f._tree, f.d)
    return max(f.d, round(nanoseconds / PLAIN_INPUT))


def free_dimension(text: str) -> tuple[int, bool]:
    """For a formula with no named inputs: the last input that it uses, and whether d changes it."""
    nodes = list(_walk(parse(text)))
    needed = max((node.value + 1 for node in nodes if node.kind == "input"), default=1)
    return needed, _depends_on_d(nodes)


def _walk(node: Node) -> Iterator[Node]:
    yield node
    for part in node.parts:
        yield from _walk(part)


def _uses_inputs(nodes: list[Node]) -> bool:
    return any(node.kind == "input" or node == Node("constant", "x") for node in nodes)


def _depends_on_d(nodes: list[Node]) -> bool:
    return any(node.kind == "reduction" or node == Node("constant", "d") for node in nodes)


def _cost(node: Node, d: int, width: int = 1) -> int:
    width = d if node.kind == "reduction" else width
    return sum(width + _cost(part, d, width) for part in node.parts)


def _value(node: Node, x: Floats) -> Any:
    """A column of values or, within a reduction, possibly one for each input."""
    if node.kind == "chain":
        return _chain(node, x)
    parts, (n, d) = [_value(part, x) for part in node.parts], x.shape
    match node.kind:
        case "number":
            return np.float64(node.value)
        case "constant":
            plain = {"pi": np.pi, "e": np.e, "d": d, "j": np.arange(1, d + 1), "x": x}
            return np.asarray(plain[node.value], dtype=np.float64)
        case "input":
            return x[:, node.value, None]
        case "negative":
            return -parts[0]
        case "power":
            return parts[0] ** parts[1]
        case "call":
            return FUNCTIONS[node.value].apply(*parts)
    return REDUCTIONS[node.value][0](np.broadcast_to(parts[0], (n, d)), axis=1, keepdims=True)


def _chain(node: Node, x: Floats) -> Any:
    parts = (_value(part, x) for part in node.parts)
    if node.value[0] in COMPARISONS:  # a < b < c asks for both.
        pairs = zip(node.value, pairwise(parts), strict=True)
        return math.prod(COMPARISONS[sign][0](*pair) for sign, pair in pairs)
    total = next(parts)
    for sign, part in zip(node.value, parts, strict=True):
        total = ARITHMETIC[sign](total, part)
    return total
