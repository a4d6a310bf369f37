"""What the gradient of an integrand, as a function of normals, says about how to sample it."""

import numpy as np

from qmc.core.arrays import Floats
from qmc.integrands.base import Integrand, normals
from qmc.integrands.function import check_integrand
from qmc.samplers.nested_scramble import NestedScramble
from qmc.samplers.sobol import Sobol

_STEP = 1e-6
_PILOT_POINTS, _PILOT_SEED = 128, 2**41
_HOPELESS = 1e6  # Stands in for -log 0, which would stop the line search.


def active_subspace(f: Integrand) -> Floats:
    """The rotation Q whose columns are the eigenvectors of E[∇f ∇fᵀ], largest first (Owen §17.7).

    f(Qz) has the mean of f(z), and varies mostly with its first inputs. The gradients are finite
    differences at 128 fixed points, so they do not see jumps.

    >>> qmc.active_subspace(qmc.GeometricAsianOption(2))[:, 0].round(3).tolist()
    [0.894, 0.447]
    """
    gradients = np.array([_with_gradient(f, z)[1] for z in _pilot(f)])
    sizes, vectors = np.linalg.eigh(gradients.T @ gradients)
    rotation = vectors[:, np.argsort(-sizes, kind="stable")]
    return np.asarray(rotation * np.sign(rotation[np.abs(rotation).argmax(axis=0), range(f.d)]))


def importance_shift(f: Integrand) -> Floats:
    """Where |f| times the normal density peaks: a good centre for `ImportanceSampled`.

    >>> tilted = qmc.Function(lambda x: np.exp(qmc.to_gaussian(x)[:, 0] / 2), 1)
    >>> qmc.importance_shift(tilted).round(3).tolist()
    [0.5]
    """

    from scipy.optimize import minimize  # Importing it would add a fifth to `import qmc`.

    def cost(z: Floats) -> tuple[float, Floats]:
        height, gradient = _with_gradient(f, z)
        if height == 0:
            return _HOPELESS, z
        return float(z @ z / 2 - np.log(abs(height))), z - gradient / height

    starts = np.concatenate([spread * _pilot(f) for spread in (1, 2, 4)])
    with np.errstate(all="ignore"):
        costs = (starts**2).sum(axis=1) / 2 - np.log(np.abs(f.of_normals(starts)))
        if not np.isfinite(costs).any():
            return np.zeros(f.d)
        start = starts[np.where(np.isfinite(costs), costs, np.inf).argmin()]
        return np.asarray(minimize(cost, start, jac=True, method="SLSQP").x)


def _pilot(f: Integrand) -> Floats:
    net = NestedScramble(Sobol(check_integrand(f).d))
    return normals(net.points(_PILOT_POINTS, rng=_PILOT_SEED))


def _with_gradient(f: Integrand, z: Floats) -> tuple[float, Floats]:
    values = np.nan_to_num(f.of_normals(z + _STEP * np.eye(f.d + 1, f.d)), posinf=0, neginf=0)
    return float(values[-1]), (values[:-1] - values[-1]) / _STEP
