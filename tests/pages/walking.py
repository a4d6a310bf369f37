"""A visitor who acts at random, and holds the page to its link after every step."""

import random
import re
from collections import Counter

from streamlit.testing.v1.element_tree import Block, Widget

from qmc.plots.figure_json import figure_json
from qmc.ui.session import Session
from qmc.views.kit.tables import csv_file
from qmc.views.kit.upload import SET_KEYS
from qmc.views.pages.sitemap import PAGES
from tests.model.cases import csv as runs_csv
from tests.model.cases import finished
from tests.views.files import FILES, POINTS, csv

UPLOADS = {
    "upload": [FILES["points"], FILES["net"], csv(150 + 50 * POINTS), b"0.1,0.2\n0.3,\n0.5,0.6\n"],
    "runs-file": [runs_csv(finished(640)), runs_csv(finished(640).iloc[:, :-1]), b"nothing\n"],
    "outputs-file": [runs_csv(finished(640)[["y"]]), b"1\n2\n"],
    "parameters": [b"load,10,1,NA,norm\nwind,0,1,NA,norm\n", b"a 2 1\n"],
}
TYPED = {
    "formula": ["x1 * x2", "a * b", "sni(x1)"],
    "inputs": ["a 0 1\nb 1 2", "a 2"],
    "mean": ["1/4", "x1"],
    "points": ["0.2,0.3 0.7,0.8", "2,2"],
    "pasted": ["0.1 0.6\n0.6 0.1\n0.35 0.85\n0.85 0.35"],
}
OTHER_TEXTS = ["1, 2", "0.25", "?"]
# These are no settings of a view, and have tests of their own.
NOT_WALKED = ("session", "reconnect", "scene-", "as-task", "new-task", "handout", "more-tabs")
# A menu that nobody touched keeps its value, unless its default follows from other settings.
FOLLOWERS = ("x", "y", "z", "randomize")


def name_of(widget):
    key = (widget.key or "").partition("--")[0]
    return "outputs-file" if key.startswith("outputs-file") else key


def kind_of(name):
    """A further set of points has the same controls as the first."""
    return re.sub(r"^file\d-|(?:(?<=^upload)|(?<=^pasted))-\d$", "", name)


def in_popovers(block, is_inside=False):
    for child in block.children.values():
        if isinstance(child, Block):
            yield from in_popovers(child, is_inside or child.type == "popover")
        elif is_inside and isinstance(child, Widget):
            yield child


