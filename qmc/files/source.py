"""The one place where a file becomes bytes, and bytes become lines of text."""

import codecs
import io
import os
from collections.abc import Iterator
from typing import IO, Any

from qmc.core.errors import QMCError, quote

Source = str | os.PathLike[str] | bytes | IO[bytes] | IO[str]
"""A path, the bytes themselves, or an open file."""

MOST_BYTES = 256 * 2**20
LONGEST_LINE = 2**20

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old or password-protected Excel workbook",
    b"MATLAB 5": "a MATLAB .mat file",
    b"MATLAB 7": "a MATLAB .mat file",
    b"\x1f\x8b": "a compressed file",
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\x93NUMPY": "a NumPy array",
    b"%PDF": "a PDF",
    **{bytes([0x80, protocol]): "a pickle, which could run code" for protocol in range(2, 6)},
}


def load(source: Source) -> bytes:
    data: Any = source
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as file:
                _check_length(size := os.fstat(file.fileno()).st_size)
                data = file.read(size + 1)  # A read sets aside all the memory that it may need.
                if len(data) > size:  # As from a pipe.
                    data += file.read(MOST_BYTES + 1 - len(data))
        elif hasattr(source, "read"):
            data = source.read(MOST_BYTES + 1)
    except QMCError:
        raise
    except (OSError, ValueError) as problem:
        reason = getattr(problem, "strerror", None) or "it is not a readable file"
        raise QMCError(
            f"Cannot open {quote(str(source), 200)}: {reason}.",
            "Check the path. To read text that you hold, pass text.encode().",
            kind="cannot-read",
        ) from None
    if not isinstance(data, str | bytes):
        raise QMCError(f"Expected a path, bytes or an open file, but got {type(source).__name__}.")
    _check_length(len(data))
    return data.encode(errors="replace") if isinstance(data, str) else data


def _check_length(length: int) -> None:
    if length > MOST_BYTES:
        raise QMCError(
            f"Files are limited to {MOST_BYTES >> 20} MB.",
            "Keep fewer rows or digits.",
            kind="limit",
        )


def encoding_of(data: bytes) -> str:
    """The encoding that the bytes declare or show. "cp1252" is a guess among the legacy ones."""
    for start, what in _OTHER_FORMATS.items():
        if data.startswith(start):
            raise QMCError(f"This looks like {what}.", "Save it as text, such as CSV.", kind="data")
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:4096]
    if b"\0" in head:  # In UTF-16, every other byte of plain text is zero.
        even, odd = head[0::2].count(0), head[1::2].count(0)
        if max(even, odd) < len(head) / 4 or min(even, odd) > len(head) / 20:
            raise QMCError("This is not a text file.", "Save it as text, such as CSV.", kind="data")
        return "utf-16-le" if odd > even else "utf-16-be"
    if data.isascii():
        return "utf-8"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def numbered_lines(data: bytes) -> Iterator[tuple[int, str]]:
    """Each line, counted from 1 and without its ending, whichever that is."""
    stream = io.TextIOWrapper(io.BytesIO(data), encoding_of(data), errors="replace")
    for number, line in enumerate(iter(lambda: stream.readline(LONGEST_LINE), ""), 1):
        if len(line) == LONGEST_LINE:
            raise QMCError(
                f"Line {number:,} has over {LONGEST_LINE:,} characters.",
                "Write one point a line.",
                kind="limit",
            )
        yield number, line.rstrip("\n\x1a")
