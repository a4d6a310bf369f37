"""Kaleido, Plotly's own exporter, in the user's Chromium and with no network.

Only this module imports Kaleido, which is optional.
"""

import asyncio
import json
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol

import kaleido
from choreographer.browsers import Chromium
from choreographer.errors import ChannelClosedError
from kaleido import errors

from qmc.core.errors import QMCError, quote
from qmc.plots.figure_json import figure_json
from qmc.plots.style import Spec

_OFFLINE = "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server"
_SECONDS = 300
_GET_BROWSER = "Install Chromium or Chrome, and put it on the PATH or name it in CHROMIUM."


class Draw(Protocol):
    def __call__(self, figure: Spec, kind: str, scale: float) -> bytes: ...


class _OfflineChromium(Chromium):
    def get_cli(self) -> Sequence[str]:
        return [*super().get_cli(), *_OFFLINE, "--disable-background-networking"]


def find_browser() -> str:
    """The program that CHROMIUM names, and otherwise one in the usual places."""
    named = os.environ.get("CHROMIUM")
    path = shutil.which(named or "chromium")
    if not (path or named):
        path = Chromium.find_browser(skip_local=False)
    if not path:
        where = f"there is no program {quote(named, 200)}" if named else "none was found"
        raise QMCError(
            f"PDF, SVG and PNG files are drawn by a browser, but {where}.",
            _GET_BROWSER,
            kind="unsupported",
        )
    return path


@contextmanager
def drawing(browser: str, title: str) -> Iterator[Draw]:
    """One browser for any number of figures. A PDF file gets this `title`."""
    page = kaleido.PageGenerator(mathjax=False)  # By default it is fetched from the web.
    page.header = re.sub("<title>.*</title>", f"<title>{title}</title>", page.header)

    async def start() -> kaleido.Kaleido:
        return await kaleido.Kaleido(
            path=browser, browser_cls=_OfflineChromium, page_generator=page, timeout=_SECONDS
        )

    def draw(figure: Spec, kind: str, scale: float) -> bytes:
        options = {"format": kind, "scale": scale}
        return bytes(runner.run(session.calc_fig(json.loads(figure_json(figure)), options)))

    try:
        with asyncio.Runner() as runner:
            session = runner.run(start())
            try:
                yield draw
            finally:
                runner.run(session.close())
    except (errors.BrowserFailedError, errors.BrowserClosedError, ChannelClosedError):
        raise QMCError(
            f"The browser {quote(browser, 200)} did not start, or closed early.",
            _GET_BROWSER,
            kind="unsupported",
        ) from None
    except (TimeoutError, errors.KaleidoError, errors.JavascriptError) as problem:
        raise QMCError(
            f"The browser could not draw the figure: {quote(str(problem) or 'out of time', 200)}.",
            "Take fewer points, or a smaller size.",
            kind="limit",
        ) from None
