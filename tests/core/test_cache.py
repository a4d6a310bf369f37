import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

from qmc.core.cache import Cache


def test_the_least_recently_used_result_goes_when_room_runs_out():
    cache = Cache(most_bytes=25_000)
    for key in "abac":
        cache.get(key, lambda: np.zeros(1250), print)
    assert [key in cache for key in "abc"] == [True, False, True]
    assert len(cache.get("huge", lambda: np.zeros(10**5), print)) == 10**5
    assert "huge" not in cache


def test_many_visitors_cause_one_computation():
    cache, runs, waiting = Cache(10**6), [], threading.Semaphore(0)

    def compute():
        runs.append(1)
        for _ in range(5):
            waiting.acquire()
        return 42

    with ThreadPoolExecutor(6) as visitors:
        results = list(visitors.map(lambda _: cache.get("key", compute, waiting.release), range(6)))
    assert (results, runs) == ([42] * 6, [1])


def test_a_failed_computation_is_tried_again():
    cache = Cache(10**6)
    with pytest.raises(ZeroDivisionError):
        cache.get("key", lambda: 1 / 0, print)
    assert cache.get("key", lambda: 7, print) == 7


@pytest.mark.parametrize(
    "large", [np.zeros(10**5)[:1], {"x": np.zeros(10**5)}, pd.DataFrame({"x": [(0,) * 99] * 999})]
)
def test_a_result_too_large_to_keep_leaves_the_others(large):
    cache = Cache(most_bytes=25_000)
    cache.get("small", lambda: 1, print)
    assert cache.get("large", lambda: large, print) is large
    assert ["small" in cache, "large" in cache] == [True, False]
