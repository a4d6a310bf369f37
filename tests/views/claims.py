"""What each scene's text claims, as conditions on the library's results.

A key is the title, up to any colon.
"""

from functools import cache
from itertools import combinations

import numpy as np
from scipy.stats import binomtest, kstest, kurtosis, norm
from scipy.stats import t as student

import qmc


def last(study, column="rmse"):
    return study[column].iloc[-1]


def slope(study, column="rmse"):
    return qmc.fitted_slope(study["n"], study[column])


def at(study, n):
    return study.set_index("n")["rmse"][n]


def moves(before, after, slabs):
    """The pairs of slabs that points are in. There are only `slabs` if one fixes the other."""
    return set(zip((before * slabs).astype(int), (after * slabs).astype(int), strict=True))


def mirrored(indices, base):
    """For indices of two digits."""
    return indices % base / base + indices // base / base**2


def width(runs):
    return (runs["high"] - runs["low"]).median()


def square(moments):
    return (moments["x1"] ** 2).mean()


def covering(estimate):
    """How often a 95% interval from five of these replicates holds the mean, which is 1."""
    return qmc.resampled_coverage(estimate, 1, 5, 0.95, rng=0)


@cache
def standard_over_principal():
    net = qmc.NestedScramble(qmc.Sobol(16))
    paths = (qmc.AsianOption(16, path) for path in ("standard", "pca"))
    standard, pca = (qmc.integrate(f, net, 4096, 256, rng=1).stderr for f in paths)
    return standard / pca


@cache
def two_replicates_over_eight():
    """The half-widths on the wing weight, from 1,024 values."""
    net = qmc.NestedScramble(qmc.Sobol(10))
    eight, two = qmc.split_budget(qmc.WingWeight(), net, 1024, [128, 512], 400, rng=1)["half_width"]
    return two / eight


def standard_errors_off(r, name):
    """The last error of a running mean, over that of as many random points."""
    run = r[f"{name}_run"]
    return abs(last(run, "mean") - r["f"].mean) / (r["f"].variance / last(run, "n")) ** 0.5


def gain_on_random(r, name):
    study = r[f"{name}_error"]
    return (r["f"].variance / last(study, "n")) ** 0.5 / last(study)


def falls_in_stairs(study):
    """Slower than Monte Carlo just past each power of 5, and faster than n⁻² just before it."""

    def rate(low, high):
        return np.log(at(study, high) / at(study, low)) / np.log(high / low)

    return all(rate(n, 2 * n) > -1 / 2 and rate(4 * n, 5 * n) < -2 for n in 5 ** np.arange(2, 6))


def agrees_with_table_16_2(r):
    books = {"korobov_1021": 268.0803, "korobov_16381": 268.0753, "halton_16381": 268.0193}
    return [round(r[name].value, 4) == value for name, value in books.items()]


def has_two_humps(estimate):
    middle = np.histogram(estimate.replicates, 9)[0]
    return kurtosis(estimate.replicates) < -1 and middle[4] < 0.8 * min(
        middle[:4].max(), middle[5:].max()
    )


def table_17_1(r):
    sigma, books = r["f"].variance ** 0.5, {1021: 1.7, 2039: 1.2, 4093: 0.87, 16381: 0.43}
    ours = [r[f"korobov_{n}"].interval()[1] - r[f"korobov_{n}"].value for n in books]
    return [
        all(float(f"{2.58 * sigma / (5 * n) ** 0.5:.2g}") == each for n, each in books.items()),
        round((r["iid_1021"].interval()[1] - r["iid_1021"].value) / r["iid_1021"].stderr, 2) == 4.6,
        1 / 3 < np.median(np.divide(ours, [0.16, 0.058, 0.084, 0.011])) < 3,
    ]


def cubic_after_beta_3(x):
    return (x**3 * (10 - 15 * x + 6 * x**2) - 1 / 4) ** 3 * 30 * (x * (1 - x)) ** 2


def first_pairs_score(s):
    return qmc.pair_scores(s.points(1000, rng=1)[:, :2])[0, 1]


def filled_share(x):
    return len(moves(*x.T, 10)) / 100


