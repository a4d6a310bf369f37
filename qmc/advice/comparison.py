"""A race between methods on one integrand, and a fresh measurement of its winner."""

import math
from collections.abc import Callable
from typing import Any

import pandas as pd

from qmc.advice.plans import MOST_IN_RACE, ComparisonPlan, plan_comparison
from qmc.advice.trials import Trial
from qmc.core.arrays import Floats
from qmc.core.errors import Message, warn
from qmc.core.keys import Seed, key_from, subkey
from qmc.core.progress import report, stage, watched_by, watcher
from qmc.core.table_facts import with_doubt
from qmc.integrands.base import Integrand
from qmc.integrands.dimension import with_dimension
from qmc.samplers.base import Wrapper, beneath
from qmc.sensitivity.tailored_net import TailoredNet

_WORTH_THE_TROUBLE = 1.2  # By how much a method must beat a simpler one to take its place.
_FAR_SHORT = 2
_MISSED = Message(
    "Random points show far less error than the integrand's variance gives them, so all methods "
    "may have missed rare values that matter, and their ranks are not to be trusted.",
    "Use a larger budget, or importance sampling.",
    kind="rare-values",
)


def compare_samplers(
    f: Integrand | Callable[[Floats], Any],
    budget: int,
    *,
    rng: Seed = None,
    d: int | None = None,
    max_evaluations: int | None = None,
) -> pd.DataFrame:
    """Which points to use for f: the methods that suit it, ranked by their measured errors.

    It tries scrambled Sobol' and Halton points, a Latin hypercube, random points, a shifted lattice
    with and without the baker's fold, and the searched and tailored nets. All get a few replicates,
    and those that may still be best get more. The winner is the first in this list whose error is
    within 20% of the least. It is then measured anew, since a winner was often lucky.

    That takes at most 384 times `budget` values of f, and 256 (d + 1) to tailor a net.
    `qmc.advice.plan_comparison` gives the number beforehand.

    Parameters
    ----------
    f : Integrand or callable
        The function to average. A plain one takes an (n, d) array to n numbers.
    budget : int
        The most points in one replicate. Nets and lattices take the largest power of 2 within it.
    rng : int or Generator, optional
        The seed. None draws a fresh one.
    d : int, optional
        The number of inputs, which a plain function needs.
    max_evaluations : int, optional
        A cap on all the values of f that are taken. It can be as low as 36 times `budget`.

    Returns
    -------
    DataFrame
        One row a method: the winner, and then the others by rising error. It has the method's
        `name`; the `sampler` itself; its `n`; the `rmse` of one replicate, which is 0 if they
        differ by rounding alone; `low` and `high`, an approximate 95% interval for that; and
        `tied`, which holds for the winner and for all that it does not clearly beat. These rest on
        so many `replicates`, whose mean is the `estimate`. `evaluations` counts all the values of f
        spent on the method. `peaked` and `doubt` are as in `convergence`, and so are the warnings.

    Examples
    --------
    >>> table = qmc.compare_samplers(qmc.WingWeight(), 1000, rng=0)
    >>> table["name"].iloc[-1], int(table["n"].iloc[0])
    ('iid', 512)
    """
    plan = plan_comparison(f, budget, d=d, max_evaluations=max_evaluations)
    f, key = with_dimension(f, d, ""), key_from(rng)
    trials = [Trial(f, each, subkey(key, k)) for k, each in enumerate(plan.candidates)]
    costs = [plan.first * len(trials), plan.further, plan.fresh]
    # A pilot that finds f constant warns, but the winner's replicates will say the same.
    with stage(0, costs), watched_by(watcher()._replace(warning=lambda _: None)):
        _add_to_each(trials, plan.first)
    with stage(1, costs):
        _race(trials, plan)
    least = min(each.rmse for each in trials)
    chosen = next(each for each in trials if each.rmse <= _WORTH_THE_TROUBLE * least)
    common_doubt = _doubt_from_random_points(trials)
    if common_doubt and common_doubt.kind == "infinite-variance":  # Then the least is mere luck.
        chosen = trials[0]
    winner = Trial(f, chosen.method, subkey(key, len(trials)))
    with stage(2, costs):
        winner.add(plan.fresh)
    report(1)

    others = sorted((each for each in trials if each is not chosen), key=lambda each: each.rmse)
    rows = [_row(each, winner) for each in (winner, *others)]
    rows[0]["evaluations"] += chosen.evaluations
    table = pd.DataFrame(rows)
    if winner.is_peaked:
        table["peaked"] = True
    doubt = winner.doubt or common_doubt
    for warning in [doubt] if doubt else winner.warnings:
        warn(warning)
    return with_doubt(table, doubt)


def _race(trials: list[Trial], plan: ComparisonPlan) -> None:
    """Double the replicates of all that may be best, while any are left to spend.

    Contenders are picked anew in each round, so one comes back if the leader was only lucky.
    """
    left = plan.further
    while True:
        leader = min(trials, key=lambda each: each.rmse)
        contenders = [each for each in trials if each.low <= leader.high]
        is_settled = not leader.doubt and (len(contenders) == 1 or not leader.high)
        if is_settled and leader.replicates > plan.first:  # It has lasted for a second round.
            return
        fewest = min(each.replicates for each in contenders)
        behind = [each for each in contenders if each.replicates == fewest]
        more = min(fewest, MOST_IN_RACE - fewest, left // len(behind))
        if more < 1:
            return
        cost = more * len(behind)
        with stage(1, [plan.further - left, cost, left - cost]):
            _add_to_each(behind, more)
        left -= cost


def _add_to_each(trials: list[Trial], replicates: int) -> None:
    for k, trial in enumerate(trials):
        with stage(k, [1] * len(trials)):
            trial.add(replicates)


def _row(trial: Trial, winner: Trial) -> dict[str, Any]:
    net = beneath(trial.method.sampler, Wrapper)
    pilot = net.pilot_evaluations if isinstance(net, TailoredNet) else 0
    return trial.method._asdict() | {
        "rmse": trial.rmse,
        "low": trial.low,
        "high": trial.high,
        "tied": trial.low <= winner.high,
        "replicates": trial.replicates,
        "estimate": trial.estimate,
        "evaluations": trial.evaluations + pilot,
    }


def _doubt_from_random_points(trials: list[Trial]) -> Message | None:
    """Values that even random points miss, or a tail that they show, spoil every method's error."""
    random = next(each for each in trials if each.method.name == "iid")
    variance = None if random.f.has_infinite_variance else random.f.variance
    if variance and _FAR_SHORT * random.high < math.sqrt(variance / random.method.n):
        return _MISSED
    return random.doubt if random.doubt and random.doubt.kind != "agreement" else None
