"""Naming the construction behind someone's points, and its flaws."""

from dataclasses import replace
from itertools import takewhile

import numpy as np
from numpy.typing import ArrayLike

from qmc.core.arrays import Floats
from qmc.core.checks import float_array
from qmc.core.errors import QMCError
from qmc.core.progress import report
from qmc.uniformity.recognition.faure import faure_in_order, odd_net_in_any_order
from qmc.uniformity.recognition.halton import halton_in_order
from qmc.uniformity.recognition.identity import Identity
from qmc.uniformity.recognition.planes import few_planes
from qmc.uniformity.recognition.repeats import is_rounding, repeated_rows, twin_columns
from qmc.uniformity.recognition.rotations import (
    kronecker_in_any_order,
    lattice_in_any_order,
    rotation_in_order,
)
from qmc.uniformity.recognition.shifted import lattice_sequence, shifted_sequence
from qmc.uniformity.recognition.shuffled import (
    net_in_any_order,
    reordered_sequence,
    rounded_sequence,
    sequence_by_boxes,
)
from qmc.uniformity.recognition.sobol import sobol_in_order
from qmc.uniformity.recognition.strata import grid, latin_hypercube
from qmc.uniformity.recognition.streams import reshaped_stream

_FEWEST_ROWS, _MOST_REPLICATES, _LARGEST = 4, 64, 1e150


def identify(x: ArrayLike) -> Identity:
    """The family of an (n, d) array of points, whether it is scrambled, and its flaws.

    A family is named only on a match that independent random points would reach about once in a
    million times.

    Parameters
    ----------
    x : array_like
        The points. They may be rounded, and each column may have its own units.

    Returns
    -------
    Identity
        With `family`, `scrambled`, `flaws` and their details, which `qmc.uniformity.Identity`
        describes. docs/audit.md explains the flaws.

    Examples
    --------
    >>> from scipy.stats.qmc import Sobol
    >>> found = qmc.identify(Sobol(4, rng=0).fast_forward(1).random(256).round(6))
    >>> found.family, found.scrambled, set(found.flaws), found.order, found.skipped
    ('sobol', True, {'skipped'}, 'gray', 1)
    """
    points = _finite_points(x)
    repeats = repeated_rows(points)
    distinct = np.delete(points, repeats, axis=0) if len(repeats) else points
    if len(repeats) and is_rounding(points, len(repeats)):
        repeats, distinct = repeats[:0], points
    found = _construction(distinct)
    # A row that was overwritten, not inserted, leaves the later ones in their places.
    has_gaps = len(repeats) > 0 and found.order in {None, "shuffled"} and found.family != "grid"
    if has_gaps and (in_place := halton_in_order(points) or sobol_in_order(points)):
        found, distinct = in_place, points
    found = _with_flaws(distinct, found)
    if len(repeats):
        row = int(repeats[0])
        original = int((points[:row] == points[row]).all(axis=1).argmax())
        found = found.flawed("duplicates", duplicates=len(repeats), first_repeat=(row, original))
    return found


def _finite_points(x: ArrayLike) -> Floats:
    points = float_array("x", x, "an (n, d) array of numbers")
    if points.ndim != 2 or points.size == 0:
        raise QMCError(
            "x must have one row a point and one column a coordinate, but has shape "
            f"{points.shape}.",
            "For points on a line, pass x[:, None].",
        )
    if not np.isfinite(points).all():
        row, column = np.argwhere(~np.isfinite(points))[0]
        raise QMCError(
            f"x[{row}, {column}] is {points[row, column]}, which is not a finite number.",
            "Drop the rows that have missing or infinite values.",
        )
    largest = max(-points.min(), points.max())
    return points / largest if largest > _LARGEST else points


def _construction(x: Floats) -> Identity:
    if len(x) < _FEWEST_ROWS:
        return Identity()
    # The more a test asks, the earlier it comes: a net is a Latin hypercube too.
    recognizers = [
        grid,
        reshaped_stream,
        _rotation_or_halton,
        sobol_in_order,
        _stacked_replicates,
        faure_in_order,
        shifted_sequence,
        lattice_in_any_order,
        lattice_sequence,
        reordered_sequence,
        rounded_sequence,
        kronecker_in_any_order,
        net_in_any_order,
        odd_net_in_any_order,
        sequence_by_boxes,
        latin_hypercube,
    ]
    for done, recognize in enumerate(recognizers):
        report(done / len(recognizers))
        if found := recognize(x):
            return found
    return Identity()


def _rotation_or_halton(x: Floats) -> Identity | None:
    """Until its second digit wraps, a Halton column in a large base moves by nearly one step."""
    rotation, halton = rotation_in_order(x), halton_in_order(x)
    is_plain = halton and halton.scrambled is False and halton.leap == 1
    return halton if is_plain else rotation or halton


def _stacked_replicates(x: Floats) -> Identity | None:
    """Several scrambles of 2^m Sobol' points, one below another."""
    n = len(x)
    for size in (1 << m for m in range(n.bit_length() - 1, 3, -1)):
        if n % size or not 2 <= n // size <= _MOST_REPLICATES:
            continue
        blocks = (sobol_in_order(x[k : k + size], thorough=False) for k in range(0, n, size))
        found = list(takewhile(_may_be_replicate, blocks))
        if len(found) == n // size and found[0]:
            # A column has a coordinate only if it has the same one in every replicate.
            columns = zip(*(each.coordinates for each in found if each), strict=True)
            shared = tuple(each[0] if len(set(each)) == 1 else None for each in columns)
            return replace(found[0], scrambled=True, replicates=len(found), coordinates=shared)
    return None


def _may_be_replicate(found: Identity | None) -> bool:
    return found is not None and found.scrambled is not False and not found.skipped


def _with_flaws(x: Floats, found: Identity) -> Identity:
    n = len(x)
    if found.skipped and found.family != "kronecker":  # Whose usual definition starts at 1.
        found = found.flawed("skipped")
    if found.leap and found.leap > 1:
        found = found.flawed("leaped")
    if not found.stream_width and _has_bad_size(found, n):
        found = found.flawed("size")
    if twins := twin_columns(x, found):
        return found.flawed("same-coordinate", twins=twins)
    is_rotation = found.family in {"lattice", "kronecker"} and not found.stream_width
    if not is_rotation and found.family not in {"none", "latin-hypercube", "faure"}:
        return found
    planes = few_planes(x, n if is_rotation else None)
    return found.flawed("planes", planes=planes) if planes else found


def _has_bad_size(found: Identity, n: int) -> bool:
    if found.family == "sobol":
        return (n // found.replicates).bit_count() > 1
    if found.base:
        while n % found.base == 0:
            n //= found.base
        return n > found.base
    if found.family == "lattice":
        return found.modulus != n or any(count != found.modulus for count in found.levels)
    return found.family == "grid" and found.modulus != n
