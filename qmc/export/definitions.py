"""Sentences in which a term of the glossary opens its definition in place."""

import html
import re
from collections.abc import Iterable

from qmc.export.typesetting import mathml
from qmc.plots.labels import capitalized
from qmc.views.course.glossary import Term, glossary, mentions
from qmc.views.course.lessons.formulas import Latex, split_formulas

SHARED = "term"
_MOST_LINKED = 4
_WITHIN_A_NUMBER = re.compile(r" ([±×]) (?=\d)")
_PIECES = re.compile(r"` (?P<quoted>.*?) `|(?P<bold>\*\*)|(?P<words>(?:\\.|\*(?!\*)|[^*`\\])+)")


def with_definitions(markdown: str, scope: str, look: str = "") -> str:
    """HTML for a finding, or for `plain` text. `scope` keeps two on one page apart.

    Only bold type and quotations are markup. Everything else is escaped. In the scope `SHARED`,
    the definitions are not included, since the page has `all_definitions`.
    """
    return _paragraph(_PIECES.finditer(markdown), scope, look)


def scene_paragraph(text: str, look: str, *, has_formulas: bool, scope: str = "scene") -> str:
    """The same for words from a lesson file, in which only formulas can be markup."""
    pieces = list[re.Match[str] | Latex]()
    for each in split_formulas(text) if has_formulas else [text]:
        pieces += [each] if isinstance(each, Latex) else _PIECES.finditer(literal(each))
    return _paragraph(pieces, scope, look)


def _paragraph(pieces: Iterable[re.Match[str] | Latex], scope: str, look: str) -> str:
    linked, parts, is_bold = list[Term](), [], False
    for piece in pieces:
        if isinstance(piece, Latex):
            parts.append(mathml(piece))
        elif piece["bold"]:
            is_bold = not is_bold
            parts.append("<strong>" if is_bold else "</strong>")
        elif piece["quoted"] is not None:
            parts.append(f"<code>{html.escape(piece['quoted'])}</code>")
        else:
            text, done = re.sub(r"\\(.)|\*", r"\1", piece["words"]), 0
            text = _WITHIN_A_NUMBER.sub("\N{NO-BREAK SPACE}\\1\N{NO-BREAK SPACE}", text)
            for term, match in mentions(text):
                if term not in linked and len(linked) < _MOST_LINKED:
                    linked.append(term)
                    button = f'<button class="qmc-term" popovertarget="{_anchor(term, scope)}">'
                    parts += [html.escape(text[done : match.start()]), button]
                    parts += [html.escape(match[0]), "</button>"]
                    done = match.end()
            parts.append(html.escape(text[done:]))
    cards = [] if scope == SHARED else [_popover(term, scope, card(term)) for term in linked]
    return f'<p class="{look}">{"".join(parts)}</p>{"".join(cards)}'


def all_definitions() -> str:
    return "".join(_popover(term, SHARED, definition(term)) for term in glossary().values())


def _popover(term: Term, scope: str, contents: str) -> str:
    return f'<div class="qmc-definition" id="{_anchor(term, scope)}" popover>{contents}</div>'


def _anchor(term: Term, scope: str) -> str:
    return f"qmc-{scope}-{list(glossary()).index(term.name)}"


def definition(term: Term) -> str:
    return f"<strong>{html.escape(capitalized(term.name))}.</strong> {html.escape(term.text)}"


def literal(text: str) -> str:
    """Text for `with_definitions`, of which nothing is markup."""
    return re.sub(r"([\\`*])", r"\\\1", text)


def card(term: Term) -> str:
    """For the dashboard. Its link opens beside this page, which keeps the reader's place."""
    name, address = html.escape(capitalized(term.name)), html.escape(term.view)
    link = f'<a href="./{address}" target="_blank" aria-label="See it: {name}">See it</a>'
    return f"{definition(term)} {link}"
