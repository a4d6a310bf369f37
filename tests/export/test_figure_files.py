import os
import re
import shutil
import sys
import warnings
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import qmc
from qmc.commands.export import run
from qmc.export.figure_files import Size, check_figure_target, read_size
from qmc.plots.figure_json import figure_json
from qmc.plots.panels import panel_names
from qmc.plots.printing import for_print
from qmc.views import addresses, render
from qmc.views.course.lessons.format import NO_FIGURE, Lesson, Scene, lesson_text
from tests.views.showing import show

PAIRS = "projections?sampler=halton&d=30&n=1000"
INSTRUCTION = re.compile(r"\b(click|sweep|drag|hover)\b", re.IGNORECASE)
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def with_browser():
    if not shutil.which(os.environ.get("CHROMIUM", "chromium")) and not os.environ.get("CI"):
        pytest.skip("Chromium is not on PATH.")


def printed(link, width=160, height=None, panel=None):
    return for_print(render(link).result.figure, width, height, panel)


def words(figure):
    return " ".join(note["text"] for note in figure["layout"]["annotations"])


def clouds(figure, n):
    return [trace for trace in figure["data"] if len(trace.get("x", ())) == n]


@pytest.mark.parametrize(
    ("text", "size"),
    [
        ("120x80mm", Size(120, 80)),
        ("85mm", Size(85)),
        (" 12 × 8 CM", Size(120, 80)),
        ("5inx60mm", Size(127, 60)),
        ("360pt", Size(127)),
    ],
)
def test_sizes_are_read_in_their_units(text, size):
    assert vars(read_size(text)) == pytest.approx(vars(size))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["points", "-o", "a.eps"], "not understood"),
        (["points", "-o", "a.pdf", "--size", "120x80"], "Write it as 120x80mm"),
        (["points", "-o", "a.pdf", "--size", "0x80mm"], "from 40 to 600 mm"),
        (["points", "-o", "a.html", "--panel", "1"], "not for a handout"),
        (["--lesson", "nets", "-o", "a.pdf", "--panel", "1"], "not for a lesson"),
        (["points", "-o", "no/a.svg"], "folder that exists"),
        (["points", "-o", "paper-02.pdf"], "would overwrite"),
        (["--lesson", "nets", "-o", "paper.pdf"], "would overwrite"),
    ],
)
def test_a_bad_request_writes_nothing(arguments, message, tmp_path, capsys):
    (paper := tmp_path / "paper-02.pdf").write_bytes(b"%PDF-1.5 my paper")
    assert run(arguments) == 2
    assert message in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == [paper]
    assert paper.read_bytes() == b"%PDF-1.5 my paper"


def test_what_is_missing_is_named(monkeypatch, capsys):
    monkeypatch.setenv("CHROMIUM", "no-such-browser")
    assert run(["points", "-o", "a.pdf"]) == 2
    assert "Install Chromium" in capsys.readouterr().err
    monkeypatch.setitem(sys.modules, "kaleido", None)
    assert run(["points", "-o", "a.pdf"]) == 2
    assert "pip install kaleido" in capsys.readouterr().err


def test_a_panel_has_its_own_points_words_and_axes():
    shown = render(PAIRS)
    before = figure_json(shown.result.figure)
    figure = for_print(shown.result.figure, 85, None, 3)
    assert figure_json(shown.result.figure) == before
    [cloud] = clouds(figure, 1000)
    assert cloud["name"] == "Random"
    assert "Halton" not in words(figure)
    assert figure["layout"]["xaxis3"]["title"]["text"] == "x<sub>28</sub>"
    assert panel_names(figure["layout"]) == ["3"]
    for number in 0, 4:
        with pytest.raises(qmc.QMCError, match="has 3 panels"):
            for_print(shown.result.figure, 85, None, number)


def test_a_narrow_figure_is_stacked_or_says_that_it_is_crowded():
    layout = printed(PAIRS, 85)["layout"]
    assert layout["yaxis"]["domain"][0] > layout["yaxis2"]["domain"][1]
    with pytest.warns(qmc.QMCWarning, match="--panel"):
        layout = printed(PAIRS, 85, 60)["layout"]
    assert layout["height"] / layout["width"] == pytest.approx(60 / 85, abs=0.002)


