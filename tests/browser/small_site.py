"""A small course as a site, on a stock static server and under a sub-path."""

import threading
from contextlib import contextmanager
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from unittest.mock import patch

from qmc.export import site
from qmc.files.folders import save_folder
from qmc.views.course.lessons.format import read_lesson
from qmc.views.kit.settings import Memory

PAIRS = "projections?sampler=halton&d=12&n=200&x=11&y=12"
LESSON = b"""format = 3
title = "Start here"
summary = "A short one."

[[scene]]
title = "Boxes"
page = "nets"
settings = { tab = "boxes", sampler = "sobol", d = 3, n = 16, columns = 4, rows = 4 }
controls = ["sampler", "columns", "rows"]
values = { sampler = ["sobol", "faure"], columns = "all", rows = [1, 2, 4] }
question = "How many are in each box?"
text = "One, as in any <b>net</b>."

[[scene]]
title = "Stripes"
page = "projections"
settings = { sampler = "halton", d = 12, n = 200, x = 11, y = 12 }
controls = ["n", "x", "y"]
values = { n = [100, 400] }
question = "And here?"
keep_picture = true
text = "Stripes."

[[scene]]
title = "A theorem"
text = 'The rate is $\\frac1n$.'

[[scene]]
title = "Too much"
page = "convergence"
settings = { n = 64, replicates = 32, sampler2 = "none", sampler3 = "none" }
controls = ["n"]
values = { n = [1048576] }

[[task]]
title = "A crowded box"
page = "discrepancy"
settings = { tab = "boxes", sampler = "hammersley", n = 32, box-x = 0.3, box-y = 0.2 }
controls = ["box-x", "box-y"]
values = { box-x = [0.69], box-y = [0.82] }
question = "Make the box hold too many."
goals = ["delta > 0.07"]
pinned = ["sampler", "n"]
hint = "Go up and right."
text = "Well done."
"""


@cache
def _files():
    with (
        patch.object(site, "shipped", lambda: {"start": None}),
        patch.object(site, "lesson_named", lambda _: read_lesson(LESSON)),
        patch.object(site, "_course_menu", lambda: {"start": "Start here", "lessons": "Lessons"}),
        patch.dict(site._OWN_PAGES["playground"].values, n=("16",), start=("grid",)),
    ):
        return site.site_files([], Memory())


class _Quiet(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@contextmanager
def small_site(root):
    """Gives the site's folder and its address."""
    save_folder(folder := root / "maths" / "qmc", _files())
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_Quiet, directory=root)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield folder, f"http://127.0.0.1:{server.server_port}/maths/qmc/"
        server.shutdown()
