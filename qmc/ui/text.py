"""Pieces of sentences, and text that must not be read as Markdown."""

import re

import qmc
from qmc.plots.labels import coordinate

_LONGEST_QUOTE = 40


def quoted(text: str) -> str:
    """A visitor's own text as a code span, in which nothing is a link, an image or a formula."""
    shown = "".join(c if c.isprintable() and c != "`" else "�" for c in text[:_LONGEST_QUOTE])
    return f"` {shown}{'…' * (len(text) > _LONGEST_QUOTE)} `"


def plain(text: str) -> str:
    """The library's own text, with the characters that Markdown acts on escaped."""
    return re.sub(r"([\\`*_\[\]<>$~])", r"\\\1", text)


def listing(phrases: list[str]) -> str:
    """a; a and b; a, b and c."""
    return " and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))


def input_names(f: qmc.Integrand) -> list[str]:
    """The inputs as they read in a sentence."""
    if isinstance(f, qmc.WingWeight):
        return [f"{each.meaning.partition(' (')[0]} {each.name}" for each in f.inputs]
    return [coordinate(j) for j in range(f.d)]
