import json
import subprocess
import sys
from html.parser import HTMLParser

import pytest

import qmc
from qmc.commands.export import run
from qmc.core.progress import on_progress
from qmc.export.typesetting import as_html
from qmc.integrands.formula.tree import FUNCTIONS, REDUCTIONS
from qmc.views import export, render
from qmc.views.course.lessons.format import Lesson, Scene, lesson_text, shipped
from qmc.views.kit.catalog import INTEGRANDS
from qmc.views.kit.catalog.measures import MEASURES
from tests.views.figures import unpacked
from tests.views.formulas import check_typeset

MARKED_UP = '</script><b id="mine">*a* $x$ & [b](c)</b>'


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.elements, self.words, self.charts = [], [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))

    def handle_data(self, data):
        tag, attributes = self.elements[-1] if self.elements else ("", {})
        if attributes.get("type") == "application/json":
            self.charts.append(json.loads(data))
        elif tag not in {"script", "style"}:
            self.words.append(data)


def lesson_file(folder, *scenes, title="Mine"):
    path = folder / "mine.toml"
    path.write_text(lesson_text(Lesson(title, scenes, title)), encoding="utf-8")
    return path


def test_a_view_carries_its_figure_and_words_and_refers_to_nothing_outside():
    link = "points?sampler=halton&n=6&sampler2=none"
    text = export(link)
    page = Parsed(text)
    traces = unpacked(json.loads(page.charts[0]["figure"]))["data"]
    halton = next(trace for trace in traces if trace.get("name") == "Halton")
    assert halton["x"] == [0, 1 / 2, 1 / 4, 3 / 4, 1 / 8, 5 / 8]
    assert render(link).finding in "".join(page.words)
    addresses = [each[key] for _, each in page.elements for key in ("src", "href") if key in each]
    assert addresses == ["data:,"]
    assert "data:font/woff2" in text


def test_a_lesson_has_every_scene_in_order_and_reports_progress():
    scenes, fractions = shipped()["nets"].scenes, []
    with on_progress(fractions.append):
        page = Parsed(export(lesson="nets"))
    wanted = [text for each in scenes for text in (each.question, each.text) if text]
    assert [text for text in page.words if text in wanted] == wanted
    assert len(page.charts) == len(scenes)
    assert fractions[0] == 0
    assert 1 - 1 / len(scenes) <= max(fractions) <= 1


def test_a_visitors_text_stays_text(tmp_path):
    settings = {"n": "4", "start": MARKED_UP}
    scene = Scene(MARKED_UP, "playground", settings, MARKED_UP, MARKED_UP)
    points = tmp_path / "points.csv"
    points.write_text("</script><b id=mine>,b\n0.1,0.2\n0.6,0.7\n0.3,0.9\n", encoding="utf-8")
    own = Scene("Own points", "points", {"sampler": "file"})
    page = Parsed(export(lesson=lesson_file(tmp_path, scene, own, title=MARKED_UP), file=points))
    # The tab's title, the heading, the summary, the contents, and the scene's three texts.
    assert page.words.count(MARKED_UP) == 7
    assert len(page.charts) == 2
    assert "b" not in [tag for tag, _ in page.elements]
    finding = Parsed(as_html("` <b> $x$ ` <b> ![a](b)"))
    assert [tag for tag, _ in finding.elements] == ["p", "code"]


def test_a_scene_that_is_refused_says_why_and_the_others_are_kept(tmp_path):
    refused = Scene("Too much", "convergence", {"n": "1048576", "replicates": "256"})
    with pytest.warns(qmc.QMCWarning, match="Scene 1.*is limited to"):
        page = Parsed(export(lesson=lesson_file(tmp_path, refused, Scene("b", "playground", {}))))
    assert len(page.charts) == 1
    assert any("could not be made" in text and "is limited to" in text for text in page.words)


def test_every_formula_of_the_catalog_and_of_a_visitor_is_typeset():
    for entry in [*INTEGRANDS.values(), *MEASURES.values()]:
        check_typeset(entry.formula)
    for function in FUNCTIONS.values():
        check_typeset(f"${function.latex.replace('#', 'x')}$")
    for _, latex in REDUCTIONS.values():
        check_typeset(f"${latex} x$")
    own = qmc.Formula("(wing_span <= 2e-7) / -größe^pi", inputs="wing_span 0 1; größe 1 2")
    check_typeset(f"${own.latex}$")
    assert "<mfrac><mn>1</mn><mi>n</mi></mfrac>" in as_html(r"$\frac1n$")
    assert r"\unknown&lt;" in as_html(r"$\unknown<$")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "Give either"),
        ({"link": "points", "lesson": "nets"}, "Give either"),
        ({"link": "nowhere"}, "no view at"),
        ({"lesson": "nowhere"}, "one of start, why"),
        ({"lesson": 3}, "no lesson"),
    ],
)
def test_a_bad_request_names_the_remedy(arguments, message):
    with pytest.raises(qmc.QMCError, match=message):
        export(**arguments)


def test_the_command_writes_a_lesson_and_refuses_what_it_cannot_do(tmp_path, capsys):
    source, output = lesson_file(tmp_path, Scene("a", "playground", {})), tmp_path / "out.html"
    assert run([str(source), "-o", str(output)]) == 0
    assert len(Parsed(output.read_text(encoding="utf-8")).charts) == 1
    for arguments, message in [
        ([], "is required"),
        (["nowhere", "-o", str(output)], "no view at"),
        (["gallery", "-o", str(tmp_path / "no" / "out.html")], "folder that exists"),
        ([str(source), "-o", str(source)], "would overwrite"),
    ]:
        assert run(arguments) == 2
        assert message in capsys.readouterr().err


@pytest.mark.in_full
def test_qmc_export_needs_no_streamlit(tmp_path):
    code = "import sys; sys.modules['streamlit'] = None; from qmc.commands.main import main; main()"
    command = [sys.executable, "-c", code, "export", "playground?n=0", "-o", tmp_path / "a.html"]
    done = subprocess.run(command, capture_output=True, check=True)
    assert b"n must be a whole number" in done.stderr
    assert (tmp_path / "a.html").stat().st_size > 10**6
