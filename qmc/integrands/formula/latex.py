"""A tree as LaTeX, so that the writer can see how the formula was understood."""

from collections.abc import Sequence

from qmc.integrands.formula.tree import COMPARISONS, CONSTANTS, FUNCTIONS, REDUCTIONS, Node

_SUM, _SIGNED, _PRODUCT, _POWER, _ATOM = range(5)


def typeset(tree: Node, names: Sequence[str]) -> str:
    def within(node: Node, level: int) -> str:
        text, own = written(node)
        return text if own >= level else rf"\left({text}\right)"

    def written(node: Node) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        match node.kind:
            case "number":
                digits, _, power = repr(node.value).removesuffix(".0").partition("e")
                return (
                    (rf"{digits} \cdot 10^{{{int(power)}}}", _PRODUCT) if power else (digits, _ATOM)
                )
            case "constant":
                return CONSTANTS[node.value], _ATOM
            case "input":
                return _name(names[node.value]), _ATOM
            case "negative":
                return "-" + within(node.parts[0], _PRODUCT), _SIGNED
            case "power":
                return (
                    f"{{{within(node.parts[0], _ATOM)}}}^{{{within(node.parts[1], _SUM)}}}",
                    _POWER,
                )
            case "call":
                arguments = r",\ ".join(within(part, _SUM) for part in node.parts)
                return FUNCTIONS[node.value].latex.replace("#", arguments), _ATOM
            case "reduction":
                return f"{REDUCTIONS[node.value][1]} {within(node.parts[0], _PRODUCT)}", _SIGNED
        return chained(node)

    def chained(node: Node) -> tuple[str, int]:
        links = list(zip(node.value, node.parts[1:], strict=True))
        if node.value[0] in COMPARISONS:
            rest = "".join(f" {COMPARISONS[sign][1]} {within(part, _SUM)}" for sign, part in links)
            return rf"\mathbf 1\left\{{{within(node.parts[0], _SUM)}{rest}\right\}}", _ATOM
        if node.value[0] in "+-":
            terms = (
                f" {s} {within(p, _PRODUCT if p.kind == 'negative' else _SIGNED)}" for s, p in links
            )
            return within(node.parts[0], _SUM) + "".join(terms), _SUM
        text = within(node.parts[0], _SUM if node.value[0] == "/" else _PRODUCT)
        for sign, part in links:
            if sign == "/":
                text = rf"\frac{{{text}}}{{{within(part, _SUM)}}}"
            else:
                factor = within(part, _PRODUCT)
                text += (
                    r" \cdot "
                    if factor.lstrip("{")[0].isdigit()
                    or part.kind == "chain"
                    or "textit" in text + factor
                    else r"\, "
                ) + factor
        return text, _PRODUCT

    return within(tree, _SUM)


def _name(name: str) -> str:
    if name[0] == "x" and name[1:].isdigit():
        return f"x_{{{name[1:]}}}"
    return (
        name if len(name) == 1 and name.isascii() else r"\textit{" + name.replace("_", r"\_") + "}"
    )
