"""Where the formulas are in a scene's words."""

import re
from dataclasses import dataclass

# As in Pandoc, "$5 or $10" is no formula: a space or a digit is on the wrong side of a sign.
_MARKED = re.compile(
    r"(?P<dollar>\\\$)"
    r"|\$\$(?P<display>(?:\\.|[^$\\])+)\$\$\n?"
    r"|\$(?!\s)(?P<inline>(?:\\.|[^$\\])+)(?<!\s)\$(?!\d)",
    re.DOTALL,
)


@dataclass(frozen=True)
class Latex:
    source: str
    is_display: bool = False


def has_markup(*texts: str) -> bool:
    """Whether any would read otherwise than as plain text."""
    return any(map(_MARKED.search, texts))


def split_formulas(text: str) -> list[str | Latex]:
    r"""The plain text and the formulas, in order. `\$` is a dollar sign.

    >>> split_formulas(r"$n^2$ costs \$5")
    [Latex(source='n^2', is_display=False), ' costs ', '$', '5']
    """
    pieces, done = list[str | Latex](), 0
    for found in _MARKED.finditer(text):
        source = found["display"] or found["inline"]
        pieces.append(text[done : found.start()])
        pieces.append(Latex(source, bool(found["display"])) if source else "$")
        done = found.end()
    return [each for each in [*pieces, text[done:]] if each]
