import numpy as np
from scipy.stats import halfnorm

import qmc
from tests.views.oracles.common import (
    by_method,
    setting,
    slope_of,
)
from tests.views.oracles.one_run import one_run
from tests.views.statements import Fact, Verdict

_SOURCE = qmc.NestedScramble(qmc.Sobol(3)).points(2**14, rng=0)
_SHAPES = {  # Each map, its inputs, and the centre.
    "triangle": (qmc.to_triangle, 2, (0.5, 3**0.5 / 6)),
    "disc": (qmc.to_ball, 2, 0),
    "simplex": (qmc.to_simplex, 3, 0.25),
    "sphere": (qmc.to_sphere, 2, 0),
    "ball": (qmc.to_ball, 3, 0),
    "normal": (qmc.to_gaussian, 2, 0),
    "box-muller": (qmc.to_gaussian, 2, 0),
}


def _points(shown):
    sets = by_method(shown).items()
    return {label: rows.drop(columns="method").to_numpy() for label, rows in sets}


def plane(shown):
    sets = _points(shown)
    n, axes = next(iter(sets.values())).shape
    side = max(2, int(n ** (1 / axes) + 1e-9))
    yield f"Of {' × '.join('#' * axes)} equal cells", *[side] * axes
    shares = []
    for label, x in sets.items():
        cells = np.minimum(np.floor(x * side + 1e-13), side - 1) @ side ** np.arange(axes)
        shares.append(1 - len(np.unique(cells)) / side**axes)
        yield f"# by {label}$", shares[-1]
        yield f"by {label} (n = #)", len(x)
    ours, usual = shares[0], (1 - side**-axes) ** n
    yield "typically leave #|the # typical of random", usual
    yield Verdict("fall unevenly", next(iter(sets)) == "Random")
    yield Verdict("no cell empty", ours == 0)
    yield Verdict("fewer cells empty", 0 < ours < usual)
    yield Verdict("more cells empty", ours > usual)
    yield Verdict("no clear difference", (ours - usual) ** 2 * side**axes < 1.001)


def shapes(shown):
    transform, d, centre = _SHAPES[shown.settings.query["shape"]]
    for label, x in _points(shown).items():
        yield f"# for {label}$", round(np.linalg.norm(x.mean(axis=0) - centre), 14)
    n, variance = setting(shown, "n"), transform(_SOURCE[:, :d]).var(axis=0).sum()
    yield "miss of # random point… is #", n, (typical := np.sqrt(round(variance * 240) / 240 / n))
    label, x = next(iter(_points(shown).items()))
    yield from one_run(label, np.linalg.norm(x.mean(axis=0) - centre), typical)


def _worst_parallelogram(xy):
    up = xy[:, 1] / 0.75**0.5
    shares, worst = np.array([1 - xy[:, 0] - up / 2, xy[:, 0] - up / 2, up]), 0
    for j in range(3):
        for nudge in -1e-11, 1e-11:
            a, b = (np.append(shares[k] + nudge, 1).clip(0, 1) for k in (j, j - 1))
            held = (shares[j] < a[:, None]) * 1.0 @ (shares[j - 1] < b[:, None]).T / len(xy)
            area = 2 * np.outer(a, b) - (np.add.outer(a, b) - 1).clip(0) ** 2
            worst = max(worst, abs(held - area).max())
    return worst


def triangle(shown):
    sets = _points(shown)
    subjects = "the triangular van der Corput", "the turned grid", f"{[*sets][-1]}, mapped"
    scores = [_worst_parallelogram(xy) for xy in sets.values()]
    ways = "Quartering", "The turned grid", "from the square"
    for subject, way, score in zip(subjects, ways, scores, strict=True):
        yield f"# for {subject}", score
        yield Verdict(f"{way}…most evenly", score == min(scores))
    yield Verdict("no clear difference", sorted(scores)[1] < 1.101 * min(scores))


def rejection(shown):
    for way in "rejecting", "weighting":
        rows = by_method(shown)[way.title()]
        n, errors = rows["n"].to_numpy(), rows["rmse"].to_numpy()
        is_random = shown.settings.query["sampler"] == "iid" and way == "rejecting"
        error = Fact(errors[-1], 0.2 / np.sqrt(n[-1] * 9 / 16) if is_random else None)
        slope = Fact(slope_of(n, errors), -0.5 if is_random else None)
        yield "With # proposals", n[-1]
        yield f"# by {way}", error
        yield f"# (slope #) by {way}", error, slope
    random, rejecting, weighting = (rows.iloc[-1] for rows in by_method(shown).values())
    yield Verdict("beat random", rejecting["high"] < random["low"])
    yield Verdict("no clear lead", rejecting["high"] >= random["low"])
    yield Verdict("does better", is_better := weighting["high"] < rejecting["low"])
    yield Verdict("does worse", is_worse := weighting["low"] > rejecting["high"])
    yield Verdict("no clear difference", not (is_better or is_worse))


def means(shown):
    rows = next(iter(by_method(shown).values()))
    yield "With # points", rows["n"].iloc[0]
    yield "below ½ in # of # coordinate", (rows["mean"] < 0.5).sum(), len(rows)
    yield "off by #", abs(rows["mean"] - 0.5).max()
    typical = halfnorm.ppf(0.5 ** (1 / len(rows)), scale=(12 * rows["n"].iloc[0]) ** -0.5)
    yield from one_run(rows["method"].iloc[0], abs(rows["mean"] - 0.5).max(), typical)