class Walker:
    def __init__(self, visit, link, seed=0):
        self.visit, self.random, self.tried = visit, random.Random(seed), Counter()
        self.visitor, self.steps = visit(link), [f"open {link}"]
        self.closed = {}
        """What the browser goes on sending for the widgets of closed popovers, by their ids."""
        self.screen = self.look(self.visitor)

    def controls(self, visitor=None):
        return {
            name_of(each): each
            for each in (visitor or self.visitor).app._tree
            if isinstance(each, Widget) and each.key and each.label != "Search"
            if not each.key.startswith(NOT_WALKED) and each.type != "download_button"
        }

    def look(self, visitor):
        """All that the link must bring back."""
        shown, values = visitor.seen.get("shown"), {}
        for name, each in self.controls(visitor).items():
            if each.type not in {"button", "file_uploader"} and kind_of(name) != "pasted":
                values[name] = each.value
        return {
            "link": visitor.settings,
            "errors": visitor.errors,
            "controls": values,
            "finding": shown and shown.finding,
            "figure": shown and hash(figure_json(shown.result.figure)),
            "download": shown and hash(visitor.seen["csv"]()),
            "shown": shown,
        }

    @property
    def session(self):
        return self.visitor.app.session_state["qmc_session"]

    @property
    def files(self):
        names = "upload", "more_uploads", "runs", "outputs"
        return {name: getattr(self.session, name) for name in names}

    def fresh_tab(self, link):
        """With the same files, which no link carries."""
        return self.visit(link, session=Session(**self.files))

    def check(self, step, touched=None):
        self.steps.append(step)
        before, now = self.screen, self.look(self.visitor)
        self.screen, story = now, "\n".join(self.steps)
        if shown := now["shown"]:
            assert now["download"] == hash(csv_file(shown.data)), story
        ways_on = set(self.controls()) - {"reset", "presenting", "stop-presenting", "undo-last"}
        assert ways_on or shown, f"A dead end after\n{story}"
        for name, menu in self.controls().items() if touched else ():
            old = before["controls"].get(name)
            is_own = name != touched and name.rstrip("23") not in FOLLOWERS
            if is_own and menu.type == "selectbox" and old and menu.format_func(old):
                assert menu.value == old, f"{name} changed by itself after\n{story}"
        again = self.look(self.fresh_tab(self.visitor.link))
        for aspect in now.keys() - {"shown"}:
            assert now[aspect] == again[aspect], f"A fresh tab has another {aspect} after\n{story}"

    def send(self, touched=None):
        """Run the page with the states that a browser would send."""
        states = self.visitor.app._tree.get_widget_states()
        hidden = {each.id for each in in_popovers(self.visitor.app._tree) if each.type != "button"}
        self.closed = {key: state for key, state in self.closed.items() if key in hidden}
        for state in states.widgets:
            if touched and state.id == touched.id and state.id in hidden:
                self.closed[state.id] = state
            elif state.id in self.closed:
                state.CopyFrom(self.closed[state.id])
        self.visitor.run(states)

    def set(self, name, value):
        control = self.controls()[name]
        self.send(control.set_value(value))
        is_setting = control.type not in {"button", "file_uploader"}
        changes_view = kind_of(name) in {"part", "pasted"}
        self.check(f"set {name} to {value!r:.60}", is_setting and not changes_view and name)
        if name in self.screen["controls"] and control.type not in {"text_input", "text_area"}:
            got = self.screen["controls"][name]
            assert got == value, f"{name} is {got!r} after\n" + "\n".join(self.steps)
        return self

    def press(self, name):
        return self.set(name, True)

    def some_value(self, name, control):
        pick = self.random.choice
        if control.type == "button":
            return True
        if control.type == "toggle":
            return not control.value
        if control.type == "file_uploader":
            return pick(["mine.csv", "other.csv"]), pick(UPLOADS[kind_of(name)]), "text/csv"
        if control.type in {"text_input", "text_area"}:
            return pick(TYPED.get(kind_of(name), OTHER_TEXTS))
        if control.type == "select_slider":  # Never much larger, which would only take longer.
            sizes = [int(each.replace(",", "")) for each in control.options]
            return pick([each for each in sizes if each <= 2 * control.value][-4:])
        if control.type in {"selectbox", "button_group"}:
            options = list(control.format_func.__self__)  # It is the `get` of their labels.
            own = [key for key in options if key in SET_KEYS]
            return pick(own if own and self.random.random() < 0.2 else options)
        step = control.step * pick([-1, 1]) * (1 if isinstance(control.value, int) else 0.25)
        value = (control.value or control.min) + step
        return type(control.value or 1)(round(min(max(value, control.min), control.max), 6))

    def use_a_control(self):
        """Those that have not been tried come first."""
        usable = {name: each for name, each in self.controls().items() if not each.disabled}
        name = min(usable, key=lambda name: self.tried[name] + 1.5 * self.random.random())
        self.tried[name] += 1
        self.set(name, self.some_value(name, usable[name]))

    def touch_the_figure(self):
        result = self.screen["shown"] and self.screen["shown"].result
        x, y = (round(self.random.random(), 3) for _ in "xy")
        if result and result.on_points:
            result.on_points([[x, y], [y, 0.5], [0.25, x]])
        elif result and (gestures := result.gestures):
            reports = [{dial.key: max(dial.low, min(dial.high, 8))} for dial in gestures.dials]
            reports += [{"corner": [x, y]}] if gestures.corner else []
            reports += [{"select": [[0, x / 2, 0.5 + y / 2]]}] if gestures.selection else []
            for choices, scope in gestures.choices(self.random.choice(reports or [{}])):
                self.session.choose(choices, scope)
        elif result and result.on_cell:
            result.on_cell(1, 2)
        else:
            self.use_a_control()
            return
        self.session.moved.add("")
        self.send()
        self.check(f"touch the figure at {x}, {y}")

    def change_tab(self):
        page = PAGES[self.visitor.name]
        if tabs := sorted({view.place["tab"] for view in page.views if view.place}):
            tab = self.random.choice(tabs)
            if tab in page.core_tabs:
                self.session.on(lambda: self.session.choose({"tab": tab}, page.name), "tab")()
            else:
                self.visitor.app.menu_button("more-tabs").click(tab)
            self.send()
            self.check(f"open the tab {tab}")
            assert self.visitor.settings["tab"] == tab, "\n".join(self.steps)

    def leave_and_go_back(self):
        link, screen = self.visitor.link, self.screen
        self.closed = {}
        self.visitor.open(other := self.random.choice(["points", "nets", "playground", "audit"]))
        self.screen = self.look(self.visitor)
        self.check(f"go to {other}")
        self.use_a_control()
        self.visitor.open(link)
        self.check("go back")
        if not {*SET_KEYS} & {*screen["link"].values()} and not link.startswith("audit"):
            assert self.screen["finding"] == screen["finding"], "\n".join(self.steps)

    def reload(self):
        settings = self.visitor.settings
        self.closed, self.visitor = {}, self.visit(self.visitor.link)
        self.check("reload")
        assert self.visitor.settings == settings, "\n".join(self.steps)

    def restart(self):
        """The browser sends what it has to a server that has never heard of it."""
        settings, states = self.visitor.settings, self.visitor.app._tree.get_widget_states()
        self.visitor = self.visit(self.visitor.link, states=states)
        assert any("session" in each for each in self.visitor.notices), "\n".join(self.steps)
        self.check("restart the server")
        assert self.visitor.settings == settings, "\n".join(self.steps)

    def undo(self):
        """A step, and then its undoing."""
        screen, files = self.screen, self.files
        self.use_a_control()
        has_same_files = files == self.files
        is_changed = self.screen["link"] | {"present": ""} != screen["link"] | {"present": ""}
        if is_changed and has_same_files and "undo-last" not in self.steps[-1]:
            self.press("undo-last")
            assert self.screen["link"] == screen["link"], "\n".join(self.steps)

    def walk(self, steps):
        moves = {
            self.use_a_control: 14,
            self.change_tab: 3,
            self.touch_the_figure: 2,
            self.undo: 2,
            self.leave_and_go_back: 1,
            self.reload: 1,
            self.restart: 1,
        }
        for move in self.random.choices(list(moves), moves.values(), k=steps):
            move()
