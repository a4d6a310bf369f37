"""The files that an exported page needs besides its states."""

from functools import cache
from importlib.metadata import distribution, version
from pathlib import Path

from qmc.chart import modules

_PLAYER = Path(__file__).with_name("player")
PLOTLY, FONT = f"assets/plotly-{version('plotly')}.js", "assets/source-sans.woff2"
"""Their places on a site."""


@cache
def player_file(name: str) -> str:
    return (_PLAYER / name).read_text(encoding="utf-8")


@cache
def import_map() -> str:
    return modules.import_map(
        {path.name: player_file(path.name) for path in sorted(_PLAYER.glob("*.js"))}
    )


def plotly() -> bytes:
    return (_installed("plotly", "package_data") / "plotly.min.js").read_bytes()


def font() -> bytes:
    """The typeface that the figures are laid out for (Open Font License). Arial is wider."""
    file = next(_installed("streamlit", "static").rglob("SourceSansVF-Upright*.woff2"), None)
    return file.read_bytes() if file else b""


def _installed(package: str, folder: str) -> Path:
    """A folder of an installed package, found without importing the package."""
    return Path(str(distribution(package).locate_file(package))) / folder
