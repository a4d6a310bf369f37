from urllib.parse import parse_qsl, urlsplit

SETTLED = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const still = all('[data-testid=stApp][data-test-script-state=notRunning]').length
    && all('.qmc-chart, .st-key-index, [data-testid=stAlert]').length
    && !all('[data-stale=true], .qmc-chart:not([data-drawn=true])').length;
  window.stillSince = still ? window.stillSince || performance.now() : 0;
  return still && performance.now() - window.stillSince > 300;
}"""
PIXEL = """([x, y, name]) => {
  const plot = document.querySelector('.qmc-plot'), frame = plot.getBoundingClientRect();
  const {xaxis, yaxis} = plot._fullLayout._plots[name];
  return [frame.left + xaxis._offset + xaxis.d2p(x), frame.top + yaxis._offset + yaxis.d2p(y)];
}"""


class Tab:
    """A projector-sized browser tab that notes script errors and requests to other hosts."""

    def __init__(self, browser, server, color_scheme="light"):
        self.server, self.faults = server, []
        self.page = browser.new_page()
        self.page.emulate_media(color_scheme=color_scheme)
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.faults.append(error))
        self.page.on("request", self.check_host)

    def check_host(self, request):
        if request.url.startswith("http") and not request.url.startswith(self.server):
            self.faults.append(request.url)

    def open(self, link):
        self.page.goto(self.server + link.removeprefix(self.server))
        return self.settle()

    def settle(self):
        self.page.evaluate("window.stillSince = 0")
        self.page.wait_for_function(SETTLED)
        assert self.page.get_by_test_id("stException").count() == 0
        return self

    def control(self, key):
        return self.page.locator(f".st-key-{key}")

    def select(self, key, label):
        self.control(key).get_by_role("combobox").fill(label)
        self.page.get_by_role("option", name=label, exact=True).click()
        return self.settle()

    def expect(self, text):
        self.control("finding").get_by_text(text).wait_for()
        return self.settle()

    def pixel(self, x, y, panel="xy"):
        return self.page.evaluate(PIXEL, [x, y, panel])

    def click_cell(self, x, y, panel="xy"):
        self.page.mouse.move(*self.pixel(x, y, panel))
        self.page.wait_for_timeout(200)  # Plotly reports a click on what it last saw hovered.
        self.page.mouse.click(*self.pixel(x, y, panel))
        return self

    def click_part(self, number):
        self.control("part").locator("button").nth(number).click()

    def plot(self, expression):
        return self.page.locator(".qmc-plot").evaluate(f"plot => {expression}")

    @property
    def finding(self):
        return self.control("finding").inner_text()

    @property
    def settings(self):
        return dict(parse_qsl(urlsplit(self.page.url).query))
