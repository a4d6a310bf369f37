"""Every selector that leans on Streamlit's own markup, which it does not document.

Style sheets write one as `$name`, and scripts as `MARKUP.name`. A browser test finds each of them,
and pyproject.toml allows only the versions of Streamlit that have passed it.
"""

import json
from functools import cache
from string import Template

from qmc.ui.locations import ASSETS, asset

SELECTORS = {
    "app": '[data-testid="stApp"]',
    "idle": '[data-test-script-state="notRunning"]',
    "connected": '[data-test-connection-state="CONNECTED"]',
    "download": '[data-testid="stDownloadButton"]',
    "stale": '[data-stale="true"]',
    "top_bar": '[data-testid="stHeader"]',
    "main": '[data-testid="stMain"]',
    "main_content": '[data-testid="stMainBlockContainer"]',
    "sidebar": '[data-testid="stSidebar"]',
    "sidebar_header": '[data-testid="stSidebarHeader"]',
    "sidebar_content": '[data-testid="stSidebarContent"]',
    "sidebar_controls": '[data-testid="stSidebarUserContent"]',
    "sidebar_opener": '[data-testid="stExpandSidebarButton"]',
    "stack": '[data-testid="stVerticalBlock"]',
    "row": '[data-testid="stHorizontalBlock"]',
    "column": '[data-testid="stColumn"]',
    "wrapper": '[data-testid="stLayoutWrapper"]',
    "element": '[data-testid="stElementContainer"]',
    "tabs": '[data-testid="stTabs"]',
    "widget_label": '[data-testid="stWidgetLabel"]',
    "switch": '[data-testid="stCheckbox"]',
    "alert": '[data-testid="stAlertContainer"]',
    "popover": '[data-testid="stPopoverBody"]',
    "code": '[data-testid="stCode"]',
    "page_link": '[data-testid="stPageLink"]',
}
THEME_KEY = "stActiveTheme-{path}-v2"
"""Where the browser keeps the visitor's choice of theme, by the path that they came in on."""


@cache
def style_sheet(name: str) -> str:
    return Template(asset(f"{name}.css")).substitute(SELECTORS)


@cache
def script(name: str) -> str:
    """One file, or all the files of a folder as one module."""
    files = sorted((ASSETS / name).glob("*.js")) or [ASSETS / f"{name}.js"]
    code = "".join(file.read_text(encoding="utf-8") for file in files)
    return f"const MARKUP = {json.dumps(SELECTORS)};\n{code}"
