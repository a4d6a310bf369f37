"""Paths that are turned to suit a contract must not depend on how a processor rounds."""

import os
import subprocess
import sys

import numpy as np
import pytest
from scipy.stats import norm, ortho_group

import qmc
from qmc.integrands.principal_axes import principal_axes

MATRICES = """
import numpy as np, qmc
matrices = np.concatenate([
    qmc.AsianOption(d, path, **terms).matrix.ravel()
    for path in ("active", "imai-tan")
    for d in (16, 250)
    for terms in ({}, {"strike": 250}, {"volatility": 1e-5}, {"volatility": 2})
] + [qmc.GeometricAsianOption(16, "active").matrix.ravel()])
"""


@pytest.mark.in_full
def test_another_processor_gives_the_same_paths(tmp_path):
    file, here = tmp_path / "matrices.npy", {}
    subprocess.run(
        [sys.executable, "-c", f"{MATRICES}\nnp.save({str(file)!r}, matrices)"],
        env=os.environ | {"OPENBLAS_CORETYPE": "Nehalem"},
        check=True,
    )
    exec(MATRICES, here)
    np.testing.assert_allclose(np.load(file), here["matrices"], rtol=0, atol=1e-6)


@pytest.mark.parametrize("sizes", [[3, 2, 1], [2, 2, 2, 1], [1, 1e-12, 1e-13], [0, 0]])
def test_axes_are_eigenvectors_that_depend_only_on_the_matrix(sizes):
    k = len(sizes)
    rows = np.c_[sizes] * ortho_group.rvs(40, random_state=0)[:k]
    axes = principal_axes(rows, 1e-7)
    np.testing.assert_allclose(axes.T @ axes, np.eye(40), atol=1e-12)
    squares = np.diag(np.pad(np.square(sizes), (0, 40 - k)))
    np.testing.assert_allclose(axes.T @ rows.T @ rows @ axes, squares, atol=1e-12)
    mixed = ortho_group.rvs(k, random_state=1) @ rows
    np.testing.assert_allclose(principal_axes(mixed, 1e-7), axes, atol=1e-11)


@pytest.mark.parametrize("kind", [qmc.AsianOption, qmc.GeometricAsianOption])
@pytest.mark.parametrize("path", ["standard", "bridge"])
def test_exact_gradients_agree_with_differences(kind, path):
    option = kind(6, path)
    differenced = qmc.Function(lambda x: option.of_normals(norm.ppf(x)), 6)
    ours, theirs = (qmc.active_subspace(f)[:, 0] for f in (option, differenced))
    np.testing.assert_allclose(ours, theirs, atol=1e-5)
    ours, theirs = (qmc.importance_shift(f) for f in (option, differenced))
    np.testing.assert_allclose(ours, theirs, atol=1e-3)
