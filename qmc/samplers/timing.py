"""What a sampler costs, measured."""

import time

from qmc.core.checks import coordinates
from qmc.samplers.base import Request, Sampler, check_sampler, generate


def time_points(s: Sampler, n: int) -> float:
    """Seconds to make n points on this machine, now: the best of three tries."""
    n, times = check_sampler(s).check_size(n)[0], []
    for key in range(3):
        started = time.perf_counter()
        generate(s, Request(n, key, coordinates(None, s.d)))
        times.append(time.perf_counter() - started)
    return min(times)
