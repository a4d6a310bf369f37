"""Serving the dashboard from a thread, in a program that goes on running.

Streamlit allows a process one runtime. So that is started once and kept, and only the listening
starts and stops.
"""

import asyncio
import errno
import os
import socket
import threading
import time
import tomllib
from collections.abc import Iterator, Mapping
from concurrent.futures import Future
from functools import cache
from typing import Any

import streamlit as st
import uvicorn
from streamlit import runtime
from streamlit.web import bootstrap

from qmc.core.errors import QMCError
from qmc.ui import server
from qmc.ui.locations import APP_ROOT

_LOOPBACK = "127.0.0.1"
_HEADLESS = {"server.headless": True}
_SECONDS_TO_CLOSE, _SECONDS_BETWEEN_LOOKS = 2, 0.01


class Listener:
    """The dashboard on one port of this machine, until it is closed."""

    def __init__(self, port: int) -> None:
        listening = _listen(port)
        try:
            app, loop = _runtime()
        except BaseException:
            listening.close()
            raise
        self.port: int = listening.getsockname()[1]
        self.url = f"http://{_LOOPBACK}:{self.port}/{st.get_option('server.baseUrlPath')}"
        self.url = self.url.rstrip("/") + "/"
        settings = uvicorn.Config(
            app,
            lifespan="off",
            log_config=None,
            log_level="warning",
            access_log=False,
            ws="websockets-sansio",
            ws_max_size=st.get_option("server.maxMessageSize") * 10**6,
            ws_per_message_deflate=st.get_option("server.enableWebsocketCompression"),
            timeout_graceful_shutdown=_SECONDS_TO_CLOSE,
        )
        self._server = uvicorn.Server(settings)
        self._serving = asyncio.run_coroutine_threadsafe(self._server.serve([listening]), loop)
        while not (self._server.started or self._serving.done()):
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        if self._serving.done():
            self._serving.result()

    def close(self) -> None:
        self._server.should_exit = True
        self._serving.result()


def _listen(port: int) -> socket.socket:
    try:
        listening = socket.create_server((_LOOPBACK, port))
    except OSError as problem:
        is_taken = problem.errno == errno.EADDRINUSE
        reason = "is in use" if is_taken else f"cannot be used: {os.strerror(problem.errno or 0)}"
        raise QMCError(
            f"Port {port} {reason}.", "Give another, or leave it out to get a free one."
        ) from None
    listening.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or replies wait 40 ms.
    return listening


@cache
def _runtime() -> tuple[st.App, asyncio.AbstractEventLoop]:
    """It has no warm-up, which would hold up the program's own work for a minute."""
    if runtime.exists():
        raise QMCError(
            "This process already runs a Streamlit app, and can run only one.",
            "Call qmc.explore from a plain script or a notebook.",
            kind="unsupported",
        )
    app = st.App(server.ROUTER, routes=server.ROUTES)
    with (APP_ROOT / ".streamlit" / "config.toml").open("rb") as file:
        bootstrap.load_config_options(dict(_options(tomllib.load(file), "")) | _HEADLESS)
    started = Future[asyncio.AbstractEventLoop]()

    async def keep_running() -> None:
        try:
            async with app.lifespan()(None):
                started.set_result(asyncio.get_running_loop())
                await asyncio.Event().wait()
        except Exception as problem:
            started.set_exception(problem)

    threading.Thread(target=asyncio.run, args=[keep_running()], name="qmc", daemon=True).start()
    return app, started.result()


def _options(table: Mapping[str, Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, entry in table.items():
        if isinstance(entry, dict):
            yield from _options(entry, f"{prefix}{key}.")
        else:
            yield prefix + key, entry
