import pytest
from hypothesis import settings

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("quick")


def pytest_addoption(parser):
    hint = "as in CI: also the wide sweeps, Chromium, and every scene at ten seeds"
    parser.addoption("--full", action="store_true", help=hint)
    parser.addoption("--thorough", action="store_true", help="also the slow ends of the controls")


def pytest_collection_modifyitems(config, items):
    if not (config.getoption("--full") or config.getoption("--thorough")):
        left_out = [item for item in items if item.get_closest_marker("in_full")]
        config.hook.pytest_deselected(items=left_out)
        items[:] = [item for item in items if item not in left_out]


@pytest.fixture
def thorough(request):
    return request.config.getoption("--thorough")
