"""Marks, given as a trace's `meta`, for what the dashboard's slider shows of it at n.

Anywhere else a figure shows everything.
"""

UP_TO = {"reveal": "up-to"}
"""The first n entries. With `"first": k` added, the trace starts at point k."""

AT = {"reveal": "at"}
"""The n-th entry alone."""

UNTIL = {"reveal": "until"}
"""The entries whose x is at most n."""
