"""The error of a rule from theory, where that is more accurate than its replicates."""

import math
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
import pandas as pd

from qmc.core.keys import Seed
from qmc.core.quantity import Quantity
from qmc.core.table_facts import with_facts
from qmc.integrands.base import Integrand
from qmc.integrands.function import check_integrand
from qmc.integration.estimates.reference import Reference, reference_value
from qmc.integration.estimates.studies import convergence
from qmc.samplers.base import Sampler, Wrapper, check_sampler
from qmc.samplers.classical.iid import IID
from qmc.samplers.randomizations.linear_scramble import LinearScramble
from qmc.samplers.randomizations.nested_scramble import NestedScramble
from qmc.samplers.sizes import check_sizes, first_advice
from qmc.uniformity.nets.gains import exact_error, has_exact_variance


def known_error(
    f: Integrand,
    s: Sampler,
    sizes: Iterable[int],
    replicates: int = 16,
    rng: Seed = None,
    *,
    reference: Reference | None = None,
) -> pd.DataFrame | None:
    """A table like that of `convergence`, from a surer source; None if there is none.

    Random points have σ/√n, with σ from the `reference`. A scrambled net has `exact_error` on a
    product function or a corner singularity. A linear scramble has the variance of the nested one,
    but keeps it in draws so rare that replicates miss it, so the nested one is simulated in its
    place. The column `source` says which was used.

    >>> qmc.integration.known_error(qmc.ProductFunction([1]), qmc.IID(1), [4, 16])["rmse"].tolist()
    [0.5, 0.25]
    """
    f, ladder = check_integrand(f), check_sizes(check_sampler(s), sizes)
    if isinstance(s, IID):
        variance = (reference or reference_value(f)).spread
        table, source = _of_random_points(variance, np.array(ladder)), "variance"
    elif has_exact_variance(f, s) and not first_advice(s, ladder):
        table, source = exact_error(f, s, ladder), "formula"
    elif (twin := nested_twin(s)) != s:
        table, source = convergence(f, twin, ladder, replicates, rng), "nested scramble"
    else:
        return None
    return None if table is None else with_facts(table, source=source)


def _of_random_points(variance: Quantity, n: np.ndarray) -> pd.DataFrame | None:
    if not 0 < variance.low <= variance.high < math.inf:
        return None
    columns = {"rmse": variance.value}
    if variance.basis != "exact":
        columns |= {"low": variance.low, "high": variance.high}
    return pd.DataFrame({"n": n} | {key: np.sqrt(each / n) for key, each in columns.items()})


def nested_twin(s: Sampler) -> Sampler:
    if isinstance(s, LinearScramble) and s.matrix != "striped":
        return NestedScramble(s.sampler)
    if isinstance(s, Wrapper) and (inner := nested_twin(s.sampler)) != s.sampler:
        return replace(s, sampler=inner)
    return s