def test_an_image_of_points_becomes_those_points_up_to_a_limit():
    link = "points?sampler=sobol&randomize=none&n=32768"
    figure = printed(link, panel=1)
    [cloud] = clouds(figure, 32768)
    np.testing.assert_array_equal(np.sort(cloud["x"]), np.arange(32768) / 32768)
    assert not any("source" in image for image in figure["layout"]["images"])
    with pytest.warns(qmc.QMCWarning, match="drawn as an image"):
        assert printed(link)["layout"]["images"]


@pytest.mark.in_full
@pytest.mark.parametrize("address", addresses())
def test_every_view_prints_with_no_webgl_and_no_instructions(address):
    figure = show(address).result.figure
    with warnings.catch_warnings(action="ignore", category=qmc.QMCWarning):
        whole = for_print(figure, 85, None)
        count = len(panel_names(whole["layout"]))
        panels = [for_print(figure, 85, 60, k + 1) for k in range(count)]
    for each in whole, *panels:
        assert not INSTRUCTION.search(words(each))
        assert not {"scattergl", "scatter3d"} & {trace.get("type") for trace in each["data"]}


def test_the_code_ends_with_the_figure_and_opens_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr("plotly.io.show", lambda *_, **__: pytest.fail("It showed the figure."))
    points = np.random.default_rng(1).random((20, 2))
    np.savetxt("mine.csv", points, delimiter=",")
    code, names = render("points?sampler=file", file="mine.csv").code, {"__name__": "__main__"}
    exec(code, names)
    cloud = next(t for t in eval(code.splitlines()[-1], names).data if t.mode == "markers")
    np.testing.assert_allclose(np.column_stack([cloud.x, cloud.y]), points, atol=1e-7)


@pytest.mark.in_full
@pytest.mark.usefixtures("with_browser")
def test_a_pdf_has_its_size_and_fonts_and_may_be_replaced(tmp_path):
    assert run(["points?n=256", "-o", "a.PDF", "--size", "120x80mm"]) == 0
    check_figure_target("a.PDF")
    data = (tmp_path / "a.PDF").read_bytes()
    [box] = re.findall(rb"/MediaBox \[0 0 (\S+) (\S+)\]", data)
    assert [float(side) * 25.4 / 72 for side in box] == pytest.approx([120, 80], abs=0.4)
    assert b"/FontFile" in data
    assert b"/Subtype /Image" not in data


@pytest.mark.in_full
@pytest.mark.usefixtures("with_browser")
def test_a_png_has_its_size_on_paper():
    assert run([PAIRS, "-o", "a.png", "--size", "4x3in", "--panel", "2"]) == 0
    check_figure_target("a.png")
    with Image.open("a.png") as image:
        assert image.size == pytest.approx((1200, 900), abs=2)
        assert image.info["dpi"] == pytest.approx((300, 300), abs=0.01)
        assert len(image.getcolors(10**6)) > 10


@pytest.mark.in_full
@pytest.mark.usefixtures("with_browser")
def test_a_lesson_gives_a_legible_file_for_each_scene_that_has_a_figure(tmp_path, capsys):
    scenes = (
        Scene("Pairs", "projections", {"sampler": "halton", "d": "30", "n": "1000"}),
        Scene("A theorem", NO_FIGURE, {}, text="It has no figure."),
        Scene("Mine", "points", {"sampler": "file"}),
        Scene("Cubes", "projections", {"tab": "triples", "n": "1000"}),
    )
    (tmp_path / "mine.toml").write_text(lesson_text(Lesson("A", scenes, "A")), encoding="utf-8")
    assert run(["mine.toml", "-o", "a.svg", "--size", "85mm"]) == 1
    assert "Scene 3" in capsys.readouterr().err
    files = sorted(tmp_path.glob("*.svg"))
    assert [file.name for file in files] == ["a-01.svg", "a-04.svg"]
    for file in files:
        check_figure_target(file.name)
        root = ElementTree.parse(file).getroot()
        assert root.get("width") == "85mm"
        point = 85 / float(root.get("viewBox").split()[2]) * 72 / 25.4
        sizes = [re.search(r"font-size: (\d+)", t.get("style")) for t in root.iter(f"{SVG}text")]
        assert min(int(size[1]) for size in sizes) * point > 6.9
        assert sum(path.get("class") == "point" for path in root.iter(f"{SVG}path")) >= 2000
        assert not INSTRUCTION.search(" ".join(root.itertext()))
