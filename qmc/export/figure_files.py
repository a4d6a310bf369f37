"""Figures as PDF, SVG and PNG files of a given size."""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from PIL import Image
from PIL.PngImagePlugin import PngInfo

from qmc.core.errors import QMCError, quote
from qmc.files.saving import check_target, first_bytes, save
from qmc.plots.printing import for_print
from qmc.plots.reveal import revealed
from qmc.views.kit.declaration import Result

KINDS = {"pdf": b"%PDF-", "svg": b"<svg", "png": b"\x89PNG"}
"""How a file of each kind begins."""
DOTS_PER_INCH = 300
_MARK = "Figure by QMC Explorer"  # Near the start of every file. Never change it.
_MILLIMETRES = {"mm": 1, "cm": 10, "in": 25.4, "pt": 25.4 / 72}
_SMALLEST, _LARGEST = 40, 600
_LENGTH = r"(\d+\.?\d*|\.\d+)\s*(mm|cm|in|pt)"


@dataclass(frozen=True)
class Size:
    """In millimetres. With no height, a figure takes what it needs."""

    width: float
    height: float | None = None


def read_size(text: str) -> Size:
    """From text such as "120x80mm" or "3.5in"."""
    found = re.fullmatch(rf"(?:{_LENGTH}?\s*[x×]\s*)?{_LENGTH}", text.strip().lower())
    if not found:
        raise QMCError(
            f"The size {quote(text)} is not understood.",
            "Write it as 120x80mm, or give the width alone, as 85mm. Units are mm, cm, in and pt.",
        )
    sides = [
        float(number) * _MILLIMETRES[unit or found[4]]
        for number, unit in (found.group(1, 2), found.group(3, 4))
        if number
    ]
    if not all(_SMALLEST <= side <= _LARGEST for side in sides):
        raise QMCError(
            f"The size {quote(text)} is out of range.",
            f"Keep each side from {_SMALLEST} to {_LARGEST} mm.",
            kind="limit",
        )
    return Size(*sides)


def kind_of(target: str) -> str:
    return Path(target).suffix.lower().removeprefix(".")


def check_figure_target(target: str) -> None:
    """Refuse now what saving would refuse after the work."""
    check_target(target, lambda path: _unless_our_figure(path, kind_of(target)))


def _unless_our_figure(path: Path, kind: str) -> str | None:
    start = first_bytes(path)
    is_ours = start.startswith(KINDS[kind]) and _MARK.encode() in start
    return None if is_ours else f"is not a {kind.upper()} figure of ours"


@contextmanager
def figure_writer(size: Size, panel: int | None) -> Iterator[Callable[[Result, str], Size]]:
    """A function that saves a view's figure under a name, and gives the size that it took."""
    if not find_spec("kaleido"):
        raise QMCError(
            "PDF, SVG and PNG files need Kaleido, which is not installed.",
            "Run: python -m pip install kaleido",
            kind="unsupported",
        )
    from qmc.export.chromium import drawing, find_browser

    def write(result: Result, target: str) -> Size:
        figure = revealed(result.figure, result.scrub.value) if result.scrub else result.figure
        figure, kind = for_print(figure, size.width, size.height, panel), kind_of(target)
        pixel = size.width / figure["layout"]["width"]
        taken = Size(size.width, size.height or pixel * figure["layout"]["height"])
        scale = {"pdf": 96 * pixel / 25.4, "svg": 1, "png": DOTS_PER_INCH * pixel / 25.4}[kind]
        data = _finished(draw(figure, kind, scale), kind, taken)
        save(target, data, lambda path: _unless_our_figure(path, kind))
        return taken

    with drawing(find_browser(), _MARK) as draw:
        yield write


def _finished(data: bytes, kind: str, size: Size) -> bytes:
    """With our mark, and with its size on paper. The browser gives a PDF file both."""
    if kind == "svg":
        sides = f'width="{size.width:.6g}mm" height="{size.height:.6g}mm"'
        root, rest = data.decode().split(">", 1)
        root = re.sub(r' (width|height)="[^"]*"', "", root)
        return f"{root} {sides}><desc>{_MARK}</desc>{rest}".encode()
    if kind == "png":
        file, notes = io.BytesIO(), PngInfo()
        notes.add_text("Description", _MARK)
        image = Image.open(io.BytesIO(data)).convert("RGB")
        image.save(file, "PNG", pnginfo=notes, dpi=(DOTS_PER_INCH, DOTS_PER_INCH))
        return file.getvalue()
    return data
