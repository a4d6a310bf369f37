import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from threadpoolctl import threadpool_info

import qmc
from qmc.core import threads

pytestmark = pytest.mark.usefixtures("threaded_blas")

NET = qmc.NestedScramble(qmc.Sobol(10))


def everything():
    x = NET.points(2**14, rng=1)
    return [
        x,
        qmc.discrepancy(x[:2048]),
        qmc.pair_scores(x),
        qmc.star_discrepancy(x[:8192, :2]).value,
        qmc.integrate(qmc.WingWeight(), NET, 2**15, 3, rng=1).replicates,
        qmc.sobol_indices(qmc.WingWeight(), 2**14, rng=1).first,
    ]


def test_results_do_not_depend_on_thread_count_or_on_other_callers(monkeypatch):
    with ThreadPoolExecutor(3) as visitors:
        crowded = list(visitors.map(lambda _: everything(), range(3)))
    monkeypatch.setattr(threads, "WORKERS", 1)
    alone = everything()
    for results in crowded:
        np.testing.assert_equal(results, alone)


def test_progress_rises_to_one():
    seen = []
    with qmc.on_progress(seen.append):
        qmc.convergence(qmc.WingWeight(), qmc.LatinHypercube(10), [64, 4096], 4, rng=0)
    assert seen == sorted(seen)
    assert seen[0] < 0.1
    assert seen[-1] == pytest.approx(1)


def test_a_listener_that_raises_stops_the_work():
    started = []

    def stop(fraction):
        raise InterruptedError

    with qmc.on_progress(stop), pytest.raises(InterruptedError):
        threads.run_all(started.append, range(10_000))
    assert len(started) <= 2 * threads.WORKERS


def test_work_may_start_more_work():
    def inner(k):
        return sum(threads.in_order(abs, range(k)))

    assert list(threads.in_order(inner, range(12))) == [k * (k - 1) // 2 for k in range(12)]


def test_a_caller_gets_on_while_another_holds_every_worker():
    release = threading.Event()
    for _ in range(threads.WORKERS):
        threads._pool().submit(release.wait, 60)
    try:
        callers = set(threads.in_order(lambda _: threading.current_thread(), range(9)))
    finally:
        release.set()
    assert callers == {threading.current_thread()}


def test_blas_has_one_thread_during_the_work_and_its_own_number_after():
    def fewest(_=None):
        return min((each["num_threads"] for each in threadpool_info()), default=1)

    before = fewest()
    assert list(threads.in_order(fewest, range(3))) == [1, 1, 1]
    with pytest.raises(ZeroDivisionError):
        threads.run_all(lambda k: 1 / k, range(3))
    assert fewest() == before


def test_the_limit_is_lifted_even_if_the_first_thread_in_is_not_the_last_out():
    def counts():
        return [each["num_threads"] for each in threadpool_info()]

    serial, before = threads.serial_blas, counts()
    with ThreadPoolExecutor(1) as other:
        other.submit(serial.__enter__).result()
        with serial:
            other.submit(serial.__exit__).result()
            assert 1 in counts()
        assert counts() == before
