"""Notices that say which of several methods they are about."""

from collections.abc import Iterator
from contextlib import contextmanager

from qmc.views.kit.worksheet import Worksheet


@contextmanager
def warnings_about(sheet: Worksheet, label: str) -> Iterator[None]:
    """Head the warnings of this block with `label`, or two methods' counts would seem to clash."""
    settled = len(sheet.warnings)
    yield
    sheet.warnings[settled:] = [each._replace(about=label) for each in sheet.warnings[settled:]]