def follows_the_rules_of_thumb():
    """Their 99% intervals hold the mean, and are far shorter than those of random points."""
    f, net = qmc.WingWeight(), qmc.NestedScramble(qmc.Sobol(10))
    runs = [qmc.integrate(f, net, 256, 16, rng=seed).interval(0.99) for seed in range(10)]
    return [
        sum(low < f.mean < high for low, high in runs) >= 9,
        all(high - low < 0.2 * 2 * 2.58 * (f.variance / 4096) ** 0.5 for low, high in runs),
    ]


def has_no_seam(graph):
    return abs(graph["value"].iloc[-1] - graph["value"].iloc[0]) < 0.01 * np.ptp(graph["value"])


def fooled(n):
    """n² times the mean of a function that is 0 at n points, with fourth derivatives within 1."""
    side = int(np.ceil(np.sqrt(2 * n)))
    bump = np.polynomial.Polynomial([0, 1, -1]) ** 5
    heights = [abs(bump.deriv(k)(np.linspace(0, 1, 1001))).max() for k in range(5)]
    steepest = side**4 * max(heights[k] * heights[4 - k] for k in range(5))
    empty = (qmc.uniformity.box_counts(qmc.Sobol(2).points(n), (side, side)) == 0).mean()
    return n**2 * empty * bump.integ()(1) ** 2 / steepest


def boxes_of_faure():
    """The counts in every elementary shape of volume 1/125, in five dimensions."""
    x = qmc.Faure(5).points(125)
    shapes = [k for k in np.ndindex(*[4] * 5) if sum(k) == 3]
    return np.array([qmc.uniformity.box_counts(x, [5**j for j in k]).ravel() for k in shapes])


def variances_add_up():
    x = (np.arange(50) + 0.5) / 50
    f = np.exp(np.outer(x, x**2))
    across, up = f.mean(axis=1, keepdims=True), f.mean(axis=0, keepdims=True)
    return np.isclose(f.var(), across.var() + up.var() + (f - across - up).var())


def is_within_koksmas_bound(seed):
    x = np.random.default_rng(seed).random(20)
    return abs(np.exp(x).mean() - (np.e - 1)) <= kstest(x, "uniform").statistic * (np.e - 1)


