"""`qmc.explore`. This module is loaded with `qmc`, so it imports the dashboard only when called."""

import atexit
import html
import sys
import threading
import webbrowser
from collections.abc import Callable, Sequence
from contextlib import suppress
from importlib import import_module
from typing import TYPE_CHECKING, Any

from qmc.core.checks import whole

if TYPE_CHECKING:
    from qmc.ui.hosting import Listener
    from qmc.views.kit.upload import Points

_SECONDS_BETWEEN_LOOKS = 0.2
_changing = threading.RLock()
_running: "Dashboard | None" = None


class Dashboard:
    """A dashboard that `qmc.explore` has started, at `url`. A `with` block stops it at its end."""

    def __init__(self, listener: "Listener") -> None:
        self.url, self._listener = listener.url, listener
        self._stopped = threading.Event()

    def stop(self) -> None:
        """Close the port, and let go of the function and the points."""
        from qmc.ui import offering

        global _running
        with _changing:
            if not self._stopped.is_set():
                self._listener.close()
                self._stopped.set()
            if _running is self:
                _running = None
                offering.offer(offering.Offering(main=offering.current().main))

    def wait(self) -> None:
        """Return once it is stopped, by Ctrl-C or from another thread."""
        with suppress(KeyboardInterrupt):
            while not self._stopped.wait(_SECONDS_BETWEEN_LOOKS):  # Windows needs this for Ctrl-C.
                pass
        self.stop()

    def __enter__(self) -> "Dashboard":
        return self

    def __exit__(self, *problem: object) -> None:
        self.stop()

    def __repr__(self) -> str:
        return f"<QMC Explorer, {'stopped' if self._stopped.is_set() else f'at {self.url}'}>"

    def _repr_html_(self) -> str:
        if self._stopped.is_set():
            return "<p><b>QMC Explorer</b> is stopped.</p>"
        url = html.escape(self.url)
        return (
            f'<p><b>QMC Explorer</b> is at <a href="{url}" target="_blank">{url}</a>, until you '
            "call <code>.stop()</code>.</p>"
        )

    def _outlive_the_script(self) -> None:
        if not self._stopped.is_set() and not hasattr(sys, "last_value"):  # As after a traceback.
            _say([f"The script has ended, and the dashboard stays at {self.url} until Ctrl-C."])
            self.wait()


def explore(
    f: Callable[..., Any] | None = None,
    points: "Points | None" = None,
    *,
    port: int = 0,
    open_browser: bool = True,
    d: int | None = None,
    vectorized: bool | None = None,
    thread_safe: bool = False,
) -> Dashboard:
    """Open the dashboard on this machine, with your function and your points in its menus.

    It returns at once. A script that ends without stopping it stays alive until Ctrl-C. A process
    has one dashboard, so a second call gives that one the new function and points. Everyone who
    can reach the port can run the function and see the points.

    Parameters
    ----------
    f : Integrand or callable, optional
        A function on the unit cube. It is timed, and the pages scale their sizes to suit it.
    points : array, DataFrame, path or dict, optional
        One set of points, or a dict of sets by name. They are copied.
    port : int, optional
        By default, any free one.
    open_browser : bool, optional
        Whether to open a tab.
    d : int, optional
        The number of inputs of a plain function. By default, that of the points' columns.
    vectorized : bool, optional
        Whether `f` takes an (n, d) array, and not one point. By default it is tried both ways.
    thread_safe : bool, optional
        Whether `f` may be called from several threads at once. If not, all calls come from one.

    Returns
    -------
    Dashboard
        With its `url`, `stop()`, and `wait()`, which blocks until it is stopped.
    """
    from qmc.plots.default_theme import keeping_default_theme

    with keeping_default_theme():
        from qmc.ui import offering
        from qmc.ui.hosting import Listener
    from qmc.views.kit.own_function.bringing import bring, bring_points, first_words

    global _running
    port, caller = whole("port", port, 0, 65535), sys._getframe(1)
    variables = {**caller.f_globals, **caller.f_locals}
    sets = bring_points(points, variables)
    options: dict[str, Any] = {"vectorized": vectorized, "thread_safe": thread_safe}
    own = None if f is None else bring(f, d, sets, variables, is_served=True, **options)
    notes = first_words(own) if own else []
    with _changing:
        before = _running
        is_kept = before is not None and port in {0, before._listener.port}
        dashboard = _running = before if before and is_kept else Dashboard(Listener(port))
        main = offering.current().main or sys.modules["__main__"]
        offering.offer(offering.Offering(own, sets, main))
        if is_kept:
            notes.append(
                f"The dashboard at {dashboard.url} was running, and now has these instead."
            )
        else:
            notes.append(f"QMC Explorer is at {dashboard.url}")
            if before:
                before.stop()
                notes.append(f"The one at {before.url} is stopped, since a process has only one.")
    if variables.get("__name__") == "__main__" and not _is_interactive():
        _before_exit(dashboard._outlive_the_script)
    _say(notes)
    if open_browser:  # A browser that runs in the terminal would not return.
        threading.Thread(target=webbrowser.open, args=[dashboard.url], daemon=True).start()
    return dashboard


def _before_exit(action: Callable[[], None]) -> None:
    """`atexit` comes too late: by then, pools of threads and processes take no more work."""
    for pools in "thread", "process":  # They register their own ends, and the last comes first.
        import_module(f"concurrent.futures.{pools}")
    getattr(threading, "_register_atexit", atexit.register)(action)


def _is_interactive() -> bool:
    return hasattr(sys, "ps1") or bool(sys.flags.inspect)


def _say(lines: Sequence[str]) -> None:
    """A script's own output stays clean, and a notebook would show standard error in red."""
    stream = sys.stdout if _is_interactive() else sys.stderr
    encoding = getattr(stream, "encoding", None) or "utf-8"
    print("\n".join(lines).encode(encoding, "replace").decode(encoding), file=stream, flush=True)
