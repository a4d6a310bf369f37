import asyncio
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from qmc.ui import server, warm_up


@pytest.mark.parametrize(("headless", "link"), [(True, ""), (False, ""), (False, "nets?n=16")])
def test_a_browser_opens_unless_headless(headless, link, monkeypatch):
    monkeypatch.setattr(server.offering, "_current", server.offering.Offering(link=link))
    options = {"headless": headless, "address": "127.0.0.1", "port": 8600, "baseUrlPath": "qmc/"}
    opened = []
    monkeypatch.setattr(server.st, "get_option", lambda key: options.get(key.partition(".")[2]))
    monkeypatch.setattr(server.webbrowser, "open", opened.append)
    monkeypatch.setattr(server, "warm_up", lambda: None)

    async def start():
        async with server.lifespan(None):
            pass

    before = set(threading.enumerate())
    with ThreadPoolExecutor(1) as pool:  # This thread may already run the browser tests' loop.
        pool.submit(asyncio.run, start()).result()
    for thread in set(threading.enumerate()) - before:
        thread.join()
    assert opened == ([] if headless else [f"http://127.0.0.1:8600/qmc/{link}".rstrip("/")])


@pytest.mark.in_full
def test_warming_up_runs_to_its_end_once_a_page_has_been_drawn(capsys, monkeypatch):
    monkeypatch.setattr(warm_up.gc, "freeze", lambda: None)
    monkeypatch.setattr(warm_up, "_DRAWING_SECONDS", 0)
    with warm_up.giving_way():
        pass
    warm_up.warm_up()
    assert warm_up.is_done()
    assert warm_up.READY in capsys.readouterr().out
