"""Values of a trace's `meta` that say how much of it is shown when the slider is at n.

The browser does the same as `revealed` while the slider is dragged.
"""

import numpy as np

from qmc.plots.style import Spec

UP_TO = {"reveal": "up-to"}
"""The first n entries. With `"first": k` added, the trace starts at point k."""

AT = {"reveal": "at"}
"""The n-th entry alone."""

UNTIL = {"reveal": "until"}
"""The entries whose x is at most n."""


def frame(k: int) -> Spec:
    """The whole trace when n is k, and nothing otherwise."""
    return {"reveal": "frame", "frame": k}


def revealed(figure: Spec, n: int) -> Spec:
    return figure | {"data": [_part(trace, n) for trace in figure["data"]]}


def _part(trace: Spec, n: int) -> Spec:
    meta = trace.get("meta") or {}
    if "reveal" not in meta:
        return trace
    if "frame" in meta:
        return trace | {"visible": meta["frame"] == n}
    end = np.searchsorted(trace["x"], n, "right") if meta == UNTIL else n - meta.get("first", 0)
    part = slice(end - 1 if meta == AT else 0, end)
    return trace | {key: trace[key][part] for key in ("x", "y", "text") if key in trace}
