"""Findings and formulas as HTML. Their LaTeX becomes MathML, which browsers typeset themselves."""

import html
import re
from collections.abc import Callable
from functools import cache
from typing import Any

# Chromium leaves a \Bigr) small if it is the whole base of a power, but not if it has company.
_LONE_BRACKET = re.compile(r"(?<=<msup>)<mo [^>]*minsize[^>]*>[^<]*</mo>")


def as_html(markdown: str) -> str:
    """Any HTML in the text stays text, and nothing in it is a link or an image."""
    return _renderer()(markdown)


@cache
def _renderer() -> Callable[[str], str]:
    # Imported here, so that the dashboard's start does not wait for them.
    from markdown_it import MarkdownIt
    from math_core import LatexError, LatexToMathML
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def mathml(latex: str, options: dict[str, Any]) -> str:
        is_display = options["display_mode"]
        try:
            made = LatexToMathML().convert_with_local_state(latex, displaystyle=is_display)
        except LatexError:  # The source is then better than nothing.
            return f'<code class="latex">{html.escape(latex)}</code>'
        return _LONE_BRACKET.sub(r"<mrow>\g<0><mi></mi></mrow>", made)

    parser = MarkdownIt("commonmark", {"html": False}).disable(["link", "image", "autolink"])
    parser.enable("table")
    parser.use(dollarmath_plugin, double_inline=True, allow_labels=False, renderer=mathml)
    return parser.render
