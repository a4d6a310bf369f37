"""The pairs of coordinates with the importance of their inputs, in two orders of the inputs."""

import pandas as pd

import qmc
from qmc.sensitivity.pick_freeze import check_variance
from qmc.views.kit import Worksheet

LEADERS = 12
_POINTS, _MOST_BAD = 256, 150

Exposure = tuple[list[int], dict[str, pd.DataFrame]]
"""The inputs by falling importance, and the `exposed_pairs` with those "first" and "last"."""


def every_pair(sheet: Worksheet, f: qmc.Integrand, s: qmc.Sampler, n: int, seed: int) -> Exposure:
    order = sheet.run("order", qmc.sensitivity.importance_order, f)
    importance = sheet.run("importance", qmc.sensitivity.pair_importance, f)
    scan = sheet.run("scan", qmc.scan_projections, s, n, rng=seed)
    return order, {
        name: sheet.run(f"{name}_pairs", qmc.sensitivity.exposed_pairs, scan, importance, inputs)
        for name, inputs in [("first", order), ("last", order[::-1])]
    }


def chosen_pairs(sheet: Worksheet, f: qmc.Integrand, s: qmc.Sampler, n: int, seed: int) -> Exposure:
    """For many inputs: only the pairs of important ones, and bad pairs of coordinates."""
    ranked = sheet.run("inputs", qmc.sensitivity.screen_inputs, check_variance(f), _POINTS)
    order = ranked["input"].tolist()
    scan = sheet.run("scan", qmc.scan_projections, s, n, rng=seed, screen=True)
    orders = [order, order[::-1]]
    importance = sheet.run(
        "importance",
        qmc.sensitivity.screened_importance,
        f,
        scan,
        ranked,
        orders,
        LEADERS,
        _MOST_BAD,
        _POINTS,
    )
    tables = {
        name: sheet.run(f"{name}_pairs", qmc.sensitivity.exposed_pairs, scan, importance, inputs)
        for name, inputs in zip(["first", "last"], orders, strict=True)
    }
    return order, {k: each.assign(read=each["importance"].notna()) for k, each in tables.items()}
