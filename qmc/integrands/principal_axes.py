"""Eigenvectors that depend on the matrix alone, and not on how a processor rounds."""

import numpy as np

from qmc.core.arrays import Floats
from qmc.samplers.classical.iid import IID

_SEED = 2**42


def principal_axes(rows: Floats, tie: float) -> Floats:
    """As columns, the eigenvectors of rowsᵀ rows, largest first.

    Singular values that differ by less than `tie` times the largest count as equal. Any basis of
    their space would do, so it is `fixed_basis`.
    """
    d = rows.shape[1]
    # Forming rowsᵀ rows would square the small singular values, and lose them in rounding.
    _, sizes, axes = np.linalg.svd(rows)
    sizes = np.pad(sizes, (0, d - len(sizes)))
    spaces = np.split(axes, 1 + np.flatnonzero(-np.diff(sizes) > tie * sizes[0]))
    return np.vstack(
        [_signed(space[0], tie) if len(space) == 1 else fixed_basis(space) for space in spaces]
    ).T


def _signed(axis: Floats, tie: float) -> Floats:
    """With the first of its largest entries positive."""
    sizes = np.abs(axis)
    return np.asarray(axis * np.sign(axis[(sizes >= sizes.max() - tie).argmax()]))


def fixed_basis(space: Floats) -> Floats:
    """Orthonormal rows that span the same space as these, whichever basis of it they are."""
    k, d = space.shape
    if k == d:
        return np.eye(d)
    # Projections of the coordinate axes can be nearly dependent. Those of random vectors are not.
    vectors = IID(d).points(k, rng=_SEED) - 0.5
    turn, triangle = np.linalg.qr(space @ vectors.T)
    return np.asarray((turn * np.sign(triangle.diagonal())).T @ space)
