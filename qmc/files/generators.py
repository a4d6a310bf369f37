"""Reading generators in the layouts of LDData, LatNet Builder, Joe and Kuo, and Kuo."""

import re
from collections.abc import Callable
from itertools import islice

import numpy as np

from qmc.core.checks import whole
from qmc.core.errors import QMCError, quote
from qmc.core.primes import prime_base
from qmc.files.source import Source, load, numbered_lines
from qmc.samplers.base import MAX_DIMENSION, MAX_POINTS, Sampler
from qmc.samplers.lattices.lattice import Lattice
from qmc.samplers.lattices.lattice_sequence import LatticeSequence
from qmc.samplers.nets.digital_net import DigitalNet
from qmc.samplers.nets.direction_numbers import MOST_DEGREE, DirectionNumbers
from qmc.samplers.nets.interlaced import Interlaced
from qmc.samplers.nets.polynomial_lattice import PolynomialLattice
from qmc.samplers.nets.polynomials import degree
from qmc.samplers.nets.sobol import primitive_polynomials

MOST_MATRIX_ENTRIES = 2**25
_MOST_DIGITS, _MOST_INTERLACING, _LINES_TO_RECOGNIZE = 64, 16, 40
_WHOLE = re.compile(r"\+?\d{1,20}", re.ASCII)
_EXTENSIBLE = re.compile(r"\b(embedded|extensible|sequences?)\b|up to (n ?= ?)?2\^")
_NOT_EXTENSIBLE = re.compile(
    r"\b(non|not|no|never|neither|isn't|cannot)\b[\w\s-]{1,16}(embedded|extensible|sequence)"
    r"|\b(non|un|in)-?(embedded|extensible)|(embedded|extensible)\W+(no|false)\b"
)
_BUILDER_HEADINGS = {
    "parameters for a lattice rule": "lattice",
    "parameters for a polynomial lattice rule": "plattice",
    "parameters for a digital net": "dnet",
    "parameters for sobol points": "soboljk",
    "m_{j,c} for sobol points": "sobol",
}


class _File:
    """The rows of whole numbers in a generator file, taken in order, and its comments."""

    def __init__(self, data: bytes, most_lines: int | None = None) -> None:
        self.rows: list[tuple[int, list[str]]] = []
        self.comments: list[str] = []
        self.line, self._taken = 0, 0
        for number, line in islice(numbered_lines(data), most_lines):
            content, _, comment = " ".join(line.replace('"', "").lower().split()).partition("#")
            # A command line names options and folders, which say nothing sure of the result.
            is_telling = comment.strip() and "command line:" not in comment
            if is_telling and len(self.comments) < _LINES_TO_RECOGNIZE:
                self.comments.append(comment.strip(" ,;"))
            words = content.replace(",", " ").replace(";", " ").split()
            if words and not content.startswith("```"):
                self.rows.append((number, words))
            if len(self.rows) > MAX_DIMENSION + _LINES_TO_RECOGNIZE:
                raise QMCError(
                    f"Generators are limited to {MAX_DIMENSION:,} coordinates.", kind="limit"
                )
        self.keyword = next((c for c in self.comments[:3] if c in _LAYOUTS), None)
        headings = (k for c in self.comments for h, k in _BUILDER_HEADINGS.items() if h in c)
        self.builder = None if self.keyword else next(headings, None)

    @property
    def kind(self) -> str | None:
        words = [row for _, row in self.rows[:_LINES_TO_RECOGNIZE]]
        if words[:1] == [["d", "s", "a", "m_i"]]:
            return "soboljk"
        if not words or not all(_WHOLE.fullmatch(word) for row in words[1:] for word in row):
            is_damaged = not any("." in word for row in words for word in row)
            return (self.keyword or self.builder) if is_damaged else None
        if self.keyword or self.builder:
            return self.keyword or self.builder
        if words[0][:3] == ["d", "s", "a"] or words[:2] == [list("2101"), list("32113")]:
            return "soboljk"
        is_numbered = all(len(row) == 2 and row[0] == str(j) for j, row in enumerate(words, 1))
        is_large = is_numbered and any(int(z) > max(1, len(self.rows)) * 2 for _, z in words[1:])
        return "kuo" if is_large and words[0][1] == "1" else None

    @property
    def left(self) -> int:
        return len(self.rows) - self._taken

    def width(self, ahead: int = 0) -> int:
        """How many numbers a row still to come has, or 0 if there is no such row."""
        return len(self.rows[self._taken + ahead][1]) if ahead < self.left else 0

    def row(self, what: str, length: int | None = None) -> list[int]:
        if not self.left:
            raise QMCError(
                f"The file is truncated: it ends before {what}.", "Copy it again.", kind="data"
            )
        self.line, words = self.rows[self._taken]
        self._taken += 1
        for word in words:
            if not _WHOLE.fullmatch(word):
                raise self.fault(f"has {quote(word)} where {what} should be a whole number")
        if length not in {None, len(words)}:
            raise self.misfit(len(words), length or 0, what)
        return [int(word) for word in words]

    def value(self, what: str, low: int = 1, high: int = MAX_POINTS) -> int:
        (number,) = self.row(what, 1)
        return whole(f"On line {self.line:,}, {what}", number, low, high)

    def misfit(self, found: int, wanted: int, what: str) -> QMCError:
        cause = ", so the file looks truncated" if found < wanted and not self.left else ""
        return self.fault(f"has {found} numbers where {what} needs {wanted}{cause}")

    def fault(self, trouble: str) -> QMCError:
        return QMCError(
            f"Line {self.line:,} {trouble}.", "Correct it, or copy the file again.", kind="data"
        )

    def base(self) -> int:
        if not self.builder:
            return prime_base(self.value("the base", 2))
        stated = re.search(r"in base (\d{1,7})", " ".join(self.comments))
        return prime_base(int(stated[1]) if stated else 2)

    def dimension(self) -> tuple[int, int]:
        """The number of rows to come, and the order to which they are to be interlaced."""
        d, order = self.value("the dimension", 1, MAX_DIMENSION), 1
        if self.builder and any(each.startswith("interlacing factor") for each in self.comments):
            order = self.value("the interlacing factor", 1, _MOST_INTERLACING)
            self.value("the number of components", d * order, d * order)
        return d * order, order

    def body(self, count: int, length: int | None = None) -> list[list[int]]:
        """One row a coordinate, which must be all that is left."""
        if self.left < count:
            raise QMCError(
                f"The file is truncated: it promises {count:,} lines of generators, and has "
                f"{self.left:,}.",
                "Copy it again.",
                kind="data",
            )
        rows = [self.row("a generator", length) for _ in range(count)]
        if self.left:
            raise self.fault(f"should be the last of {count:,} generators, but more follow")
        return rows


