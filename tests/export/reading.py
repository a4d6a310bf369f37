"""Reading an exported page as its player does, with nothing of the exporter's."""

import base64
import gzip
import json
import re
from html.parser import HTMLParser

from qmc.views.course.lessons.format import Lesson, lesson_text


class Parsed(HTMLParser):
    """A page. A site's pieces are in its `folder`, and a handout holds its own."""

    def __init__(self, text, folder=None):
        super().__init__()
        self.folder, self.elements, self.words, self.tables, self.pieces = folder, [], [], [], {}
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        tag, attributes = self.elements[-1] if self.elements else ("", {})
        if attributes.get("type") == "application/json":
            self.tables += [json.loads(data)] if data.strip() else []
        elif attributes.get("type") == "text/plain":
            self.pieces.setdefault(attributes["id"].removeprefix("stored-"), data)
        elif tag not in {"script", "style"}:
            self.words.append(data)

    @property
    def addresses(self):
        return [each[key] for _, each in self.elements for key in ("src", "href") if key in each]

    def piece(self, name):
        if self.folder:
            script = (self.folder / "data" / f"{name}.js").read_text(encoding="ascii")
            self.pieces[name] = re.fullmatch(rf'qmcStored\("{name}","(.*)"\)', script)[1]
        return gzip.decompress(base64.b64decode(self.pieces[name]))

    def state(self, name):
        state = json.loads(self.piece(name))
        if chart := state.get("chart"):
            parts = enumerate(chart["figure"])
            chart["figure"] = "".join(self.piece(p).decode() if k % 2 else p for k, p in parts)
        return state

    def states(self, k):
        """Those of the k-th view, by the values of its controls."""
        return {tuple(values): self.state(name) for name, *values in self.tables[k]["states"]}


def page_of(folder, name):
    return Parsed((folder / f"{name}.html").read_text(encoding="utf-8"), folder)


def text_of(markup):
    return "".join(Parsed(markup).words).replace("\N{NO-BREAK SPACE}", " ").strip()


def lesson_file(folder, *scenes, title="Mine", tasks=(), name="mine.toml"):
    path = folder / name
    path.write_text(lesson_text(Lesson(title, scenes, title, tasks)), encoding="utf-8")
    return path
