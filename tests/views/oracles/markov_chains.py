import numpy as np
from scipy.stats import multivariate_normal, nbinom

from tests.views.oracles.common import (
    by_method,
    errors_of,
    times,
)
from tests.views.oracles.error_change import error_change
from tests.views.statements import Fact, Verdict


def _mean_wait(customers, load):
    """Spitzer's identity: customer t + 1 waits, on average, the sum of E max(S_k, 0) / k to k = t.

    S_k is k services less k gaps. In the race of the two, j services are left when the gaps end.
    """
    parts = [
        load * (np.arange(k, 0, -1) @ nbinom.pmf(np.arange(k), k, load / (1 + load))) / k
        for k in range(1, customers)
    ]
    return np.cumsum(parts).sum() / customers


def queue(shown):
    chain, reference = shown.sheet.results["queue"], shown.sheet.results["reference"]
    truth = _mean_wait(chain.customers, chain.load) if chain.stations == 1 else None
    yield "The mean wait is #", Fact(reference.value, truth)
    assert truth is None or np.isclose(reference.value, truth)
    random, plain, array = (errors_of(rows)[-1] for rows in by_method(shown).values())
    yield from error_change(shown, random, array)
    yield "Against # random chains", shown.data["n"].iloc[-1]
    for words, error in ("a chain gives #", plain), ("(array-RQMC) #", array):
        yield from times((random / error) ** 2, f"{words} times less", f"{words} times more")


def step(shown):
    rows, load = shown.data, shown.sheet.results["queue"].load
    services, gaps = -load * np.log1p(-rows["u1"]), -np.log1p(-rows["u2"])
    np.testing.assert_allclose(rows["next1"], np.maximum(rows["state1"] + services - gaps, 0))
    assert rows["state1"].is_monotonic_increasing
    assert rows["u0"].is_monotonic_increasing
    yield "Of the # above", (half := len(rows) // 2)
    yield "# get… a long service", (services[-half:] > load * np.log(2)).sum()
    yield "# a long gap", (gaps[-half:] > np.log(2)).sum()
    is_fair = (abs(2 * (rows[["u1", "u2"]].tail(half) > 0.5).sum() - half) <= 1).all()
    sampler = shown.settings.query["sampler"]
    yield Verdict("share the luck fairly", is_fair)
    yield Verdict("falls unevenly", not is_fair)
    yield Verdict("With random points", sampler == "iid")
    yield Verdict("not even in pairs", "LatinHypercube" in repr(shown.sheet.results["s"]))


def mcmc(shown):
    results = shown.sheet.results
    random, even = ((results[f"{name}_moments"]["x1"] ** 2).mean() for name in ("iid", "cud"))
    yield "random ones have # times their variance", random / even
    yield from times(random / even, "give # times less", "give # times more")
    yield Verdict("gain little", 0.5 < random / even < 4)
    yield Verdict("no clear gain", 0.5 < random / even < 4)
    yield Verdict("beat random ones", random > 2 * even)
    yield Verdict("lose to random ones", random < even)
    # Of the normal law, each quadrant holds a share that follows from the correlation.
    x, same = results["corput_states"], 0.25 + np.arcsin(results["walk"].correlation) / (2 * np.pi)
    quadrants = np.bincount((x[:, :2] > 0) @ [1, 2], minlength=4) / len(x)
    gap = abs(quadrants - [same, 0.5 - same, 0.5 - same, same]).max()
    yield Verdict("mislead the chain", gap > 0.03 or abs(x.std(axis=0) - 1).max() > 0.1)


def particles(shown):
    model = shown.sheet.results["model"]
    moves = np.tril(model.persistence ** abs(np.subtract.outer(*[range(model.steps)] * 2)))
    covariance = moves @ moves.T + model.noise**2 * np.eye(model.steps)
    yield "log-likelihood of #", multivariate_normal(cov=covariance).logpdf(model.observations)
    yield "With # particles", shown.data["n"].iloc[-1]
    for label, rows in by_method(shown).items():
        words = "random points…by #" if label == "Random" else f"{label} misses it by #"
        yield words, rows["rmse"].iloc[-1]
    errors = [rows["rmse"].iloc[-1] for rows in by_method(shown).values()]
    yield Verdict("These particles are random", len(errors) == 1)
    yield from error_change(shown, errors[0], errors[-1])
