"""What the benchmarks share: a clock for calls, and Markdown tables."""

import itertools
import statistics
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import psutil

Call = Callable[[int], Any]
"""A whole public call, given a seed."""


def median_seconds(*calls: Call, runs: int = 3, rounds: int = 1) -> list[float]:
    """The median time of each call, with a new seed each time.

    The calls take turns, since the speed of a shared machine drifts. Each turn opens with a run
    that is not timed, to warm up.
    """
    seeds, seconds = itertools.count(), [list[float]() for _ in calls]
    for _ in range(rounds):
        for call, own in zip(calls, seconds, strict=True):
            call(next(seeds))
            for seed in itertools.islice(seeds, runs):
                started = time.perf_counter()
                call(seed)
                own.append(time.perf_counter() - started)
    return list(map(statistics.median, seconds))


@contextmanager
def noting_steal() -> Iterator[None]:
    """Say at the end how much a virtual machine was held up by its host, which slows everything."""
    before = psutil.cpu_times()._asdict()
    yield
    spent = {name: now - before[name] for name, now in psutil.cpu_times()._asdict().items()}
    if "steal" in spent:
        share = spent["steal"] / (spent["steal"] + spent["user"] + spent["system"])
        print(f"\nThe host withheld {share:.0%} of the processor time that was asked for.")


def heading(*columns: str) -> None:
    print()
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:,.{1 if seconds < 0.1 else 0}f}"


def verdict(target: str, is_met: bool) -> str:
    return target if is_met else f"{target}: **missed**"
