import os
import re
from urllib.parse import parse_qsl, urlsplit

from qmc.ui.markup import SELECTORS

OVERFLOW = "element => element.scrollHeight - element.clientHeight"
SETTLED = """({app, idle, stale, alert}) => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const still = all(app + idle).length
    && all(`.qmc-chart, .st-key-contents, ${alert}`).length
    && !all('[data-testid=stSkeleton], [data-playing]').length
    && !all(`${stale}, .qmc-chart:not([data-drawn=true]), [data-loading=true]`).length;
  window.stillSince = still ? window.stillSince || performance.now() : 0;
  return still && performance.now() - window.stillSince > 300;
}"""
# By where Plotly has put the panel, and so independent of how the dashboard works that out.
PIXEL = """([x, y, name]) => {
  const plot = document.querySelector('.qmc-plot');
  const box = plot.querySelector(`[data-subplot=${name}]`).getBoundingClientRect();
  const [across, up] = name.match(/[xy]\\d*/g).map((id, k) => {
    const {type, range: [low, high]} = plot.layout[`${id[0]}axis${id.slice(1)}`], at = [x, y][k];
    return ((type === 'log' ? Math.log10(at) : at) - low) / (high - low);
  });
  return [box.left + across * box.width, box.bottom - up * box.height];
}"""


# What these do to a page outlasts its next load.
LASTING = ["on", "once", "add_init_script", "add_locator_handler", "route", "route_web_socket"]
LASTING += ["expose_binding", "expose_function", "set_extra_http_headers", "emulate_media"]
LASTING += ["set_default_timeout", "set_default_navigation_timeout"]


class Tab:
    """A projector-sized browser tab that notes script errors and requests to other hosts."""

    def __init__(self, browser, server, color_scheme="light"):
        self.server, self.faults = server, []
        self.page = browser.new_page()
        self.screen, self.is_reusable = self.page.viewport_size, True
        self._emulate_media = self.page.emulate_media
        self.set_color_scheme(color_scheme)
        self.page.set_default_timeout(1000 * int(os.environ.get("QMC_PATIENCE", 60)))
        self.page.on("pageerror", lambda error: self.faults.append(error))
        self.page.on("request", self.check_host)
        for name in LASTING:
            setattr(self.page, name, self._ending_reuse(getattr(self.page, name)))

    def _ending_reuse(self, method):
        def call(*arguments, **options):
            self.is_reusable = False
            return method(*arguments, **options)

        return call

    def set_color_scheme(self, color_scheme="light"):
        self._emulate_media(color_scheme=color_scheme)

    def clear(self):
        """End the visit and all traces of it, but keep the process that has compiled the scripts.

        What a test emulates through a CDP session is not undone: use a context of your own.
        """
        self.page.goto(f"{self.server}_stcore/health")  # The same origin, with no scripts.
        self.page.evaluate("localStorage.clear(), sessionStorage.clear()")
        self.page.mouse.move(-1, -1)
        self.page.mouse.up()
        self.page.set_viewport_size(self.screen)
        session = self.page.context.new_cdp_session(self.page)
        session.send("Page.resetNavigationHistory")
        session.detach()
        self.faults.clear()

    def check_host(self, request):
        if request.url.startswith("http") and not request.url.startswith(self.server):
            self.faults.append(request.url)

    def open(self, link):
        self.page.goto(self.server + link.removeprefix(self.server))
        return self.settle()

    def move_to(self, link, question):
        """As by the browser's Back, which keeps the page's scripts and so saves seconds."""
        self.faults.clear()
        self.page.set_viewport_size({"width": 1280, "height": 720})
        self.page.evaluate(
            "url => (history.replaceState({}, '', url), dispatchEvent(new "
            "PopStateEvent('popstate')))",
            self.server + link,
        )
        self.page.locator(".qmc-heading").get_by_text(question).wait_for()
        self.settle()
        if (opener := self.page.locator(SELECTORS["sidebar_opener"])).count():
            opener.click()
            self.settle()
        return self

    def settle(self):
        self.page.evaluate("window.stillSince = 0")
        self.page.wait_for_function(SETTLED, arg=SELECTORS)
        assert self.page.get_by_test_id("stException").count() == 0
        return self

    def control(self, key):
        return self.page.locator(f".st-key-{key}, [class*='st-key-{key}--']")

    def select(self, key, label):
        self.control(key).get_by_role("combobox").fill(label)
        in_any_family = re.compile(f"(^|· ){re.escape(label)}$")
        self.page.get_by_role("option", name=in_any_family).click()
        return self.settle()

    def open_more(self, label):
        self.control("more-tabs").get_by_role("button").click()
        self.page.get_by_role("menuitem", name=label).click()
        return self.settle()

    def expect(self, text):
        self.control("finding").locator("p", has_text=text).wait_for()
        return self.settle()

    def pixel(self, x, y, panel="xy"):
        return self.page.evaluate(PIXEL, [x, y, panel])

    def click_cell(self, x, y, panel="xy"):
        self.page.mouse.move(*self.pixel(x, y, panel))
        self.page.wait_for_timeout(200)  # Plotly reports a click on what it last saw hovered.
        self.page.mouse.click(*self.pixel(x, y, panel))
        return self

    def drag(self, start, end, panel="xy"):
        self.page.mouse.move(*self.pixel(*start, panel))
        self.page.mouse.down()
        self.page.mouse.move(*self.pixel(*end, panel), steps=4)
        self.page.mouse.up()
        return self.settle()

    def resize(self, width, height):
        self.page.set_viewport_size({"width": width, "height": height})
        return self.settle()

    def label(self, text):
        """The middle of the annotation that has this text."""
        box = self.page.locator(
            ".qmc-plot .annotation", has_text=re.compile(f"^{text}")
        ).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def click_part(self, number):
        self.control("part").locator("button").nth(number).click()

    def plot(self, expression):
        return self.page.locator(".qmc-plot").evaluate(f"plot => {expression}")

    @property
    def finding(self):
        return self.control("finding").inner_text().replace("\N{NO-BREAK SPACE}", " ")

    @property
    def settings(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))
