"""Pieces of sentences, and text that must not be read as Markdown."""

import re
from collections.abc import Iterable, Sequence

import qmc
from qmc.plots.labels import coordinate


def quoted(text: str, longest: int = 40) -> str:
    """A visitor's own text as a code span, in which nothing is a link, an image or a formula."""
    shown = "".join(c if c.isprintable() and c != "`" else "�" for c in text[:longest])
    return f"` {shown}{'…' if len(text) > longest else ''} `"


def plain(text: str) -> str:
    """The library's own text, with Markdown's characters escaped and its quotations verbatim."""
    return "".join(
        quoted(part, len(part)) if k % 2 else re.sub(r"([\\`*_\[\]<>$~])", r"\\\1", part)
        for k, part in enumerate(re.split("“(.*?)”", text))
    )


def without_markdown(markdown: str) -> str:
    """A finding as plain text."""
    return re.sub(
        r"` (.*?) `|\\(.)|\*", lambda m: f"“{m[1]}”" if m[1] is not None else m[2] or "", markdown
    )


def listing(phrases: Iterable[str]) -> str:
    """The phrases joined as "a", "a and b" or "a, b and c"."""
    *most, last = phrases
    return f"{', '.join(most)} and {last}" if most else last


def some_of(names: Sequence[str], most: int = 3) -> str:
    """The first few of the visitor's own names."""
    rest = ["others"] if len(names) > most else []
    return listing([*(quoted(name, 12) for name in names[:most]), *rest])


def input_names(f: qmc.Integrand) -> list[str]:
    """The inputs as they read in a sentence."""
    if isinstance(f, qmc.WingWeight):
        return [f"{each.meaning.partition(' (')[0]} {each.name}" for each in f.inputs]
    if isinstance(f, qmc.Formula) and f.inputs:  # Its names are only letters and digits.
        return list(f.names)
    return [coordinate(j) for j in range(f.d)]
