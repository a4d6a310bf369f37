"""The terms of glossary.toml, and where a text uses them."""

import re
import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from qmc.views.pages.sitemap import all_views


@dataclass(frozen=True)
class Term:
    name: str
    text: str
    view: str
    """The link of a view that shows it."""
    spellings: tuple[str, ...]
    """The spellings that are linked to this definition wherever a text has them."""


@cache
def glossary() -> dict[str, Term]:
    entries = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    teachers = {term: view.address for view in reversed(all_views()) for term in view.terms}
    return {
        name: Term(
            name,
            entry["text"],
            entry["view"] if "view" in entry else teachers[name],
            (*([] if entry.get("common") else [name]), *entry.get("also", [])),
        )
        for name, entry in entries.items()
    }


@cache
def _spellings() -> tuple[re.Pattern[str], dict[str, Term]]:
    terms = {each.lower(): term for term in glossary().values() for each in term.spellings}
    longest_first = "|".join(map(re.escape, sorted(terms, key=len, reverse=True)))
    return re.compile(rf"(?<![\w-])({longest_first})s?(?![\w-])", re.IGNORECASE), terms


def mentions(text: str) -> list[tuple[Term, re.Match[str]]]:
    """Each use of a term in plain text, in order."""
    pattern, terms = _spellings()
    return [(terms[match[1].lower()], match) for match in pattern.finditer(text)]


def terms_in(*texts: str) -> list[Term]:
    return list(dict.fromkeys(term for text in texts for term, _ in mentions(text)))
