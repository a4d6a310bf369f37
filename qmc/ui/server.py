"""What the server does besides running pages: serve Plotly and pictures, warm up, open a tab."""

import ctypes
import platform
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.metadata import version
from importlib.resources import files

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from qmc.chart import modules
from qmc.core.threads import serial_blas
from qmc.ui import offering, payloads
from qmc.ui.locations import ROUTER
from qmc.ui.warm_up import warm_up
from qmc.views.course import pictures

__all__ = ["CHART_ADDRESS", "PAYLOAD_ADDRESS", "PLOTLY_ADDRESS", "ROUTER", "ROUTES", "lifespan"]

# Relative, so that it also works behind a proxy or under server.baseUrlPath.
PLOTLY_ADDRESS = f"qmc-assets/plotly-{version('plotly')}.js"
CHART_ADDRESS = f"qmc-assets/chart-{modules.version()}"
PAYLOAD_ADDRESS = "qmc-assets/points"
_FOR_GOOD = {"Cache-Control": "max-age=31536000, immutable"}
_M_ARENA_MAX = -8  # From malloc.h.


async def _plotly(request: Request) -> FileResponse:
    """The copy of plotly.js that comes with the Python package, so that no network is needed."""
    script = files("plotly") / "package_data" / "plotly.min.js"
    return FileResponse(str(script), headers=_FOR_GOOD)


async def _chart_module(request: Request) -> Response:
    if text := modules.sources().get(request.path_params["name"]):
        return Response(text, headers=_FOR_GOOD, media_type="text/javascript")
    return Response(status_code=404)


def _payload(request: Request) -> Response:
    """Not async, so that Starlette gives the work a thread."""
    data = payloads.fetch(request.path_params["key"])
    if data is None:
        return Response(status_code=404)
    return Response(data, media_type="application/octet-stream")


async def _picture(request: Request) -> Response:
    """Only a name from the folder's own listing becomes a path."""
    path = {each.name: each for each in pictures.FOLDER.glob("*.webp")}.get(
        request.path_params["name"]
    )
    return FileResponse(path, media_type="image/webp") if path else Response(status_code=404)


ROUTES = [
    Route(f"/{{prefix:path}}{PAYLOAD_ADDRESS}/{{key}}", _payload),
    Route(f"/{{prefix:path}}{CHART_ADDRESS}/{{name}}", _chart_module),
    Route(f"/{{prefix:path}}{PLOTLY_ADDRESS}", _plotly),
    Route(f"/{{prefix:path}}{pictures.ADDRESS}/{{name}}", _picture),
]


def address() -> str:
    host = st.get_option("server.address")
    if host in {None, "", "0.0.0.0", "::"}:
        host = "localhost"
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    path = st.get_option("server.baseUrlPath").strip("/")
    return (
        f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}/{path}"
    )


def _share_freed_memory() -> None:
    """glibc gives threads up to eight heaps a core, and each keeps much of the most it has held."""
    if platform.libc_ver()[0] == "glibc":
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 2)


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    _share_freed_memory()
    threading.Thread(target=warm_up, name="qmc-warm-up", daemon=True).start()
    opening = address()
    if link := offering.current().link:
        opening = f"{opening.rstrip('/')}/{link}"
        print(f"  Your link: {opening}", flush=True)
    if not st.get_option("server.headless"):  # Under st.App, Streamlit opens no browser itself.
        opener = threading.Timer(0.5, webbrowser.open, [opening])
        opener.daemon = True
        opener.start()
    with serial_blas:  # Its threads spin while they wait, which takes a core from the visitors.
        yield
