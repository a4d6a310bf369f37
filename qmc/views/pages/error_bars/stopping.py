"""What the views of stopping rules share."""

import qmc
from qmc.views.kit import Number

DIGITS = Number("digits", "Decimal places", "2 asks for ± 0.01, and 3 for ± 0.001.", 2, 0, 9)
RULE_NAMES = {
    "replicates": "replicates",
    "walsh": "the Walsh rule",
    "fourier": "the Fourier rule",
    "bayes": "the Bayesian rule",
}
RULES = r"""
Each rule takes more points until its own bound on the error is within the tolerance.

- **Replicates** use Student's 99% interval from 16 of them, and assume them nearly normal.
- **Walsh decay**, on scrambled Sobol' points, and **Fourier decay**, on a folded lattice, use
  $\frac5n \sum_{n/32 \le \kappa < n/16} |\tilde f_\kappa|$, and assume that coefficients fall
  steadily. The $\tilde f_\kappa$ are the discrete ones of a single sequence, ranked so that the
  larger of two aliases comes first (Hickernell and Jiménez Rugama).
- The **Bayesian** rule, on that lattice, uses a 99% credible interval, and assumes that $f$ is
  drawn from a Gaussian process with kernel $\prod_j (1 + \eta B_2)$ (Jagadeeswaran and Hickernell).
"""


def points_for(rule: str, d: int) -> qmc.Sampler:
    if rule in {"fourier", "bayes"}:
        return qmc.Baker(qmc.Shift(qmc.LatticeSequence(d)))
    return (qmc.LinearScramble if rule == "walsh" else qmc.NestedScramble)(qmc.Sobol(d))
