"""The few lines of Python that follow the advice, without qmc's points where SciPy has them."""

from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

import qmc

# With SciPy's usual 30 bits a coordinate is now and then exactly 0, where Φ⁻¹ is infinite.
_ELSEWHERE = {
    "sobol": "stats.qmc.Sobol({d}, bits=53, rng=r).random({n})",
    "halton": "stats.qmc.Halton({d}, rng=r).random({n})",
    "latin-hypercube": "stats.qmc.LatinHypercube({d}, rng=r).random({n})",
    "iid": "np.random.default_rng(r).random(({n}, {d}))",
}


def recipe(
    f: qmc.Integrand, method: pd.Series, replicates: int, order: Sequence[int] | None
) -> str:
    """Lines that set `estimate` and `stderr`, for a row from `qmc.compare_samplers`.

    Coordinate k feeds input `order[k]` of f.
    """
    lines = _with_scipy if method["name"] in _ELSEWHERE else _with_qmc
    return "\n".join(lines(f, method, replicates, order))


def _with_qmc(
    f: qmc.Integrand, method: pd.Series, replicates: int, order: Sequence[int] | None
) -> Iterator[str]:
    yield "import qmc"
    name = "integrand" if isinstance(f, qmc.Function) else "f"  # The user's own may be called f.
    yield f"{name} = {f!r}"
    if order is not None:
        f = qmc.integrands.Reordered(f, order)
        yield f"{name} = qmc.integrands.Reordered({name}, {list(order)})"
    yield f"s = {method['sampler']!r}".replace(repr(f), name)
    yield f"found = qmc.integrate({name}, s, {method['n']}, {replicates}, rng=0)"
    yield "estimate, stderr = found.value, found.stderr"


def _with_scipy(
    f: qmc.Integrand, method: pd.Series, replicates: int, order: Sequence[int] | None
) -> Iterator[str]:
    points, own = _ELSEWHERE[method["name"]], _own_name(f)
    yield "import numpy as np" if own else "import numpy as np, qmc"
    yield "from scipy import stats"
    if not own:
        yield f"f = {f!r}"
    x = "x" if order is None else "x[:, columns]"
    if order is not None:
        yield f"columns = {np.argsort(order).tolist()}"
    is_by_point = isinstance(f, qmc.Function) and not f.vectorized
    values = f"list(map({own}, {x}))" if is_by_point else f"{own or 'f'}({x})"
    yield f"sets = ({points.format(d=f.d, n=method['n'])}"
    yield f"        for r in range({replicates}))"
    yield f"means = [np.mean({values}) for x in sets]"
    yield "estimate, stderr = np.mean(means), stats.sem(means)"


def _own_name(f: qmc.Integrand) -> str:
    """What the user's code calls the function within f, as its repr has it. Empty for our own."""
    return repr(f).partition("(")[2].partition(",")[0] if isinstance(f, qmc.Function) else ""
