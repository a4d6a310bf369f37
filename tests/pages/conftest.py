from urllib.parse import parse_qsl, urlencode

import pytest
import streamlit as st
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

from qmc.ui import page
from qmc.ui.locations import ROUTER
from qmc.ui.session import Session
from qmc.views.kit.upload import Upload
from qmc.views.pages.sitemap import PAGES
from tests.views.showing import check_sound


class Visitor:
    """One browser tab, without the browser."""

    def __init__(self, seen):
        self.app, self.seen = AppTest.from_file(ROUTER, default_timeout=120), seen

    def open(self, link, states=None):
        address, _, query = link.partition("?")
        self.name = address.replace("-", "_") or "home"
        # switch_page needs an earlier run, which would use up the link.
        self.app._page_hash = calc_hash(
            self.name if self.name == "home" else PAGES[self.name].address
        )
        self.app.query_params = dict(parse_qsl(query, keep_blank_values=True))
        return self.run(states)

    def run(self, states=None):
        """`states` are the widgets' values as the browser sends them."""
        self.seen.clear()
        self.app.run() if states is None else self.app._run(states)
        assert not self.app.exception
        assert not any("through a fault" in error for error in self.errors)
        return self

    def widget(self, key):
        kinds = [
            "selectbox",
            "number_input",
            "slider",
            "select_slider",
            "toggle",
            "text_input",
            "text_area",
            "button",
        ]
        widgets = (w for kind in [*kinds, "file_uploader"] for w in getattr(self.app, kind))
        return next((w for w in widgets if (w.key or "").partition("--")[0] == key), None)

    def set(self, **values):
        for key, value in values.items():
            self.widget(key.replace("_", "-")).set_value(value)
            self.run()
        return self

    def click(self, key):
        self.widget(key).click()
        return self.run()

    @property
    def settings(self):
        return {
            key: value if isinstance(value, str) else value[0]
            for key, value in self.app.query_params.items()
        }

    @property
    def link(self):
        return f"{PAGES[self.name].address}?{urlencode(self.settings)}"

    @property
    def errors(self):
        return [each.value for each in self.app.error]

    @property
    def notices(self):
        return [each.value for each in self.app.warning]

    @property
    def finding(self):
        return self.seen["shown"].finding

    @property
    def figure(self):
        return self.seen["shown"].figure

    @property
    def results(self):
        return self.seen["shown"].sheet.results

    def check_drawn(self):
        check_sound(self.seen["shown"])
        return self


@pytest.fixture
def visit(monkeypatch):
    seen = {}

    def spy(owner, name, record):
        original = getattr(owner, name)

        def watched(*args, **kwargs):
            seen.update(record(*args, **kwargs))
            return original(*args, **kwargs)

        monkeypatch.setattr(owner, name, watched)

    # AppTest would scan every installed package for components, at 0.3 s for each visitor.
    monkeypatch.setattr(
        BidiComponentManager, "discover_and_register_components", lambda *_, **__: None
    )
    spy(page, "_present", lambda run, shown, *_: {"shown": shown})
    spy(st, "download_button", lambda label, data, *_, **__: {label.lower(): data})

    def opened(link, data=None, name="mine.csv", *, session=None, states=None):
        """`data` is a file that was chosen earlier."""
        visitor = Visitor(seen)
        if data or session:
            visitor.app.session_state["qmc_session"] = session or Session(upload=Upload(name, data))
        return visitor.open(link, states)

    return opened
