"""The chart's files, as a server hands them out and as a single HTML file holds them."""

import base64
import json
import re
import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent
_RELATIVE_IMPORT = re.compile(r'(?<= from ")\./')


@cache
def sources() -> dict[str, str]:
    """The text of each module, by its file's name."""
    return {path.name: path.read_text(encoding="utf-8") for path in sorted(_FOLDER.glob("*.js"))}


@cache
def version() -> str:
    """It changes with any module, so that a browser may keep them for good."""
    return f"{zlib.crc32(''.join(sources().values()).encode()):08x}"


@cache
def style_sheet() -> str:
    return (_FOLDER / "chart.css").read_text(encoding="utf-8")


def import_map(others: Mapping[str, str]) -> str:
    """A script element that holds these modules and the chart's, under names like "qmc/chart.js".

    A page that is opened from a disk may not import modules by their paths.
    """
    imports = {}
    for name, text in (sources() | dict(others)).items():
        encoded = base64.b64encode(_RELATIVE_IMPORT.sub("qmc/", text).encode()).decode()
        imports[f"qmc/{name}"] = f"data:text/javascript;base64,{encoded}"
    return f'<script type="importmap">{json.dumps({"imports": imports})}</script>'
