"""Notices that say which of several methods they are about."""

from collections.abc import Iterator
from contextlib import contextmanager

from qmc.views.kit.worksheet import Worksheet


@contextmanager
def warnings_about(sheet: Worksheet, label: str) -> Iterator[None]:
    """Head the warnings of this block with `label`, or two methods' counts would seem to clash."""
    settled = len(sheet.warnings)
    yield
    new = dict.fromkeys(sheet.warnings[settled:])
    del sheet.warnings[settled:]
    for warning in new:
        sheet.warn(warning, about=label)
