"""Words made by generating matrices: digits of x_j = C_j · (digits of the index) + shift_j, mod b.

Counting from i to i + 1 raises digits 0 … c of the index by one each, modulo b, where c is the
number of carries. So each point is the one before plus the sum of columns 0 … c: natural order
costs no more than Gray-code order.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from qmc.core.arrays import Ints
from qmc.core.compiled import kernel, stands_in_for
from qmc.samplers.digits import BITS, Digits, fill_places, is_binary

_VECTOR_RUN = 128


@dataclass(frozen=True)
class MatrixDigits(Digits):
    columns: Ints
    """Entry [c, j] is column c of coordinate j's matrix, as a word."""
    shift: Ints
    """Entry [0, j] is the word of point 0."""

    def then_affine(self, multiply: Callable[[Ints], None], add: Callable[[Ints], None]) -> Digits:
        # An affine map of the points is the same map of the matrices, which is far less work.
        columns, shift = self.columns.copy(), self.shift.copy()
        multiply(columns)
        multiply(shift)
        add(shift)
        return matrix_digits(self.bases, columns, shift)


def matrix_digits(bases: Ints, columns: Ints, shift: Ints | None = None) -> MatrixDigits:
    columns = np.array(columns, dtype=np.int64, order="C")
    if shift is None:
        shift = np.zeros((1, len(bases)), dtype=np.int64)
    if is_binary(bases):
        fill = partial(_fill_binary, columns, shift[0])
    else:
        fill = partial(_fill_any_base, bases, columns, shift[0])
    return MatrixDigits(bases, fill, columns, shift)


def index_length(n: int, base: int) -> int:
    """The number of digits, at least one, that the indices below n need."""
    length = 1
    while base**length < n:
        length += 1
    return length


@kernel
def _fill_binary_compiled(columns: Ints, shift: Ints, first: int, words: Ints) -> None:
    # So that the inner loop is long whatever d is, 2^low points in a row move on as one.
    (rows, d), m, low = words.shape, len(columns), 0
    while d << low < _VECTOR_RUN and low < m:
        low += 1
    width, group = d << low, first >> low
    run, steps = np.empty(width, np.int64), np.empty((m - low + 1, width), np.int64)
    for j in range(d):
        word, step = shift[j], 0
        for c in range(m - low + 1):
            if low + c < m:
                word ^= columns[low + c, j] * (group >> c & 1)
                step ^= columns[low + c, j]
            for k in range(j, width, d):
                steps[c, k] = step
        run[j] = word
        for c in range(low):
            for k in range(j, d << c, d):
                run[(d << c) + k] = run[k] ^ columns[c, j]

    flat, begin = words.reshape(rows * d), ((group << low) - first) * d
    for k in range(-begin, min(width, len(flat) - begin)):
        flat[begin + k] = run[k]
    for at in range(begin + width, len(flat), width):
        group, carries = group + 1, 0
        while not group >> carries & 1:
            carries += 1
        part, change = flat[at : at + width], steps[carries]
        for k in range(len(part)):
            run[k] ^= change[k]
            part[k] = run[k]


@stands_in_for(_fill_binary_compiled)
def _fill_binary(columns: Ints, shift: Ints, first: int, words: Ints) -> None:
    words[:], indices = shift, np.arange(first, first + len(words))
    for c, column in enumerate(columns):
        words ^= np.outer(indices >> c & 1, column)


@kernel
def _fill_any_base(bases: Ints, columns: Ints, shift: Ints, first: int, words: Ints) -> None:
    m = len(columns)
    places, point = np.empty(BITS, np.int64), np.empty(BITS, np.int64)
    index, heights = np.empty(m, np.int64), np.empty(m, np.int64)
    steps = np.empty((m, BITS), np.int64)
    for j in range(words.shape[1]):
        base = bases[j]
        length = fill_places(base, places)
        for k in range(length):
            point[k] = shift[j] // places[k] % base

        rest, last = first, first + len(words) - 1
        for c in range(m):
            rest, index[c] = divmod(rest, base)
            heights[c] = 0  # Past this many digits the step is zero, which makes Halton cheap.
            for k in range(length):
                entry = columns[c, j] // places[k] % base
                point[k] = (point[k] + index[c] * entry) % base
                steps[c, k] = (entry + steps[c - 1, k]) % base if c else entry
                if steps[c, k]:
                    heights[c] = k + 1
            last //= base
            if last == 0:
                break

        word = 0
        for k in range(length):
            word += point[k] * places[k]
        words[0, j] = word
        for row in range(1, len(words)):
            c = 0
            while index[c] == base - 1:
                index[c] = 0
                c += 1
            index[c] += 1
            for k in range(heights[c]):
                change = steps[c, k] - (base if point[k] + steps[c, k] >= base else 0)
                point[k] += change
                word += change * places[k]
            words[row, j] = word
