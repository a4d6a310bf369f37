import warnings
from urllib.parse import parse_qsl, urlencode

import plotly.graph_objects as go
import pytest
import streamlit as st
from streamlit.components.v2.component_manager import BidiComponentManager
from streamlit.testing.v1 import AppTest
from streamlit.util import calc_hash

import qmc
from qmc.ui import own_points, page, worksheet
from qmc.ui.figure_json import figure_json
from qmc.ui.locations import ROUTER
from qmc.ui.sitemap import PAGES
from tests.pages.figures import check_as_plotly_would_write_it


class Visitor:
    """One browser tab, without the browser."""

    def __init__(self, seen):
        self.app, self.seen = AppTest.from_file(ROUTER, default_timeout=120), seen

    def upload(self, data, name="mine.csv"):
        """As if this file had been chosen earlier."""
        self.app.session_state["qmc_upload"] = own_points._Upload(name, data)
        return self

    def open(self, link):
        address, _, query = link.partition("?")
        self.name = address.replace("-", "_") or "home"
        # switch_page needs an earlier run, which would use up the link.
        self.app._page_hash = calc_hash(
            self.name if self.name == "home" else PAGES[self.name].address
        )
        self.app.query_params = dict(parse_qsl(query, keep_blank_values=True))
        return self.run()

    def run(self):
        self.seen.clear()
        self.app.run()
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
        return next((w for kind in kinds for w in getattr(self.app, kind) if w.key == key), None)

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
        return self.seen["finding"]

    @property
    def figure(self):
        return go.Figure(self.seen["figure"])

    @property
    def figure_json(self):
        return figure_json(self.seen["figure"])

    @property
    def results(self):
        return self.seen["sheet"].results

    def check_drawn(self):
        """The view has a figure, a sentence made of real numbers, and data to download."""
        assert self.seen["figure"]["data"]
        check_as_plotly_would_write_it(self.seen["figure"])
        assert not any(word in self.finding.split() for word in ("nan", "**nan**", "**∞**", "None"))
        assert len(self.seen["csv"]().splitlines()) > 1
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
    spy(page, "chart", lambda figure, text, **_: {"figure": figure, "finding": text})
    spy(worksheet.Worksheet, "__init__", lambda sheet: {"sheet": sheet})
    spy(st, "download_button", lambda label, data, *_, **__: {label.lower(): data})
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", qmc.QMCWarning)  # As the server does.
        yield lambda link, *file: (Visitor(seen).upload(*file) if file else Visitor(seen)).open(
            link
        )
