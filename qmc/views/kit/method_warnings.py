"""Notices that say which of several methods they are about."""

from collections.abc import Iterator
from contextlib import contextmanager

from qmc.views.kit.worksheet import Worksheet


@contextmanager
def warnings_about(sheet: Worksheet, label: str) -> Iterator[None]:
    """Mark the warnings of this block as being about the method `label`."""
    settled = len(sheet.warnings)
    yield
    sheet.warnings[settled:] = [each._replace(about=label) for each in sheet.warnings[settled:]]