def _lattice(file: _File, keep: int) -> Sampler:
    d, n = file.dimension()[0], file.value("the number of points")
    z = [entry for (entry,) in file.body(d, 1)][:keep]
    said = " ".join(file.comments)
    if n & (n - 1) == 0 and _EXTENSIBLE.search(said) and not _NOT_EXTENSIBLE.search(said):
        return LatticeSequence(len(z), z, n if n < MAX_POINTS else None)
    return Lattice(z, n)


def _kuo_lattice(file: _File, keep: int) -> Sampler:
    rows = file.body(file.left, 2)
    if [j for j, _ in rows] != list(range(1, len(rows) + 1)):
        raise QMCError(
            "The first column of a generating vector must count 1, 2, 3, … without gaps.",
            kind="data",
        )
    z = [entry for _, entry in rows]
    return LatticeSequence(len(z[:keep]), z[:keep]) if all(e % 2 for e in z) else Lattice(z[:keep])


def _polynomial_lattice(file: _File, keep: int) -> Sampler:
    base, (d, order) = file.base(), file.dimension()
    k, modulus = file.value("k", 1, _MOST_DIGITS), file.value("the modulus", base, 2**63)
    if degree(modulus, base) != k:
        raise file.fault(f"has a modulus of degree {degree(modulus, base)}, but k is {k}")
    q = [entry for (entry,) in file.body(d, 1)][: keep * order]
    return _interlaced(PolynomialLattice(q, modulus, base), order)


def _net(file: _File, keep: int) -> Sampler:
    base, (d, order) = file.base(), file.dimension()
    size, digits = file.value("the size", 1, 2**64), file.value("the digits", 1, _MOST_DIGITS)
    # Files give either k or the base^k points here, so the first matrix has to say which.
    k = file.width() or size
    if size not in {k, base ** min(k, _MOST_DIGITS)}:
        k = size if size <= _MOST_DIGITS else degree(size, base)
    if min(d, keep * order) * digits * k > MOST_MATRIX_ENTRIES:
        raise QMCError(
            f"Matrices are limited to {MOST_MATRIX_ENTRIES:,} entries in all.",
            "Pass a smaller d.",
            kind="limit",
        )
    if any("original gen. matrices" in each for each in file.comments):
        # The matrices before scrambling and those that scramble them precede the net's own.
        for _ in range(2 * d):
            file.row("the scrambled matrices")
    rows = file.body(d, k)[: keep * order]
    if max(map(max, rows)) >= min(base**digits, 2**64):
        raise QMCError(
            f"A column is {max(map(max, rows))}, which has more than {digits} digits.", kind="data"
        )
    columns = np.array(rows, dtype=np.uint64)
    matrices = np.empty((len(rows), digits, k), dtype=np.uint32)
    for row in reversed(range(digits)):
        columns, matrices[:, row] = np.divmod(columns, np.uint64(base))
    return _interlaced(DigitalNet(matrices, base), order)


