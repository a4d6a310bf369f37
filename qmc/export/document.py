"""The file around the sections, with every script, style and font inside it."""

import base64
from collections.abc import Sequence
from html import escape
from importlib.metadata import distribution
from pathlib import Path

import qmc
from qmc.chart import modules

_HERE = Path(__file__).parent
# The browser itself then refuses any request. Plotly's WebGL figures need `eval`.
_POLICY = (
    "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval' data:; "
    "style-src 'unsafe-inline'; img-src data: blob:; font-src data:"
)


def document(
    title: str,
    subtitle: str,
    sections: Sequence[str],
    contents: Sequence[str],
    *,
    is_bare: bool = False,
) -> str:
    """`contents` has the titles of a lesson's scenes. A bare page shows its sections alone."""
    entries = (f'<li><a href="#scene-{k}">{escape(t)}</a></li>' for k, t in enumerate(contents, 1))
    menu = f'<nav aria-label="Scenes"><ol>{"".join(entries)}</ol></nav>' if contents[1:] else ""
    body = "\n".join(sections)
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>{_font()}{modules.style_sheet()}{_text(_HERE / "handout.css")}</style>
{modules.import_map()}
</head>
<body class="{"bare" if is_bare else ""}">
<header>
<div class="tools">
<button id="reveal-all" hidden>Reveal all</button> <button id="print" disabled>Print</button>
</div>
<h1>{escape(title)}</h1>
<p>{escape(subtitle)}</p>
<noscript><p class="notice">The figures need JavaScript. Open this file in a browser.</p></noscript>
</header>
{menu}
<main>
{body}
</main>
<footer>Made with QMC Explorer {qmc.__version__}. Owen is A. B. Owen,
<cite>Practical quasi-Monte Carlo integration</cite> (2023).</footer>
<script>{_text(_installed("plotly", "package_data") / "plotly.min.js")}</script>
<script type="module">{_text(_HERE / "handout.js")}</script>
</body>
</html>
"""


def _text(file: Path) -> str:
    return file.read_text(encoding="utf-8")


def _installed(package: str, folder: str) -> Path:
    """A folder of an installed package, found without importing the package."""
    return Path(str(distribution(package).locate_file(package))) / folder


def _font() -> str:
    """The typeface that the figures are laid out for (Open Font License). Arial is wider."""
    file = next(_installed("streamlit", "static").rglob("SourceSansVF-Upright*.woff2"), None)
    if file is None:
        return ""
    source = f"url(data:font/woff2;base64,{base64.b64encode(file.read_bytes()).decode()})"
    return f'@font-face {{ font-family: "Source Sans"; font-weight: 200 900; src: {source}; }}\n'
