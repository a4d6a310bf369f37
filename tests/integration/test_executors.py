import multiprocessing
import pickle
import threading
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest
from distributed import Client, LocalCluster

import qmc
from qmc.core import executors
from qmc.views.kit import catalog

pytestmark = pytest.mark.usefixtures("threaded_blas")

WING, NET = qmc.WingWeight(), qmc.NestedScramble(qmc.Sobol(10))


def studies(executor):
    option, formula = qmc.AsianOption(10, "pca"), qmc.Formula("x1 * exp(x2 - x10)")
    indices = qmc.sobol_indices(WING, 2**16, rng=3, replicates=4, executor=executor)
    return [
        qmc.integrate(option, NET, 2**15, 3, rng=1, executor=executor).replicates,
        qmc.integrate(formula, NET, 64, 700, rng=1, executor=executor).replicates,
        qmc.convergence(WING, qmc.IID(10), [9, 9000, 20_000], rng=2, executor=executor).to_numpy(),
        qmc.convergence(WING, qmc.Sobol(10), [8, 2**14], executor=executor).to_numpy(),
        [indices.first_interval, indices.total_interval, indices.evaluations],
    ]


def test_a_dask_cluster_gives_the_same_bits():
    only_loopback = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    cluster = LocalCluster(n_workers=2, threads_per_worker=1, **only_loopback)
    with cluster, Client(cluster) as client:
        np.testing.assert_equal(studies(client.get_executor()), studies(None))
        assert all(client.run(lambda: "qmc" in __import__("sys").modules).values())
        with pytest.raises(qmc.QMCError, match=r"client\.get_executor\(\)"):
            qmc.integrate(WING, NET, 64, executor=client)


def test_processes_give_the_same_bits_and_the_same_messages():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as processes:
        np.testing.assert_equal(studies(processes), studies(None))
        with pytest.raises(qmc.QMCError, match="the origin"):
            qmc.integrate(qmc.AsianOption(2), qmc.Sobol(2), 64, executor=processes)
        with pytest.raises(qmc.QMCError, match="top level of a module"):
            qmc.integrate(lambda x: x[:, 0], NET, 64, executor=processes)


def test_threads_give_the_same_bits_whatever_the_size_of_a_parcel(monkeypatch):
    monkeypatch.setattr(executors, "_FEWEST_PARCELS", 3)
    with ThreadPoolExecutor(3) as threads:
        np.testing.assert_equal(studies(threads), studies(None))


def test_stopping_cancels_what_has_not_begun():
    def stop(fraction):
        raise InterruptedError

    begun, release = [], threading.Event()

    def work(task):
        begun.append(task)
        return task and release.wait(60)

    with ThreadPoolExecutor(1) as thread:
        with qmc.on_progress(stop), pytest.raises(InterruptedError):
            list(executors.in_order_on(thread, work, range(50)))
        release.set()
    assert begun in ([0], [0, 1])


@pytest.mark.parametrize("entry", catalog.INTEGRANDS.values(), ids=lambda entry: entry.key)
def test_every_integrand_can_be_sent(entry):
    f = entry.make(None)
    x = qmc.IID(f.d).points(5, rng=0)
    values, _ = f(x), f.mean
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(f))(x), values)


def test_memory_does_not_grow_with_n():
    def peak(n):
        tracemalloc.start()
        qmc.integrate(lambda x: x[:, 0], qmc.LinearScramble(qmc.Sobol(32)), n, 1, rng=0)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(2)  # Loads the kernels.
    assert peak(2**20) < 1.5 * peak(2**14)
