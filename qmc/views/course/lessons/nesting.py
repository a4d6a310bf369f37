"""A look at TOML before it is parsed. The parser's work grows with the square of a key's depth."""

import re

from qmc.core.errors import QMCError

_DEEPEST, _LONGEST_WORD, _MOST_WORDS = 16, 200, 100_000
# A string runs to its end, or as far as it can, so that no text is searched twice.
_TOKEN = re.compile(
    r'''(?P<string>"""(?:[^"\\]|\\.|"(?!""))*+"{0,5}|"(?:[^"\\\n]|\\.)*+"?'''
    r"""|'''(?:[^']|'(?!''))*+'{0,5}|'[^'\n]*+'?)"""
    r"""|(?P<comment>#[^\n]*)|(?P<word>[^\s"'#.,=\[\]{}]+)|(?P<sign>[\n.,=\[\]{}])""",
    re.DOTALL,
)


def check_nesting(text: str) -> None:
    """Refuse keys, brackets and numbers far beyond any that a lesson has."""
    dots = depth = words = 0
    for token in _TOKEN.finditer(text):
        if token.lastgroup == "sign":
            dots = dots + 1 if token[0] == "." else 0
            depth = max(0, depth + (token[0] in "[{") - (token[0] in "]}"))
        words += token.lastgroup in {"word", "string"} or token[0] in "[{"
        if dots >= _DEEPEST:
            fault = f"a key of over {_DEEPEST} dotted parts."
            remedy = "Put any text in quotation marks."
        elif depth > _DEEPEST:
            fault, remedy = f"brackets over {_DEEPEST} deep.", "Look for a missing closing bracket."
        elif token.lastgroup == "word" and len(token[0]) > _LONGEST_WORD:
            fault, remedy = f"a key or number of over {_LONGEST_WORD} characters.", "Shorten it."
        elif words > _MOST_WORDS:
            fault = f"its {_MOST_WORDS:,}th key or value, which is the limit."
            remedy = "Split the lesson."
        else:
            continue
        line = text.count("\n", 0, token.start()) + 1
        raise QMCError(f"Line {line:,} of the lesson has {fault}", remedy, kind="limit")
