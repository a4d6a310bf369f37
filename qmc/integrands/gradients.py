"""What the gradient of an integrand, as a function of normals, says about how to sample it."""

from typing import Protocol, TypeGuard

import numpy as np

from qmc.core.arrays import Floats
from qmc.core.errors import warn
from qmc.core.scaling import unit_of
from qmc.core.values import is_built_in
from qmc.integrands.base import Integrand, normals
from qmc.integrands.function import check_integrand
from qmc.integrands.principal_axes import principal_axes
from qmc.samplers.nets.sobol import Sobol
from qmc.samplers.randomizations.nested_scramble import NestedScramble

_STEP = 1e-6
_PILOT_POINTS, _PILOT_SEED = 128, 2**41
_HOPELESS = 1e6  # Stands in for -log 0, which would stop the line search.
_FEWEST_GRADIENTS = 6
_SPREADS = [(1, 2, 4), *((2.0**k,) for k in range(3, 21))]
# Singular values this close may owe their order to rounding, which finite differences magnify.
_TIE_IF_EXACT, _TIE_IF_DIFFERENCED = 1e-7, 1e-5


class _Differentiable(Protocol):
    def _with_gradient(self, z: Floats) -> tuple[float, Floats]: ...


def active_subspace(f: Integrand) -> Floats:
    """The rotation Q whose columns are the eigenvectors of E[∇f ∇fᵀ], largest first (Owen §17.7).

    f(Qz) has the mean of f(z), and varies mostly with its first inputs. The gradients are taken at
    128 fixed points, so they do not see jumps. If few of those points see f vary, they are moved to
    where it does. Directions that the gradients cannot rank get the same basis on every machine.

    >>> qmc.integrands.active_subspace(qmc.integrands.GeometricAsianOption(2))[:, 0].round(
    ...     3
    ... ).tolist()
    [0.894, 0.447]
    """
    rotation, is_informed = gradient_rotation(f)
    if not is_informed:
        warn(
            "The integrand has no slope at any point tried, so it has no active subspace, and the "
            "inputs are left as they are.",
            "If it is made of jumps, pre-integrate it first.",
            kind="unsupported",
        )
    return rotation


def gradient_rotation(f: Integrand) -> tuple[Floats, bool]:
    """`active_subspace`, and whether any gradient went into it."""
    pilot = _pilot(f)
    gradients = _gradients(f, pilot)
    squares = (gradients**2).sum(axis=1)
    is_thin = squares.sum() ** 2 <= _FEWEST_GRADIENTS * (squares @ squares)
    if is_thin and (shift := peak(f, power=2)) is not None:
        shift = _sharpened(f, shift) if _knows_its_gradient(f) else shift
        moved = _gradients(f, pilot + shift)
        if (seen := moved.any(axis=1)).any():
            logs = -pilot[seen] @ shift / 2  # Of the root of the ratio of densities.
            gradients = moved[seen] * np.exp(logs - logs.max())[:, None]
    tie = _TIE_IF_EXACT if _knows_its_gradient(f) else _TIE_IF_DIFFERENCED
    return principal_axes(gradients, tie), bool(gradients.any())


def importance_shift(f: Integrand) -> Floats:
    """Where |f| times the normal density peaks: a good centre for `ImportanceSampled`.

    >>> tilted = qmc.Function(lambda x: np.exp(qmc.to_gaussian(x)[:, 0] / 2), 1)
    >>> qmc.integrands.importance_shift(tilted).round(3).tolist()
    [0.5]
    """
    shift = peak(f)
    if shift is None:
        warn(
            "The integrand is 0 at every point tried, however far out, so there is nowhere to "
            "shift the points to, and the shift is 0.",
            "Give a shift of your own, if you know one.",
            kind="rare-values",
        )
    return np.zeros(f.d) if shift is None else shift


def peak(f: Integrand, power: float = 1) -> Floats | None:
    """Where |f|^power times the normal density is highest, or None if f seems to be all 0."""
    from scipy.optimize import minimize  # Importing it would add a fifth to `import qmc`.

    def best_of(starts: Floats) -> Floats | None:
        costs = (starts**2).sum(axis=1) / 2 - power * np.log(np.abs(f.of_normals(starts)))
        is_finite = np.isfinite(costs)
        return starts[np.where(is_finite, costs, np.inf).argmin()] if is_finite.any() else None

    pilot = _pilot(f)
    with np.errstate(all="ignore"):
        for spreads in _SPREADS:
            if (start := best_of(np.concatenate([each * pilot for each in spreads]))) is not None:
                break
        else:
            return None
        unit = unit_of(f.of_normals(start[None]))

        def cost(z: Floats) -> tuple[float, Floats]:
            height, gradient = _with_gradient(f, z)
            if height == 0:
                return _HOPELESS + float(start @ start), z
            log_height = np.log(abs(height) / unit)
            return float(z @ z / 2 - power * log_height), z - power * gradient / height

        return np.asarray(minimize(cost, start, jac=True, method="SLSQP").x)


def _sharpened(f: _Differentiable, shift: Floats) -> Floats:
    """The peak for power 2, to the last digits. Where a minimizer stops depends on rounding."""
    from scipy.optimize import root

    def slope(z: Floats) -> Floats:
        height, gradient = f._with_gradient(z)
        return z - 2 * gradient / height if height else z

    with np.errstate(all="ignore"):
        found = root(slope, shift, method="krylov", options={"fatol": 1e-11, "maxiter": 200})
    return np.asarray(found.x) if found.success and f._with_gradient(found.x)[0] else shift


def _pilot(f: Integrand) -> Floats:
    net = NestedScramble(Sobol(check_integrand(f).d))
    return normals(net.points(_PILOT_POINTS, rng=_PILOT_SEED))


def _gradients(f: Integrand, points: Floats) -> Floats:
    """One a row, in a unit in which they can be squared."""
    with np.errstate(all="ignore"):
        gradients = np.array([_with_gradient(f, z)[1] for z in points])
    return gradients / unit_of(gradients)


def _knows_its_gradient(f: Integrand) -> TypeGuard[_Differentiable]:
    return hasattr(f, "_with_gradient") and is_built_in(f)


def _with_gradient(f: Integrand, z: Floats) -> tuple[float, Floats]:
    if _knows_its_gradient(f):
        height, gradient = f._with_gradient(z)
        is_finite = np.isfinite(height) and np.isfinite(gradient).all()
        return (height, gradient) if is_finite else (0.0, np.zeros(len(z)))
    values = np.nan_to_num(f.of_normals(z + _STEP * np.eye(f.d + 1, f.d)), posinf=0, neginf=0)
    return float(values[-1]), (values[:-1] - values[-1]) / _STEP
