"""The first start ever, in a process of its own that has nowhere to keep compiled kernels."""

import os
import pickle
import subprocess
import sys
import warnings
from pathlib import Path

import pandas as pd

import qmc

FIRST_START = """
import gc, pickle, sys
from streamlit.testing.v1 import AppTest
import qmc
from qmc.ui.cache import RESULTS
from qmc.ui.locations import ROUTER

app = AppTest.from_file(ROUTER, default_timeout=120).run()
kernels = [each for each in gc.get_objects() if type(each).__name__ == "CPUDispatcher"]
found = {
    "errors": len(app.error) + len(app.exception),
    "results": {code: result for code, (result, _) in RESULTS._entries.items()},
    "compiled": [each.__name__ for each in kernels if each.signatures],
    "caches": {each.stats.cache_path for each in kernels},
    "points": qmc.Sobol(1).points(4).ravel().tolist(),
}
with open(sys.argv[1], "wb") as file:
    pickle.dump(found, file)
"""


def test_the_front_page_needs_no_kernel_and_kernels_need_no_writable_folder(tmp_path):
    # The only place that Numba may now use is one that has not been named.
    environment = os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator"}
    environment.pop("NUMBA_CACHE_DIR", None)
    command = [sys.executable, "-c", FIRST_START, tmp_path / "found"]
    subprocess.run(command, cwd=Path(__file__).parents[2], env=environment, check=True)
    found = pickle.loads((tmp_path / "found").read_bytes())

    assert (found["errors"], found["compiled"], found["caches"]) == (0, [], {None})
    assert found["points"] == [0, 0.5, 0.25, 0.75]
    assert len(found["results"]) == 6
    with warnings.catch_warnings(action="ignore", category=qmc.QMCWarning):
        for code, stood_in in found["results"].items():
            assert pd.DataFrame(eval(code, {"qmc": qmc})).equals(pd.DataFrame(stood_in)), code
