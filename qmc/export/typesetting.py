"""Findings and formulas as HTML. Their LaTeX becomes MathML, which browsers typeset themselves."""

import html
import re
from collections.abc import Callable
from functools import cache
from typing import Any

from qmc.views.course.lessons.formulas import Latex, split_formulas

# Chromium leaves a \Bigr) small if it is the whole base of a power, but not if it has company.
_LONE_BRACKET = re.compile(r"(?<=<msup>)<mo [^>]*minsize[^>]*>[^<]*</mo>")


def as_html(markdown: str) -> str:
    """Any HTML in the text stays text, and nothing in it is a link or an image."""
    return _renderer()(markdown)


def scene_words(text: str, *, has_formulas: bool) -> str:
    """Words from a lesson file: nothing in them is markup, but for formulas if it has them."""
    pieces = split_formulas(text) if has_formulas else [text]
    return "".join(html.escape(each) if isinstance(each, str) else mathml(each) for each in pieces)


def mathml(formula: Latex) -> str:
    from math_core import LatexError, LatexToMathML

    source, is_display = formula.source, formula.is_display
    try:
        made = LatexToMathML().convert_with_local_state(source, displaystyle=is_display)
    except LatexError:  # The source is then better than nothing.
        return f'<code class="latex">{html.escape(source)}</code>'
    return _LONE_BRACKET.sub(r"<mrow>\g<0><mi></mi></mrow>", made)


@cache
def _renderer() -> Callable[[str], str]:
    # Imported here, so that the dashboard's start does not wait for them.
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def typeset(latex: str, options: dict[str, Any]) -> str:
        return mathml(Latex(latex, options["display_mode"]))

    parser = MarkdownIt("commonmark", {"html": False}).disable(["link", "image", "autolink"])
    parser.enable("table")
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False, renderer=typeset)
    return parser.render
