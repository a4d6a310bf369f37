"""One sequence that was reshaped into more columns than it has coordinates."""

from collections.abc import Iterator

import numpy as np

from qmc.core.arrays import Floats
from qmc.uniformity.recognition.evidence import (
    MOST_COLUMNS,
    MOST_ROWS,
    rows_by_value,
    sample_rows,
)
from qmc.uniformity.recognition.halton import halton_in_order
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.rotations import rotation_in_order
from qmc.uniformity.recognition.scrambling import differs_from_plain
from qmc.uniformity.recognition.sobol import sobol_in_order
from qmc.uniformity.recognition.sobol_words import order_evidence, words

_FEWEST_ROWS, _MOST_WIDTH, _MOST_VALUES = 12, 8, 2**22


def reshaped_stream(x: Floats) -> Identity | None:
    if x.shape[1] < 2 or len(x) < _FEWEST_ROWS:
        return None
    for stream in _streams(x):
        rows = sample_rows(len(stream))
        if len(np.unique(stream[rows, 0])) < 0.9 * len(rows):
            continue  # Unscrambled columns hold the same values, and a stream never repeats one.
        found = _sequence(stream, x)
        if found and len(set(found.coordinates) - {None}) == len(found.coordinates):
            return found.flawed("stream", stream_width=stream.shape[1])
    return _rescaled_gray_stream(x)


def _sequence(stream: Floats, x: Floats) -> Identity | None:
    """Columns with ranges far apart give any stream a period, so each must show the pattern too."""
    for recognize in rotation_in_order, halton_in_order:
        if (found := recognize(stream)) and recognize(x):
            return found
    return sobol_in_order(stream, thorough=False)


def _streams(x: Floats) -> Iterator[Floats]:
    d = x.shape[1]
    for width in range(1, min(d // 2, _MOST_WIDTH) + 1):
        if d % width == 0:
            yield x[: max(_FEWEST_ROWS, 4 * MOST_ROWS // d)].reshape(-1, width)
    if x.size <= _MOST_VALUES:
        yield x.T.reshape(-1, 1)


def _rescaled_gray_stream(x: Floats) -> Identity | None:
    """Columns in their own units cannot be joined again, but each has its own order of values.

    Only in Gray order does that differ from the order of one coordinate under different seeds.
    """
    d, rows = x.shape[1], np.arange(min(len(x), MOST_ROWS))
    if len(x) < 32:
        return None
    for start in 0, 1:
        for j, column in enumerate(x.T[:MOST_COLUMNS]):
            indices = start + d * rows_by_value(column, rows) + j
            if len(indices) < 32 or not order_evidence(words(indices ^ indices >> 1, 0)):
                break
        else:
            # With an even d, other seeds of the plain sequence can have this order as well.
            plain = rows_by_value(x[:, -1], rows)
            if order_evidence(words(plain ^ plain >> 1, 0)) or order_evidence(words(plain, 0)):
                return None
            indices = start + d * rows + np.arange(min(d, 2))[:, None]
            plain_values = words(indices ^ indices >> 1, 0).astype(float)
            pairs = list(zip(x[rows, :2].T, plain_values, strict=True))
            found = Identity("sobol", differs_from_plain(pairs), order="gray")
            return found.flawed("stream", skipped=start, leap=1, coordinates=(0,), stream_width=1)
    return None
