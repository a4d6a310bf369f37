import random
import zlib

import pytest
from hypothesis import settings

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption(
        "--thorough", action="store_true", help="try every option of every view, not a sample"
    )


def pytest_collection_modifyitems(config, items):
    """Unless thorough, keep a fixed tenth of the cases of each sweep."""

    def is_kept(item):
        return not item.get_closest_marker("sweep") or zlib.crc32(item.name.encode()) % 10 == 0

    if not config.getoption("--thorough"):
        config.hook.pytest_deselected(items=[item for item in items if not is_kept(item)])
        items[:] = filter(is_kept, items)


@pytest.fixture
def thorough(request):
    return request.config.getoption("--thorough")


@pytest.fixture
def some(request, thorough):
    """All of the options if thorough, and else a few: fixed, but other ones in each test."""

    def pick(options, count):
        chosen = random.Random(request.node.name).sample(options, min(count, len(options)))
        return options if thorough else chosen

    return pick
