"""The HTML file around a page: with everything inside it, or as one file of a site."""

import base64
from html import escape
from urllib.parse import quote

import qmc
from qmc.chart import modules
from qmc.export import assets
from qmc.export.stored import Pieces, as_elements

THEME_BUTTON = '<button id="theme" aria-label="Dark theme" aria-pressed="false">◐</button>'
_NO_SCRIPTS = "The figures need JavaScript. Open this page in a browser."


def single_file(title: str, body: str, pieces: Pieces, *, is_bare: bool = False) -> str:
    """A bare page shows only its figure and its words."""
    font = f"data:font/woff2;base64,{base64.b64encode(assets.font()).decode()}"
    # `qmc.commands.console` knows a handout by this icon, and by what stands before it.
    head = f'<link rel="icon" href="data:,">\n{_style(font, "")}'
    end = f"{as_elements(pieces)}\n<script>{assets.plotly().decode()}</script>"
    top = f'<header class="top">{THEME_BUTTON}</header>'
    return _document(title, "", head, "bare" if is_bare else "handout", top, body, end)


def site_page(title: str, top: str, body: str) -> str:
    icon = f"data:image/svg+xml,{quote(assets.player_file('icon.svg'))}"
    head = f'<link rel="icon" href="{icon}">\n{_style(assets.FONT, assets.player_file("site.css"))}'
    if 'class="figure"' in body:
        head += f'\n<link id="plotly" rel="preload" as="script" href="{assets.PLOTLY}">'
    return _document(title, "'self' file: ", head, "site", top, body, "")


def _style(font: str, more: str) -> str:
    face = (
        f'font-family: "Source Sans"; font-weight: 200 900; src: url({font}); font-display: swap;'
    )
    sheets = modules.style_sheet() + assets.player_file("player.css") + more
    return f"<style>@font-face {{ {face} }}\n{sheets}</style>"


def _document(title: str, sources: str, head: str, kind: str, top: str, body: str, end: str) -> str:
    # The browser itself then refuses any other host. Plotly's WebGL figures need `eval`.
    policy = (
        f"default-src 'none'; script-src {sources}'unsafe-inline' 'unsafe-eval' data:; "
        f"style-src 'unsafe-inline'; img-src {sources}data: blob:; font-src {sources}data:"
    )
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<title>{escape(title)}</title>
{head}
{assets.import_map()}
</head>
<body class="{kind}">
{top}
<main>
<noscript><p class="notice">{_NO_SCRIPTS}</p></noscript>
{body}
</main>
<footer>Made with QMC Explorer {qmc.__version__}. Owen is A. B. Owen,
<cite>Practical quasi-Monte Carlo integration</cite> (2023).</footer>
{end}
<script type="module">import "qmc/main.js";</script>
</body>
</html>
"""
