"""From text to tree, with errors that point at the mistake."""

import difflib
import math
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from qmc.core.errors import Kind, QMCError, quote
from qmc.integrands.formula.tree import ALIASES, COMPARISONS, FUNCTIONS, REDUCTIONS, Node

LONGEST, DEEPEST, MOST_INPUTS = 1000, 32, 1000

_TOKEN = re.compile(
    r"(?P<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?)"
    r"|(?P<name>x\[(j|[0-9]+)\]|[^\W\d_][^\W²³]*)"
    r"|(?P<sign>\*\*|[<>=!]=|\S)"
)
_INPUT = re.compile(r"x(?:_?([0-9]+|j)|\[([0-9]+|j)\])")
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉−–×·⋅÷", "0123456789--***/")
_SPELLINGS = {"**": "^", "≤": "<=", "≥": ">=", "≠": "!=", "π": "pi"}
_POWERS = {"²": 2.0, "³": 3.0}
_HINTS = {
    "=": "Write only the right-hand side, or == to compare.",
    ",": "The decimal mark is a point, and commas go only between a function's arguments.",
    ")": "It has no opening bracket.",
    "|": "Write abs(…).",
    "%": "Write mod(a, b).",
    "&": "Multiply two conditions to ask for both.",
    "\\": "Write plain text, such as sin(pi*x1), and not LaTeX.",
    ".": "Write functions and operators with no dot, as in sin(x1)*x2.",
    **dict.fromkeys("[]{}", "Use round brackets."),
}
_CONTEXT = 18


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    at: int


def parse(text: str, names: Sequence[str] = ()) -> Node:
    """The tree of a formula whose inputs are x1, x2, … and, if it has any, these names."""
    if not isinstance(text, str) or not text.strip():
        raise QMCError("The formula must be some text, such as 2*x1^2 + sin(pi*x3).")
    if len(text) > LONGEST:
        raise QMCError(
            f"A formula is limited to {LONGEST:,} characters, but has {len(text):,}.", kind="limit"
        )
    return _Parser(text, list(names)).whole()


def undeclared(text: str, names: Sequence[str] = ()) -> list[str]:
    """The words of a formula that could be inputs and are not among `names`, in their order."""
    tokens = _Parser(text, []).tokens[::-1]
    words = [a.text for a, b in pairwise(tokens) if a.kind == "name" and b.text not in {"(", "."}]
    known = {*names, *FUNCTIONS, *ALIASES, *REDUCTIONS, "e", "pi"} - ({"gamma"} - {*names})
    new = [w for w in dict.fromkeys(words) if w not in known and not _INPUT.fullmatch(w.lower())]
    # Beside other names and outside a sum, d is likelier a diameter than the dimension.
    has_reduction = any(token.text in REDUCTIONS for token in tokens)
    return [w for w in new if w not in {"x", "j", "d"} or (len(new) > 1 and not has_reduction)]


