"""Verdicts on one run of a method, beside the typical miss of random points."""

from tests.views.statements import Verdict


def one_run(label, miss, typical, slack=0.0):
    """`slack` is how far the miss or the typical one may be off."""
    yield Verdict("a small miss is luck", label == "Random")
    yield Verdict("does far better", miss < typical / 9.9)
    yield Verdict("does better", typical / 10.1 - slack <= miss < typical / 1.49)
    yield Verdict("does worse", miss > 1.49 * typical)
    yield Verdict("no clear difference", typical / 1.51 - slack <= miss <= 1.51 * typical + slack)
