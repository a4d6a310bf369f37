import gc
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from hypothesis import settings
from threadpoolctl import threadpool_limits

# Idle BLAS threads spin, on the core that the other worker needs. NumPy reads this as it loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("quick")

MAIN = sys.modules["__main__"]
TESTS = Path(__file__).parent
LONGEST_FOLDERS = ["browser", "views", "pages"]


def pytest_addoption(parser):
    hint = "as in CI: also the wide sweeps, Chromium, and every scene at three more seeds"
    parser.addoption("--full", action="store_true", help=hint)
    hint = "also the slow ends of the controls, and every scene at ten more seeds"
    parser.addoption("--thorough", action="store_true", help=hint)


def pytest_configure(config):
    config.option.loadscopereorder = False  # Or xdist sorts the groups by their number of tests.


def pytest_collection_modifyitems(config, items):
    thorough = config.getoption("--thorough")
    if not (config.getoption("--full") or thorough):
        left_out = {item for item in items if item.get_closest_marker("in_full")}
        config.hook.pytest_deselected(items=list(left_out))
        items[:] = [item for item in items if item not in left_out]

    # Workers on the same subject would each compile its kernels and compute its views.
    for item in items:
        if folder(item) == "browser" or not thorough:
            group = folder(item) if folder(item) in {"browser", "views"} else str(item.path)
            item.add_marker(pytest.mark.xdist_group(group))
    # The longest start first, or a worker is left alone with one at the end.
    rank = {name: number for number, name in enumerate(LONGEST_FOLDERS)}
    items.sort(key=lambda item: rank.get(folder(item), len(rank)))


def pytest_collection_finish():
    gc.freeze()  # Or each full collection walks all the modules and tests.


def folder(item):
    return item.path.is_relative_to(TESTS) and item.path.relative_to(TESTS).parts[0]


@pytest.fixture(autouse=True)
def _own_main():
    """Streamlit leaves its script as `__main__`, and a process that is started later runs that."""
    sys.modules["__main__"] = MAIN


@pytest.fixture
def thorough(request):
    return request.config.getoption("--thorough")


@pytest.fixture
def threaded_blas(monkeypatch):
    """BLAS as users have it, here and in any process that the test starts."""
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    with ThreadPoolExecutor(1) as brief:  # No other thread can change the limit of a living one.
        limits = brief.submit(threadpool_limits, 2, user_api="blas").result()
    yield
    with ThreadPoolExecutor(1) as brief:
        brief.submit(limits.restore_original_limits).result()
