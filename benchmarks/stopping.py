"""Hold the stopping rules and the multilevel price against QMCPy's, and count their failures."""

import warnings
from typing import Any

import numpy as np
import qmcpy
from numpy.testing import assert_allclose

import qmc
from benchmarks.timing import heading, row
from qmc.core.arrays import Floats
from qmc.integration.stopping.spectral_bounds import FEWEST_VALUES, spectral_bound
from qmc.integration.stopping.tolerance import RULES
from qmc.views.pages.error_bars.stopping import points_for

TOLERANCE, RUNS, BUDGET = 0.01, 200, 2**17
SMOOTH = {"Wing weight": qmc.WingWeight(), "Keister, d = 5": qmc.Keister(5)}
ROUGH = {
    "Jump, d = 5": qmc.integrands.Jump(5, across=True),
    "Pure interaction": qmc.integrands.PureInteraction(5),
}


def peer_run(rule: str, f: qmc.Integrand) -> tuple[float, Any]:
    """QMCPy's rule with our kernel, fold and first size. Lattices get our generating vector."""
    if rule == "walsh":
        points = qmcpy.DigitalNetB2(f.d, seed=0)
    else:
        vector = np.array(qmc.LatticeSequence(f.d).generator, np.uint64)
        points = qmcpy.Lattice(f.d, seed=0, generating_vector=vector, m_max=20)
    g = qmcpy.CustomFun(qmcpy.Uniform(points), lambda x: f(x.reshape(-1, f.d)))
    peers: dict[str, tuple[Any, dict[str, Any]]] = {
        "walsh": (qmcpy.CubQMCNetG, {}),
        "fourier": (qmcpy.CubQMCLatticeG, {"ptransform": "BAKER"}),
        "bayes": (qmcpy.CubQMCBayesLatticeG, {"ptransform": "BAKER", "order": 1}),
    }
    kind, options = peers[rule]
    answer, record = kind(g, abs_tol=TOLERANCE, n_init=FEWEST_VALUES, **options).integrate()
    return float(answer), record


def bound_on(values: Floats, rule: str, s: qmc.Sampler) -> float:
    bound, sizes = spectral_bound(rule, s, 0.99), s.good_sizes(len(values)) or ()
    return [bound(values[:n]) for n in sizes if n >= FEWEST_VALUES][-1]


def print_agreement() -> None:
    heading("Integrand", "Rule", "qmc", "n", "QMCPy", "n", "Ratio of bounds, on QMCPy's values")
    for name, f in SMOOTH.items():
        for rule in RULES[1:]:
            s, (theirs, record) = points_for(rule, f.d), peer_run(rule, f)
            ours = qmc.integrate_to_tolerance(f, s, TOLERANCE, rng=0, rule=rule)
            assert_allclose([ours.estimate.value, theirs], f.mean or 0, atol=TOLERANCE, rtol=0)
            values = np.ravel(record.yfull)
            width = float(record.comb_bound_high - record.comb_bound_low)
            ratio = bound_on(values, rule, s) / (width / 2)
            # QMCPy fits and scales its Bayesian kernel in another way.
            assert_allclose(np.log2(ratio), 0, atol=1 if rule == "bayes" else 1e-6)
            cells = f"{ours.estimate.value:.4f}", f"{ours.evaluations:,}", f"{theirs:.4f}"
            row(name, rule, *cells, f"{len(values):,}", f"{ratio:.4f}")


def print_multilevel() -> None:
    """QMCPy adds dates until their bias is small, so ours is asked for those that it ends with."""
    terms = {"volatility": 0.3, "start_price": 100, "strike_price": 100, "interest_rate": 0.05}
    points = qmcpy.DigitalNetB2(2, replications=16, seed=0)
    payoff = qmcpy.FinancialOption(points, **terms, asian_mean_quadrature_rule="RIGHT")
    theirs, record = qmcpy.CubMLQMC(payoff, rmse_tol=0.03, n_init=32).integrate()
    d = 2 ** int(record.levels)
    net = qmc.LinearScramble(qmc.Sobol(d))
    ours = qmc.integration.multilevel(qmc.AsianOption(d, "pca"), net, 0.01, rng=0)
    heading("Multilevel Asian option", "qmc", "QMCPy")
    row(f"{d} dates", f"{ours.value:.3f}, to 0.01", f"{theirs:.3f}, to 0.03")
    assert_allclose(ours.value, theirs, atol=3 * np.hypot(0.01, 0.03), rtol=0)


def print_reliability() -> None:
    heading(f"Right of {RUNS} runs (median cost)", *RULES)
    traps = {f"Trap for {rule}": qmc.integrands.Trap(rule) for rule in RULES}
    for name, f in (SMOOTH | ROUGH | traps).items():
        found = [
            qmc.integration.stopping_trials(
                f, points_for(rule, f.d), TOLERANCE, rule, RUNS, 0, budget=BUDGET
            )
            for rule in RULES
        ]
        row(name, *(f"{t.stopped - t.fooled} of {t.stopped} ({t.cost:,})" for t in found))


def main() -> None:
    with warnings.catch_warnings(action="ignore"):
        print_agreement()
        print_multilevel()
    print_reliability()


if __name__ == "__main__":
    main()