LECTURE = {
    "Three ways to fill a square": lambda r: [
        (r["iid_counts"] == 0).mean() > 0.3,
        (r["fibonacci_counts"] == 0).mean() < 0.2,
        r["hammersley_counts"].all(),
    ],
    "The task": lambda _: [abs((norm.ppf((np.arange(4096) + 0.5) / 4096) ** 2).mean() - 1) < 1e-3],
    "On a line, use Simpson's rule": lambda r: [abs(slope(r["simpson"]) + 4) < 0.2],
    "A grid pays for every axis": lambda r: [abs(slope(r["simpson"]) + 1) < 0.2],
    "Bakhvalov's theorem": lambda _: [fooled(4**k) > fooled(16) / 2 > 0 for k in range(3, 8)],
    "Monte Carlo ignores the dimension": lambda r: [
        abs(slope(r["iid_error"]) + 0.5) < 0.12,
        0.75 < gain_on_random(r, "iid") < 1.33,
    ],
    "Count the points in a box": lambda r: [r["halton_count"] == 9, np.isclose(r["delta"], 0.08)],
    "Then take the worst box": lambda r: [r["halton_worst"].value < r["iid_worst"].value / 2],
    "The Koksma–Hlawka inequality": lambda _: [is_within_koksmas_bound(k) for k in range(10)],
    "A bound for the worst function": lambda r: [
        round(last(r["sobol"], "bound") / last(r["sobol"], "error")) == 16
    ],
    "Nearly 1/n": lambda r: [-1 < slope(r["hammersley"], "discrepancy") < -0.8],
    "The logarithms": lambda _: [
        (np.log(n) ** 9 < n**0.5) == (n > 2e34) for n in (1e3, 1e20, 1e34, 1e35, 1e99)
    ],
    "Where does the next point go?": lambda r: [
        np.isclose(n * star, 1) if int(n).bit_count() == 1 else 1 < n * star < 1.5 + np.log2(n) / 3
        for n, star in r["van_der_corput"][["n", "discrepancy"]].to_numpy()
    ],
    "A prime for each coordinate": lambda r: [
        (qmc.uniformity.box_counts(r["halton_points"], (8, 9)) == 1).all(),
        (qmc.uniformity.box_counts(r["halton_2_points"], (32, 27)) == 1).all(),
        len(r["iid_points"]) == 864,
    ],
    "Digital nets": lambda _: [(boxes_of_faure() == 1).all()],
    "A net in base 5": lambda r: [r["counts"].shape == (5, 25), (r["counts"] == 1).all()],
    "The same points, other boxes": lambda r: [
        r["counts"].shape == (25, 5),
        (r["counts"] == 1).all(),
        (len(boxes_of_faure()), (boxes_of_faure() == 1).sum()) == (35, 4375),
    ],
    "A matrix for each coordinate": lambda r: [
        (r["x"][i ^ j] * 16 == (r["x"][i] * 16).astype(int) ^ (r["x"][j] * 16).astype(int)).all()
        for i, j in np.ndindex(16, 16)
    ],
    "Later coordinates are less even": lambda r: [
        r["pattern"].empty == 0.5,
        (qmc.uniformity.box_counts(qmc.Sobol(12).points(512)[:, 9:11], (4, 8)) == 16).all(),
    ],
    "Twelve dimensions": lambda r: [
        abs(slope(r["sobol_error"]) + 1) < 0.15,
        round(r["f"].variance / last(r["sobol_error"]) ** 2 / 1e6) == 8,
    ],
    "A surprise from finance": lambda r: [
        r["f"].d == 360,
        last(r["sobol_error"]) < (r["reference"].variance / 512) ** 0.5 / 20,
    ],
    "Take the function apart": lambda _: [variances_add_up()],
    "Twelve inputs, two at a time": lambda r: [
        r["found"].superposition.effective == (2, 2),
        r["found"].truncation.effective == (12, 12),
        r["found"].additive.is_above(0.98),
    ],
    "Five inputs of ten": lambda r: [np.sort(r["f"].indices.first)[-5:].sum() > 0.96],
    "Weights lift the curse": lambda r: [
        r["constant"]["discrepancy"].iloc[-1] > 5 * r["constant"]["discrepancy"].iloc[-2],
        r["decaying"]["discrepancy"].iloc[-1] < 1.2 * r["decaying"]["discrepancy"].iloc[-2],
    ],
    "How large is the error?": lambda r: [
        binomtest(r["sobol_t"]["covers"].sum(), 100, 0.95).pvalue > 0.002,
        width(r["iid_t"]) > 30 * width(r["sobol_t"]),
    ],
}
CLAIMS = (
    LECTURE
    | {
        "Why not random points?": lambda r: [
            round(64 * (63 / 64) ** 64) == 23,
            abs((r["iid_counts"] == 0).sum() - 23) <= 6,
            r["sobol_counts"].size == 64,
            (r["sobol_counts"] == 1).all(),
        ],
        "Even points, smaller error": lambda r: [
            3 < at(r["iid_error"], 256) / at(r[name], 256) < 5.5
            for name in ("lattice_error", "sobol_error")
        ],
        "The lead grows": lambda r: [
            r["f"].variance / at(r["sobol_error"], 1024) ** 2 > 2e6,
            r["sobol_error"]["rmse"].iloc[0] < r["iid_error"]["rmse"].iloc[0],
            slope(r["sobol_error"]) < -0.7,
        ],
        "A defect": lambda r: [filled_share(r["x"]) < 0.5, first_pairs_score(r["halton"]) < 0.3],
        "Its cure": lambda r: [
            0.6 < r["found"].score < 1.5,
            r["pattern"].kind == "none",
            first_pairs_score(r["halton"]) < 0.3,
        ],
        "An honest error bar": lambda r: [
            binomtest(r["sobol_t"]["covers"].sum(), 100, 0.95).pvalue > 0.002,
            width(r["iid_t"]) > 20 * width(r["sobol_t"]),
        ],
        "Count in powers of 2": lambda r: [
            at(r["errors"], 1024) < at(r["errors"], 512) < at(r["errors"], 1000)
        ],
        "What to use in practice": lambda r: follows_the_rules_of_thumb(),
        "Place them yourself": lambda r: [r["optimized_worst"].value < r["your_worst"].value / 2],
        "Good pairs, a bad triple": lambda r: [
            all(
                len(moves(one + 1e-9, other + 1e-9, 11)) == 121
                for one, other in combinations(qmc.Faure(11).points(121).T, 2)
            ),
            abs(np.exp(2j * np.pi * r["x"] @ [1, -2, 1]).mean()) > 0.9,
        ],
        "Which inputs matter?": lambda r: [
            abs(r["sobol"].first[2]) < 0.05,
            abs(r["sobol"].total[2] - 0.24) < 0.03,
            abs(r["f"].indices.first[2]) < 1e-12,
            round(r["f"].indices.total[2], 2) == 0.24,
            np.isclose(r["f"].indices.total[1], r["f"].indices.first[1]),
        ],
        "Random points clump": lambda r: [
            abs((r["iid_counts"] == 0).mean() - 1 / np.e) < 0.07,
            r["sobol_counts"].all(),
        ],
        "The price of clumps": lambda r: [abs(slope(r["iid_error"]) + 0.5) < 0.08],
        "Even points do better": lambda r: [
            last(r["iid_error"]) > 4 * last(r[name]) for name in ("lattice_error", "sobol_error")
        ],
        "Why not a grid?": lambda r: [
            np.unique(r["grid_points"], axis=0, return_counts=True)[1].tolist() == [27] * 9,
            all(len(set(column)) == 256 for column in qmc.Sobol(5).points(256).T),
        ],
        "Smooth functions gain most": lambda r: [abs(slope(r["sobol_error"]) + 1.5) < 0.17],
        "Ten dimensions": lambda r: [
            last(r["sobol_error"], "n") == 8192,
            r["f"].variance / last(r["sobol_error"]) ** 2 > 1e8,
        ],
        "One box": lambda r: [
            r["hammersley_count"] == 15,
            np.isclose(r["delta"], (15 - 13.44) / 32),
        ],
        "The worst box": lambda r: [3 < r["iid_worst"].value / r["sobol_worst"].value < 9],
        "How fast it falls": lambda r: [3 < 4 ** -slope(r["sobol"], "discrepancy") < 3.5],
        "Not every n is alike": lambda r: [
            [
                n
                for n, star in r["van_der_corput"][["n", "discrepancy"]].to_numpy()
                if n * star < 1.001
            ]
            == [2**m for m in range(10)]
        ],
        "From discrepancy to error": lambda r: [
            (r["sobol"]["error"] < r["sobol"]["bound"] / 2).all(),
            (r["iid"]["error"] < r["iid"]["bound"]).all(),
        ],
        "In many dimensions": lambda r: [
            r["sobol_relative"]["discrepancy"].iloc[0] < 0.1,
            0.8 < last(r["sobol_relative"], "discrepancy") < 1.2,
        ],
        "One point in every box": lambda r: [(r["counts"] == 1).all()],
        "Any shape of box": lambda r: [
            r["counts"].shape == (32, 2),
            (r["counts"] == 1).all(),
            r["t"] == 0,
        ],
        "The quality t": lambda r: [r["t"] == 1, (r["counts"] == 2).all(), r["t_all"] > 0],
        "A larger base": lambda r: [r["t"] == r["t_all"] == 0],
        "Waves that a net gets right": lambda r: [
            r["errors"].size == 256,
            (r["errors"] == 0).sum() == 241,
            not r["errors"][qmc.coarse_waves(16)].any(),
        ],
        "A bad lattice": lambda r: [r["dual"][0].tolist() in ([-5, 1], [5, -1])],
        "A good lattice": lambda r: [
            np.hypot(*r["dual"][0]) > 11,
            qmc.p_alpha(qmc.Lattice([1, 5]), 144) > 10 * r["p2"],
        ],
        "How rare are good ones?": lambda r: [
            (r["table"]["p2"] < r["random"] ** 2).mean().round(1) == 0.9,
            r["table"]["p2"].max() > 10 * r["random"] ** 2,
            np.isclose(r["table"]["p2"].min(), r["table"]["p2"][88]),
        ],
        "One component at a time": lambda r: [
            ([step.error for step in r["steps"]] < r["bound"]).all()
        ],
        "Lattices like periodic functions": lambda r: [
            abs(slope(r["plain"]) + 1) < 0.25,
            abs(slope(r["baker"]) + 2) < 0.35,
        ],
        "Halton's first pair": lambda r: [r["found"].score < 0.3],
        "Halton's last pair": lambda r: [
            r["found"].score > 11,
            r["found"].halton_bases == (109, 113),
        ],
        "Waiting for it to heal": lambda r: [r["found"].heals_at == 12_317],
        "Scrambling the stripe": lambda r: [
            0.6 < r["found"].score < 1.5,
            r["pattern"].kind == "none",
        ],
        "Sobol's holes": lambda r: [r["found"].empty_share == 0.5, r["found"].heals_at == 2048],
        "Scrambling the holes": lambda r: [r["found"].empty_share == 0.5],
        "Figure 15.6": lambda r: [r["scores"][0, 1] < 1, r["scores"][4, 5] > 11],
        "Figure 15.7": lambda r: [r["scores"][4, 5] < 2],
        "Figure 15.11": lambda r: [r["is_clear"], r["found"]["values"][0] <= 5],
        "Figure 15.13": lambda r: [r["pattern"].empty == 0.5, r["found"].heals_at == 16_384],
        "Figure 15.14": lambda r: [r["found"].score < 2 < r["scan"]["score"][0]],
        "Figure 15.20": lambda r: [qmc.pair_pattern(r["x"][:, 2:]).kind == "stripes"],
        "Figure 17.4": lambda r: [
            qmc.pair_scores(r["x_2"])[0, 1] < 2 < qmc.pair_scores(r["x_1"])[0, 1]
        ],
        "Stripes that the score misses": lambda r: [
            round(r["found"].score, 2) == 0.88,
            r["pattern"].kind == "stripes",
        ],
        "A net with no bad pair": lambda r: [
            (len(r["scan"]), (r["scan"]["score"] >= 2).sum()) == (780, 19),
            qmc.pair_scores(r["cure"].points(1024))[np.triu_indices(40, 1)].max() < 1,
        ],
        "Random, yet still a net": lambda r: [r["t_0"] == r["t_1"] == 0],
        "Figure 17.1": lambda r: [
            len(r["after"]) == 13,
            np.ptp((r["after"] - r["before"]) % 1, axis=0).max() < 1e-9,
        ],
        "Figure 17.3": lambda r: [
            len(moves(r["before"][:, j], r["partly"][:, j], slabs)) == slabs
            for j in (0, 1)
            for slabs in (2, 4)  # Halves stay whole too, which leaves 2 × 2 × 2 orders.
        ],
        "Table 17.5": lambda r: [
            len(
                np.unique(
                    (r["before"] * 2**20).astype(int) ^ (r["after"] * 2**20).astype(int), axis=0
                )
            )
            == 1
        ],
        "Figure 17.8": lambda r: [
            len(moves(r["reused"][:, j], r["reused"][:, j + 2], 81 // 3)) == 81 // 3 for j in (0, 1)
        ],
        "Figure 17.9": lambda r: [
            sorted(r["reused"][:, block].tolist()) == sorted(r["repaired"][:, block].tolist())
            for block in ([0, 1], [2, 3])
        ],
        "Table 15.4": lambda r: [
            f"{r['faure'][-1].value:.2e}" == "2.50e-33",
            f"{r['sobol'][0].value:.2e}" == "8.26e-07",
            f"{r['sobol'][10].value:.2e}" != "2.44e-19",
        ],
        "Intervals from replicates": lambda r: [
            binomtest(r["sobol_t"]["covers"].sum(), 100, 0.95).pvalue > 0.002,
            width(r["iid_t"]) > 20 * width(r["sobol_t"]),
        ],
        "The usual standard error": lambda r: [
            width(r["sobol_independent"]) / 2 / 1.96 > 100 * r["sobol_t"]["estimate"].std()
        ],
        "Are replicates normal?": lambda r: [
            abs(kurtosis(r["sobol_2"].replicates)) < 1,
            kurtosis(r["lattice_sequence"].replicates) < -1.3,
            kurtosis(r["sobol"].replicates) > 3,
            covering(r["lattice_sequence"]) < 0.94,
            covering(r["sobol"]) > 0.96,
        ],
        "Many points or many replicates?": lambda r: [
            r["sobol_splits"]["replicates"].iloc[[0, -1]].tolist() == [16, 2],
            3 * last(r["sobol_splits"]) < r["sobol_splits"]["rmse"].iloc[0],
            abs(r["sobol_splits"]["half_width"].pct_change().iloc[-1]) < 0.4,
            two_replicates_over_eight() > 2,
        ],
        "A function as a sum": lambda r: [abs(1 - r["f"].indices.first.sum() - 0.4) < 0.02],
        "The wing is nearly additive": lambda r: [r["f"].indices.first.sum() > 0.98],
        "360 inputs": lambda r: [
            r["found"].superposition.effective == (1, 1),
            r["found"].additive.is_above(0.99),
            r["found"].truncation.effective[0] >= 24,
        ],
        "Three ways to draw a path": lambda r: [
            round(r["standard"].share_of_path(8), 2) == 0.03,
            min(r["bridge"].share_of_path(8), r["pca"].share_of_path(8)) > 0.95,
        ],
        "The same price, sooner": lambda r: [
            2.5 < last(r["standard"]) / last(r["pca"]) < 17,
            5.5 < standard_over_principal() < 7.5,
        ],
        "Put important inputs first": lambda r: [
            last(r["last_error"]) > max(5 * last(r["first_error"]), last(r["iid"])),
            r["last_pairs"]["score"].iloc[0] > 2 > r["first_pairs"]["score"].iloc[0],
            qmc.discrepancy(qmc.Halton(25).points(256)[:, -1:], "wrap-around")
            > 10 * qmc.discrepancy(qmc.Halton(1).points(256), "wrap-around"),
        ],
        "Dropping the first point": lambda r: [
            at(r["dropped"], 4096) > 10 * at(r["kept"], 4096),
            qmc.t_by_counting(qmc.Sobol(2).points(8192)[1:4097]) > 10,
        ],
        "A round number": lambda r: [at(r["errors"], 512) < at(r["errors"], 1000)],
        "Taking every 100th point": lambda r: [
            np.ptp(qmc.Sobol(2).points(2**16)[::100, 0]) < 1 / 4,
            abs(r["f"](qmc.Sobol(2).points(2**20)[::100]).mean() - 1) > 0.3,
        ],
        "Reusing one net": lambda r: [
            r["reused_scores"][0, 2] > 2 > r["repaired_scores"][0, 2],
            len(moves(r["reused"][:, 0], r["reused"][:, 2], 9)) == 9,
            len(moves(r["repaired"][:, 0], r["repaired"][:, 2], 3)) == 9,
        ],
        "Smoothing too hard": lambda r: [
            last(r["sidi"], "peak") == 65_536,
            last(r["sidi"]) / 10 > last(r["iid_16"]) > last(r["baker"]),
            last(r["baker"], "peak") == 1,
        ],
        "Figure 15.1": lambda r: [
            [len(r[f"{name}_points"]) for name in ("iid", "fibonacci", "hammersley")]
            == [32, 34, 32]
        ],
        "Figure 15.2": lambda r: [
            len(r["iid"]) == 32,
            np.isclose(r["delta"], (r["iid"] < [0.6, 0.7]).all(axis=1).mean() - 0.42),
        ],
        "Table 15.1": lambda r: [
            r["x"][:, 0].tolist() == [int(f"{i:04b}"[::-1], 2) / 16 for i in range(16)]
        ],
        "Figure 15.4": lambda r: [
            len(r["van_der_corput_scaled"]) == 4096,
            r["van_der_corput_scaled"]["value"].min() > 1 - 1e-12,
        ],
        "Figure 15.3": lambda r: [
            r["parts"]["sign"] @ r["parts"]["count"]
            == ((r["x"] >= (0.3, 0.25)) & (r["x"] < (0.8, 0.7))).all(axis=1).sum()
        ],
        "Table 15.3": lambda r: [r["xing_4"] == 1, r["xing_5"] == 2, "xing_6" not in r],
        "Figure 15.21": lambda r: [
            np.isclose(r["halton"]["mean"][999], mirrored(np.arange(10_000), 7919).mean()),
            (r["halton"]["mean"] < 0.5).all(),
        ],
        "Table 17.2": lambda r: [
            r["korobov_2_16381"].stderr
            < min(r[f"{name}_16381"].stderr for name in ("korobov", "halton", "halton_2", "iid"))
        ],
        "Table 17.4": lambda r: [
            np.allclose(student.ppf(0.995, [4, 9, 29]), [4.60, 3.25, 2.76], atol=0.005),
            r["coverage_1_5"].is_above(r["coverage_1_30"]),
        ],
        "Figure 17.10": lambda r: [
            np.allclose(qmc.kakutani(r["x"][:-1, [j]], base).ravel(), r["x"][1:, j])
            for j, base in enumerate([2, 3])
        ],
        "Figure 17.11": lambda r: [
            r["hyperbola"].share == r["disc"].share == 1,
            r["strip"].share < 1,
        ],
        "Figure 15.5": lambda r: [
            not r["halton_points"][0].any(),
            (qmc.box_counts(r["halton_points"], (32, 27)) == 1).all(),
            len(r["iid_points"]) == 864,
        ],
        "Figure 15.9": lambda r: [r["counts"].shape == (5, 5), (r["counts"] == 1).all()],
        "Figure 15.10": lambda r: [r["counts"].sum() == 125, r["t"] == r["t_all"] == 0],
        "Figure 15.12": lambda r: [np.array_equal(r["sobol_points"], qmc.Sobol(2).points(256))],
        "Figure 15.18": lambda r: [
            not r["errors"][r["coarse"]].any(),
            (r["random_errors"][r["coarse"]] != 0).mean() > 0.5,
        ],
        "Figure 15.19": lambda r: [(r["waves"][0] == 1).all(), (abs(r["waves"]) == 1).all()],
        "Figure 16.1": lambda r: [
            np.allclose(r["x"][1] * 377, [1, 41]),
            np.isclose(r["table"]["p2"].min(), r["table"]["p2"][232]),
        ],
        "Figure 16.3": lambda r: [
            len(r["x"]) == 13,
            np.allclose(np.cos(2 * np.pi * r["x"] @ r["dual"][0]), 1),
        ],
        "Figure 16.4": lambda r: [not (r["dual"] @ [1, 89] % 144).any(), r["zaremba"] == 55],
        "Figure 16.5": lambda r: [
            not has_no_seam(r["plain_graph"]),
            *(has_no_seam(r[f"{name}_graph"]) for name in ("reflection", "linear", "baker")),
        ],
        "Figure 16.6": lambda r: [
            np.allclose(r["beta_graph"]["value"], cubic_after_beta_3(r["beta_graph"]["x"])),
            *(has_no_seam(r[f"{name}_graph"]) for name in ("beta", "sidi")),
        ],
        "Figure 15.8": lambda r: [standard_errors_off(r, "halton") < 1 / 2],
        "Figure 15.15": lambda r: [
            standard_errors_off(r, name) < 1 / 2 for name in ("sobol", "faure", "halton")
        ],
        "Figure 15.16": lambda r: [
            falls_in_stairs(r["faure_error"]),
            5 < gain_on_random(r, "halton") < 6,
            last(r["halton_error"]) > max(last(r["sobol_error"]), last(r["faure_error"])),
        ],
        "Figure 15.17": lambda r: [
            1 / 2 < at(r["faure_error"], 29**4) / at(r["sobol_error"], 2**19) < 2,
            (r["faure_error"]["rmse"].diff() > 0).mean() > 1 / 5,
            r["sobol_error"]["n"].tolist() == [2**m for m in range(4, 21)],
        ],
        "Figure 16.2": lambda r: [standard_errors_off(r, "korobov") < 0.01],
        "Table 16.2": agrees_with_table_16_2,
        "Table 16.3": lambda r: [
            *agrees_with_table_16_2(r),
            round(r["korobov_2_1021"].value, 4) == 268.0743,
        ],
        "Table 17.1": table_17_1,
        "Figure 17.2": lambda r: [r["korobov"].n == 2039, has_two_humps(r["korobov"])],
        "Table 17.3": lambda r: [
            abs(r["coverage_1_5"].value - 0.965) < 0.01,
            r["coverage_1_5"].is_below(0.99),
            abs(r["coverage_1_30"].value - 0.9897) < 0.01,
        ],
        "Figure 17.5": lambda r: [
            r[f"{path}_paths"].shape == (1 + 3, 512) for path in ("standard", "bridge", "pca")
        ],
        "Figure 17.6": lambda r: [
            3 * last(r["pca"]) < last(r["standard"]) < last(r["iid"]) / 4,
            max(last(r["bridge"]), last(r["active"])) < last(r["standard"]),
        ],
        "Figure 17.7": lambda r: [last(r["pca"]) < last(r["standard"]) < last(r["iid_known"])],
        "Feeding a Markov chain": lambda r: [
            square(r["corput_moments"]) > square(r["iid_moments"]) > 100 * square(r["cud_moments"])
        ],
    }
)
