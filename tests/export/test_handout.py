import json
import subprocess
import sys

import pytest

import qmc
from qmc.commands.export import run
from qmc.core.progress import on_progress
from qmc.export.typesetting import as_html
from qmc.integrands.formula.tree import FUNCTIONS, REDUCTIONS
from qmc.views import export, render
from qmc.views.course.lessons.format import Scene, Task
from qmc.views.course.lessons.goals import Goal
from qmc.views.kit.catalog import INTEGRANDS
from qmc.views.kit.catalog.measures import MEASURES
from tests.export.reading import Parsed, lesson_file, text_of
from tests.views.figures import unpacked
from tests.views.formulas import check_typeset

MARKED_UP = '</script><b id="mine">*a* $x$ & [b](c)</b>'


def test_a_view_carries_its_figure_and_words_and_refers_to_nothing_outside():
    link = "points?sampler=halton&n=6&sampler2=none"
    text = export(link)
    page = Parsed(text)
    traces = unpacked(json.loads(page.states(0)[()]["chart"]["figure"]))["data"]
    halton = next(trace for trace in traces if trace.get("name") == "Halton")
    assert halton["x"] == [0, 1 / 2, 1 / 4, 3 / 4, 1 / 8, 5 / 8]
    assert render(link).finding in text_of(text)
    assert page.addresses == ["data:,"]
    assert "data:font/woff2" in text


def test_a_lesson_has_every_scene_in_order_with_its_controls_and_reports_progress(tmp_path):
    scenes = [
        Scene("a", "lattices", {"n": "5"}, "First?", "One.", controls=("generator",)),
        Scene("b", "nets", {}, "Second?", "Two."),
    ]
    fractions = []
    with on_progress(fractions.append):
        page = Parsed(export(lesson=lesson_file(tmp_path, *scenes)))
    wanted = ["First?", "One.", "Second?", "Two."]
    assert [text for text in page.words if text in wanted] == wanted
    assert sorted(page.states(0)) == [("1",), ("2",), ("3",), ("4",)]
    assert fractions == sorted(fractions)
    assert (fractions[0], fractions[-1]) == (0, 1)


def test_a_task_that_cannot_be_done_in_a_handout_says_so_and_spoils_nothing(tmp_path):
    goals = (Goal("zaremba", ">", 100),)
    hard = Task("Hard", "lattices", {"n": "5"}, goals=goals, controls=("generator",))
    with pytest.warns(qmc.QMCWarning, match="Task 1.*Hard.*solved by none of its 4 states"):
        page = Parsed(export(lesson=lesson_file(tmp_path, tasks=(hard,))))
    assert any("Do it in the dashboard" in text for text in page.words)
    assert text_of(page.states(0)["2",]["mark"]).startswith("Not yet. The Zaremba index is 2")


def test_a_visitors_text_stays_text(tmp_path):
    settings = {"n": "4", "start": MARKED_UP}
    scene = Scene(MARKED_UP, "playground", settings, MARKED_UP, MARKED_UP)
    points = tmp_path / "points.csv"
    points.write_text("</script><b id=mine>,b\n0.1,0.2\n0.6,0.7\n0.3,0.9\n", encoding="utf-8")
    own = Scene("Own points", "points", {"sampler": "file"})
    source = lesson_file(tmp_path, scene, own, title=MARKED_UP)
    with pytest.warns(qmc.QMCWarning, match="has a bad setting"):
        page = Parsed(export(lesson=source, file=points))
    # The tab's title, the heading, the summary, the contents, and the scene's three texts.
    assert page.words.count(MARKED_UP) == 7
    assert all("chart" in page.states(k)[()] for k in range(2))
    assert "<b" not in json.dumps(page.states(1)[()]["finding"]).replace("<button", "")
    assert "b" not in [tag for tag, _ in page.elements]
    finding = Parsed(as_html("` <b> $x$ ` <b> ![a](b)"))
    assert [tag for tag, _ in finding.elements] == ["p", "code"]


def test_a_scene_that_is_refused_says_why_and_the_others_are_kept(tmp_path):
    refused = Scene("Too much", "convergence", {"n": "1048576", "replicates": "256"})
    with pytest.warns(qmc.QMCWarning, match="Scene 1.*is limited to"):
        page = Parsed(export(lesson=lesson_file(tmp_path, refused, Scene("b", "playground", {}))))
    assert ["chart" in page.states(k)[()] for k in range(2)] == [False, True]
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
    assert len(Parsed(output.read_text(encoding="utf-8")).tables) == 1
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