class _Parser:
    def __init__(self, text: str, names: list[str]) -> None:
        self.text, self.names = text, names
        self.tokens = [
            _Token(each.lastgroup or "", _SPELLINGS.get(each[0], each[0]), each.start())
            for each in _TOKEN.finditer(text.translate(_SUBSCRIPTS))
        ]
        self.tokens = [_Token("end", "", len(text)), *self.tokens[::-1]]
        self.depth = self.reductions = 0

    @property
    def next(self) -> _Token:
        return self.tokens[-1]

    def take(self, signs: Collection[str]) -> str | None:
        return self.tokens.pop().text if self.next.text in signs else None

    def mistake(
        self, token: _Token, trouble: str, remedy: str = "", kind: Kind = "formula"
    ) -> QMCError:
        start = max(0, token.at - _CONTEXT)
        before = ("…" if start > 0 else "") + self.text[start : token.at]
        marked = quote(f"{before}▸{self.text[token.at :]}", len(before) + _CONTEXT)
        cause = f"At character {token.at + 1} of the formula, {marked}: {trouble}"
        return QMCError(cause, remedy, kind=kind)

    def unexpected(self, wanted: str) -> QMCError:
        token = self.next
        if token.kind in {"number", "name"} or token.text == "(":
            return self.mistake(
                token, "an operator is missing.", "Write * for a product; in a link, + is %2B."
            )
        found = f"{quote(token.text)} cannot stand here" if token.text else "it ends too soon"
        return self.mistake(token, f"{found}.", _HINTS.get(token.text, f"Expected {wanted}."))

    def whole(self) -> Node:
        tree = self.comparison()
        if self.next.kind != "end":
            raise self.unexpected("an operator: + - * / ^ or a comparison")
        return tree

    def chain(self, signs: Collection[str], part: Callable[[], Node]) -> Node:
        parts, operators = [part()], []
        while sign := self.take(signs):
            operators.append(sign)
            parts.append(part())
        return Node("chain", tuple(operators), tuple(parts)) if operators else parts[0]

    def comparison(self) -> Node:
        return self.chain(COMPARISONS, lambda: self.chain(["+", "-"], self.term))

    def term(self) -> Node:
        return self.chain(["*", "/"], self.factor)

    def factor(self) -> Node:
        self.depth += 1
        if self.depth > DEEPEST:
            raise self.mistake(
                self.next, f"nesting is limited to {DEEPEST} levels.", "Simplify it."
            )
        if sign := self.take(["+", "-"]):
            node = Node("negative", parts=(self.factor(),)) if sign == "-" else self.factor()
        else:
            node = self.atom()
            if raised := self.take(_POWERS):
                node = Node("power", parts=(node, Node("number", _POWERS[raised])))
            elif self.take(["^"]):
                node = Node("power", parts=(node, self.factor()))
        self.depth -= 1
        return node

    def atom(self) -> Node:
        token = self.next
        if self.take(["("]):
            node = self.comparison()
            self.close()
            return node
        if token.kind not in {"number", "name"}:
            raise self.unexpected("a number, a name or an opening bracket")
        self.tokens.pop()
        if token.kind == "name":
            return self.named(token)
        if math.isinf(float(token.text)):
            raise self.mistake(token, "the number is too large for floating point.")
        return Node("number", float(token.text))

    def close(self) -> None:
        if not self.take([")"]):
            raise self.unexpected("a closing bracket")

    def named(self, token: _Token) -> Node:
        name = token.text
        if name in self.names:
            return Node("input", self.names.index(name))
        if (function := ALIASES.get(name, name)) in FUNCTIONS or function in REDUCTIONS:
            return self.call(token, function)
        if numbered := _INPUT.fullmatch(name):
            index, most = numbered[1] or numbered[2], len(self.names) or MOST_INPUTS
            if index != "j" and not 1 <= int(index) <= most:
                raise self.mistake(token, f"the inputs run from x1 to x{most}.")
            if index != "j":
                return Node("input", int(index) - 1)
            name = "x"
        if name in {"x", "j"} and not self.reductions:
            trouble = f"{name} has a meaning only within sum, prod or mean."
            raise self.mistake(token, trouble, "The first input is x1.")
        if name in {"x", "j", "d", "e", "pi"}:
            return Node("constant", name)
        raise self.mistake(token, f"{quote(name)} is not known.", *self.suggestion(name))

    def suggestion(self, name: str) -> tuple[str, Kind]:
        is_call = self.next.text == "("
        known = [*FUNCTIONS, *ALIASES, *REDUCTIONS] if is_call else [*self.names, "pi"]
        if name in {"np", "numpy", "math"}:
            return "Write the function alone, as in sin(x1).", "formula"
        if _INPUT.fullmatch(name.lower()):
            return f"Did you mean {name.lower()}?", "misspelling"
        if close := difflib.get_close_matches(name.lower(), known, 1, 0.7 - is_call / 10):
            return f"Did you mean {quote(close[0])}?", "misspelling"
        if not self.names and (new := undeclared(self.text)):
            return (
                f"The inputs are x1, x2, …, unless you declare {quote(', '.join(new))}.",
                "formula",
            )
        inputs = quote(", ".join(self.names)) if self.names else "x1, x2, …"
        return f"The inputs are {inputs}.", "formula"

    def call(self, token: _Token, function: str) -> Node:
        if not self.take(["("]):
            raise self.mistake(token, f"a function needs brackets, as in {function}(x1).")
        is_reduction = function in REDUCTIONS
        self.reductions += is_reduction
        arguments = [self.comparison()]
        while self.take([","]):
            arguments.append(self.comparison())
        self.close()
        self.reductions -= is_reduction
        call = FUNCTIONS.get(function)
        fewest, most = (call.fewest, call.most) if call else (1, 1)
        if not fewest <= len(arguments) <= most:
            count = f"{fewest} or more" if most > fewest else str(fewest)
            wanted = f"{count} arguments" if fewest > 1 else f"{count} argument"
            example = f"Write {function}(x^2) to go over all inputs." if is_reduction else ""
            raise self.mistake(token, f"{function} takes {wanted}, not {len(arguments)}.", example)
        return Node("reduction" if is_reduction else "call", function, tuple(arguments))