def _direction_numbers(file: _File, keep: int) -> Sampler:
    if file.rows and file.rows[0][1][0] == "d":
        del file.rows[0]
    count, order = file.dimension() if file.builder else (file.left + 1, 1)
    if count < 2 or count > MAX_DIMENSION:
        raise QMCError(
            f"Direction numbers need from 1 to {MAX_DIMENSION - 1:,} lines of values.", kind="data"
        )
    has_polynomials = (file.keyword or file.builder) != "sobol"
    # LatNet Builder may add the k that it searched for. Only coordinate 2 has a single m-value.
    if file.builder and file.width() == 1 and (has_polynomials or file.width(1) == 1):
        file.value("k", 1, _MOST_DIGITS)
    rows = file.body(count - 1)
    polynomials, initial = primitive_polynomials()[: len(rows)].tolist(), rows.copy()
    for k, row in enumerate(rows):
        file.line, last = file.rows[k - len(rows)][0], k == len(rows) - 1
        if has_polynomials:
            j, size, inner = [*row, 1, 0][:3] if len(row) < 3 else row[:3]
            if len(row) > 2 and (j != k + 2 or not 0 < size <= MOST_DEGREE or inner >> size - 1):
                raise file.fault(f"should give coordinate {k + 2}, its degree and its polynomial")
            polynomials[k], initial[k] = 2 ** min(size, MOST_DEGREE) + 2 * inner + 1, row[3:]
        try:
            DirectionNumbers([polynomials[k]], [initial[k]])
        except QMCError as problem:
            hint = " The file may be truncated." if last else ""
            raise QMCError(f"Line {file.line:,} is faulty. {problem}{hint}", kind="data") from None
    kept = keep * order - 1
    return _interlaced(DirectionNumbers(polynomials[:kept], initial[:kept]), order)


def _interlaced(net: Sampler, order: int) -> Sampler:
    return net if order == 1 else Interlaced(net, order)


_LAYOUTS: dict[str, tuple[str, Callable[[_File, int], Sampler]]] = {
    "lattice": ("a lattice", _lattice),
    "kuo": ("a lattice", _kuo_lattice),
    "plattice": ("a polynomial lattice", _polynomial_lattice),
    "dnet": ("a digital net", _net),
    "soboljk": ("Sobol' points", _direction_numbers),
    "sobol": ("Sobol' points", _direction_numbers),
}


def generator_kind(data: bytes) -> str | None:
    """What the file is a generator of, such as "a lattice", or None if it is not one."""
    if data.startswith((b"\x93NUMPY", b"PK\x03\x04")):
        return None
    kind = _File(data, 4 * _LINES_TO_RECOGNIZE).kind
    if kind == "kuo":  # So begins a design in whole numbers, but then its values repeat its ranks.
        rows = sum(1 for _ in islice(numbered_lines(data), MAX_DIMENSION + 2))
        kind = _File(data).kind if rows <= MAX_DIMENSION else None
    return kind and _LAYOUTS[kind][0]


def read_sampler(path: Source, *, d: int | None = None) -> Sampler:
    r"""The lattice, digital net, polynomial lattice or Sobol' points that a generator file gives.

    Parameters
    ----------
    path : str, path, bytes or file
        The file, or its contents.
    d : int, optional
        Keeps only so many first coordinates.

    Returns
    -------
    Sampler
        A lattice comes back as a `LatticeSequence` if the file calls it embedded or extensible, or
        is in Kuo's two columns with odd entries. Either kind keeps the number of points that the
        file states.

    Examples
    --------
    >>> qmc.read_sampler(b"# lattice\n2 # dimensions\n13\n1\n8\n")
    qmc.Lattice((1, 8), n=13)
    """
    data, keep = load(path), MAX_DIMENSION if d is None else whole("d", d)
    if generator_kind(data) is None:
        raise QMCError(
            "This is not a generator file: it does not begin # lattice, # dnet, # plattice, # "
            "sobol or # soboljk, and is not in a layout of LatNet Builder, Joe and Kuo, or Kuo.",
            "If it holds points, use qmc.read_points.",
            kind="data",
        )
    file = _File(data)
    sampler = _LAYOUTS[file.kind or ""][1](file, keep)
    whole("For this file, d", d or 1, 1, sampler.d)
    return sampler
