import re

from qmc.export.typesetting import as_html


def check_typeset(markdown):
    """In a handout, every formula is MathML, and no LaTeX or Markdown is left over."""
    made = as_html(markdown)
    assert made.count("<math") == len(re.findall(r"\$\$.+?\$\$|\$.+?\$", markdown, re.DOTALL))
    assert not re.search(r"\\[a-zA-Z]|\$|\*\*|\|-", made), markdown
