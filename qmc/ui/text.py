"""Pieces of sentences, and text that must not be read as Markdown."""

import re

import qmc
from qmc.plots.labels import coordinate


def quoted(text: str, longest: int = 40) -> str:
    """A visitor's own text as a code span, in which nothing is a link, an image or a formula."""
    shown = "".join(c if c.isprintable() and c != "`" else "�" for c in text[:longest])
    return f"` {shown}{'…' * (len(text) > longest)} `"


def plain(text: str) -> str:
    """The library's own text, with Markdown's characters escaped and its quotations verbatim."""
    return "".join(
        quoted(part, len(part)) if k % 2 else re.sub(r"([\\`*_\[\]<>$~])", r"\\\1", part)
        for k, part in enumerate(re.split("“(.*?)”", text))
    )


def listing(phrases: list[str]) -> str:
    """a; a and b; a, b and c."""
    return " and ".join(filter(None, [", ".join(phrases[:-1]), phrases[-1]]))


def input_names(f: qmc.Integrand) -> list[str]:
    """The inputs as they read in a sentence."""
    if isinstance(f, qmc.WingWeight):
        return [f"{each.meaning.partition(' (')[0]} {each.name}" for each in f.inputs]
    if isinstance(f, qmc.Formula) and f.inputs:  # Its names are only letters and digits.
        return list(f.names)
    return [coordinate(j) for j in range(f.d)]
