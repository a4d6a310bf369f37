"""The first start ever, in a process of its own that has nowhere to keep compiled kernels."""

import os
import pickle
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest

import qmc

FIRST_START = """
import gc, pickle, sys, threading
from streamlit.testing.v1 import AppTest
import qmc
from qmc.core.compiled import leave_compiling_to
from qmc.ui.cache import RESULTS
from qmc.ui.locations import ROUTER

idle = threading.Thread(target=threading.Event().wait, daemon=True)
idle.start()
leave_compiling_to(idle)
app = AppTest.from_file(ROUTER, default_timeout=120).run()
kernels = [each for each in gc.get_objects() if type(each).__name__ == "CPUDispatcher"]
found = {
    "errors": len(app.error) + len(app.exception),
    "results": {code: result for code, ((result, _), _) in RESULTS._entries.items()},
    "compiled": [each.__name__ for each in kernels if each.signatures],
    "caches": {each.stats.cache_path for each in kernels},
}
leave_compiling_to(threading.current_thread())
found["points"] = qmc.Sobol(1).points(4).ravel().tolist()
with open(sys.argv[1], "wb") as file:
    pickle.dump(found, file)
"""


@pytest.mark.in_full
def test_the_front_page_needs_no_kernel_and_kernels_need_no_writable_folder(tmp_path):
    # The only place that Numba may now use is one that has not been named.
    environment = os.environ | {"NUMBA_CACHE_LOCATOR_CLASSES": "UserProvidedCacheLocator"}
    environment.pop("NUMBA_CACHE_DIR", None)
    command = [sys.executable, "-c", FIRST_START, tmp_path / "found"]
    subprocess.run(command, cwd=Path(__file__).parents[2], env=environment, check=True)
    found = pickle.loads((tmp_path / "found").read_bytes())

    assert (found["errors"], found["compiled"], found["caches"]) == (0, [], {None})
    assert found["points"] == [0, 0.5, 0.25, 0.75]
    points_and_errors = {c: r for c, r in found["results"].items() if hasattr(r, "shape")}
    assert len(points_and_errors) == 6
    with warnings.catch_warnings(action="ignore", category=qmc.QMCWarning):
        for code, stood_in in points_and_errors.items():
            assert np.array_equal(eval(code, {"qmc": qmc}), stood_in), code
